// A run's verdicts beside those of another case.

/** @import { CaseSummary, Objective, Run } from "../client/types.js" */
import { get, route, send } from "../client/request.js";
import { statusBadge } from "../run/objectives.js";
import { field, select, table } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";

/** @param {Run} run */
export async function askToRescore(run) {
  /** @type {{cases: CaseSummary[]}} */
  const { cases } = await get("/api/cases");
  // A corrected copy is most likely the case that was saved last.
  const usable = cases.filter(({ broken }) => !broken).sort((a, b) => (b.saved ?? "").localeCompare(a.saved ?? ""));
  const chosen = select(
    usable.map(({ name, title }) => [name, `${title} (${name})`]),
    usable[0]?.saved ? usable[0].name : run.scenario,
  );
  const hint = "It may differ in its objectives, marks and wording, but not in what happens. The run stays as it is.";
  openDialog({
    title: "Score by another case",
    body: [field("Case", chosen, hint)],
    confirm: "Score",
    async submit() {
      const { objectives } = await send("POST", route`/api/runs/${run.id}/rescore`, { case: chosen.value });
      showVerdicts(chosen.value, objectives);
    },
  });
}

/**
 * @param {string} name
 * @param {{title: string, was?: Objective, now?: Objective}[]} pairs
 */
function showVerdicts(name, pairs) {
  /** @param {Objective} [objective] */
  const verdict = (objective) =>
    objective ? [statusBadge(objective.status), el("br"), el("small", {}, objective.detail)] : "Not asked";
  const rows = pairs.map(({ title, was, now }) => [title, verdict(was), verdict(now)]);
  openDialog({
    title: `Scored by “${name}”`,
    kind: "wide",
    body: [
      rows.length > 0
        ? table("The two verdicts for each objective", ["Objective", "As it was run", `By “${name}”`], rows)
        : el("p", {}, "Neither case has any objectives."),
    ],
  });
}
