// Each kind of line as a sentence with fields in it.

/** @import { Choice } from "../ui/controls.js" */
/** @import { Child } from "../ui/dom.js" */
/** @import { Option } from "./picker.js" */
/** @import { Desk, Line } from "./types.js" */
import { openPictures } from "../editor/pictures.js";
import { button } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { spoken } from "../ui/words.js";
import { adder, choice, drop, quantity, remover, source, time, words } from "./fields.js";
import { pick, pickAction, pickParameter, problemOptions } from "./picker.js";
import { actionNamed, cause, linesOf, plainly, problemsOf, stageLabel } from "./plot.js";

/**
 * @template {object} T
 * @param {T} target
 * @param {keyof T} key
 */
export function into(target, key) {
  return (/** @type {string} */ value) => Object.assign(target, { [key]: value });
}

/**
 * Some actions, each of which can be taken out as long as enough are left.
 * @param {Desk} desk
 * @param {string[]} names
 * @param {string} joiner
 * @param {number} [fewest]
 */
export function actionChips(desk, names, joiner, fewest = 1) {
  const chips = names.flatMap((name, i) => {
    const { label } = actionNamed(desk, name);
    const remove = names.length > fewest && remover(desk, `“${label}”`, () => drop(names, name));
    return [i > 0 && joiner, el("span", { class: "chip" }, label, remove)];
  });
  const add = () => pickAction(desk, "Choose another action", ({ name }) => names.includes(name) || names.push(name));
  const what = names.map((name) => actionNamed(desk, name).label).join(", ");
  return [...chips, adder(joiner || "Another", add, what)];
}

/**
 * @param {Desk} desk
 * @returns {Choice[]}
 */
export function stageChoices({ story }) {
  return story.stages.map((stage) => [stage.name, stageLabel(story, stage)]);
}

/**
 * @param {Desk} desk
 * @param {Line} line
 */
function markChoice(desk, line) {
  const { story } = desk;
  const marks = [
    ...story.stages.map((stage) => ({ name: stage.mark, text: stage.title })),
    ...linesOf(story).filter(({ kind }) => kind === "mark"),
  ];
  const named = marks.flatMap(({ name, text }) => (name ? [/** @type {Choice} */ ([name, text || spoken(name)])] : []));
  return choice(desk, "Counted from", [...new Map(named)], line.mark, into(line, "mark"));
}

/**
 * @param {Desk} desk
 * @param {Line} line
 */
function problem(desk, { name = "" }) {
  return desk.names.problems.find((one) => one.name === name) ?? { label: spoken(name), help: "" };
}

/**
 * @param {Desk} desk
 * @param {Line} line
 */
function setting(desk, line) {
  const parameter = desk.names.parameters.find(({ name }) => name === line.name);
  const label = spoken(line.name ?? "");
  return {
    name: el("strong", {}, label),
    value: quantity(desk, label, parameter, line.value, into(line, "value")),
    help: el("small", { class: "whole" }, plainly(parameter?.help)),
  };
}

/**
 * @param {Desk} desk
 * @param {Line} line
 * @param {string} label
 */
function over(desk, line, label) {
  return ["over", time(desk, label, line.time, into(line, "time"), { none: "at once" })];
}

/**
 * @param {Desk} desk
 * @param {Line} line
 * @param {string} label
 * @param {string} [placeholder]
 */
function said(desk, line, label, placeholder) {
  return words(desk, label, line.text, into(line, "text"), { rows: 1, placeholder });
}

/**
 * @param {Desk} desk
 * @param {Line} line
 */
function condition(desk, line) {
  return line.value ? ["provided that", source(desk, "Condition", line.value, into(line, "value"))] : [];
}

/** @type {Choice[]} */
const severities = ["mild", "moderate", "severe"].map((word) => [word, word]);

/** @type {Choice[]} */
const phases = [
  ["scene", "Setting the scene"],
  ["reactions", "Reactions"],
  ["description", "Description"],
  ["analysis", "Analysis"],
  ["application", "Application"],
];

/** @type {Record<string, (desk: Desk, line: Line) => Child[]>} */
const sentences = {
  cause: (desk, line) => {
    const { label, help } = problem(desk, line);
    return [
      el("strong", {}, label),
      choice(desk, `Severity of ${label}`, severities, line.text ?? "moderate", into(line, "text")),
      ...over(desk, line, `${label} comes on over`),
      el("small", { class: "whole" }, plainly(help)),
    ];
  },
  relieve: (desk, line) => {
    const { label } = problem(desk, line);
    return [el("strong", {}, label), "clears", ...over(desk, line, `${label} clears over`)];
  },
  set: (desk, line) => {
    const { name, value, help } = setting(desk, line);
    return [name, value, help];
  },
  ramp: (desk, line) => {
    const { name, value, help } = setting(desk, line);
    return [name, "goes to", value, "over", time(desk, "Changes over", line.time, into(line, "time")), help];
  },
  do: (desk, line) => {
    const action = actionNamed(desk, line.name);
    const dosed = action.max > 0 || action.choices || line.value;
    const dose = dosed && quantity(desk, `Dose: ${action.label}`, action, line.value, into(line, "value"), "usual");
    return ["Somebody else:", el("strong", {}, action.label), dose];
  },
  cue: (desk, line) => [said(desk, line, "What the team is told", "Such as: She says that she feels faint.")],
  note: (desk, line) => ["For you alone:", said(desk, line, "A note for the instructor")],
  result: (desk, line) => [
    "A result:",
    words(desk, "Title of the result", line.title, into(line, "title")),
    words(desk, "The result", line.text, into(line, "text"), { rows: 3, class: "words whole" }),
  ],
  show: (desk, line) => {
    const change = () => openPictures(desk.name, (file) => desk.edit(() => Object.assign(line, { title: file })));
    return [
      "A picture:",
      button(line.title, change, { icon: "edit", title: "Choose another picture" }),
      said(desk, line, "Caption", "Its caption"),
    ];
  },
  mark: (desk, line) => ["A moment to count from:", said(desk, line, "The moment", spoken(line.name ?? ""))],
  goto: (desk, line) => ["Go to", choice(desk, "Go to", stageChoices(desk), line.name, into(line, "name"))],
  finish: (desk, line) => ["The case ends.", said(desk, line, "Closing words", "Closing words, if any")],
  hide: (desk, line) => ["The team has no button for", ...actionChips(desk, line.names ?? [], "")],
  offer: (desk, line) => ["The team gets a button for", ...actionChips(desk, line.names ?? [], "")],
  action: (desk, line) => ["A button of your own:", said(desk, line, "Words on the button", spoken(line.name ?? ""))],
  label: (desk, line) => [
    `The button for ${spoken(line.name ?? "").toLowerCase()} says`,
    said(desk, line, "Words on the button"),
  ],
  learn: (desk, line) => [said(desk, line, "What they should learn")],
  ask: (desk, line) => [
    said(desk, line, "A question"),
    choice(desk, "Phase of the debriefing", phases, line.name ?? "analysis", into(line, "name")),
  ],
  topic: (desk, line) => [words(desk, "Topic", line.text, into(line, "text"), { placeholder: "Such as: Hypoxia" })],
  use: (_, { text }) => [`It also has the buttons, replies and objectives of “${text}”.`],
  model: (_, { name, value }) => [`It runs on the ${name} model${value ? `, revision ${value}` : ""}.`],
  seed: (_, { value }) => [`Every run has the seed ${value}.`],
  guideline: (_, { name = "" }) => [`The debrief reads the trace by ${name.replace("_", " ").toUpperCase()}.`],

  enter: () => [el("strong", {}, "As the stage begins")],
  on: (desk, line) => ["When they", el("span", { class: "chip" }, actionNamed(desk, line.name).label)],
  at: (desk, line) => ["At", time(desk, "Time from the start", line.time, into(line, "time"))],
  after: (desk, line) => [
    "After",
    time(desk, "Time until it happens", line.time, into(line, "time"), { chance: true }),
    ...(line.mark ? ["from", markChoice(desk, line)] : []),
  ],
  when: (desk, line) => [
    "When",
    source(desk, "Condition", line.value, into(line, "value")),
    ...(line.time ? ["for", time(desk, "How long it must hold", line.time, into(line, "time"))] : []),
  ],

  objective: (desk, line) => [
    words(desk, "Title of the objective", line.text, into(line, "text"), { class: "words title" }),
  ],
  expect: (desk, line) => [
    "They should",
    ...actionChips(desk, line.names ?? [], "or"),
    "within",
    time(desk, "Deadline", line.time, into(line, "time"), { none: "any time" }),
    ...(line.mark ? ["from", markChoice(desk, line)] : []),
    ...condition(desk, line),
  ],
  avoid: (desk, line) => [
    "They should not",
    ...actionChips(desk, line.names ?? [], "or"),
    ...(line.mark ? ["after", markChoice(desk, line)] : []),
    ...condition(desk, line),
  ],
  others: (desk, line) => {
    line.names ??= [];
    return ["No drug or procedure that was not asked for, except", ...actionChips(desk, line.names, "", 0)];
  },
  text: (desk, line) => [source(desk, "Text card", line.text, into(line, "text"), 1)],
};

const triggers = ["enter", "on", "at", "after", "when"];

/**
 * Draws some of a list's lines, each with a button that takes it out of the list.
 * @param {Desk} desk
 * @param {Line[]} list
 * @param {(line: Line) => boolean} [shown]
 * @returns {HTMLElement | false}
 */
export function lineList(desk, list, shown = () => true) {
  const items = list.filter(shown).map((line) => {
    // A line in a place where it cannot stand has no sentence, and the checker says so.
    const sentence = sentences[line.kind]?.(desk, line) ?? [
      `${line.kind} ${line.name ?? line.text ?? line.time ?? ""}`,
    ];
    const row = el("div", { class: "sentence" }, sentence);
    const what = row.querySelector("strong, .chip")?.textContent || line.text?.slice(0, 40) || "this line";
    if (triggers.includes(line.kind)) line.body ??= [];
    const { body } = line;
    const inner = body && [
      lineList(desk, body),
      triggers.includes(line.kind) && adder("Add what happens", () => pickEvent(desk, body), row.textContent ?? ""),
    ];
    const item = el(
      "li",
      { class: body ? "line rule" : "line" },
      row,
      remover(desk, what, () => drop(list, line)),
      inner && el("div", { class: "inner" }, inner),
    );
    return desk.shows(line, item);
  });
  return items.length > 0 && el("ul", { class: "lines" }, items);
}

/**
 * Adds a line to a list, and returns it.
 * @param {Line[]} list
 * @param {Line} line
 */
export function append(list, line) {
  list.push(line);
  return line;
}

/**
 * What can be handed to the team or the instructor.
 * @param {Desk} desk
 * @param {Line[]} list
 * @returns {Option[]}
 */
export function tellingOptions(desk, list) {
  const adds = (/** @type {Line} */ line) => () => desk.edit(() => append(list, line));
  return [
    { label: "A message", help: "It appears on the bedside screen.", choose: adds({ kind: "cue" }) },
    {
      label: "A result or a page of notes",
      help: "Such as blood results or her history. The team can open it again.",
      choose: adds({ kind: "result", title: "Result" }),
    },
    {
      label: "A picture",
      help: "Such as a scan, as PNG or JPEG.",
      choose: () => openPictures(desk.name, (title) => adds({ kind: "show", title })()),
    },
    { label: "A note for the instructor", help: "The team does not see it.", choose: adds({ kind: "note" }) },
  ].map((option) => ({ ...option, group: "Telling" }));
}

/**
 * Offers all that can happen, and adds it to a list.
 * @param {Desk} desk
 * @param {Line[]} list
 * @param {Option[]} [more]
 */
export function pickEvent(desk, list, more = []) {
  const { story } = desk;
  const adds = (/** @type {Line} */ line) => () => desk.edit(() => append(list, line));
  const withAction = (/** @type {string} */ title, /** @type {(name: string) => Line} */ line) => () =>
    pickAction(desk, title, ({ name }) => append(list, line(name)), { first: [], instructor: true });
  const clearing = problemsOf(desk, story).map(({ name, label }) => ({
    label: `${label} clears`,
    help: "It goes away by itself, whatever the treatment.",
    group: "Getting better",
    choose: adds({ kind: "relieve", name, time: "5m" }),
  }));
  const change = () =>
    pickParameter(
      desk,
      "What changes?",
      ({ at_start }) => !at_start,
      ({ name, choices }, value) =>
        append(list, choices ? { kind: "set", name, value } : { kind: "ramp", name, value, time: "5m" }),
    );
  const others = [
    {
      label: "Somebody else acts",
      help: "Such as an epidural top-up, or a fit. It is not scored.",
      choose: withAction("What is done?", (name) => ({ kind: "do", name })),
    },
    { label: "A value changes", help: "Such as her temperature, or the oxytocin.", choose: change },
    {
      label: "The team gets a button",
      help: "One that was hidden until now.",
      choose: withAction("Which button?", (name) => ({ kind: "offer", names: [name] })),
    },
    ...(story.stages.length > 0
      ? [
          {
            label: "Go to a stage",
            help: "The story moves on.",
            choose: adds({ kind: "goto", name: story.stages.at(-1)?.name }),
          },
        ]
      : []),
    { label: "The case ends", help: "The run is finished and stored.", choose: adds({ kind: "finish" }) },
  ].map((option) => ({ ...option, group: "Other things" }));
  const problems = problemOptions(desk, (one) => desk.edit(() => append(list, cause(desk, one))));
  pick("What happens?", [...clearing, ...problems, ...tellingOptions(desk, list), ...more, ...others]);
}

/**
 * Rules that wait for the team or for a time.
 * @param {Desk} desk
 * @param {Line[]} rules
 * @param {"after" | "at"} timer
 * @returns {Option[]}
 */
export function ruleOptions(desk, rules, timer) {
  const reply = () =>
    pickAction(desk, "A reply to what?", ({ name }) => append(rules, { kind: "on", name, body: [{ kind: "cue" }] }), {
      first: [],
    });
  const later = () => desk.edit(() => append(rules, { kind: timer, time: "3m", body: [{ kind: "cue" }] }));
  return [
    {
      label: "A reply to an action",
      help: "Such as what they find when they examine her.",
      group: "Later",
      choose: reply,
    },
    { label: "Something after a while", help: "Such as a colleague who comes in.", group: "Later", choose: later },
  ];
}
