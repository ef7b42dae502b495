/** @import { Catalogue, Objective, Outcome } from "../client/types.js" */
/** @import { IconName } from "../ui/icons.js" */
import { empty } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { reading } from "../ui/words.js";

/** @typedef {"good" | "fair" | "bad" | "plain"} Tone */

/**
 * A status in three ways at once: a word, a shape and a colour.
 * @param {Tone} tone
 * @param {string} word
 * @param {IconName} [shape]
 */
export function badge(tone, word, shape) {
  const usual = /** @type {const} */ ({ good: "tick", fair: "warning", bad: "cross", plain: "circle" });
  return el("span", { class: `badge ${tone}` }, icon(shape ?? usual[tone]), word);
}

/** @param {Objective["status"]} status */
export function statusBadge(status) {
  switch (status) {
    case "met":
      return badge("good", "Met");
    case "late":
      return badge("fair", "Late", "clock");
    case "missed":
      return badge("bad", "Missed");
    case "pending":
      return badge("plain", "Pending");
    default:
      return badge("plain", "Not applicable", "dash");
  }
}

/** @param {Objective[]} objectives */
export function objectiveList(objectives) {
  if (objectives.length === 0) return empty("This case has no objectives.");
  const items = objectives.map(({ title, status, overdue, detail }) =>
    el(
      "li",
      {},
      el("strong", {}, title),
      overdue ? badge("fair", "Overdue") : statusBadge(status),
      (overdue || status !== "pending") && el("small", {}, detail),
    ),
  );
  return el("ul", { class: "objectives" }, items);
}

/**
 * Writes a value of an outcome, with its unit.
 * @param {Catalogue} catalogue
 * @param {Outcome} outcome
 * @param {number} value
 */
export function outcomeText(catalogue, outcome, value) {
  const signal = catalogue.signals.find(({ name }) => name === outcome.name) ?? {
    min: outcome.lowest,
    max: outcome.highest,
  };
  return `${reading(signal, value)} ${outcome.unit ?? ""}`.trim();
}
