// @ts-check
// Plots the value of the policy and of fixed plans against the time or capacity left.

/** @param {Point[]} points @returns {Point[]} */
function staircase(points) {
  return points.flatMap((point, i) => (i ? [[point[0], points[i - 1][1]], point] : [point]));
}

/** @param {Series} series @param {number} position */
function pointAt(series, position) {
  return series.points.find(([x]) => x === position);
}

/**
 * Leaves out most of a long initial stretch in which the value is negligible.
 * @param {Curve} curve
 * @returns {Point}
 */
function rangeOfInterest(curve) {
  const points = curve.series[0].points;
  const [least, most] = rangeOf(points.map(([x]) => x));
  const highest = Math.max(...points.map(([, y]) => y));
  const rise = points.find(([, y]) => y > highest / 1000);
  if (!curve.isChance || !rise || rise[0] < most / 2 || rise[0] === most) return [least, most];
  return [Math.max(least, rise[0] - (most - rise[0]) / 4), most];
}

/** @param {Curve} curve @param {Slider} slider @param {number} width @param {number} height */
function drawCurve(curve, slider, width, height) {
  const xRange = rangeOfInterest(curve);
  const values = curve.series.flatMap((series) => series.points.map(([, y]) => y));
  const yRange = rangeOf([0, ...(curve.isChance ? [1] : values.map((y) => 1.04 * y))]);
  const ticks = ticksOf(yRange, 6);
  const labels = ticks.map((y) => (curve.isChance ? `${Math.round(100 * y)}%` : showNumber(y)));
  const [left, right] = [Math.max(...labels.map(textWidth)) + 12, width - 20];
  const [top, bottom] = [10, height - AXIS_HEIGHT];
  const x = horizontalScale(xRange, [left, right], curve.clock);
  const y = scaleOf(yRange, [bottom, top]);

  const root = svg("svg", { width, height, role: "img", "aria-label": curve.yLabel });
  root.append(bottomAxis(xRange, x, [top, bottom], curve.xLabel, curve.clock));
  ticks.forEach((tick, index) => {
    root.append(
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: left - 8, y: y(tick) + 4, "text-anchor": "end" }, labels[index]),
    );
  });
  curve.series.forEach((series, index) => {
    const shown = series.points.filter(([at]) => at >= xRange[0]);
    /** @type {Point[]} */
    const points = shown.map((point) => [x(point[0]), y(point[1])]);
    if (series.isSparse) {
      for (const [cx, cy] of points) {
        root.append(svg("circle", { class: `dot series-${index}`, cx, cy, r: 4 }));
      }
      return;
    }
    const d = pathThrough(curve.isStaircase ? staircase(points) : points);
    if (index === 0) root.append(svg("path", { class: "area", d: `${d}V${y(0)}H${points[0][0]}` }));
    root.append(svg("path", { class: `line series-${index}`, d }));
  });

  const cursor = svg("line", { class: "cursor", y1: top, y2: bottom });
  root.append(cursor);
  const positionAt = scaleOf([x(xRange[0]), x(xRange[1])], xRange);
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (event.buttons) slider.moveTo(positionAt(event.clientX - root.getBoundingClientRect().left));
  };
  root.addEventListener("pointerdown", drag);
  root.addEventListener("pointermove", drag);
  /** @type {SliderListener} */
  const follow = (position) => {
    const at = x(Math.max(position, xRange[0]));
    setAttributes(cursor, { x1: at, x2: at });
  };
  follow(slider.position);
  return { root, follow };
}

/** @param {Curve} curve @param {Slider} slider @param {number} height */
function curveCard(curve, slider, height) {
  const readings = curve.series.map(() => html("b", ""));
  /** @type {SliderListener} */
  let moveCursor = () => {};
  const { element } = picture((width) => {
    const { root, follow } = drawCurve(curve, slider, width, height);
    moveCursor = follow;
    return root;
  });
  slider.follow((position) => {
    moveCursor(position);
    curve.series.forEach((series, index) => {
      const point = pointAt(series, position);
      const show = curve.isChance ? showChance : showNumber;
      readings[index].textContent = point ? show(point[1]) : "";
    });
  });
  const key = legend(curve.series.map(({ name }, i) => [`series-${i}`, name, readings[i]]));
  return card("curve", curve.yLabel, curve.caption, key, element);
}
