// What raters and judges share: one piece after another, each with a form of choices.

/** @import { Child } from "../ui/dom.js" */
import { button } from "../ui/controls.js";
import { el, fill, newId } from "../ui/dom.js";
import { notice } from "../ui/page.js";
import { complain, reason } from "../ui/toast.js";

/** @typedef {{handle: string, done: boolean}} Piece */
/** @typedef {{title?: string, view: Child[], questions: Child[], save: () => Promise<unknown>}} Opened */

/**
 * Opens the first piece that is not done.
 * @param {string} noun
 * @param {Piece[]} pieces
 * @param {(handle: string, signal: AbortSignal) => Promise<Opened>} open
 * @param {{revisable?: boolean, signal: AbortSignal}} options
 */
export function worklist(noun, pieces, open, { revisable, signal }) {
  const page = el("div", { class: "worklist" });
  let visit = new AbortController();

  /** @param {number} i */
  async function show(i) {
    visit.abort();
    visit = new AbortController();
    const back =
      revisable && i !== 0 && pieces.length > 0 && button("Back", () => show(i < 0 ? pieces.length - 1 : i - 1));
    if (i < 0) {
      const words = pieces.length > 0 ? "Your answers are saved." : "There is nothing for you yet.";
      fill(page, notice(pieces.length > 0 ? "That was all. Thank you." : "Not yet", el("p", {}, words), back));
    } else {
      const opened = await open(pieces[i].handle, AbortSignal.any([visit.signal, signal]));
      const heading = [`${noun} ${i + 1} of ${pieces.length}`, opened.title].filter(Boolean).join(": ");
      fill(
        page,
        el("h1", { tabindex: -1 }, heading),
        el("div", { class: "piece" }, opened.view),
        formOf(opened, i, back),
      );
    }
    page.querySelector("h1")?.focus();
  }

  /**
   * @param {Opened} opened
   * @param {number} i
   * @param {Child} back
   */
  function formOf({ questions, save }, i, back) {
    const problem = el("p", { class: "problem", role: "alert" });
    const next = el("button", { class: "primary" }, "Save and go on");
    const form = el("form", { class: "card padded" }, questions, problem, el("div", { class: "tools" }, back, next));
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      next.disabled = true;
      try {
        await save();
        pieces[i].done = true;
        await show(pieces.findIndex(({ done }) => !done));
      } catch (error) {
        problem.textContent = reason(error);
        next.disabled = false;
      }
    });
    return form;
  }

  show(pieces.findIndex(({ done }) => !done)).catch(complain);
  return page;
}

/**
 * A question with one answer.
 * @template T
 * @param {string} question
 * @param {[value: T, label: string][]} answers
 * @param {{given?: T, hint?: string}} [options]
 */
export function choices(question, answers, { given, hint } = {}) {
  const name = newId();
  const inputs = answers.map(([value]) =>
    el("input", { type: "radio", name, required: true, checked: value === given }),
  );
  const labels = answers.map(([, label], i) => el("label", { class: "check" }, inputs[i], label));
  return {
    element: el("fieldset", { class: "question" }, el("legend", {}, question), hint && el("small", {}, hint), labels),
    value: () => answers[inputs.findIndex(({ checked }) => checked)]?.[0],
  };
}
