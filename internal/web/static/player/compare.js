// How the team did, alone or beside another team or one of the model's what-ifs.

/** @import { Run, RunSummary, Trace } from "../client/types.js" */
/** @import { Player } from "./player.js" */
import { get, route } from "../client/request.js";
import { objectiveList, outcomeText, statusBadge } from "../run/objectives.js";
import { swatch } from "../strip/insides.js";
import { inks } from "../strip/surface.js";
import { Tracing } from "../strip/tracing.js";
import { field, linkButton, table } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { complain } from "../ui/toast.js";
import { clock, hz, spoken, when } from "../ui/words.js";

/** @typedef {{trace: Trace, words: string, heading: string, id?: string}} Rival */
/** @typedef {{sentences: string[], death?: string, care?: string}} Ending */

/**
 * Names whoever acted in a run.
 * @param {{label?: string, team?: string}} run
 */
export function teamOf({ label, team }) {
  return label || (team ? `Scripted team “${spoken(team)}”` : "Unnamed team");
}

/**
 * @param {Player} player
 * @param {Run} run
 * @param {RunSummary[]} others runs of the same case
 * @param {AbortSignal} signal
 */
export function resultPanel(player, run, others, signal) {
  const [results, key] = [el("div"), el("p")];

  /**
   * @param {string} team
   * @param {number} seconds
   * @returns {Promise<Rival>}
   */
  async function whatIf(team, seconds) {
    const at = Math.max(0, Math.min(Math.floor(seconds * hz), run.trace.to - 1));
    const trace = await get(route`/api/runs/${run.id}/what-if?at=${at}&team=${team}`, signal);
    return {
      trace,
      heading: "Predicted",
      words: `The model’s prediction, had ${team ? `the scripted team “${spoken(team)}”` : "nobody"} acted from ${clock(seconds)}.`,
    };
  }

  /**
   * @param {RunSummary} other
   * @returns {Promise<Rival>}
   */
  async function stored(other) {
    const { trace } = await get(route`/api/runs/${other.id}`, signal);
    const differs = other.seed === run.trace.seed ? "" : " It had another seed, so chance differs too.";
    return { trace, id: other.id, heading: "The other", words: `${teamOf(other)}, ${when(other.created)}.${differs}` };
  }

  /** @type {Map<HTMLOptionElement, () => Promise<Rival>>} */
  const loaders = new Map();
  const option = (/** @type {string} */ label, /** @type {() => Promise<Rival>} */ load) => {
    const element = el("option", {}, label);
    loaders.set(element, load);
    return element;
  };
  const teams = ["", ...(run.outline?.teams ?? [])].map((team) => [
    team,
    team ? `Scripted team “${spoken(team)}”` : "Nobody acts",
  ]);
  const choice = el(
    "select",
    { onchange: () => choose().catch(complain) },
    el("option", {}, "Nothing"),
    others.length > 0 &&
      el(
        "optgroup",
        { label: "Other runs of this case" },
        others.map((other) => option(`${teamOf(other)}, ${when(other.created)}`, () => stored(other))),
      ),
    el(
      "optgroup",
      { label: "The model’s prediction, from the start" },
      teams.map(([team, label]) => option(label, () => whatIf(team, 0))),
    ),
    el(
      "optgroup",
      { label: "The model’s prediction, from the cursor" },
      teams.map(([team, label]) => option(`${label}, from the cursor`, () => whatIf(team, player.cursor))),
    ),
  );

  async function choose() {
    const [chosen] = choice.selectedOptions;
    const rival = await loaders.get(chosen)?.();
    if (!chosen.selected) return;
    player.change({ other: rival && Tracing.of(rival.trace) });
    fill(key, rival && [swatch({ colour: inks.lilac }), `Paler line: ${rival.words}`]);
    fill(results, rival ? sideBySide(run, rival) : alone(run));
  }

  player.legend.append(key);
  fill(results, alone(run));
  return el("div", { class: "padded" }, field("Compare with", choice), results);
}

/** @param {Run & {ending?: Ending}} run */
function alone({ trace: { objectives, outcomes }, catalogue, ending }) {
  const rows = outcomes.map((outcome) => {
    const [last, lowest, highest] = [outcome.last, outcome.lowest, outcome.highest].map((value) =>
      outcomeText(catalogue, { ...outcome, unit: "" }, value),
    );
    return [[outcome.label, " ", el("small", {}, outcome.unit)], el("b", {}, last), lowest, highest];
  });
  return [
    ending?.death && el("p", { class: "death" }, el("strong", {}, ending.death), " ", ending.care),
    el("h3", {}, "Objectives"),
    objectiveList(objectives),
    el("h3", {}, "Outcome"),
    ...(ending?.sentences ?? []).map((sentence) => el("p", {}, sentence)),
    table("Outcome", ["", "End", "Low", "High"], rows),
  ];
}

/**
 * @param {Run} run
 * @param {Rival} rival
 */
function sideBySide({ id, trace, catalogue }, rival) {
  const objectives = trace.objectives.map(({ title, status }) => {
    const theirs = rival.trace.objectives.find((objective) => objective.title === title);
    return [title, statusBadge(status), theirs ? statusBadge(theirs.status) : "–"];
  });
  const outcomes = trace.outcomes.map((outcome) => {
    const theirs = rival.trace.outcomes.find(({ name }) => name === outcome.name);
    return [
      outcome.label,
      outcomeText(catalogue, outcome, outcome.last),
      theirs ? outcomeText(catalogue, theirs, theirs.last) : "–",
    ];
  });
  const rows = [...objectives, ["Ends at", clock(trace.to / hz), clock(rival.trace.to / hz)], ...outcomes];
  const report = rival.id
    ? [linkButton("Report of both", route`/api/compare?runs=${id},${rival.id}&format=html`, { target: "_blank" })]
    : [];
  return [
    el("p", { class: "prediction" }, rival.words),
    table("Comparison", ["", "This run", rival.heading], rows),
    ...report,
  ];
}
