// @ts-check
// Plots how often promises were kept against their probability, with confidence intervals.

/** @param {Calibration} calibration @param {number} width */
function drawCalibration({ title, methods }, width) {
  const height = 340;
  const points = methods.flatMap((method) => method.points);
  /** @param {number[]} chances @returns {Point} */
  const percentRange = (chances) => [Math.floor(10 * Math.min(0.9, ...chances)) * 10, 100];
  const xRange = percentRange(points.map(([promised]) => Math.max(promised - 0.01, 0)));
  const yRange = percentRange([xRange[0] / 100, ...points.map(([, , lower]) => lower)]);
  const [left, right, top, bottom] = [textWidth("100%") + 12, width - 20, 10, height - AXIS_HEIGHT];
  const x = scaleOf(xRange, [left, right]);
  const y = scaleOf(yRange, [bottom, top]);

  const root = svg("svg", { width, height, role: "img", "aria-label": title });
  root.append(bottomAxis(xRange, x, [top, bottom], "Promised, in percent"));
  for (const tick of ticksOf(yRange, 8)) {
    root.append(
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: left - 8, y: y(tick) + 4, "text-anchor": "end" }, `${tick}%`),
    );
  }
  root.append(svg("line", { class: "limit", x1: left, x2: right, y1: y(xRange[0]), y2: top }));
  // The first method is drawn last, so that it is on top.
  for (const [index, { name, points: own }] of [...methods.entries()].reverse()) {
    // Methods often agree, so each is moved a little to the side.
    const shift = [0, -4, 4][index];
    const series = `series-${index}`;
    const d = pathThrough(own.map(([chance, kept]) => [x(100 * chance) + shift, y(100 * kept)]));
    root.append(svg("path", { class: `line ${series}`, d }));
    for (const [promised, ...chances] of own) {
      const cx = x(100 * promised) + shift;
      const [cy, y1, y2] = chances.map((chance) => y(100 * chance));
      const [kept, lower, upper] = chances.map(showChance);
      const text = `${name}: promised ${showChance(promised)}, kept ${kept} (${lower} to ${upper})`;
      root.append(
        svg("line", { class: `whisker ${series}`, x1: cx, x2: cx, y1, y2 }),
        svg("circle", { class: `dot ${series}`, cx, cy, r: 4 }, svg("title", {}, text)),
      );
    }
  }
  return root;
}

/** @param {Calibration} calibration @param {number} index */
function calibrationCard(calibration, index) {
  const { title, caption, methods } = calibration;
  const key = legend(methods.map(({ name }, i) => [`series-${i}`, name]));
  const { element } = picture((width) => drawCalibration(calibration, width));
  const section = card(`calibration-${index}`, title, caption, key, element);
  section.classList.add("half");
  return section;
}
