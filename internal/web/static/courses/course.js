/** @import { Course, Progress } from "../client/types.js" */
/** @import { Child } from "../ui/dom.js" */

import { score } from "../archive/archive.js";
import { get, route, send } from "../client/request.js";
import { badge } from "../run/objectives.js";
import { askToPublish } from "../run/publishing.js";
import { askToStart } from "../run/start.js";
import { button, empty, menu, table } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, fill } from "../ui/dom.js";
import { go, pageHead, unreviewed } from "../ui/page.js";
import { capital, counted, hz, span } from "../ui/words.js";
import { summaryTable, verifyCourse } from "./results.js";
import { askForTeams, askToCopy, askToEdit } from "./writing.js";

/**
 * @param {AbortSignal} signal
 * @param {string} name
 */
export async function coursePage(signal, name) {
  const path = route`/api/courses/${name}`;
  const page = el("div", { class: "page" });

  /** @returns {Promise<HTMLElement>} */
  async function load() {
    /** @type {Course} */
    const course = await get(path, signal);
    if (course.problem) return fill(page, head(course, load), el("p", { class: "problem" }, capital(course.problem)));
    const { summary } = await get(`${path}/summary?format=json`, signal);
    const teams = course.progress.map((progress) => teamRow(course, progress));
    const cases = course.cases.map(({ name: key, title, block, notes, conditions }) => [
      [title || key, el("small", { class: "below" }, notes)],
      key,
      span(conditions.duration_ticks / hz),
      conditions.seed,
      block ?? "–",
    ]);
    return fill(
      page,
      head(course, load),
      course.changes.length > 0 && changes(course, () => send("POST", `${path}/lock`, {}).then(load)),
      section(
        "Teams",
        "Each team’s cases, in its own order.",
        teams.length > 0 ? table("Teams", ["Team", "Cases", ""], teams) : empty("No team has started yet."),
      ),
      section("Results", "The small figures are 95 % confidence intervals.", summaryTable(summary)),
      section(
        "Cases",
        "The cases of one block change places between teams.",
        table("Cases", ["Case", "Name", "Length", "Seed", "Block"], cases),
      ),
    );
  }

  return load();
}

/**
 * @param {string} title
 * @param {string} about
 * @param {Child} body
 */
function section(title, about, body) {
  return el(
    "section",
    {},
    el("header", { class: "section-head" }, el("h2", {}, title), el("p", {}, about)),
    el("div", { class: "card" }, body),
  );
}

/**
 * @param {Course} course
 * @param {() => Promise<unknown>} reload
 */
function head(course, reload) {
  const { name, title, built_in, cases, lock, problem } = course;
  const path = route`/api/courses/${name}`;
  const link = (/** @type {string} */ label, /** @type {string} */ href) =>
    el("a", { href: path + href, download: true }, label);
  const body = [el("p", {}, "The course goes for good. Its runs stay in the archive.")];
  const remove = () =>
    openDialog({
      title: `Delete “${name}”?`,
      kind: "danger",
      body,
      confirm: "Delete",
      submit: () => send("DELETE", path).then(() => go("/courses")),
    });
  const start = () =>
    askToStart({
      title: "Start a team’s next case",
      what: { course: name },
      about: "A team that has begun the course goes on where it left off.",
    });
  const results = [
    link("Results", "/results?format=csv"),
    link("Results without team names", "/results?format=csv&pseudonymise=1"),
    link("With ratings, tags and a codebook", "/results?format=zip"),
    link("The same without names", "/results?format=zip&pseudonymise=1"),
    link("Summary table", "/summary?format=csv"),
    link("Summary chart", "/summary?format=pdf"),
  ];
  return pageHead(
    title || name,
    [
      counted(cases.length, "case"),
      lock ? "Conditions locked" : "Conditions lock at the first run",
      built_in && unreviewed,
    ]
      .filter(Boolean)
      .join(" · "),
    menu("More", [
      !problem && button("Copy", () => askToCopy(course)),
      !built_in && button("Edit the course file", () => askToEdit(course, reload)),
      !problem && button("Check the conditions", () => verifyCourse(name)),
      !problem && button("Publish", () => askToPublish(route`/api/courses/${name}`, name, course.title)),
      !built_in && button("Delete", remove),
    ]),
    menu("Download", [link("Course file", "/file"), ...(problem ? [] : results)]),
    !problem && button("Add teams", () => askForTeams(course, reload), { icon: "plus" }),
    !problem && button("Start a team", start, { class: "primary", icon: "play" }),
  );
}

/**
 * @param {Course} course
 * @param {() => Promise<unknown>} accept
 */
function changes(course, accept) {
  const list = el(
    "ul",
    { class: "bullets" },
    course.changes.map((change) => el("li", {}, capital(change))),
  );
  const warning = "The course has changed since it was locked, so later teams would not get what earlier ones did.";
  return el("div", { class: "caution padded" }, el("strong", {}, warning), list, button("Accept the changes", accept));
}

/**
 * @param {Course} course
 * @param {Progress} progress
 */
function teamRow(course, { team, next, cases }) {
  const titleOf = (/** @type {string} */ key) => course.cases.find(({ name }) => name === key)?.title || key;
  const steps = cases.map(({ case: key, runs, unfinished }) => {
    if (runs.length > 0) return el("li", {}, el("a", { href: route`#/runs/${runs[0].id}` }, key), score(runs[0]));
    if (unfinished) return el("li", {}, el("a", { href: "#/live" }, key), badge("plain", "Under way", "play"));
    return el("li", {}, el("span", {}, key), el("small", {}, key === next ? "Next" : "To come"));
  });
  const start = () =>
    askToStart({
      title: titleOf(next),
      what: { course: course.name },
      team,
      about: `This is the next case for ${team}.`,
    });
  const action = next
    ? button("Start next", start, { class: "accent", icon: "play", "aria-label": `Start next for ${team}` })
    : badge("good", "Finished");
  return [el("strong", {}, team), el("ol", { class: "steps" }, steps), action];
}
