// @ts-check
// The network, with the likeliest route and the route for the slider's time left, or a tour.

const MAP_HEIGHT = 380;
// On a map with more places than this, only the ends and the diversions' nodes are named.
const MAX_NAMED_PLACES = 40;

/**
 * Projects every place to pixels, so that those in `focus` fill the picture.
 * @param {PlaceMap} map @param {Point[]} focus @param {number} width
 * @returns {Point[]}
 */
function project(map, focus, width) {
  const [west, east] = rangeOf(focus.map(([x]) => x));
  const [north, south] = rangeOf(focus.map(([, y]) => y));
  const zoom = Math.min((width - 80) / (east - west), (MAP_HEIGHT - 56) / (south - north));
  return map.points.map(([x, y]) => [
    width / 2 + zoom * (x - (west + east) / 2),
    MAP_HEIGHT / 2 + zoom * (y - (north + south) / 2),
  ]);
}

/**
 * An arrowhead halfway along each leg that has room for one.
 * @param {Point[]} points
 */
function arrowheads(points) {
  const heads = points.slice(1).map(([x, y], index) => {
    const [fromX, fromY] = points[index];
    const length = Math.hypot(x - fromX, y - fromY);
    if (length < 40) return "";
    const [dx, dy] = [(7 * (x - fromX)) / length, (7 * (y - fromY)) / length];
    const [midX, midY] = [(x + fromX) / 2, (y + fromY) / 2];
    return pathThrough([
      [midX + dx, midY + dy],
      [midX - dx - dy, midY - dy + dx],
      [midX - dx + dy, midY - dy - dx],
    ]);
  });
  return heads.join("");
}

/** @param {PlaceMap} map @param {Point[]} pixels @param {number} width */
function drawPlaces(map, pixels, width) {
  const group = svg("g", { "text-anchor": "middle" });
  const forks = map.diversions.filter((_, end) => end % 2 === 0);
  const isSmall = map.names.length <= MAX_NAMED_PLACES;
  for (const place of isSmall ? map.names.keys() : new Set([...forks, ...map.ends])) {
    const [cx, cy] = pixels[place];
    const isEnd = map.ends.includes(place);
    const dot = { class: isEnd ? "place end" : "place", cx, cy, r: isEnd ? 7 : 4 };
    const name = fitted(map.names[place], 140);
    const half = textWidth(name) / 2;
    const x = Math.min(Math.max(cx, half), width - half);
    group.append(
      svg("circle", dot, svg("title", {}, map.names[place])),
      svg("text", { class: "label halo", x, y: cy - 11 }, name),
    );
  }
  return group;
}

/** @param {PlaceMap} map @param {Route[]} routes @param {Point[]} focus @param {number} width */
function drawMap(map, routes, focus, width) {
  const pixels = project(map, focus, width);
  /** @param {number[]} places */
  const through = (places) => pathThrough(places.map((place) => pixels[place]));
  // One path for all links, which a browser draws quickly however many there are.
  /** @param {number[]} pairs */
  const segments = (pairs) =>
    pairs.map((_, end) => (end % 2 ? "" : through(pairs.slice(end, end + 2)))).join("");
  const others = routes.length > 1 ? routes.map((route) => through(route.places)).join("") : "";
  const way = svg("path", { class: "way route series-0" });
  const arrows = svg("path", { class: routes.length > 0 ? "arrow series-0" : "arrow likeliest" });
  arrows.setAttribute("d", arrowheads(map.likeliestRoute.map((place) => pixels[place])));
  const likeliest = routes.length > 0 ? "way likeliest beneath" : "way likeliest";
  const isSmall = map.names.length <= MAX_NAMED_PLACES;
  const root = svg(
    "svg",
    { width, height: MAP_HEIGHT, role: "img", "aria-label": map.title },
    svg("path", { class: isSmall ? "streets few" : "streets", d: segments(map.links) }),
    svg("path", { class: "way others", d: others }),
    svg("path", { class: "way diversions", d: segments(map.diversions) }),
    svg("path", { class: likeliest, d: through(map.likeliestRoute) }),
    way,
    svg("path", { class: "way fixed series-1", d: through(map.fixedPath) }),
    arrows,
    drawPlaces(map, pixels, width),
  );
  /** @type {SliderListener} */
  const follow = (position) => {
    if (routes.length === 0) return;
    const { places } = routeAt(routes, position);
    way.setAttribute("d", through(places));
    arrows.setAttribute("d", arrowheads(places.map((place) => pixels[place])));
  };
  return { root, follow };
}

/** @param {PlaceMap} map @param {Route[]} routes @param {Slider | null} slider */
function mapCard(map, routes, slider) {
  const ways = [map.fixedPath, map.likeliestRoute, map.diversions];
  const onTrip = [...routes.flatMap((route) => route.places), ...ways.flat()];
  const canZoom = slider && map.names.length > MAX_NAMED_PLACES && onTrip.length > 2;
  let isZoomed = Boolean(canZoom);
  /** @type {SliderListener} */
  let showRoute = () => {};
  const { element, redraw } = picture((width) => {
    const focus = isZoomed ? onTrip.map((place) => map.points[place]) : map.points;
    const { root, follow } = drawMap(map, routes, focus, width);
    showRoute = follow;
    follow(slider?.position ?? 0);
    return root;
  });
  slider?.follow((position) => showRoute(position));

  /** @type {[string, string][]} */
  const entries = [];
  if (map.likeliestRoute.length > 1) entries.push(["likeliest", "Likeliest route"]);
  if (map.diversions.length > 0) entries.push(["diversions", "Diversion"]);
  if (slider && routes.length > 0) entries.push(["series-0", "With this time left"]);
  if (routes.length > 1) entries.push(["others", "With more or less"]);
  if (map.fixedPath.length > 1) entries.push(["series-1", "Fixed path"]);
  const section = card("map", map.title, map.caption, legend(entries), element);
  if (canZoom) {
    const button = html("button", "", "Whole network");
    button.addEventListener("click", () => {
      isZoomed = !isZoomed;
      button.textContent = isZoomed ? "Whole network" : "This trip";
      redraw();
    });
    section.prepend(button);
  }
  return section;
}
