// Choosing a problem, an action or a detail of the patient from a list that can be searched.

/** @import { Deed, Desk, Parameter, Problem } from "./types.js" */

import { button, empty } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, fill, newId } from "../ui/dom.js";
import { found } from "../ui/search.js";
import { capital, spoken } from "../ui/words.js";
import { actionsOf, plainly, problemsOf } from "./plot.js";

/** @typedef {{label: string, help: string, group: string, synonyms?: string[], choose: () => unknown}} Option */

/**
 * Offers some options. Enter takes the first that the search has left.
 * @param {string} title
 * @param {Option[]} options
 * @param {(search: string) => Option} [own] makes an option of what was typed
 */
export function pick(title, options, own) {
  const list = el("div", { class: "options" });
  const search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search", autofocus: true });

  /** @param {Option} option */
  function item({ label, help, choose }) {
    const take = () => {
      dialog.close();
      return choose();
    };
    const about = el("small", { id: newId() }, plainly(help));
    return el("li", {}, button(label, take, { "aria-describedby": about.id }), about);
  }

  function draw() {
    const typed = search.value.trim();
    const left = found(
      options,
      typed,
      ({ label, synonyms = [] }) => [label, ...synonyms],
      ({ help }) => help,
    );
    /** @type {Map<string, Option[]>} */
    const groups = new Map();
    for (const option of [...left, ...(typed && own ? [own(typed)] : [])]) {
      const heading = typed && left.includes(option) ? "Found" : option.group;
      groups.set(heading, [...(groups.get(heading) ?? []), option]);
    }
    fill(
      list,
      left.length === 0 && empty("Nothing matches that search."),
      [...groups].flatMap(([heading, members]) => [el("h3", {}, heading), el("ul", {}, members.map(item))]),
    );
  }

  search.addEventListener("input", draw);
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (search.value.trim() && !list.querySelector(".empty")) list.querySelector("button")?.click();
  });
  draw();
  const dialog = openDialog({ title, kind: "wide", dismiss: "Cancel", body: [search, list] });
  dialog.classList.add("choosing");
}

/**
 * @param {Desk} desk
 * @param {(problem: Problem) => unknown} choose
 * @returns {Option[]}
 */
export function problemOptions(desk, choose) {
  return desk.names.problems.map((problem) => ({
    ...problem,
    synonyms: [problem.name, ...(problem.synonyms ?? [])],
    group: "Problems",
    choose: () => choose(problem),
  }));
}

/**
 * Offers the actions, first those that treat the case's problems, and a button of the author's own.
 * @param {Desk} desk
 * @param {string} title
 * @param {(action: Deed) => unknown} change is made as an edit
 * @param {{first?: string[], instructor?: boolean}} [options]
 */
export function pickAction(desk, title, change, { first, instructor = false } = {}) {
  const actions = actionsOf(desk).filter((action) => instructor || !action.instructor);
  const usual = first ?? problemsOf(desk, desk.story).flatMap(({ treatments = [] }) => treatments);
  const rank = (/** @type {Deed} */ { name }) => (usual.includes(name) ? usual.indexOf(name) : usual.length);
  const options = actions
    .sort((a, b) => rank(a) - rank(b))
    .map((action) => ({
      ...action,
      synonyms: [action.name, ...(action.synonyms ?? [])],
      group: usual.includes(action.name) ? "Usual for this problem" : (action.group ?? "Other actions"),
      choose: () => desk.edit(() => change(action)),
    }));
  pick(title, options, (typed) => ({
    label: `A button of your own: ${capital(typed)}`,
    help: "It is logged and can be scored, but does nothing to the mother or the baby.",
    group: "Or",
    choose: () => desk.edit(() => change(addOwnAction(desk, capital(typed)))),
  }));
}

/**
 * @param {Desk} desk
 * @param {string} label
 * @returns {Deed}
 */
function addOwnAction(desk, label) {
  const words = label
    .normalize("NFC")
    .toLowerCase()
    .match(/\p{L}[\p{L}0-9]*/gu) ?? ["action"];
  const stem = words.slice(0, 4).join("_");
  const taken = [...actionsOf(desk), ...desk.names.problems].map(({ name }) => name);
  let name = stem;
  for (let n = 2; taken.includes(name) || name === "others"; n++) name = `${stem}_${n}`;
  desk.story.head.push({ kind: "action", name, text: label });
  return { name, label, min: 0, max: 0, default: 0, help: "", harmless: true };
}

/**
 * @param {Desk} desk
 * @param {string} title
 * @param {(parameter: Parameter) => boolean} fits
 * @param {(parameter: Parameter, value: string) => unknown} change is made as an edit, with the usual value
 */
export function pickParameter(desk, title, fits, change) {
  const options = desk.names.parameters
    .filter((parameter) => !parameter.advanced && fits(parameter))
    .map((parameter) => {
      const { name, help, choices, unit, default: usual } = parameter;
      const value = choices ? `"${choices[usual]}"` : unit === "s" ? `${usual}s` : String(usual);
      const choose = () => desk.edit(() => change(parameter, value));
      return { label: spoken(name), help, group: spoken(name.split(".")[0]), choose };
    });
  pick(title, options);
}
