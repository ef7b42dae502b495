/** @import { Child } from "../ui/dom.js" */
import { el } from "../ui/dom.js";

/**
 * @param {string} title
 * @param {string} about
 * @param {Child[]} tools
 * @param {...(Child | Child[])} body
 */
export function section(title, about, tools, ...body) {
  const words = el("div", {}, el("h2", {}, title), el("p", { class: "muted" }, about));
  return el(
    "section",
    { class: "card padded" },
    el("header", {}, words, el("div", { class: "tools" }, tools)),
    ...body,
  );
}

/**
 * A figure with its interval below it.
 * @param {number | null} value
 * @param {(number | null)[]} [interval]
 */
export function figure(value, [low, high] = []) {
  if (value === null) return "–";
  const known = typeof low === "number" && typeof high === "number";
  return [value.toFixed(2), known && el("small", { class: "below" }, `${low.toFixed(2)} to ${high.toFixed(2)}`)];
}
