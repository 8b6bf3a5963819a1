// @ts-check
// Nodes in a row, with an arc for each edge.

const MAX_ARCS = 5000;

/** @param {Arcs} row @param {number} room */
function drawArcs({ names, arcs }, room) {
  const width = Math.max(room, 26 * names.length);
  const pitch = width / names.length;
  const base = 230;
  /** @param {number} position */
  const x = (position) => (position + 0.5) * pitch;
  const longest = rangeOf([0, ...arcs.map(([from, to]) => Math.abs(to - from))])[1];
  const heaviest = [...arcs].sort((a, b) => b[2] - a[2]).slice(0, MAX_ARCS);
  const root = svg("svg", { width, height: base + 34, role: "img", "aria-label": "Arrangement" });
  for (const [from, to, weight] of heaviest) {
    const rise = (2 * (base - 10) * Math.abs(to - from)) / longest;
    const d = `M${x(from)} ${base}Q${x((from + to) / 2)} ${base - rise} ${x(to)} ${base}`;
    const thickness = 1 + (7 * weight) / (heaviest[0][2] || 1);
    const tip = svg("title", {}, `${names[from]} – ${names[to]}: ${showNumber(weight)}`);
    root.append(svg("path", { class: "arc", d, "stroke-width": thickness }, tip));
  }
  names.forEach((name, position) => {
    const [cx, y] = [x(position), base + 24];
    root.append(
      svg("circle", { class: "place end", cx, cy: base, r: 7 }, svg("title", {}, name)),
      svg("text", { class: "label", x: cx, y, "text-anchor": "middle" }, fitted(name, pitch - 2)),
    );
  });
  return root;
}

/** @param {Arcs} row */
function arcsCard(row) {
  const cut = row.arcs.length > MAX_ARCS ? ` Only the ${MAX_ARCS} heaviest are drawn.` : "";
  const { element } = picture((width) => drawArcs(row, width));
  return card("arcs", "Arrangement", `A thicker arc is a heavier edge.${cut}`, element);
}
