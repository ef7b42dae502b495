// Parts that every page has.

/** @import { Child } from "./dom.js" */
import { el } from "./dom.js";
import { capital } from "./words.js";

export const unreviewed = "No clinician has reviewed the built-in cases.";

/**
 * @param {Child} title
 * @param {Child | Child[]} about
 * @param {...(Child | Child[])} tools
 */
export function pageHead(title, about, ...tools) {
  const words = el("div", { class: "page-title" }, el("h1", { tabindex: -1 }, title), el("p", {}, about));
  return el("header", { class: "page-head" }, words, el("div", { class: "tools" }, ...tools));
}

/**
 * A page that has only something to say.
 * @param {string} title
 * @param {...Child} body
 */
export function notice(title, ...body) {
  return el("div", { class: "notice card" }, el("h1", { tabindex: -1 }, title), body);
}

/**
 * A list under a heading, or nothing if it is empty.
 * @param {string} title
 * @param {string[]} lines
 */
export function bullets(title, lines) {
  const items = lines.map((line) => el("li", {}, capital(line)));
  return lines.length > 0 && el("div", { class: "listed" }, el("h3", {}, title), el("ul", { class: "bullets" }, items));
}

/**
 * A titled box.
 * @param {string} title
 * @param {...(Child | Child[])} body
 */
export function panel(title, ...body) {
  const content = el("div", { class: "panel-body", tabindex: 0, role: "group", "aria-label": title }, ...body);
  return el("section", { class: "panel card" }, el("h2", {}, title), content);
}

/** @param {string} hash */
export function go(hash) {
  location.hash = hash;
}
