// @ts-check
// Shows amounts of time left as clock times.

const DAY_SECONDS = 86400;
// The seconds between ticks, where they are less than a day apart.
const CLOCK_GAPS = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];

/**
 * Returns "17:15" or "17:15:20", with "+1d" on the next day.
 * @param {Clock} clock @param {number} timeLeft
 */
function showClock(clock, timeLeft) {
  const total = Math.round(clock.deadline - timeLeft * clock.unit);
  const day = Math.floor(total / DAY_SECONDS);
  const seconds = total - day * DAY_SECONDS;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60) parts.push(seconds % 60);
  const time = parts.map((part) => `${part}`.padStart(2, "0")).join(":");
  return day ? `${time} ${day > 0 ? "+" : "−"}${Math.abs(day)}d` : time;
}

/**
 * Returns about `count` amounts of time left in the range, at which the clock shows a round time.
 * @param {Clock} clock @param {Point} range @param {number} count
 */
function clockTicks(clock, [least, most], count) {
  const rough = ((most - least) * clock.unit) / Math.max(count, 2);
  const gap = CLOCK_GAPS.find((it) => it >= rough) ?? DAY_SECONDS * Math.ceil(rough / DAY_SECONDS);
  const first = Math.ceil((clock.deadline - most * clock.unit) / gap - 1e-9);
  const last = Math.floor((clock.deadline - least * clock.unit) / gap + 1e-9);
  const times = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * gap);
  return times.map((time) => (clock.deadline - time) / clock.unit);
}
