// The cards around the stages: the patient, the score, the debrief, and what only text can say.

/** @import { Choice } from "../ui/controls.js" */
/** @import { Desk, Line, Story } from "./types.js" */
import { get, route } from "../client/request.js";
import { button, checkbox, field } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { counted } from "../ui/words.js";
import { adder, choice, drop, part, quantity, remover, time, words } from "./fields.js";
import { actionChips, append, into, lineList, ruleOptions } from "./lines.js";
import { pick, pickAction, pickParameter, problemOptions } from "./picker.js";
import { actionNamed, cause, countHarm, linesOf } from "./plot.js";

/**
 * @param {string} title
 * @param {Parameters<typeof el>[2][]} body
 */
function card(title, ...body) {
  return el("section", { class: "story-card", "aria-label": title }, el("header", {}, el("h2", {}, title)), ...body);
}

/**
 * Reads and writes a line that a case has once at most. An empty value takes the line out.
 * @param {Story} story
 * @param {"text" | "time" | "name" | "value"} key
 * @param {string} kind
 * @param {string} [name]
 * @returns {[string | undefined, (value: string) => unknown]}
 */
function single({ head }, key, kind, name) {
  const line = head.findLast((one) => one.kind === kind && (!name || one.name === name)) ?? { kind, name };
  const set = (/** @type {string} */ value) => {
    line[key] = value;
    if (value === "") drop(head, line);
    else if (!head.includes(line)) head.push(line);
  };
  return [line[key], set];
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
function labelled(label, control) {
  return el("div", { class: "field" }, el("span", {}, label), control);
}

/** The parameters that every briefing names, which have a field even when the case does not set them. */
const basics = { "fetus.gestation": "Gestation", "mother.parity": "Earlier births" };

/** The kinds of line that have a field of their own, or belong to the debrief's card. */
const placed = ["scenario", "about", "duration", "handover", "level", "topic", "learn", "ask"];

/** @param {Desk} desk */
export function caseCard(desk) {
  const { story, names } = desk;
  const { head } = story;
  const fixed = Object.entries(basics).flatMap(([name, label]) => {
    const parameter = names.parameters.find((one) => one.name === name);
    const [value, set] = single(story, "value", "set", name);
    const range = parameter && { ...parameter, unit: parameter.unit ?? "" };
    return range ? [labelled(label, quantity(desk, label, range, value, set, String(range.default)))] : [];
  });
  const isBasic = (/** @type {Line} */ { kind, name = "" }) => kind === "set" && name in basics;
  const isFine = (/** @type {Line} */ line) =>
    line.kind === "set" && Boolean(names.parameters.find(({ name }) => name === line.name)?.advanced);
  const fine = head.filter(isFine).length;
  return card(
    "The patient",
    field("Title", words(desk, "Title", ...single(story, "text", "scenario")), "For you. The team never sees it."),
    field(
      "Briefing",
      words(desk, "Briefing", ...single(story, "text", "about"), {
        rows: 2,
        placeholder: "What the team is told at handover, such as: First baby, 41 weeks, induced, 6 cm.",
      }),
    ),
    el(
      "div",
      { class: "side-by-side" },
      fixed,
      labelled("Length", time(desk, "Length", ...single(story, "time", "duration"), { none: "1 h" })),
      labelled(
        "Trace at handover",
        time(desk, "Trace at handover", ...single(story, "time", "handover"), { none: "none" }),
      ),
    ),
    lineList(desk, head, (line) => !placed.includes(line.kind) && !isBasic(line) && !isFine(line)),
    fine > 0 && el("details", {}, el("summary", {}, counted(fine, "fine setting")), lineList(desk, head, isFine)),
    adder("Add a detail", () => pickDetail(desk)),
  );
}

/** @param {Desk} desk */
function pickDetail(desk) {
  const { head } = desk.story;
  const unset = (/** @type {{name: string}} */ { name }) =>
    !(name in basics) && !head.some((line) => line.kind === "set" && line.name === name);
  const options = [
    {
      label: "Something about her or the baby",
      help: "Such as her pulse or temperature, the oxytocin, or a baby who is small.",
      choose: () =>
        pickParameter(desk, "Which detail?", unset, ({ name }, value) => append(head, { kind: "set", name, value })),
    },
    {
      label: "Hide a button from the team",
      help: "For what your ward does not have, or what would give the case away.",
      choose: () =>
        pickAction(desk, "Which button?", ({ name }) => append(head, { kind: "hide", names: [name] }), { first: [] }),
    },
    {
      label: "Other words on a button",
      help: "Such as the name of the drug that your ward uses.",
      choose: () =>
        pickAction(desk, "Which button?", ({ name, label }) => append(head, { kind: "label", name, text: label }), {
          first: [],
        }),
    },
    ...(desk.names.parameters.some(({ name }) => name === "likeness.size")
      ? [
          {
            label: "The variability of a real recording",
            help: "One that you have kept under Recording.",
            choose: () => pickRecording(desk),
          },
        ]
      : []),
  ].map((option) => ({ ...option, group: "Details" }));
  const problems = problemOptions(desk, (problem) =>
    desk.edit(() => append(head, { ...cause(desk, problem), time: undefined })),
  );
  pick("Add a detail", [
    ...options,
    ...problems.map((option) => ({ ...option, group: "A problem that she has from the start" })),
  ]);
}

/** @param {Desk} desk */
async function pickRecording(desk) {
  /** @type {{recordings: {name: string}[]}} */
  const { recordings } = await get("/api/recordings");
  if (recordings.length === 0) throw new Error("No recording is kept yet. Open one under Recording, and press Keep.");
  /** @param {string} recording */
  async function copy(recording) {
    /** @type {{lines: Line[]}} */
    const { lines } = await get(route`/api/recordings/${recording}/likeness`);
    desk.edit(() => {
      for (const { name, value = "" } of lines) single(desk.story, "value", "set", name)[1](value);
    });
  }
  const help = "The baby gets its baseline and variability.";
  pick(
    "Which recording?",
    recordings.map(({ name }) => ({ label: name, help, group: "Kept recordings", choose: () => copy(name) })),
  );
}

/** @param {Desk} desk */
export function throughoutCard(desk) {
  const { rules } = desk.story;
  const add = () => pick("What happens?", ruleOptions(desk, rules, "at"));
  return card("In any stage", lineList(desk, rules), adder("Add a reply or a timed event", add));
}

/** @param {Desk} desk */
export function scoreCard(desk) {
  const { story } = desk;
  const forbid = () =>
    pickAction(
      desk,
      "What should they not do?",
      ({ name, label }) => {
        if (story.harm) for (const list of [story.harm.allowed, story.harm.rescue ?? []]) drop(list, name);
        const text = `Does not ${label.charAt(0).toLowerCase()}${label.slice(1)}`;
        return append(story.objectives, { kind: "objective", text, body: [{ kind: "avoid", names: [name] }] });
      },
      { first: [] },
    );
  const counts = story.harm || linesOf(story).some(({ kind }) => kind === "others");
  return card(
    "The score",
    el(
      "p",
      { class: "muted" },
      "A task counts only once its stage has begun, so pressing buttons blindly earns nothing.",
    ),
    lineList(desk, story.objectives),
    harm(desk),
    el(
      "div",
      { class: "tools" },
      adder("Add something they should not do", forbid),
      !counts && adder("Count needless treatment as harm", () => desk.edit(() => countHarm(desk))),
    ),
    goodTeam(desk),
  );
}

/** @param {Desk} desk */
function harm(desk) {
  const { story } = desk;
  const { harm } = story;
  if (!harm) return false;
  const expected = linesOf(story).flatMap(({ kind, names = [] }) => (kind === "expect" ? names : []));
  const asked = story.stages.flatMap(({ tasks }) => tasks.flatMap(({ actions }) => actions));
  const limits = [...new Set([...asked, ...expected, ...harm.allowed])]
    .map((name) => actionNamed(desk, name))
    .filter(({ name, limit }) => limit || harm.limits[name])
    .map(({ name, label, unit, limit }) => {
      const most = String((harm.limits[name] ?? limit) || "");
      const set = (/** @type {string} */ typed) => Object.assign(harm.limits, { [name]: Number(typed) });
      const range = { unit, min: 0, max: Number.POSITIVE_INFINITY };
      return el(
        "div",
        { class: "sentence" },
        `${label}: ${unit?.endsWith("/min") ? "" : "in all, "}at most`,
        quantity(desk, `The most: ${label}`, range, most, set, "any"),
      );
    });
  const { rescue = [] } = harm;
  const wait = checkbox("None at all in stage 1, while all is well", Boolean(harm.wait), (on) =>
    desk.type(wait.input, () => Object.assign(harm, { wait: on })),
  );
  const item = el(
    "li",
    { class: "line rule" },
    el(
      "div",
      { class: "sentence" },
      words(desk, "Title of the objective", harm.title, into(harm, "title"), { class: "words title" }),
    ),
    remover(desk, harm.title, () => Object.assign(story, { harm: undefined })),
    el(
      "div",
      { class: "inner" },
      el(
        "div",
        { class: "sentence" },
        "No drug or procedure that was not asked for, except",
        actionChips(desk, harm.allowed, "", 0),
      ),
      rescue.length > 0 &&
        el("div", { class: "sentence" }, "Once the trace is not normal, also", actionChips(desk, rescue, "", 0)),
      wait.element,
      limits,
    ),
  );
  return el("ul", { class: "lines" }, item);
}

/** @param {Desk} desk */
function goodTeam({ story, edit }) {
  if (story.derives_team || !story.stages.some(({ tasks }) => tasks.length > 0)) return false;
  const derive = () =>
    edit(() => {
      story.texts = story.texts.filter(({ text = "" }) => !/^team\s+good\b/i.test(text));
      story.derives_team = true;
    });
  return el(
    "p",
    { class: "muted" },
    "The good team of this case does not follow the stages by itself. ",
    button("Let it follow them", derive, { class: "link" }),
  );
}

/** @type {Choice[]} */
const levels = [
  ["", "Any level"],
  ["beginner", "Beginner"],
  ["intermediate", "Intermediate"],
  ["advanced", "Advanced"],
];

/** @param {Desk} desk */
export function teachingCard(desk) {
  const { story } = desk;
  const list = (/** @type {string} */ title, /** @type {string} */ kind, /** @type {string} */ add) =>
    part(
      title,
      lineList(desk, story.head, (line) => line.kind === kind),
      adder(add, () => desk.edit(() => append(story.head, { kind }))),
    );
  return card(
    "Teaching with it",
    list("To learn", "learn", "Add a learning point"),
    list("To ask", "ask", "Add a question for the debriefing"),
    list("Topics", "topic", "Add a topic"),
    part("Level", el("div", {}, choice(desk, "Level", levels, ...single(story, "name", "level")))),
  );
}

/** @param {Desk} desk */
export function textCard(desk) {
  const { texts } = desk.story;
  const about = el("p", { class: "muted" }, "These have no form, so they stand as they are written.");
  return texts.length > 0 && card("Text cards", about, lineList(desk, texts));
}
