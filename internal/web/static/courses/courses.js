import { get, route, upload } from "../client/request.js";
import { badge } from "../run/objectives.js";
import { button, filePicker, linkButton } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { go, pageHead, unreviewed } from "../ui/page.js";
import { counted } from "../ui/words.js";
import { askForCourse } from "./writing.js";

/** @param {AbortSignal} signal */
export async function coursesPage(signal) {
  /** @type {{courses: {name: string, title: string, built_in: boolean, cases: number, teams: number, problem?: string}[]}} */
  const { courses } = await get("/api/courses", signal);
  const cards = courses.map(({ name, title, built_in, cases, teams, problem }) => {
    const facts = [name, counted(cases, "case"), teams > 0 ? counted(teams, "team") : "any team"].join(" · ");
    const link = linkButton("Open", route`#/courses/${name}`, {
      class: "accent",
      "aria-label": `Open ${title || name}`,
    });
    const tools = el("div", { class: "tools" }, link, Boolean(problem) && badge("bad", "Has errors"));
    return el(
      "li",
      { class: "card" },
      el("h2", {}, title || name),
      el("small", {}, facts),
      el("p", {}, built_in && `Built in. ${unreviewed}`),
      tools,
    );
  });
  const add = filePicker("Upload", { accept: ".csv,.tsv,.txt,.xlsx" }, async (files) =>
    go(route`/courses/${(await upload("/api/courses", files)).name}`),
  );
  const about = "A course gives every team the same cases under the same conditions, and keeps count.";
  return el(
    "div",
    { class: "page" },
    pageHead("Courses", about, add, button("New course", askForCourse, { class: "primary", icon: "plus" })),
    el("ul", { class: "cards" }, cards),
  );
}
