/** @import { Homework, RunSummary } from "../client/types.js" */
import { score } from "../archive/archive.js";
import { get, route, send } from "../client/request.js";
import { askToSetHomework, showLink } from "../run/homework.js";
import { button, empty, table } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, refresh } from "../ui/dom.js";
import { counted, when } from "../ui/words.js";

/**
 * The homework that has been set, each with its learners' runs.
 * @param {AbortSignal} signal
 */
export function assignments(signal) {
  const list = el("div", { class: "assignments" });

  async function load() {
    /** @type {{homework: Homework[]}} */
    const { homework } = await get("/api/homework", signal);
    refresh(list, homework, () =>
      homework.length > 0
        ? homework.map(card)
        : el("div", { class: "card" }, empty("A homework link gives each learner a solo run of their own.")),
    );
  }

  /** @param {Homework} homework */
  function card(homework) {
    const { id, name, cases, own_seeds, runs } = homework;
    const withdraw = () =>
      openDialog({
        title: "Withdraw this link?",
        body: [el("p", {}, "It will begin no more runs. Those that have begun go on, and all stay in the archive.")],
        confirm: "Withdraw it",
        kind: "danger",
        submit: () => send("DELETE", route`/api/homework/${id}`).then(load),
      });
    const facts = [
      cases.length > 1 ? `One of ${counted(cases.length, "case")}` : cases[0],
      own_seeds ? "a different trace for each" : "the same trace for all",
    ];
    return el(
      "article",
      { class: "card" },
      el(
        "header",
        { class: "tools" },
        el("h3", {}, name || "Homework"),
        el("small", {}, facts.join(", ")),
        button("Show the link", () => showLink(homework), { class: "last" }),
        button("Withdraw", withdraw, { class: "quiet" }),
      ),
      runs.length > 0
        ? table(`Runs of ${name}`, ["Learner", "Case", "Begun", "Objectives"], runs.map(row))
        : empty("Nobody has begun it yet."),
    );
  }

  const set = button("Set homework", () => askToSetHomework(undefined, load), { icon: "plus", class: "last" });
  const head = el("div", { class: "tools" }, el("h2", {}, "Homework"), set);
  return { element: el("section", { class: "assignments" }, head, list), load };
}

/** @param {RunSummary} run */
function row(run) {
  const { id, label, title, scenario, created, digest } = run;
  return [digest ? el("a", { href: route`#/runs/${id}` }, label) : label, title || scenario, when(created), score(run)];
}
