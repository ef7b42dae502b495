/** @import { Child } from "./dom.js" */
import { button } from "./controls.js";
import { el, newId } from "./dom.js";
import { reason } from "./toast.js";

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {Child[]} body
 * @property {string} [confirm] The label of the button that submits. Without one the dialog only informs.
 * @property {() => unknown} [submit] If it fails, the dialog stays open with the reason and all that was typed.
 * @property {string} [dismiss] The label of the button that closes.
 * @property {"danger" | "wide"} [kind]
 */

/**
 * Opens a modal dialog, which leaves the page when it closes.
 * @param {Question} question
 */
export function openDialog({ title, body, confirm, submit, dismiss, kind }) {
  const heading = el("h2", { id: newId() }, title);
  const problem = el("p", { class: "problem", role: "alert" });
  const go = confirm ? el("button", { class: kind === "danger" ? "danger" : "primary" }, confirm) : null;
  const leave = button(dismiss ?? (confirm ? "Cancel" : "Close"), () => dialog.close());
  // With nothing else to take the focus, the keyboard must still be able to scroll it.
  const content = el("div", { class: "dialog-body" }, body);
  if (!content.querySelector("input, select, textarea, button, a")) content.tabIndex = 0;
  const form = el("form", {}, heading, content, problem, el("footer", {}, leave, go));
  const dialog = el("dialog", { class: kind, "aria-labelledby": heading.id, onclose: () => dialog.remove() }, form);
  // The second half of the double-click that opened it is no answer.
  dialog.addEventListener("click", ignoreSecondClick, { capture: true });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!go || go.hasAttribute("aria-busy")) return;
    go.setAttribute("aria-busy", "true");
    try {
      await submit?.();
      dialog.close();
    } catch (error) {
      problem.textContent = reason(error);
    }
    go.removeAttribute("aria-busy");
  });
  document.body.append(dialog);
  dialog.showModal();
  // Typing then replaces the suggestion.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
  return dialog;
}

/** @param {MouseEvent} event */
function ignoreSecondClick(event) {
  if (event.detail < 2 || !(/** @type {Element} */ (event.target).closest("footer"))) return;
  event.preventDefault();
  event.stopPropagation();
}

/**
 * Gives an element the focus if whatever had it is gone, or is gone when the open dialog closes.
 * @param {HTMLElement} element
 */
export function rescueFocus(element) {
  const rescue = () => {
    const holder = document.activeElement;
    if (!holder || holder === document.body || !holder.checkVisibility?.() || holder.matches(":disabled"))
      element.focus();
  };
  const dialog = document.querySelector("dialog");
  if (dialog) dialog.addEventListener("close", rescue);
  else rescue();
}

export function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}
