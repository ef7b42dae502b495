/** @import { Action, Input } from "../client/types.js" */

import { button } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { matches } from "../ui/search.js";
import { toast } from "../ui/toast.js";
import { amount, capital } from "../ui/words.js";
import { settingField } from "./settings.js";

/** @typedef {(input: Input) => Promise<unknown>} Submit */

/**
 * One tap takes an action at its usual dose. The dose beside it is a button for giving another.
 * An action with choices asks for one.
 * @param {Action} action
 * @param {Submit} submit
 */
export function actionButton(action, submit) {
  const { name, label, unit, help, choices } = action;
  const dosed = action.max !== 0;

  /** @param {number} [value] */
  async function take(value) {
    await submit({ kind: "action", name, value });
    toast(dosed ? `${label}: ${amount(value ?? action.default, unit)}` : label);
  }

  function askDose() {
    const timed = unit === "s";
    const usual = timed ? amount(action.default, unit) : String(action.default);
    const dose = settingField(
      { ...action, choices: undefined, type: timed ? "time" : "number", default: usual },
      usual,
      timed ? "Time" : "Amount",
    );
    openDialog({
      title: label,
      body: [dose.element],
      confirm: "Do it",
      submit: () => take(Number.parseFloat(dose.typed())),
    });
  }

  function askChoice() {
    const choose = async (/** @type {string} */ word) => {
      dialog.close();
      await submit({ kind: "action", name, word });
      toast(`${label}: ${word}`);
    };
    const buttons = choices?.map((word) => button(capital(word), () => choose(word), { single: true }));
    const dialog = openDialog({ title: label, body: [el("div", { class: "choices" }, buttons)], dismiss: "Cancel" });
  }

  const usual = dosed && amount(action.default, unit);
  return el(
    "div",
    { class: "action" },
    button(choices ? `${label}…` : label, choices ? askChoice : () => take(), { title: help || null, single: true }),
    usual && button(usual, askDose, { class: "dose", "aria-label": `Change ${usual}: ${label}` }),
  );
}

/**
 * Sorts actions under their headings, in the order in which those first appear.
 * @param {Action[]} actions
 * @returns {[heading: string, members: Action[]][]}
 */
export function inGroups(actions) {
  const rest = actions.some(({ group }) => group) ? "More" : "Actions";
  const headings = new Set([...actions.flatMap(({ group }) => group ?? []), rest]);
  return [...headings].flatMap((heading) => {
    const members = actions.filter(({ group = rest }) => group === heading);
    return members.length > 0 ? [[heading, members]] : [];
  });
}

/**
 * Reports whether a search finds an action, by its own words or by others, such as a trade name.
 * @param {Action} action
 * @param {string} search
 */
export function isFound({ label, synonyms = [] }, search) {
  return matches([label, ...synonyms].join(" "), search);
}
