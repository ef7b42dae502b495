/** @import { Catalogue, Trace } from "../client/types.js" */
import { marksOf } from "../run/events.js";
import { badge, outcomeText } from "../run/objectives.js";
import { Strip } from "../strip/strip.js";
import { Tracing } from "../strip/tracing.js";
import { el, fill } from "../ui/dom.js";

/** The two ways that a case can go, one above the other on the same time axis. */
export class Comparison {
  #ways = ["If they act", "If they don’t"].map((title) => ({
    title,
    caption: el("figcaption"),
    strip: new Strip({ whole: true }),
  }));
  element = el(
    "div",
    { class: "comparison" },
    this.#ways.map(({ caption, strip }) => el("figure", {}, caption, strip.element)),
  );

  /**
   * @param {Catalogue} catalogue
   * @param {...Trace} traces
   */
  show(catalogue, ...traces) {
    const to = Math.max(...traces.map((trace) => trace.to));
    for (const [i, { title, caption, strip }] of this.#ways.entries()) {
      const { events, objectives, outcomes } = traces[i];
      const judged = objectives.filter(({ status }) => status !== "not applicable");
      const met = judged.filter(({ status }) => status === "met").length;
      const [outcome] = outcomes;
      fill(
        caption,
        el("strong", {}, title),
        judged.length > 0 && badge(met === judged.length ? "good" : "bad", `${met} of ${judged.length} met`),
        outcome && el("small", {}, `${outcome.label} at the end: ${outcomeText(catalogue, outcome, outcome.last)}`),
      );
      strip.show({ catalogue, tracing: Tracing.of({ ...traces[i], to }), marks: marksOf(events) });
    }
  }
}
