// A thumbnail of each problem that has a look on the paper. They are drawn, not simulated.

import { svg } from "../ui/dom.js";

/** A sketch is 100 wide and 44 high. These give a height on it for each step across. */
const hump = (/** @type {number} */ x, /** @type {number} */ at, /** @type {number} */ width) =>
  Math.exp(-(((x - at) / width) ** 2));
const slope = (/** @type {number} */ x, /** @type {number} */ at, /** @type {number} */ width) =>
  (1 + Math.tanh((x - at) / width)) / 2;
const jitter = (/** @type {number} */ x) => Math.sin(1.9 * x) + 0.8 * Math.sin(0.83 * x);
const pair = (/** @type {number} */ x, lag = 0, width = 8) => hump(x, 22 + lag, width) + hump(x, 68 + lag, width);

/** @typedef {(x: number) => number} Line */

/** @type {Record<string, {rate: Line, toco?: Line}>} */
const traces = {
  early_decelerations: { rate: (x) => 10 + jitter(x) + 8 * pair(x) },
  variable_decelerations: { rate: (x) => 9 + jitter(x) + 19 * hump(x, 21, 3) + 14 * hump(x, 70, 4) },
  late_decelerations: { rate: (x) => 10 + 0.5 * jitter(x) + 11 * pair(x, 14, 9) },
  prolonged_deceleration: { rate: (x) => 9 + jitter(x) + 16 * (slope(x, 26, 4) - slope(x, 74, 8)) },
  bradycardia: { rate: (x) => 9 + 0.7 * jitter(x) + 17 * slope(x, 28, 6) },
  tachycardia: { rate: (x) => 17 + jitter(x) - 13 * slope(x, 40, 22) },
  reduced_variability: { rate: (x) => 13 + jitter(x) * (2.4 - 2.25 * slope(x, 32, 6)) },
  sinusoidal: { rate: (x) => 13 + 4.5 * Math.sin(x / 1.9) },
  tachysystole: { rate: (x) => 11 + jitter(x), toco: (x) => 34 + 6 * Math.cos(x / 2.3) },
};

/** @param {Line} line */
function draw(line) {
  return svg("polyline", { points: Array.from({ length: 101 }, (_, x) => `${x},${line(x).toFixed(1)}`).join(" ") });
}

/** @param {string} name of a problem */
export function sketch(name) {
  const { rate, toco = (/** @type {number} */ x) => 42 - 10 * pair(x) } = traces[name] ?? {};
  return rate && svg("svg", { class: "sketch", viewBox: "0 0 100 44", "aria-hidden": true }, draw(rate), draw(toco));
}
