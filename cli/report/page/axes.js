// @ts-check
// Numbers, scales and axes.

const numberFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 7 });

/** @param {number} value */
function showNumber(value) {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size >= 1e12 || size < 1e-5) return Number(value.toPrecision(3)).toExponential();
  return numberFormat.format(value);
}

/**
 * Never rounds an uncertain event to 0% or 100%.
 * @param {number} chance
 */
function showChance(chance) {
  if (chance > 0 && chance < 0.0005) return "under 0.1%";
  if (chance < 1 && chance >= 0.9995) return "over 99.9%";
  return `${(100 * chance).toFixed(1)}%`;
}

/**
 * The range from the minimum to the maximum. It is never empty.
 * @param {number[]} values
 * @returns {Point}
 */
function rangeOf(values) {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return most > least ? [least, most] : [least, least + 1];
}

/** @param {Point} range @param {Point} pixels @returns {Scale} */
function scaleOf([least, most], [first, last]) {
  return (value) => first + ((value - least) / (most - least)) * (last - first);
}

/**
 * Returns at most `count` round numbers in the range.
 * @param {Point} range
 * @param {number} count
 */
function ticksOf([least, most], count) {
  const rough = (most - least) / Math.max(count, 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / gap);
  const length = Math.floor(most / gap + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * gap);
}

/**
 * A position on a horizontal axis, as a number or as a clock time.
 * @param {number} position @param {Clock | null} clock
 */
function showPosition(position, clock) {
  return clock ? showClock(clock, position) : showNumber(position);
}

/**
 * The scale of a horizontal axis. On a clock, less time left is further to the right.
 * @param {Point} range @param {Point} pixels @param {Clock | null} clock
 */
function horizontalScale(range, [left, right], clock) {
  return scaleOf(range, clock ? [right, left] : [left, right]);
}

const AXIS_HEIGHT = 40;

/**
 * Grid lines from top to bottom, with numbers and a label below.
 * @param {Point} range @param {Scale} x @param {Point} heights @param {string} label
 * @param {Clock | null} clock
 */
function bottomAxis(range, x, [top, bottom], label, clock = null) {
  const [left, right] = rangeOf(range.map(x));
  const count = (right - left) / 65;
  const axis = svg("g", { "text-anchor": "middle" });
  for (const tick of clock ? clockTicks(clock, range, count) : ticksOf(range, count)) {
    const text = showPosition(tick, clock);
    // Half of the last number may hang over the edge, but no more than the margin.
    const middle = Math.min(x(tick), right + 20 - textWidth(text) / 2);
    axis.append(
      svg("line", { class: "grid", x1: x(tick), x2: x(tick), y1: top, y2: bottom }),
      svg("text", { x: middle, y: bottom + 16 }, text),
    );
  }
  axis.append(svg("text", { x: (left + right) / 2, y: bottom + 35 }, label));
  return axis;
}
