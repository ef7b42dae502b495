/** @import { Action, Outline } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */
import { actionButton, inGroups, isFound } from "../run/actions.js";
import { button, checkbox, nameInput } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, newId } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { complain } from "../ui/toast.js";
import { mentions } from "./steering.js";

const roles = ["Midwife", "Obstetrician", "Anaesthetist", "Student"];

/**
 * A field for who did something, which suggests the names last used here and the usual roles.
 * @param {string} value
 */
export function doerField(value) {
  const id = newId();
  const input = nameInput({ value, list: id, placeholder: "A name or a role", autocomplete: "off" });
  const recent = () => recall("doers", /** @type {string[]} */ ([]));
  const options = () => [...new Set([...recent(), ...roles])].map((name) => el("option", { value: name }));
  const suggestions = el("datalist", { id }, options());
  return {
    element: el("label", { class: "doer" }, el("span", {}, "Done by"), input, suggestions),
    read() {
      const name = input.value.trim();
      if (name) remember("doers", [...new Set([name, ...recent()])].slice(0, 8));
      suggestions.replaceChildren(...options());
      return name;
    },
  };
}

/**
 * A button for every action, with those that the case is about at the top.
 * @param {Outline} outline
 * @param {string} source
 * @param {Submit} submit
 */
export function acting({ actions }, source, submit) {
  const mentioned = mentions(source);
  const treatments = actions.filter((action) => !action.instructor);
  const doer = doerField("");
  /** @type {Submit} */
  const forTheTeam = (input) => submit({ ...input, by: doer.read() });
  /** @type {string[]} */
  let hidden = [];

  /** @type {[string, Action[]][]} */
  const groups = [
    ["In this case", treatments.filter(mentioned)],
    ...inGroups(treatments.filter((action) => !mentioned(action))),
    ["Make it happen now", actions.filter((action) => action.instructor)],
  ];
  const sections = groups.map(([title, members]) => {
    const buttons = members.map((action) => actionButton(action, action.instructor ? submit : forTheTeam));
    const element = el("section", {}, el("h3", {}, title), el("div", { class: "actions" }, buttons));
    return { members, buttons, element };
  });
  const search = el("input", {
    type: "search",
    placeholder: "Find an action",
    "aria-label": "Find an action",
    oninput: draw,
  });

  function draw() {
    for (const { members, buttons, element } of sections) {
      for (const [i, action] of members.entries()) {
        buttons[i].hidden = !isFound(action, search.value);
        buttons[i].classList.toggle("withheld", hidden.includes(action.name));
      }
      element.hidden = buttons.every((one) => one.hidden);
    }
  }

  function askButtons() {
    const boxes = treatments.map(({ name, label }) => {
      const box = checkbox(label, !hidden.includes(name), (on) =>
        submit({ kind: on ? "offer" : "hide", name }).catch((error) => {
          box.input.checked = !on;
          complain(error);
        }),
      );
      return box.element;
    });
    const body = [el("p", {}, "The team has the buttons that are ticked. You keep them all."), el("div", {}, boxes)];
    openDialog({ title: "The team’s buttons", body });
  }

  draw();
  return {
    elements: [
      doer.element,
      search,
      ...sections.map(({ element }) => element),
      button("Choose the team’s buttons", askButtons),
    ],
    /** @param {string[]} names of the actions that the team has no button for */
    show(names) {
      if (String(names) === String(hidden)) return;
      hidden = names;
      draw();
    },
  };
}
