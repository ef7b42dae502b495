/** @import { Reload } from "./people.js" */
/** @import { Research } from "./research.js" */
import { get, route, upload } from "../client/request.js";
import { empty, filePicker, linkButton, select, table } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { complain, toast } from "../ui/toast.js";
import { counted } from "../ui/words.js";
import { figure, section } from "./parts.js";

/** @typedef {"icc1" | "icc2" | "icc3" | "icc1k" | "icc2k" | "icc3k"} Correlation */
/** @typedef {Record<Correlation | "weighted_kappa", number | null> & Record<`${Correlation}_ci`, (number | null)[]>} Figures */
/** @typedef {Figures & {item: string, form?: string, runs: number, raters: number, note?: string}} Agreement */

/** @type {Correlation[]} */
const correlations = ["icc1", "icc2", "icc3", "icc1k", "icc2k", "icc3k"];

export const tables = ".csv,.tsv,.txt,.xlsx";

/**
 * @param {Research} research
 * @param {Reload} reload
 */
export async function ratingsSection({ forms, courses }, reload) {
  const results = el("div");
  const download = linkButton("Download scores", "", { icon: "download" });
  const course = select(
    [["", "All runs"], ...courses.map((name) => /** @type {[string, string]} */ ([name, name]))],
    "",
    { "aria-label": "Which runs", onchange: () => measure().catch(complain) },
  );
  async function measure() {
    download.href = route`/api/research/ratings?course=${course.value}`;
    fill(results, agreementTable((await get(route`/api/research/agreement?course=${course.value}`)).agreement));
  }
  await measure();

  const addForm = filePicker("Add a form", { accept: tables }, async (files) => {
    const { name } = await upload("/api/research/forms", files);
    await reload();
    toast(`The form ${name} is saved`);
  });
  const addScores = filePicker("Import scores", { accept: tables }, async (files) => {
    const { imported } = await upload("/api/research/ratings", files);
    await reload();
    toast(`Imported ${counted(imported, "score")}`);
  });
  const listed = forms.map(({ name, about, items }) =>
    el("li", {}, el("strong", {}, name), `, ${counted(items.length, "item")}. ${about}`),
  );
  return section(
    "Ratings",
    "A form is a small spreadsheet of items and scales, so you can enter one that you are licensed to use.",
    [linkButton("A form to edit", "/api/research/forms/example", { icon: "download" }), addForm, addScores],
    el("ul", { class: "bullets" }, listed),
    el("h3", {}, "How well the raters agree"),
    el("div", { class: "tools" }, course, download),
    results,
  );
}

/** @param {Agreement[]} items */
function agreementTable(items) {
  if (items.length === 0) return [empty("This appears once runs have been rated.")];
  const rows = items.map((one) => [
    [one.item, el("small", { class: "below" }, [one.form, one.note].filter(Boolean).join(". "))],
    one.runs,
    one.raters,
    ...correlations.map((name) => figure(one[name], one[`${name}_ci`])),
    figure(one.weighted_kappa),
  ]);
  const headings = ["Item", "Runs", "Raters", ...correlations.map((name) => `ICC ${name.slice(3)}`), "Kappa"];
  const key =
    "Intraclass correlations with 95 % intervals: 1 for any raters, 2 for absolute agreement, 3 for consistency, " +
    "and k for the mean of the raters. Kappa has quadratic weights.";
  return [table("Agreement", headings, rows), el("small", {}, key)];
}
