// Making and changing a course file.

/** @import { CaseSummary, Course } from "../client/types.js" */
import { get, route, send } from "../client/request.js";
import { nameField } from "../library/naming.js";
import { checkbox, field, tickList } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, write } from "../ui/dom.js";
import { go } from "../ui/page.js";

/** @param {string} text */
function cell(text) {
  return /[",;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Returns a row of the file for each line that was typed or pasted.
 * @param {string} typed
 * @param {string[]} listed the teams that the file has already
 */
function teamRows(typed, listed) {
  const names = typed
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim())
    .filter(Boolean);
  const seen = listed.map((name) => name.toLowerCase());
  for (const name of names) {
    if (seen.includes(name.toLowerCase())) throw new Error(`There is a team called “${name}” already.`);
    if ([...name].length > 80) throw new Error(`A name may have up to 80 characters, and “${name}” has more.`);
    seen.push(name.toLowerCase());
  }
  // A row that begins like a heading or a remark is said to be a team.
  return names.map((name) => cell(/^(teams?\s*(:|$)|order.seed|[#`])/i.test(name) ? `teams: ${name}` : name));
}

/**
 * @param {string} name
 * @param {string} source
 */
async function create(name, source) {
  go(route`/courses/${(await send("PUT", route`/api/courses/${name}`, { source, base: "" })).name}`);
}

/** Builds a course from ticked cases, in the order in which they are ticked. */
export async function askForCourse() {
  /** @type {{cases: CaseSummary[]}} */
  const { cases } = await get("/api/cases");
  /** @type {Set<CaseSummary>} */
  const chosen = new Set();
  const order = el("small", { role: "status" }, "They are played in the order in which you tick them.");
  const boxes = cases
    .filter(({ broken }) => !broken)
    .map(
      (one) =>
        checkbox(one.title ? `${one.title} (${one.name})` : one.name, false, (on) => {
          chosen[on ? "add" : "delete"](one);
          write(order, [...chosen].map(({ name }, i) => `${i + 1}. ${name}`).join("  "));
        }).element,
    );
  const naming = nameField("");
  const balanced = checkbox("Vary the order between teams, so that no case always comes first", false);
  const teams = el("textarea", { rows: 3 });

  async function submit() {
    if (chosen.size === 0) throw new Error("Tick at least one case.");
    const seeds = crypto.getRandomValues(new Uint16Array(chosen.size));
    const rows = [...chosen].map(
      ({ name }, i) => `${cell(name)},${seeds[i]},${balanced.input.checked ? "all" : `part ${i + 1}`}`,
    );
    await create(naming.name(), ["case,seed,block", ...rows, "", "teams", ...teamRows(teams.value, []), ""].join("\n"));
  }

  const body = [
    naming.element,
    tickList("Cases", boxes, order),
    balanced.element,
    field("Teams", teams, "One on each line. Leave it empty to let any team take part."),
  ];
  openDialog({ title: "New course", body, confirm: "Create", submit });
}

/**
 * Adds teams at the end of a course's list, which leaves the others' orders alone. A built-in course is copied.
 * @param {Course} course
 * @param {() => Promise<unknown>} saved
 */
export function askForTeams({ name, source, built_in, saved: base, teams: listed, progress }, saved) {
  const naming = nameField(`${name} copy`);
  // Once there is a list, no other team can take part, so those who have begun must be on it.
  const begun = listed.length > 0 || built_in ? [] : progress.map(({ team }) => `${team}\n`);
  const teams = el("textarea", { rows: 6, required: true, autofocus: true }, begun.join(""));
  async function submit() {
    const rows = teamRows(teams.value, listed);
    if (rows.length === 0) throw new Error("Write at least one name.");
    const heading = listed.length > 0 || /^\W*teams\W*$/im.test(source) ? [] : ["", "teams"];
    const longer = [source.replace(/\r\n?/g, "\n").trimEnd(), ...heading, ...rows, ""].join("\n");
    if (built_in) return create(naming.name(), longer);
    await send("PUT", route`/api/courses/${name}`, { source: longer, base });
    await saved();
  }
  const body = [
    built_in && el("p", {}, "A built-in course cannot be changed, so your teams go into a copy of it."),
    built_in && naming.element,
    field("Teams", teams, "One on each line. You can paste a column from a spreadsheet."),
    listed.length === 0 && el("p", {}, "From then on, only the teams on the list can take part."),
    begun.length > 0 &&
      el("p", { class: "caution" }, "The teams that have begun may get their remaining cases in another order."),
  ];
  openDialog({ title: "Add teams", body, confirm: "Add", submit });
}

/** @param {Course} course */
export function askToCopy({ name, source }) {
  const naming = nameField(`${name} copy`);
  openDialog({
    title: "Copy the course",
    body: [naming.element],
    confirm: "Create",
    submit: () => create(naming.name(), source),
  });
}

/**
 * Edits a course's file as text, for what the forms do not reach.
 * @param {Course} course
 * @param {() => Promise<unknown>} saved
 */
export function askToEdit({ name, source, saved: base }, saved) {
  const text = el("textarea", { rows: 14, class: "listing", spellcheck: "false" }, source);
  const submit = () => send("PUT", route`/api/courses/${name}`, { source: text.value, base }).then(saved);
  const hint =
    "A row for each case, then the word “teams” and a row for each team. Cases in one block change places between teams.";
  openDialog({
    title: "Edit the course file",
    kind: "wide",
    body: [field("Course file", text, hint)],
    confirm: "Save",
    submit,
  });
}
