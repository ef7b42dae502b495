// The states that the instructor can go to, and the values that can be changed.

/** @import { Outline, Setting, Situation } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */

import { settingField } from "../run/settings.js";
import { button, checkbox } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, write } from "../ui/dom.js";
import { matches } from "../ui/search.js";
import { toast } from "../ui/toast.js";
import { amount, spoken } from "../ui/words.js";

/**
 * @param {string} source
 * @returns {(thing: {name: string}) => boolean} whether the case mentions a name
 */
export function mentions(source) {
  const words = new Set(
    source
      .replace(/"""[\s\S]*?"""|"[^"\n]*"|#.*|^\s*hide\s.*/gm, " ")
      .toLowerCase()
      .match(/[\p{L}\p{N}_.]+/gu),
  );
  return ({ name }) => words.has(name);
}

/**
 * @param {Setting} setting
 * @param {Situation} situation
 */
function presentValue({ name, type, unit }, { numbers, words }) {
  const number = numbers[name] ?? 0;
  if (type === "word") return { typed: words[name], shown: spoken(words[name] ?? "") };
  if (type === "condition") return { typed: String(number !== 0), shown: number ? "True" : "False" };
  const shown = amount(number, type === "time" ? "s" : unit);
  return { typed: type === "time" ? shown : amount(number), shown };
}

/**
 * The states to go to, and the values to change.
 * @param {Outline} outline
 * @param {string} source
 * @param {Submit} submit
 */
export function steering({ states, settings }, source, submit) {
  /** @type {Situation} */
  let situation = { numbers: {}, words: {}, armed: [] };

  const stateButtons = states.map(({ name }) =>
    button(
      spoken(name),
      async () => {
        await submit({ kind: "state", name });
        toast(`Going to “${spoken(name)}”`);
      },
      { single: true },
    ),
  );

  /** @param {Setting} setting */
  function askValue(setting) {
    const { element, typed } = settingField(setting, presentValue(setting, situation).typed);
    const set = async () => {
      await submit({ kind: "set", name: setting.name, word: typed() });
      toast(`${spoken(setting.name)}: ${typed()}`);
    };
    openDialog({ title: "Change a value", body: [element], confirm: "Change it", submit: set });
  }

  const mentioned = mentions(source);
  const rows = [...settings.filter(mentioned), ...settings.filter((setting) => !mentioned(setting))].map((setting) => {
    const value = el("b");
    return {
      setting,
      value,
      element: button([el("span", {}, spoken(setting.name)), value], () => askValue(setting), { title: setting.help }),
    };
  });
  const search = el("input", {
    type: "search",
    placeholder: "Search the values",
    "aria-label": "Search the values",
    oninput: filter,
  });
  const advanced = checkbox("Advanced values too", false, filter);

  function filter() {
    for (const { setting, element } of rows) {
      const listed = advanced.input.checked || !setting.advanced || mentioned(setting);
      element.hidden = !listed || !matches(`${spoken(setting.name)} ${setting.help}`, search.value);
    }
  }

  filter();
  return {
    elements: [
      ...(states.length > 0 ? [el("h3", {}, "Go to a stage"), el("div", { class: "tools states" }, stateButtons)] : []),
      el("h3", {}, "Change a value"),
      search,
      el(
        "div",
        { class: "settings" },
        rows.map(({ element }) => element),
      ),
      advanced.element,
    ],
    /** @param {Situation} next */
    show(next) {
      situation = next;
      for (const [i, { name }] of states.entries())
        stateButtons[i].setAttribute("aria-current", String(name === next.state));
      for (const { setting, value } of rows) write(value, presentValue(setting, next).shown);
    },
  };
}
