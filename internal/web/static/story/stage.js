// A stage's card: what happens, what the team is told, what they should do, and where it goes.

/** @import { Desk, Line, Problem, Stage, Task } from "./types.js" */
import { checkbox, select } from "../ui/controls.js";
import { el, write } from "../ui/dom.js";
import { adder, drop, part, quantity, remover, source, time, words } from "./fields.js";
import { actionChips, into, lineList, pickEvent, ruleOptions, stageChoices, tellingOptions } from "./lines.js";
import { pick, pickAction, problemOptions } from "./picker.js";
import {
  actionNamed,
  addStage,
  addTask,
  end,
  isStranded,
  leadOn,
  problemsOf,
  removeStage,
  stageLabel,
} from "./plot.js";

const isTold = (/** @type {Line} */ { kind }) => ["cue", "result", "show", "note"].includes(kind);

/**
 * @param {Desk} desk
 * @param {Stage} stage
 */
export function stageCard(desk, stage) {
  const { story } = desk;
  const number = story.stages.indexOf(stage) + 1;
  const place = `stage ${number}`;
  // There is always a field to write in. A message that stays empty is left out of the text.
  if (!stage.events.some(isTold)) stage.events.push({ kind: "cue" });

  /** @param {string} title */
  function rename(title) {
    stage.title = title;
    for (const label of document.querySelectorAll(`.story :is(option, button)[value="${CSS.escape(stage.name)}"]`))
      write(label, stageLabel(story, stage));
  }
  const head = el(
    "header",
    {},
    el("h2", {}, `Stage ${number}`),
    words(desk, `Title of ${place}`, stage.title, rename, {
      class: "words title",
      placeholder: "For you; the team never sees it",
    }),
    number > 1 && remover(desk, place, () => removeStage(story, stage)),
  );
  const happen = () => pickEvent(desk, stage.events, ruleOptions(desk, stage.rules, "after"));
  const tell = () => pick("What are they told?", tellingOptions(desk, stage.events));
  const card = el(
    "section",
    { class: "story-card stage", "aria-label": `Stage ${number}` },
    head,
    isStranded(story, stage) && el("p", { class: "caution" }, "Nothing leads to this stage yet."),
    part(
      "What happens",
      lineList(desk, stage.events, (line) => !isTold(line)),
      lineList(desk, stage.rules),
      adder("Add what happens", happen, place),
    ),
    part("They are told", lineList(desk, stage.events, isTold), adder("Add a result, picture or note", tell, place)),
    tasks(desk, stage, place),
    part("Then", exits(desk, stage, place)),
  );
  for (const field of card.querySelectorAll('[aria-label="What the team is told"]'))
    field.setAttribute("aria-label", `What the team is told, ${place}`);
  return desk.shows(stage, card);
}

/**
 * @param {Desk} desk
 * @param {Stage} stage
 * @param {string} place
 */
function tasks(desk, stage, place) {
  // What counts from the very start could be earned by pressing every button at once.
  const opening = stage === desk.story.stages[0];
  if (opening && stage.tasks.length === 0) return false;
  const usual = problemsOf(desk, stage).flatMap(({ treatments = [] }) => treatments);
  const add = () =>
    pickAction(desk, "What should they do?", (action) => addTask(desk, stage, action), {
      first: usual.length > 0 ? usual : undefined,
    });
  const rows = stage.tasks.map((task) => {
    const { label } = actionNamed(desk, task.actions[0]);
    const sentence = el(
      "div",
      { class: "sentence" },
      actionChips(desk, task.actions, "or"),
      "within",
      time(desk, `Deadline: ${label}`, task.within, into(task, "within"), { none: "any time" }),
      proviso(desk, task),
      el(
        "label",
        { class: "whole scored" },
        "Scored as",
        words(desk, `Scored as: ${label}`, task.title, into(task, "title")),
      ),
    );
    return desk.shows(
      task,
      el(
        "li",
        { class: "line" },
        sentence,
        remover(desk, `the task “${label}”`, () => drop(stage.tasks, task)),
      ),
    );
  });
  return part(
    "They should",
    rows.length > 0 && el("ul", { class: "lines" }, rows),
    !opening && adder("Add something to do", add, place),
  );
}

/**
 * The dose or the answer with which an action counts.
 * @param {Desk} desk
 * @param {Task} task
 */
function proviso(desk, task) {
  if (!task.where) return [];
  const action = actionNamed(desk, task.actions[0]);
  const [, sign, value] = /^value (<=|==) ("[^"]*"|\S+)$/.exec(task.where) ?? [];
  if (!sign) return ["provided that", source(desk, "Condition", task.where, into(task, "where"))];
  const set = (/** @type {string} */ typed) => into(task, "where")(`value ${sign} ${typed}`);
  const lead = sign === "==" ? "choosing" : action.unit === "s" ? "taking at most" : "at most";
  return [lead, quantity(desk, `${action.label}, ${lead}`, action, value, set)];
}

/**
 * Asks what happens in a new stage.
 * @param {Desk} desk
 * @param {(title: string, problem?: Problem) => Stage} make is called as an edit
 */
export function pickStage(desk, make) {
  const plain = {
    label: "Nothing new",
    help: "A stage without a problem of its own, such as a recovery.",
    group: "Or",
    choose: () => desk.edit(() => make("A new stage")),
  };
  const problems = problemOptions(desk, (problem) => desk.edit(() => make(problem.label, problem)));
  pick("What happens in the new stage?", [...problems, plain]);
}

/**
 * @param {Desk} desk
 * @param {Stage} stage
 * @param {string} place
 */
function exits(desk, stage, place) {
  const fresh = "(new)";

  /**
   * @param {string} label
   * @param {string | undefined} present
   * @param {string} nowhere
   * @param {(to: string | undefined) => unknown} lead
   */
  function destination(label, present = "", nowhere, lead) {
    const others = stageChoices(desk).filter(([name]) => name !== stage.name || name === present);
    const list = select([["", nowhere], ...others, [end, "The case ends"], [fresh, "A new stage…"]], present, {
      "aria-label": `${label}, ${place}`,
    });
    list.addEventListener("change", () => {
      if (list.value !== fresh) return desk.edit(() => void lead(list.value || undefined));
      list.value = present;
      pickStage(desk, (title, problem) => {
        const made = addStage(desk, title, problem);
        lead(made.name);
        return made;
      });
    });
    return list;
  }

  const asked = stage.tasks.length > 0;
  const wait = stage.otherwise && [
    "after",
    time(desk, `Time in ${place}`, stage.after, into(stage, "after"), { chance: true }),
  ];
  const timer = destination(asked ? "If they do not" : "Next", stage.otherwise, "Stay in this stage", (to) =>
    leadOn(desk, stage, to),
  );
  if (!asked) return el("div", { class: "sentence" }, timer, wait);

  const acted = destination("If they do", stage.acted, "Stay in this stage", (to) =>
    Object.assign(stage, { acted: to }),
  );
  const earlier = checkbox(
    "Having done it before this stage spares her too, but scores nothing",
    Boolean(stage.earlier),
    (on) => desk.type(earlier.input, () => Object.assign(stage, { earlier: on })),
  );
  return [
    el("div", { class: "sentence" }, el("span", { class: "branch good" }, "If they do"), acted),
    el("div", { class: "sentence" }, el("span", { class: "branch bad" }, "If they do not"), timer, wait),
    Boolean(stage.acted && stage.otherwise) && earlier.element,
  ];
}
