/** @import { Diagnostic, Outline } from "../client/types.js" */
/** @import { Code } from "./code.js" */
import { send } from "../client/request.js";
import { badge } from "../run/objectives.js";
import { button, empty } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { clock, counted, hz } from "../ui/words.js";

/** @typedef {{title: string, seeds: number, failed: number, failures: {seed: number, line: number, tick: number, message: string}[]}} Result */

/**
 * The case's own tests, with a button that runs them.
 * @param {Code} code
 * @param {AbortSignal} signal
 * @param {(seed: number) => void} preview
 */
export function testPanel(code, signal, preview) {
  const results = el("div", { role: "status" });
  let tested = "";

  async function run() {
    const source = code.text;
    fill(results, empty("Running every test on all its seeds…"));
    /** @type {{diagnostics: Diagnostic[], tests: Result[]}} */
    const { diagnostics, tests } = await send("POST", "/api/editor/test", code.request, { signal }).finally(() =>
      fill(results),
    );
    tested = source;
    const broken = diagnostics.some(({ warning }) => !warning);
    fill(results, broken ? empty("Put the errors right first.") : list(tests.map(outcome)));
  }

  /** @param {Result} result */
  function outcome({ title, seeds, failed, failures }) {
    const lines = failures.slice(0, 5).map(({ seed, line, tick, message }) =>
      el(
        "small",
        {},
        `At ${clock(tick / hz)}: ${message} `,
        button(`Line ${line}`, () => code.goTo(line), { class: "link" }),
        " · ",
        button(`Preview seed ${seed}`, () => preview(seed), { class: "link" }),
      ),
    );
    const verdict =
      failed > 0
        ? badge("bad", `Failed on ${failed} of ${counted(seeds, "seed")}`)
        : badge("good", `Passed on ${counted(seeds, "seed")}`);
    return el("li", {}, el("strong", {}, title), verdict, lines);
  }

  /** @param {HTMLElement[]} items */
  function list(items) {
    return items.length > 0
      ? el("ul", { class: "objectives" }, items)
      : empty("This case has no tests. “Add a rule” has an example.");
  }

  const about = el(
    "p",
    { class: "muted" },
    "A test runs the case on many seeds, to show that it teaches the same lesson every time.",
  );
  return {
    element: el(
      "div",
      { class: "padded" },
      el("div", { class: "tools" }, button("Run the tests", run, { class: "accent", icon: "play" }), about),
      results,
    ),
    /** @param {Outline} outline */
    show({ tests }) {
      if (tested === code.text) return;
      tested = "";
      fill(results, list(tests.map(({ title }) => el("li", {}, el("strong", {}, title), badge("plain", "Not run")))));
    },
  };
}
