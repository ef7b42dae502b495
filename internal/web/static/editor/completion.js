/** @import { Code } from "./code.js" */
/** @import { Word } from "./vocabulary.js" */

import { el, fill, newId } from "../ui/dom.js";
import { found } from "../ui/search.js";

/** The kinds of word that can follow each beginning of a statement. The first that matches decides. */
const expectations = /** @type {const} */ ([
  [/^$/, ["keyword"]],
  [/^model$/, ["model"]],
  [/^level$/, ["level"]],
  [/^guideline$/, ["guideline"]],
  [/^ask$/, ["phase"]],
  [/^accept$/, ["finding"]],
  [/^(set|ramp|drive|shift)$/, ["parameter", "value"]],
  [/^(cause|relieve)$/, ["problem"]],
  [/^cause \S+$/, ["severity"]],
  [/^avoid$/, ["others", "action"]],
  [/^avoid others$/, ["but"]],
  [/^(do|on|expect|label|hide|offer|accept \S+)$|^(hide|offer) .*,$|\btotal\($/, ["action"]],
  [/^(expect|avoid|accept) (?!.*\bwhere\b).* (or|but)$/, ["action"]],
  [/^goto$/, ["state"]],
  [/^team$/, ["team"]],
  [/ of$|^(expect|avoid) .* after$|\b(done|count|since)\($/, ["mark", "action"]],
  [/^(expect|avoid) (?!.*\bwhere\b)(?!.*within$)/, ["clause"]],
  [/^(let|var|param|state|mark|action)$|^do \S+$/, []],
  [
    /([-=<>+*/%(,?:]|\b(when|whenever|if|and|or|not|to|over|for|at|after|every|by|where|within|check|require))$/,
    ["signal", "reading", "parameter", "value", "function"],
  ],
]);

/**
 * Returns the words that fit where the caret is, the likeliest first.
 * @param {Word[]} vocabulary
 * @param {string} before the line up to the word being typed
 * @param {string} typed
 */
function candidates(vocabulary, before, typed) {
  const statement = before
    .replace(/^.*[{};]/, "")
    .trim()
    .toLowerCase();
  /** @type {readonly string[]} */
  const kinds = expectations.find(([pattern]) => pattern.test(statement))?.[1] ?? [];
  const wanted = typed.toLowerCase();
  const rank = (/** @type {Word} */ word) => (word.name.startsWith(wanted) ? 0 : 2) + (word.advanced ? 1 : 0);
  const spelt = vocabulary
    .filter(({ kind }) => kinds.includes(kind))
    .filter(({ kind, name }) =>
      ["keyword", "clause"].includes(kind) ? name.startsWith(wanted) : name.includes(wanted),
    )
    .sort((a, b) => rank(a) - rank(b));
  if (wanted.length < 3) return spelt;
  // A clinical word is understood too, and at the start of a line it brings its keyword with it.
  const leads =
    statement === "" ? { problem: "cause ", action: "do " } : Object.fromEntries(kinds.map((kind) => [kind, ""]));
  const meant = Object.entries(leads).flatMap(([kind, lead]) =>
    found(
      vocabulary.filter((word) => word.kind === kind && word.synonyms),
      wanted,
      (word) => word.synonyms ?? [],
      () => "",
    )
      .filter((word) => !spelt.includes(word))
      .map((word) => ({ ...word, name: lead + word.name })),
  );
  return [...spelt, ...meant];
}

/**
 * Offers names as they are typed, or on Ctrl+Space.
 * @param {Code} code
 * @param {() => Word[]} vocabulary
 */
export function offerCompletions(code, vocabulary) {
  const { area } = code;
  const list = el("ul", {
    class: "completions",
    role: "listbox",
    id: newId(),
    "aria-label": "Suggestions",
    hidden: true,
    tabindex: -1,
  });
  code.element.append(list);
  area.setAttribute("aria-controls", list.id);
  area.setAttribute("aria-autocomplete", "list");
  /** @type {Word[]} */
  let words = [];
  let [chosen, typed] = [0, ""];

  function close() {
    list.hidden = true;
    area.removeAttribute("aria-activedescendant");
  }

  /** @param {boolean} asked */
  function open(asked) {
    const { row, column, text, token } = code.caret;
    const inWord = token?.kind === "name" || token?.kind === "keyword";
    typed = inWord ? text.slice(token.from, column) : "";
    if ((token && !inWord) || (!asked && (typed.length < 2 || column !== token?.to))) return close();
    words = candidates(vocabulary(), text.slice(0, column - typed.length), typed);
    // A word that is whole already must not turn the next Enter into a choice.
    if (words.length === 0 || words.some(({ name }) => name === typed.toLowerCase())) return close();

    fill(
      list,
      words.map((word, i) =>
        el(
          "li",
          { role: "option", id: `${list.id}-${i}`, onclick: () => accept(i) },
          el("code", {}, word.name),
          el("small", {}, word.help),
        ),
      ),
    );
    list.hidden = false;
    const { left, top, bottom } = code.locate(row, column - typed.length);
    list.style.left = `${Math.max(4, Math.min(left - 10, innerWidth - list.offsetWidth - 8))}px`;
    list.style.top = `${bottom + list.offsetHeight + 8 < innerHeight ? bottom + 4 : top - list.offsetHeight - 4}px`;
    choose(0);
  }

  /** @param {number} index */
  function choose(index) {
    chosen = (index + words.length) % words.length;
    for (const [i, item] of [...list.children].entries()) item.setAttribute("aria-selected", String(i === chosen));
    area.setAttribute("aria-activedescendant", list.children[chosen].id);
    list.children[chosen].scrollIntoView({ block: "nearest" });
  }

  /** @param {number} index */
  function accept(index) {
    code.replace(area.selectionStart - typed.length, area.selectionStart, words[index].name);
    close();
  }

  area.addEventListener("input", (event) => {
    const { inputType, data } = /** @type {InputEvent} */ (event);
    if ((inputType === "insertText" && data?.length === 1) || (inputType === "deleteContentBackward" && !list.hidden))
      open(false);
    else close();
  });
  area.addEventListener("keydown", (event) => {
    if (event.key === " " && event.ctrlKey) open(true);
    else if (list.hidden || event.isComposing) return;
    else if (event.key === "ArrowDown") choose(chosen + 1);
    else if (event.key === "ArrowUp") choose(chosen - 1);
    else if (event.key === "Enter" || event.key === "Tab") accept(chosen);
    else if (event.key === "Escape") close();
    else return /^(Arrow|Home|End|Page)/.test(event.key) ? close() : undefined;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  for (const kind of ["blur", "pointerdown"]) area.addEventListener(kind, close);
  code.element.addEventListener("wheel", (event) => list.contains(/** @type {Node} */ (event.target)) || close(), {
    passive: true,
  });
}
