import { route, send } from "../client/request.js";
import { empty, table } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { bullets } from "../ui/page.js";
import { counted, span } from "../ui/words.js";

/** @typedef {{value: number | null, ci_low: number | null, ci_high: number | null}} Estimate */
/** @typedef {{case: string, objective: string, teams: number, met: number, late: number, missed: number, early: number, share_met: Estimate, median_delay_s: Estimate}} Summary */

/**
 * @param {Estimate} estimate
 * @param {(value: number) => string} words
 */
function estimated({ value, ci_low, ci_high }, words) {
  if (value === null) return "–";
  return [
    words(value),
    ci_low !== null && ci_high !== null && el("small", { class: "below" }, `${words(ci_low)} to ${words(ci_high)}`),
  ];
}

/**
 * How the teams did on each objective.
 * @param {Summary[]} summary
 */
export function summaryTable(summary) {
  const rows = summary
    .filter(({ teams }) => teams > 0)
    .map((row) => [
      [row.objective, el("small", { class: "below" }, row.case)],
      row.met,
      row.late,
      row.missed,
      row.early,
      estimated(row.share_met, (share) => `${Math.round(100 * share)} %`),
      estimated(row.median_delay_s, span),
    ]);
  if (rows.length === 0) return empty("Results appear once a team has finished a case.");
  return table(
    "Results",
    ["Objective", "Met", "Late", "Missed", "Acted early", "Share met", "Median time to act"],
    rows,
  );
}

/**
 * Simulates every run of a course again, and says what differs.
 * @param {string} name
 */
export async function verifyCourse(name) {
  /** @typedef {{team: string, case: string, what: string}} Difference */
  /** @type {{identical: boolean, runs: number, teams: number, changes: string[], differences: Difference[], uncounted: Difference[]}} */
  const { identical, runs, teams, changes, differences, uncounted } = await send(
    "POST",
    route`/api/courses/${name}/verify`,
    {},
  );
  const sentence = (/** @type {Difference} */ one) => `${one.team}, ${one.case}: ${one.what}`;
  const verdict = identical ? "Every team had the same conditions" : "The conditions were not all the same";
  openDialog({
    title: runs === 0 ? "No team has finished a case yet" : verdict,
    body: [
      el("p", {}, `Checked: ${counted(runs, "run")} of ${counted(teams, "team")}.`),
      bullets("Changed since the course was locked", changes),
      bullets("Differences", differences.map(sentence)),
      bullets("Not counted", uncounted.map(sentence)),
    ],
  });
}
