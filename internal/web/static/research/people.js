/** @import { RunSummary } from "../client/types.js" */
/** @import { Member, Research } from "./research.js" */
import { get, route, send } from "../client/request.js";
import { button, checkbox, empty, field, nameInput, select, table, tickList } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { counted, when } from "../ui/words.js";
import { section } from "./parts.js";

/** @typedef {() => Promise<void>} Reload */

/** @param {Member} member */
function taskOf({ task, form, course, runs, study }) {
  if (task === "observe") return "Tags live cases";
  if (task === "judge") return `Judges the traces of ${study}`;
  return `Rates ${course ? `the course ${course}` : counted(runs.length, "run")} on the form ${form}`;
}

/**
 * @param {Research} research
 * @param {Reload} reload
 */
export function peopleSection(research, reload) {
  const rows = research.members.map((member) => [
    member.name,
    taskOf(member),
    member.of === undefined ? "–" : `${member.done} of ${member.of}`,
    el(
      "div",
      { class: "tools" },
      button("Code", () => showCode(member), { "aria-label": `Code for ${member.name}` }),
      button("Remove", () => askToRemove(member, reload), { "aria-label": `Remove ${member.name}` }),
    ),
  ]);
  return section(
    "People",
    "Each gets a code of their own, which opens their task and nothing else.",
    [
      button("Edit the tags", () => askForTags(research, reload)),
      button("Add an observer", () => askForMember("Add an observer", [], () => ({ task: "observe" }), reload)),
      button("Add a rater", () => askForRater(research, reload)),
    ],
    rows.length > 0 ? table("People", ["Name", "Task", "Done", ""], rows) : empty("Nobody has been added yet."),
  );
}

/**
 * @param {string} title
 * @param {HTMLElement[]} fields
 * @param {() => object} task
 * @param {Reload} reload
 */
export function askForMember(title, fields, task, reload) {
  const name = nameInput({ required: true });
  openDialog({
    title,
    body: [field("Name or initials", name), ...fields],
    confirm: "Add",
    async submit() {
      const member = await send("POST", "/api/research/members", { name: name.value, ...task() });
      await reload();
      showCode(member);
    },
  });
}

/**
 * @param {Research} research
 * @param {Reload} reload
 */
async function askForRater({ forms, courses }, reload) {
  /** @type {{runs: RunSummary[]}} */
  const { runs } = await get("/api/runs?limit=100");
  const form = select(
    forms.map(({ name }) => [name, name]),
    forms[0].name,
  );
  const course = select(
    [
      ["", "Runs that I choose"],
      ...courses.map((name) => /** @type {[string, string]} */ ([name, `The course ${name}`])),
    ],
    "",
  );
  const ticks = runs
    .filter(({ digest }) => digest)
    .map(({ id, title, label, created }) => ({
      id,
      ...checkbox([title, label, when(created)].filter(Boolean).join(" · "), false),
    }));
  const chosen = tickList(
    "Runs",
    ticks.length > 0 ? ticks.map(({ element }) => element) : [empty("No run has finished yet.")],
  );
  course.addEventListener("change", () => chosen.toggleAttribute("hidden", course.value !== ""));
  const task = () => ({
    task: "rate",
    form: form.value,
    course: course.value,
    runs: course.value ? [] : ticks.filter(({ input }) => input.checked).map(({ id }) => id),
  });
  const hint = "They see these in a random order, without the team, the date or anybody else’s scores.";
  askForMember("Add a rater", [field("Form", form), field("What they rate", course, hint), chosen], task, reload);
}

/** @param {Member} member */
function showCode({ id, name, code, link }) {
  const here = /^https?:\/\/(localhost|127\.|\[::1])/.test(link);
  openDialog({
    title: `The code for ${name}`,
    body: [
      el("img", {
        class: "qr",
        src: route`/api/research/members/${id}/qr`,
        alt: "The link as a QR code",
        width: 200,
        height: 200,
      }),
      el(
        "p",
        {},
        "They scan this, or open ",
        el("a", { href: link, target: "_blank" }, link.split("#")[0]),
        " and type:",
      ),
      el("p", { class: "member-code" }, `${code.slice(0, 5)} ${code.slice(5)}`),
      here && el("p", { class: "caution" }, "Only this computer can reach it until you open the room to tablets."),
    ],
  });
}

/**
 * @param {Member} member
 * @param {Reload} reload
 */
function askToRemove({ id, name }, reload) {
  openDialog({
    title: `Remove ${name}?`,
    kind: "danger",
    body: [el("p", {}, "Their code stops working. Their tags, scores and answers stay.")],
    confirm: "Remove",
    submit: () => send("DELETE", route`/api/research/members/${id}`).then(reload),
  });
}

/**
 * @param {Research} research
 * @param {Reload} reload
 */
function askForTags({ tags, roles }, reload) {
  const [what, who] = [tags, roles].map((lines) => el("textarea", { rows: lines.length + 1 }, lines.join("\n")));
  openDialog({
    title: "What observers can tag",
    body: [field("Tags", what, "One on each line."), field("Roles", who, "Who may have done it.")],
    confirm: "Save",
    submit: () =>
      send("PUT", "/api/research/tags", { tags: what.value.split("\n"), roles: who.value.split("\n") }).then(reload),
  });
}
