// @ts-check
// The slider, which controls what the curve, the map and the bands show.

class Slider {
  /** @param {Curve} curve It stops at the points of the first series. */
  constructor(curve) {
    this.stops = curve.series[0].points.map(([x]) => x);
    // It starts with the most time left, which on a clock is the earliest time.
    if (curve.clock) this.stops.reverse();
    /** @type {SliderListener[]} */
    this.followers = [];
    this.input = html("input", "");
    const last = this.stops.length - 1;
    setAttributes(this.input, { type: "range", min: 0, max: last, value: curve.clock ? 0 : last });
    this.input.addEventListener("input", () => this.announce());
    const output = html("output", "");
    this.element = html("section", "slider", html("label", "", curve.xLabel, this.input, output));
    this.follow((position) => {
      output.textContent = showPosition(position, curve.clock);
      this.input.setAttribute("aria-valuetext", output.textContent);
    });
  }

  get position() {
    return this.stops[this.input.valueAsNumber];
  }

  /**
   * Moves the slider to the stop that is nearest to the position.
   * @param {number} position
   */
  moveTo(position) {
    const distances = this.stops.map((stop) => Math.abs(stop - position));
    this.input.valueAsNumber = distances.indexOf(Math.min(...distances));
    this.announce();
  }

  /** @param {SliderListener} follower It is also called at once. */
  follow(follower) {
    this.followers.push(follower);
    follower(this.position);
  }

  announce() {
    for (const follower of this.followers) follower(this.position);
  }

  /**
   * Spells out the route below the slider.
   * @param {Route[]} routes
   */
  showRoutes(routes) {
    const text = html("span", "");
    text.id = "route";
    this.element.append(html("p", "", html("span", "caption", "At mean times: "), text));
    this.follow((position) => (text.textContent = routeAt(routes, position).text));
  }
}

/** @param {Route[]} routes @param {number} position */
function routeAt(routes, position) {
  return routes.reduce((found, route) => (route.from <= position ? route : found));
}
