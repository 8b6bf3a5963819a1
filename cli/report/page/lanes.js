// @ts-check
// Rows of blocks: the bands of a policy, a Gantt chart, or loads.

const COLOUR_COUNT = 8;

/**
 * The names that get a colour, in order.
 * @param {Lane[]} lanes
 */
function namesIn(lanes) {
  const blocks = lanes.flatMap((lane) => lane.blocks).filter((block) => block.tone === "plain");
  return new Map([...new Set(blocks.map((block) => block.name))].map((name, i) => [name, i]));
}

/**
 * A name keeps its colour in all lanes, if there are enough colours.
 * @param {Lanes} chart
 * @returns {(lane: Lane) => Map<string, number>}
 */
function colouring(chart) {
  if (chart.isCascade) return () => new Map();
  const all = namesIn(chart.lanes);
  return all.size <= COLOUR_COUNT ? () => all : (lane) => namesIn([lane]);
}

/**
 * @param {Block} block @param {number} colour @param {Scale} x @param {Point} heights
 * @param {Lanes} chart
 */
function drawBlock(block, colour, x, [y, height], { isCascade, clock }) {
  const left = Math.min(x(block.start), x(block.end));
  const room = Math.abs(x(block.end) - x(block.start));
  const width = room > 4 ? room - 1 : Math.max(room, 1);
  const tone = block.tone === "plain" ? `colour-${colour % COLOUR_COUNT}` : block.tone;
  const ends = clock ? [block.end, block.start] : [block.start, block.end];
  const span = `${block.name}: ${ends.map((end) => showPosition(end, clock)).join(" to ")}`;
  const tip = svg("title", {}, block.detail ? `${span}, ${block.detail}` : span);
  const box = svg("rect", { class: `block ${tone}`, x: left, y, width, height, rx: 3 }, tip);
  const name = isCascade ? "" : fitted(block.name, width - 10);
  if (!name) return [box];
  return [box, svg("text", { class: "inside", x: left + 6, y: y + height / 2 + 4 }, name)];
}

/** @param {Lanes} chart @param {Route[]} routes @param {number} width */
function drawLanes(chart, routes, width) {
  const pitch = chart.lanes.length > 30 ? 18 : 30;
  const widest = rangeOf([0, ...chart.lanes.map((lane) => textWidth(lane.label))])[1];
  const left = Math.min(widest + 14, 0.4 * width);
  const [top, bottom] = [6, 6 + pitch * chart.lanes.length];
  const ends = chart.lanes.flatMap((lane) => lane.blocks.flatMap((it) => [it.start, it.end]));
  // A due date that is far away would squeeze the blocks.
  const [least, most] = rangeOf([0, ...ends]);
  const marks = chart.lanes.map((lane) => lane.mark ?? 0).filter((at) => at >= 0 && at <= 2 * most);
  const range = rangeOf([least, most, chart.limit ?? 0, ...marks]);
  const x = horizontalScale(range, [left, width - 20], chart.clock);
  const coloursOf = colouring(chart);

  const height = bottom + AXIS_HEIGHT;
  const root = svg("svg", { width, height, role: "group", "aria-label": chart.title });
  root.append(bottomAxis(range, x, [top, bottom], chart.xLabel, chart.clock));
  chart.lanes.forEach((lane, index) => {
    const y = top + index * pitch;
    const place = { class: "label", x: left - 10, y: y + pitch / 2 + 4, "text-anchor": "end" };
    root.append(svg("text", place, fitted(lane.label, left - 12), svg("title", {}, lane.label)));
    const colours = coloursOf(lane);
    for (const block of lane.blocks) {
      const colour = colours.get(block.name) ?? 0;
      root.append(...drawBlock(block, colour, x, [y + 2, pitch - 4], chart));
    }
    if (lane.mark !== null && lane.mark >= range[0] && lane.mark <= range[1]) {
      root.append(svg("path", { class: "mark", d: `M${x(lane.mark)} ${y + 12}l-6 -11h12z` }));
    }
  });
  if (chart.limit !== null) {
    const at = x(chart.limit);
    root.append(svg("line", { class: "limit", x1: at, x2: at, y1: 0, y2: bottom }));
  }
  const cursor = root.appendChild(svg("g", { class: "cursor" }));
  /** @type {SliderListener} */
  const follow = (position) => {
    if (routes.length === 0) {
      cursor.replaceChildren(svg("line", { x1: x(position), x2: x(position), y1: 0, y2: bottom }));
      return;
    }
    // A trip has less time left at each node than at the one before.
    const stops = routeAt(routes, position).stops.filter(([, elapsed]) => elapsed <= position);
    const dots = stops.map(([lane, elapsed]) => {
      const cy = top + (lane + 1) * pitch - 5;
      return svg("circle", { class: "mark", cx: x(position - elapsed), cy, r: 4.5 });
    });
    cursor.replaceChildren(...dots);
  };
  return { root, follow };
}

/** @param {Lanes} chart @param {Route[]} routes @param {Slider | null} slider */
function lanesCard(chart, routes, slider) {
  const leader = chart.followsSlider ? slider : null;
  /** @type {SliderListener} */
  let moveCursor = () => {};
  const { element } = picture((width) => {
    const { root, follow } = drawLanes(chart, routes, width);
    moveCursor = follow;
    if (leader) follow(leader.position);
    return root;
  });
  leader?.follow((position) => moveCursor(position));
  const names = [...namesIn(chart.lanes)];
  const hasKey = !chart.isCascade && names.length <= COLOUR_COUNT;
  const key = legend(hasKey ? names.map(([name, colour]) => [`colour-${colour}`, name]) : []);
  return card("lanes", chart.title, chart.caption, key, element);
}
