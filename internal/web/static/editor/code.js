// A plain text area, made transparent, over a coloured copy of its text. The browser itself then
// provides undo, selection, dictation, input methods and screen reading.

/** @import { Diagnostic } from "../client/types.js" */
/** @import { Token } from "./tokens.js" */
import { el } from "../ui/dom.js";
import { tokenise } from "./tokens.js";

/** @typedef {{text: string, tokens: Token[], key: string, element: HTMLElement}} Line */

export class Code {
  #copy = el("div", { class: "code-copy", "aria-hidden": true });
  /** @type {Line[]} */
  #lines = [];
  /** @type {Diagnostic[]} */
  #problems = [];
  #keywords;
  #name;
  /** Brings the text into view, if something else has its place. */
  reveal = () => {};

  /**
   * @param {string} name of the case
   * @param {string} text
   * @param {string[]} keywords
   */
  constructor(name, text, keywords) {
    this.#name = name;
    this.#keywords = new Set(keywords);
    const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
    this.area = el("textarea", { "aria-label": "Text of the case", ...plain }, text);
    this.element = el("div", { class: "code" }, el("div", { class: "code-page" }, this.#copy, this.area));
    this.area.addEventListener("input", () => {
      // Problems belong to the text that was checked; on other lines they would accuse the innocent.
      if (this.text.split("\n").length !== this.#lines.length) this.#problems = [];
      this.#paint();
    });
    this.area.addEventListener("beforeinput", (event) => this.#indent(event));
    this.#paint();
  }

  get text() {
    return this.area.value;
  }

  /** What tells the server which text is meant, and whose pictures it can show. */
  get request() {
    return { source: this.text, case: this.#name };
  }

  /** Where the caret is: its line and column, from 0, and the token that it touches. */
  get caret() {
    const before = this.text.slice(0, this.area.selectionStart).split("\n");
    const [row, column] = [before.length - 1, before[before.length - 1].length];
    const { text, tokens } = this.#lines[row];
    const token = tokens.findLast(({ kind, from, to }) => kind !== "plain" && from <= column && column <= to);
    return { row, column, text, token };
  }

  /**
   * Replaces part of the text as if it had been typed, so that it can be undone.
   * @param {number} from
   * @param {number} to
   * @param {string} text
   */
  replace(from, to, text) {
    this.reveal();
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(from, to);
    // execCommand is deprecated, but nothing else keeps a text area's undo history.
    if (document.execCommand("insertText", false, text)) return;
    this.area.setRangeText(text, from, to, "end");
    this.area.dispatchEvent(new Event("input"));
  }

  /** @param {string} text */
  replaceAll(text) {
    if (!this.area.checkVisibility()) {
      this.area.value = text;
      this.area.dispatchEvent(new Event("input"));
      return;
    }
    const [{ row }, { scrollTop }] = [this.caret, this.element];
    if (text !== this.text) this.replace(0, this.text.length, text);
    this.goTo(row + 1);
    this.element.scrollTop = scrollTop;
  }

  /**
   * Selects a place, counted in characters from 1 as the checker does.
   * @param {number} line
   */
  goTo(line, column = 1, length = 0) {
    const row = Math.min(line, this.#lines.length) - 1;
    const start = this.#lines.slice(0, row).reduce((sum, { text }) => sum + text.length + 1, 0);
    const [from, to] = offsets(this.#lines[row].text, column, length);
    this.select(start + from, start + to);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  select(from, to) {
    this.reveal();
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(from, to);
    this.#lines[this.caret.row].element.scrollIntoView({ block: "nearest" });
  }

  /** @param {Diagnostic[]} problems */
  mark(problems) {
    this.#problems = problems;
    this.#paint();
  }

  /**
   * Returns where on the screen a place in the text is.
   * @param {number} row
   * @param {number} column
   */
  locate(row, column) {
    const { element } = this.#lines[row];
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    let rest = column;
    while (walker.nextNode()) {
      const node = /** @type {Text} */ (walker.currentNode);
      if (rest <= node.length) {
        const range = new Range();
        range.setStart(node, rest);
        return range.getBoundingClientRect();
      }
      rest -= node.length;
    }
    return element.getBoundingClientRect();
  }

  /**
   * Keeps the indentation on a new line, deepens it after a brace and takes it back before one.
   * @param {InputEvent} event
   */
  #indent(event) {
    const [newLine, closing] = [
      event.inputType === "insertLineBreak",
      event.inputType === "insertText" && event.data === "}",
    ];
    if (!newLine && !closing) return;
    const { selectionStart: from, selectionEnd: to } = this.area;
    const { text, column } = this.caret;
    const before = text.slice(0, column);
    const margin = before.slice(0, before.length - before.trimStart().length) + (/\{\s*$/.test(before) ? "  " : "");
    if (newLine ? margin === "" : !/^ {2,}$/.test(before)) return;
    event.preventDefault();
    if (newLine) this.replace(from, to, `\n${margin}`);
    else this.replace(from - 2, to, "}");
    this.select(this.area.selectionStart, this.area.selectionEnd);
  }

  /** Draws the copy again, touching only the lines that changed. */
  #paint() {
    const old = this.#lines;
    let quoted = false;
    const lines = this.text.split("\n").map((text, row) => {
      const problems = this.#problems.filter((problem) => problem.line === row + 1);
      const key = `${quoted} ${problems.map((p) => [p.column, p.length, p.warning])} ${text}`;
      const scanned = tokenise(text, quoted, this.#keywords);
      quoted = scanned.quoted;
      return { text, tokens: scanned.tokens, key, problems };
    });
    const shared = Math.min(old.length, lines.length);
    let [head, tail] = [0, 0];
    while (head < shared && old[head].key === lines[head].key) head++;
    while (head + tail < shared && old.at(-1 - tail)?.key === lines.at(-1 - tail)?.key) tail++;

    const fresh = lines.slice(head, lines.length - tail).map((line) => ({ ...line, element: paintLine(line) }));
    for (const { element } of old.slice(head, old.length - tail)) element.remove();
    for (const { element } of fresh) this.#copy.insertBefore(element, old[old.length - tail]?.element ?? null);
    this.#lines = [...old.slice(0, head), ...fresh, ...old.slice(old.length - tail)];
  }
}

/**
 * Turns the checker's characters into JavaScript's code units.
 * @param {string} text
 * @param {number} column
 * @param {number} length
 */
function offsets(text, column, length) {
  const letters = [...text];
  return [column - 1, column - 1 + length].map((n) => letters.slice(0, n).join("").length);
}

/** @param {{text: string, tokens: Token[], problems: Diagnostic[]}} line */
function paintLine({ text, tokens, problems }) {
  const faults = problems.map(({ column, length }) => offsets(text, Math.min(column, [...text].length) || 1, length));
  const pieces = tokens.flatMap(({ kind, from, to }) => {
    const cuts = [from, ...faults.flat().filter((at) => at > from && at < to), to].sort((a, b) => a - b);
    return cuts.slice(1).map((end, i) => {
      const piece = text.slice(cuts[i], end);
      const faulty = faults.some(([first, last]) => first <= cuts[i] && end <= last);
      return kind === "plain" && !faulty
        ? piece
        : el("span", { class: `token-${kind}${faulty ? " fault" : ""}` }, piece);
    });
  });
  const severity = problems.length === 0 ? null : problems.every((p) => p.warning) ? "doubtful" : "wrong";
  return el("div", { class: severity }, pieces);
}
