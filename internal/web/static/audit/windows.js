// The outcome against the minute of acting, for the debrief and the audit.

import { multiples, roundStep } from "../strip/axes.js";
import { el, svg } from "../ui/dom.js";
import { clock } from "../ui/words.js";

/**
 * @typedef {object} TreatmentWindow
 * @property {string} label
 * @property {number} seed
 * @property {string} measure
 * @property {string} [unit]
 * @property {boolean} higher_is_better
 * @property {number} matters
 * @property {number} limit
 * @property {number} [acted_s]
 * @property {{at_s: number, value: number}[]} points
 * @property {number} never
 * @property {string} sentence
 */

const frame = { width: 320, height: 140, left: 38, top: 16, right: 272, never: 300, bottom: 120 };

/**
 * @param {TreatmentWindow} window
 * @param {string} who "The team" or "The good team"
 */
export function windowFigure(window, who) {
  const { label, measure, unit, sentence, acted_s: acted } = window;
  const done = acted === undefined ? `${who} did not do this.` : `${who} did this at ${clock(acted)}.`;
  return el(
    "figure",
    { class: "window" },
    el("figcaption", {}, el("strong", {}, label), el("span", {}, sentence, " ", done)),
    chart(window, who),
    el("small", {}, `${measure}${unit ? ` (${unit})` : ""}, by the minute of acting`),
  );
}

/**
 * Returns up to about `most` multiples of 1, 2 or 5 times a power of ten.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
function ticks(low, high, most) {
  const step = roundStep(high - low, most);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return multiples(step, low, high).map((value) => ({ value, text: value.toFixed(decimals) }));
}

/**
 * @param {TreatmentWindow} window
 * @param {string} who
 */
function chart({ points, never, limit, matters, higher_is_better, acted_s, measure }, who) {
  const values = [limit, never, ...points.map(({ value }) => value)];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // A margin of a difference that matters keeps noise from looking like a trend.
  const margin = Math.max(matters, (most - least) / 5);
  const [low, high] = [least < 0 ? least - margin : Math.max(0, least - margin), most + margin];
  const [from, to] = [points[0].at_s, points[points.length - 1].at_s];
  const x = (/** @type {number} */ at) => frame.left + 8 + ((at - from) / (to - from)) * (frame.right - frame.left - 8);
  const y = (/** @type {number} */ value) => frame.bottom - ((value - low) / (high - low)) * (frame.bottom - frame.top);

  const [poorTop, poorBottom] = higher_is_better ? [y(limit), frame.bottom] : [frame.top, y(limit)];
  const own = points.find(({ at_s }) => at_s === acted_s);
  const [ownX, ownY] = own ? [x(own.at_s), y(own.value)] : [frame.never, y(never)];
  const anchor = ownX < frame.left + 40 ? "start" : ownX > frame.right - 20 ? "end" : "middle";
  const spoken = points.map(({ at_s, value }) => `${value} at ${clock(at_s)}`).join(", ");
  return svg(
    "svg",
    {
      viewBox: `0 0 ${frame.width} ${frame.height}`,
      role: "img",
      "aria-label": `${measure}: ${spoken}; ${never} if never.`,
    },
    svg("rect", {
      class: "poor",
      x: frame.left,
      y: poorTop,
      width: frame.width - frame.left,
      height: poorBottom - poorTop,
    }),
    ticks(low, high, 5).flatMap(({ value, text }) => [
      svg("line", { class: "rule", x1: frame.left, x2: frame.width, y1: y(value), y2: y(value) }),
      svg("text", { x: frame.left - 4, y: y(value) + 3, "text-anchor": "end" }, text),
    ]),
    ticks(from / 60, to / 60, 6).map(({ value, text }) =>
      svg("text", { x: x(60 * value), y: frame.bottom + 14, "text-anchor": "middle" }, text),
    ),
    svg("text", { x: frame.width, y: frame.bottom + 14, "text-anchor": "end" }, "never"),
    svg("polyline", { points: points.map(({ at_s, value }) => `${x(at_s)},${y(value)}`).join(" ") }),
    points.map(({ at_s, value }) => svg("circle", { cx: x(at_s), cy: y(value), r: 2 })),
    svg("circle", { cx: frame.never, cy: y(never), r: 2 }),
    svg("circle", { class: "own", cx: ownX, cy: ownY, r: 4.5 }),
    svg("text", { class: "own", x: ownX, y: ownY - 8, "text-anchor": anchor }, who),
  );
}
