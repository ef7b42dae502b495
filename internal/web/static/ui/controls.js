/** @import { Attributes, Child } from "./dom.js" */
/** @import { IconName } from "./icons.js" */
import { el, fill, newId } from "./dom.js";
import { icon } from "./icons.js";
import { complain } from "./toast.js";

/** The longest that the two presses of a double-click or a double tap lie apart, in ms. */
const doubleClick = 500;

/**
 * A button that ignores a second press while the first is at work, and shows any failure. A single
 * one does what must not be done twice by accident, so a double-click or a held key counts once.
 * @param {Child | Child[]} label
 * @param {() => unknown} act
 * @param {Attributes & {icon?: IconName, single?: boolean}} [attributes]
 */
export function button(label, act, { icon: name, single, ...attributes } = {}) {
  const element = el("button", { type: "button", ...attributes }, name && icon(name), label);
  if (single) element.addEventListener("keydown", (key) => key.repeat && key.key === "Enter" && key.preventDefault());
  element.addEventListener("click", async ({ detail: clicks }) => {
    // The first click may have been on a menu or a dialog that lay over this button.
    if (element.hasAttribute("aria-busy") || (single && clicks > 1)) return;
    element.setAttribute("aria-busy", "true");
    const rest = single && new Promise((resolve) => setTimeout(resolve, doubleClick));
    try {
      await act();
    } catch (error) {
      complain(error);
    }
    await rest;
    element.removeAttribute("aria-busy");
  });
  return element;
}

/**
 * A field for a name. One that is too long is refused in words, where maxlength would cut it unseen.
 * @param {Attributes} [attributes]
 */
export function nameInput(attributes = {}) {
  const input = el("input", { type: "text", ...attributes });
  input.addEventListener("input", () => {
    const { length } = [...input.value.trim()];
    input.setCustomValidity(length > 80 ? `A name may have up to 80 characters, and this has ${length}.` : "");
  });
  return input;
}

/**
 * A link that looks like a button.
 * @param {string} label
 * @param {string} href
 * @param {Attributes & {icon?: IconName}} [attributes]
 */
export function linkButton(label, href, { icon: name, class: kind = "", ...attributes } = {}) {
  return el("a", { href, class: `button ${kind}`, ...attributes }, name && icon(name), label);
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {Child} [hint]
 */
export function field(label, control, hint) {
  control.id ||= newId();
  const help = hint ? el("small", { id: newId() }, hint) : null;
  if (help) control.setAttribute("aria-describedby", help.id);
  return el("div", { class: "field" }, el("label", { for: control.id }, label), control, help);
}

/** @typedef {[value: string | number, label: string]} Choice */

/**
 * @param {Choice[]} choices
 * @param {string | number} chosen
 * @param {Attributes} [attributes]
 */
export function select(choices, chosen, attributes = {}) {
  return offer(el("select", attributes), choices, chosen);
}

/**
 * Replaces what a drop-down offers, keeping the choice if it is still there.
 * @param {HTMLSelectElement} element
 * @param {Choice[]} choices
 * @param {string | number} [chosen]
 */
export function offer(element, choices, chosen = element.value) {
  const options = choices.map(([value, label]) => el("option", { value, selected: `${value}` === `${chosen}` }, label));
  return fill(element, options);
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} [change]
 */
export function checkbox(label, checked, change) {
  const input = el("input", { type: "checkbox", checked, onchange: () => change?.(input.checked) });
  return { input, element: el("label", { class: "check" }, input, label) };
}

/**
 * A field of checkboxes, which scroll if they are many.
 * @param {string} legend
 * @param {Node[]} boxes
 * @param {Node} [hint]
 */
export function tickList(legend, boxes, hint) {
  return el("fieldset", { class: "field" }, el("legend", {}, legend), el("div", { class: "tick-list" }, boxes), hint);
}

/**
 * A row of buttons, of which one is pressed.
 * @param {string} label
 * @param {[value: number, label: string][]} choices
 * @param {(value: number) => unknown} choose
 */
export function segments(label, choices, choose) {
  const buttons = choices.map(([value, text]) => button(text, () => choose(value), { "aria-pressed": false }));
  return {
    element: el("div", { class: "segments", role: "group", "aria-label": label }, buttons),
    /** @param {number} chosen */
    show(chosen) {
      for (const [i, [value]] of choices.entries()) buttons[i].setAttribute("aria-pressed", String(value === chosen));
    },
  };
}

/**
 * A button that opens the file chooser.
 * @param {string} label
 * @param {Attributes} attributes of the file input
 * @param {(files: File[]) => Promise<unknown>} take
 */
export function filePicker(label, attributes, take) {
  const input = el("input", { type: "file", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) take(files).catch(complain);
  });
  return el(
    "span",
    {},
    button(label, () => input.click(), { icon: "upload" }),
    input,
  );
}

/**
 * A button that unfolds a short list of buttons or links.
 * @param {string} label
 * @param {Child[]} items
 */
export function menu(label, items) {
  const summary = el("summary", { class: "button" }, label, icon("more"));
  const list = el("div", { class: "menu-items" }, items);
  const element = el("details", { class: "menu" }, summary, list);
  const close = () => {
    element.open = false;
    summary.focus();
  };
  list.addEventListener("click", close, { capture: true });
  element.addEventListener("keydown", (event) => event.key === "Escape" && close());
  // Safari gives a pressed button no focus, so focus that goes nowhere must not fold the list under the finger.
  element.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !relatedTarget.contains(element) && !element.contains(relatedTarget))
      element.open = false;
  });
  return element;
}

document.addEventListener("pointerdown", ({ target }) => {
  for (const open of document.querySelectorAll("details.menu[open]")) {
    if (!open.contains(/** @type {Node} */ (target))) open.removeAttribute("open");
  }
});

/**
 * @param {string} caption for screen readers
 * @param {string[]} headings
 * @param {(Child | Child[])[][]} rows
 */
export function table(caption, headings, rows) {
  const head = el(
    "tr",
    {},
    headings.map((heading) => el(heading ? "th" : "td", { scope: "col" }, heading)),
  );
  const body = rows.map((cells) =>
    el(
      "tr",
      {},
      cells.map((cell) => el("td", {}, cell)),
    ),
  );
  const grid = el("table", { "aria-label": caption }, el("thead", {}, head), el("tbody", {}, body));
  // With nothing else to take the focus, the keyboard must still be able to scroll it.
  return el("div", { class: "table", tabindex: grid.querySelector("a, button, input, select") ? null : 0 }, grid);
}

/**
 * Says why there is nothing here, and what to do about it.
 * @param {...Child} words
 */
export function empty(...words) {
  return el("p", { class: "empty" }, words);
}
