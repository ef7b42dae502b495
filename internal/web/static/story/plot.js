// Changes to a story that take more than one field, and what can be told from one.

/** @import { Deed, Desk, Line, Problem, Stage, Story } from "./types.js" */
import { spoken } from "../ui/words.js";

/** Where a stage leads if it finishes the case. */
export const end = "(end)";

/**
 * Lists every line of a story or a stage, however deep.
 * @param {Story | Stage} part
 * @returns {Line[]}
 */
export function linesOf(part) {
  /** @type {(lines: Line[]) => Line[]} */
  const within = (lines) => lines.flatMap((line) => [line, ...within(line.body ?? [])]);
  if ("events" in part) return within([...part.events, ...part.rules]);
  return [...within([...part.head, ...part.rules, ...part.objectives, ...part.texts]), ...part.stages.flatMap(linesOf)];
}

/**
 * @param {Desk} desk
 * @param {Story | Stage} part
 */
export function problemsOf({ names }, part) {
  const caused = linesOf(part).filter(({ kind }) => kind === "cause");
  return names.problems.filter((problem) => caused.some(({ name }) => name === problem.name));
}

/**
 * The actions that the case knows, with those that were declared a moment ago.
 * @param {Desk} desk
 * @returns {Deed[]}
 */
export function actionsOf({ names, story }) {
  const fresh = story.head
    .filter(({ kind, name }) => kind === "action" && !names.actions.some((action) => action.name === name))
    .map(({ name = "", text }) => ({ name, label: text ?? spoken(name), min: 0, max: 0, default: 0, help: "" }));
  return [...names.actions, ...fresh];
}

/**
 * @param {Desk} desk
 * @param {string} [name]
 * @returns {Deed}
 */
export function actionNamed(desk, name = "") {
  const unknown = { name, label: spoken(name), min: 0, max: 0, default: 0, help: "" };
  return actionsOf(desk).find((action) => action.name === name) ?? unknown;
}

/**
 * @param {Story} story
 * @param {Stage} stage
 */
export function stageLabel(story, stage) {
  return `${story.stages.indexOf(stage) + 1}. ${stage.title || spoken(stage.name.replace(/^\+.*/, "untitled"))}`;
}

/**
 * Returns the line that brings a problem on. Its usual treatments then no longer count as harm.
 * @param {Desk} desk
 * @param {Problem} problem
 * @returns {Line}
 */
export function cause(desk, problem) {
  allow(desk, problem);
  return { kind: "cause", name: problem.name, text: "moderate", time: comesWithBirth(problem) ? undefined : "1m" };
}

/** @param {Problem} problem */
function comesWithBirth({ causes }) {
  return causes.some(({ parameter }) => parameter.startsWith("birth."));
}

/**
 * @param {Desk} desk
 * @param {Problem} [problem]
 */
function drugsAndProcedures(desk, problem) {
  return (problem?.treatments ?? []).filter((name) => !actionNamed(desk, name).harmless);
}

/**
 * @param {Desk} desk
 * @param {Problem} problem
 */
function allow(desk, problem) {
  const { harm } = desk.story;
  if (harm) harm.allowed = [...new Set([...harm.allowed, ...drugsAndProcedures(desk, problem)])];
}

/**
 * Adds a stage at the end of the row. Nothing leads to it yet.
 * @param {Desk} desk
 * @param {string} title
 * @param {Problem} [problem]
 */
export function addStage(desk, title, problem) {
  const name = `+${crypto.getRandomValues(new Uint32Array(1))}`;
  /** @type {Stage} */
  const stage = { name, title, events: problem ? [cause(desk, problem)] : [], tasks: [], rules: [] };
  // Without a birth, such a stage would show nothing.
  if (problem && comesWithBirth(problem) && !linesOf(desk.story).some(({ name }) => name === "vaginal_birth"))
    stage.events.push({ kind: "do", name: "vaginal_birth" });
  desk.story.stages.push(stage);
  return stage;
}

/**
 * Says where a stage goes once its time is up. A team that acts in time must then have somewhere else to go.
 * @param {Desk} desk
 * @param {Stage} stage
 * @param {string | undefined} place
 */
export function leadOn(desk, stage, place) {
  stage.otherwise = place;
  stage.after ||= stage.tasks.length > 0 ? "10m" : "5m";
  if (place && stage.tasks.length > 0 && !stage.acted) stage.acted = addStage(desk, "Recovery").name;
}

/**
 * Adds a stage where the story is still open: for a team that fails, or else after the last stage.
 * @param {Desk} desk
 * @param {string} title
 * @param {Problem} [problem]
 */
export function continueStory(desk, title, problem) {
  const { story } = desk;
  if (story.stages.length === 0) addStage(desk, "All is well");
  const open = story.stages.filter((stage) => !stage.otherwise && !linesOf(stage).some(({ kind }) => kind === "goto"));
  const from = open.findLast(({ tasks }) => tasks.length > 0) ?? open.at(-1);
  const stage = addStage(desk, title, problem);
  if (from) leadOn(desk, from, stage.name);
  return stage;
}

/**
 * Asks the team for an action. From its first task on, a case also counts harm, or pressing every button would pay.
 * @param {Desk} desk
 * @param {Stage} stage
 * @param {Deed} action
 */
export function addTask(desk, stage, action) {
  const { story } = desk;
  const where = action.choices ? `value == "${action.choices[0]}"` : action.where;
  const task = { title: action.label, actions: [action.name], within: "5m", where };
  // A pump stays off and she stays on her side, but an earlier drug or examination is no answer to what is new.
  stage.earlier =
    (stage.tasks.length === 0 || stage.earlier) && (/^stop_/.test(action.name) || action.name === "left_lateral");
  stage.tasks.push(task);
  if (stage.tasks.length === 1 && stage.otherwise) leadOn(desk, stage, stage.otherwise);
  if (!story.harm && !linesOf(story).some(({ kind }) => kind === "others")) countHarm(desk);
  return task;
}

/** @param {Desk} desk */
export function countHarm(desk) {
  const { story, names } = desk;
  const rescue = drugsAndProcedures(
    desk,
    names.problems.find(({ name }) => name === "bradycardia"),
  );
  const wait = ![...story.head, ...(story.stages[0]?.events ?? [])].some(({ kind }) => kind === "cause");
  story.harm = { title: "Does no harm", allowed: [], rescue, wait, limits: {} };
  for (const problem of problemsOf(desk, story)) allow(desk, problem);
}

/**
 * Removes a stage. What led to it goes on to where it led.
 * @param {Story} story
 * @param {Stage} stage
 */
export function removeStage(story, stage) {
  story.stages.splice(story.stages.indexOf(stage), 1);
  for (const other of story.stages) {
    const next = [stage.name, other.name].includes(stage.otherwise ?? "") ? undefined : stage.otherwise;
    if (other.acted === stage.name) other.acted = next;
    if (other.otherwise === stage.name) other.otherwise = next;
  }
  const stays = (/** @type {Line} */ line) => line.kind !== "goto" || line.name !== stage.name;
  for (const other of story.stages) other.events = other.events.filter(stays);
  for (const line of linesOf(story)) line.body &&= line.body.filter(stays);
}

/**
 * Reports whether nothing leads to a stage. A text card may, if it names the stage.
 * @param {Story} story
 * @param {Stage} stage
 */
export function isStranded(story, stage) {
  const leads = (/** @type {Line} */ { kind, name, text }) =>
    (kind === "goto" && name === stage.name) || (kind === "text" && text?.toLowerCase().includes(stage.name));
  const exits = story.stages.flatMap(({ tasks, acted, otherwise }) => [tasks.length > 0 && acted, otherwise]);
  return stage !== story.stages[0] && !exits.includes(stage.name) && !linesOf(story).some(leads);
}

/**
 * Puts the model's names in a sentence of help as the cards do, and leaves out what is said of the terminal.
 * @param {string} [help]
 */
export function plainly(help = "") {
  return help.replace(/ `partus [^.]*\./, "").replace(/\b[a-z]{3,}\.[a-z_]{2,}\b/g, (name) => `“${spoken(name)}”`);
}
