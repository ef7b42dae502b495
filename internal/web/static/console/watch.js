// What the instructor keeps an eye on: the objectives, what is coming, and what has happened.

/** @import { Catalogue, Coming, Outline, RunEvent, Status, Trace } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */
import { objectiveList, outcomeText } from "../run/objectives.js";
import { empty } from "../ui/controls.js";
import { el, refresh } from "../ui/dom.js";
import { panel } from "../ui/page.js";
import { complain } from "../ui/toast.js";
import { clock, hz } from "../ui/words.js";
import { record } from "./record.js";

/**
 * @param {string} path of the room
 * @param {Submit} submit
 */
export function watch(path, submit) {
  const [objectives, rules, predicted] = [el("div"), el("div"), el("div")];
  const log = record(path, submit);
  const remark = el("input", {
    type: "text",
    placeholder: "Bookmark with a remark",
    "aria-label": "Bookmark with a remark",
    required: true,
    enterkeyhint: "done",
  });
  const form = el("form", {}, remark);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const text = remark.value;
    form.reset();
    submit({ kind: "bookmark", text }).catch((error) => {
      remark.value ||= text;
      complain(error);
    });
  });

  const element = el(
    "div",
    { class: "watch" },
    panel("Objectives", objectives),
    panel("Coming up", predicted, rules),
    panel("Log", form, el("div", { role: "log" }, log.element)),
  );
  return {
    element,
    /**
     * @param {Status} status
     * @param {RunEvent[]} events
     * @param {Outline} outline
     * @param {Trace} [forecast]
     */
    show({ objectives: list, coming, tick, pending, ended }, events, outline, forecast) {
      refresh(objectives, list, () => objectiveList(list));
      const waits = coming.map((rule) => [wait(rule, tick), rule.does]);
      refresh(rules, waits, () =>
        waits.length > 0
          ? el(
              "ul",
              { class: "rules" },
              waits.map(([when, does]) => el("li", {}, el("b", {}, when), " ", el("span", { title: does }, does))),
            )
          : empty("The case has nothing more in store."),
      );
      refresh(
        predicted,
        forecast ? [forecast.to, forecast.outcomes] : null,
        () => forecast && prediction(forecast, outline.catalogue),
      );
      log.show([...events, ...pending], outline, ended);
      form.hidden = ended;
    },
  };
}

/**
 * @param {Coming} rule
 * @param {number} now
 */
function wait({ due_tick, waits_for }, now) {
  return due_tick === undefined ? waits_for || "Later" : `In ${clock(Math.ceil((due_tick - now) / hz))}`;
}

/**
 * @param {Trace} forecast
 * @param {Catalogue} catalogue
 */
function prediction({ to, outcomes }, catalogue) {
  // Harm that stays at none is no news.
  const telling = outcomes.filter(
    (outcome) => Number.parseFloat(outcomeText(catalogue, outcome, outcome.highest)) !== 0,
  );
  const values = telling.flatMap((outcome, i) => [
    i > 0 ? ", " : "",
    `${outcome.label} `,
    el("b", {}, outcomeText(catalogue, outcome, outcome.last)),
  ]);
  return el(
    "p",
    { class: "prediction" },
    `The model’s prediction for ${clock(to / hz)}, if nobody acts: `,
    values,
    ".",
  );
}
