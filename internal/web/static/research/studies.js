/** @import { Reload } from "./people.js" */
/** @import { Research, Study } from "./research.js" */
import { get, route, send, upload } from "../client/request.js";
import { button, checkbox, empty, field, filePicker, linkButton, nameInput, table, tickList } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { capital, counted } from "../ui/words.js";
import { figure, section } from "./parts.js";
import { askForMember } from "./people.js";
import { tables } from "./ratings.js";

/** @typedef {{value: number | null, ci_low: number | null, ci_high: number | null}} Estimate */

/**
 * @param {Research} research
 * @param {Reload} reload
 */
export function studiesSection({ studies }, reload) {
  const rows = studies.map((study) => [
    study.name,
    `${study.traces} of ${study.minutes} min`,
    studyTools(study, reload),
  ]);
  return section(
    "Real or simulated?",
    "Mix your own recordings with simulated ones on the same paper, and see whether clinicians can tell.",
    [button("New study", () => askForStudy(reload), { icon: "plus" })],
    rows.length > 0 ? table("Studies", ["Study", "Traces", ""], rows) : empty("There is no study yet."),
  );
}

/**
 * @param {Study} study
 * @param {Reload} reload
 */
function studyTools({ name }, reload) {
  const path = route`/api/research/studies/${name}`;
  const file = (/** @type {string} */ label, /** @type {string} */ part) =>
    linkButton(label, `${path}/file?part=${part}`);
  const remove = () =>
    openDialog({
      title: `Delete ${name}?`,
      kind: "danger",
      body: [el("p", {}, "Its traces and every answer go for good.")],
      confirm: "Delete",
      submit: () => send("DELETE", path).then(reload),
    });
  return el(
    "div",
    { class: "tools" },
    button("Add a judge", () => askForMember("Add a judge", [], () => ({ task: "judge", study: name }), reload)),
    button("Results", () => showResults(name, path)),
    filePicker("Import answers", { accept: tables }, async (files) =>
      toast(`Imported ${counted((await upload(`${path}/answers`, files)).imported, "answer")}`),
    ),
    button("Files", () =>
      openDialog({
        title: `The files of ${name}`,
        body: [
          el(
            "div",
            { class: "choices" },
            file("Booklet to print", "booklet"),
            file("Booklet on US paper", "booklet&scale=us"),
            file("Sheet to type a booklet into", "sheet"),
            file("Key, to keep from the judges", "key"),
            file("Every answer", "answers"),
          ),
        ],
      }),
    ),
    button("Delete", remove),
  );
}

/** @param {Reload} reload */
async function askForStudy(reload) {
  /** @type {{cases: {name: string, title: string, model: string}[]}} */
  const { cases } = await get("/api/cases");
  const name = nameInput({ required: true });
  const files = el("input", { type: "file", multiple: true, required: true });
  const minutes = el("input", { type: "number", min: 10, max: 60, value: 20, required: true });
  const ticks = cases
    .filter(({ model }) => model !== "preterm")
    .map((one) => ({ name: one.name, ...checkbox(one.title || one.name, one.name === "population") }));
  const simulated = tickList(
    "Cases to simulate",
    ticks.map(({ element }) => element),
  );
  openDialog({
    title: "A new study",
    body: [
      field("Name", name),
      field("Real recordings", files, "One stretch is taken from each. The files’ names are kept only in the key."),
      field("Minutes in each trace", minutes),
      simulated,
    ],
    confirm: "Make the study",
    async submit() {
      const query = new URLSearchParams({ name: name.value, minutes: minutes.value });
      for (const tick of ticks) if (tick.input.checked) query.append("case", tick.name);
      await upload(`/api/research/studies?${query}`, [...(files.files ?? [])]);
      await reload();
    },
  });
}

/**
 * @param {string} name
 * @param {string} path
 */
async function showResults(name, path) {
  /** @type {{raters: number, right: number, wrong: number, cannot_tell: number, missing: number, accuracy: Estimate, auc: Estimate, realism: {feature: string, real: Estimate, simulated: Estimate}[]}} */
  const { raters, right, wrong, cannot_tell, missing, accuracy, auc, realism } = await get(path);
  const shown = (/** @type {Estimate} */ { value, ci_low, ci_high }) => figure(value, [ci_low, ci_high]);
  const counts = `${counted(raters, "judge")}: ${right} right, ${wrong} wrong, ${cannot_tell} cannot tell, ${missing} not answered.`;
  const features = realism.map(({ feature, real, simulated }) => [capital(feature), shown(real), shown(simulated)]);
  openDialog({
    title: `Results of ${name}`,
    body: [
      el("p", {}, counts),
      table("How well they told", ["Accuracy", "Area under the curve"], [[shown(accuracy), shown(auc)]]),
      el(
        "small",
        {},
        "0.5 is chance. The 95 % intervals allow for other judges and other traces, and need two judges.",
      ),
      table("Realism", ["Realism, 1 to 3", "Real", "Simulated"], features),
    ],
  });
}
