/** @import { Action, Input } from "../client/types.js" */
import { button } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { amount } from "../ui/words.js";
import { settingField } from "./settings.js";

/** @typedef {(input: Input) => Promise<unknown>} Submit */

/**
 * One tap takes an action at its usual dose. The dose beside it is a button for giving another.
 * @param {Action} action
 * @param {Submit} submit
 */
export function actionButton(action, submit) {
  const { name, label, unit, help } = action;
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
      { ...action, type: timed ? "time" : "number", default: usual },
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

  const usual = dosed && amount(action.default, unit);
  return el(
    "div",
    { class: "action" },
    button(label, () => take(), { title: help || null, single: true }),
    usual && button(usual, askDose, { class: "dose", "aria-label": `Change ${usual}: ${label}` }),
  );
}
