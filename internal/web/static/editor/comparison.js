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
    const telling = tellingOutcome(catalogue, traces);
    for (const [i, { title, caption, strip }] of this.#ways.entries()) {
      const { events, objectives, outcomes } = traces[i];
      const judged = objectives.filter(({ status }) => status !== "not applicable");
      const met = judged.filter(({ status }) => status === "met").length;
      const outcome = outcomes.find(({ name }) => name === telling) ?? outcomes[0];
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

/**
 * Names the first outcome in which the two ways part, which after a birth is the mother's.
 * @param {Catalogue} catalogue
 * @param {Trace[]} traces
 */
function tellingOutcome({ signals }, [acting, idle]) {
  return acting.outcomes.find(({ name, last }) => {
    const matters = signals.find((signal) => signal.name === name)?.judged?.matters;
    const other = idle.outcomes.find((outcome) => outcome.name === name);
    return matters && other && Math.abs(last - other.last) >= matters;
  })?.name;
}
