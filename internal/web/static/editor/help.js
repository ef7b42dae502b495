// Help for an author: on the word at the caret, on every name, and as ready-made rules.

/** @import { Entry, Language, Snippet } from "../client/types.js" */
/** @import { Code } from "./code.js" */

import { button, checkbox, empty } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, fill, refresh } from "../ui/dom.js";
import { found } from "../ui/search.js";
import { modelOf, vocabularyOf } from "./vocabulary.js";

/**
 * A line that explains the word at the caret.
 * @param {Code} code
 * @param {Language} language
 */
export function caretHelp(code, language) {
  const line = el("p", { class: "caret-help" });
  function explain() {
    const { text, token } = code.caret;
    const name = document.activeElement === code.area && token && text.slice(token.from, token.to).toLowerCase();
    refresh(line, name || "", () => {
      const word = vocabularyOf(language, code.text).find((entry) => entry.name === name && entry.help);
      if (!word) return "Put the caret on a word to see what it means. Ctrl+Space suggests what can come next.";
      return [el("code", {}, word.name), " ", word.help, " ", el("span", {}, word.values)];
    });
  }
  for (const kind of ["keyup", "pointerup", "input", "focus"]) code.area.addEventListener(kind, explain);
  explain();
  return line;
}

/**
 * A searchable list of every name. Pressing one types it at the caret.
 * @param {Code} code
 * @param {Language} language
 */
export function nameBrowser(code, language) {
  const search = el("input", {
    type: "search",
    placeholder: "Search, such as: caesarean",
    "aria-label": "Search the names",
    oninput: draw,
  });
  const advanced = checkbox("Advanced names too", false, draw);
  const lists = el("div");

  /** @param {Entry} entry */
  function item({ name, values, help }) {
    const type = () => code.replace(code.area.selectionStart, code.area.selectionEnd, name);
    return el(
      "li",
      {},
      button(name, type, { title: "Type this name at the caret" }),
      el("p", {}, help, el("small", {}, values)),
    );
  }

  function draw() {
    const { sections, synonyms } = modelOf(language, code.text);
    const parts = [...sections, { title: "Words of the language", entries: language.keywords }].flatMap(
      ({ title, entries }) => {
        const offered = entries.filter((entry) => advanced.input.checked || !entry.advanced);
        const left = found(
          offered,
          search.value,
          ({ name }) => [name, ...(synonyms[name] ?? [])],
          ({ help }) => help,
        );
        return left.length > 0 ? [el("h3", {}, title), el("ul", { class: "names" }, left.map(item))] : [];
      },
    );
    fill(lists, parts.length > 0 ? parts : empty("No name matches that search."));
  }

  return {
    element: el("div", { class: "padded" }, el("div", { class: "tools" }, search, advanced.element), lists),
    draw,
  };
}

/**
 * Offers ready-made rules, and adds the chosen one at the end of the case.
 * @param {Code} code
 * @param {Language} language
 */
export function offerRules(code, language) {
  /** @param {Snippet} snippet */
  function add({ source }) {
    dialog.close();
    const end = code.text.trimEnd().length;
    code.replace(end, code.text.length, `\n\n${source.trim()}\n`);
    code.select(code.text.length, code.text.length);
  }
  const items = modelOf(language, code.text).snippets.map((snippet) => {
    const words = [
      el("strong", {}, snippet.title),
      el("small", {}, snippet.help),
      el("code", {}, snippet.source.trim()),
    ];
    return el(
      "li",
      {},
      button(words, () => add(snippet)),
    );
  });
  const body = [
    el("p", {}, "Choose one to add at the end of the case, then change its times and values."),
    el("ul", { class: "snippets" }, items),
  ];
  const dialog = openDialog({ title: "Add a ready-made rule", kind: "wide", body });
}
