// @ts-check
// Lays out the page.

/** @param {View} view */
function showReport(view) {
  const { curve, map, lanes, arcs, routes } = view;
  const main = html("main", "", ...summaryCards(view));
  const slider = curve && new Slider(curve);
  if (slider) main.append(slider.element);
  if (slider && routes.length > 0) slider.showRoutes(routes);
  const pair = [];
  if (map) pair.push(mapCard(map, routes, slider));
  if (curve && slider) pair.push(curveCard(curve, slider, map ? MAP_HEIGHT : 320));
  if (pair.length === 2) pair.forEach((section) => section.classList.add("half"));
  main.append(...pair);
  main.append(...view.tables.map(tableCard));
  if (lanes?.lanes.length) main.append(lanesCard(lanes, routes, slider));
  if (arcs?.names.length) main.append(arcsCard(arcs));
  main.append(...view.calibrations.map(calibrationCard));
  document.body.append(heading(view), main);
}

showReport(JSON.parse(document.getElementById("view")?.textContent ?? ""));
