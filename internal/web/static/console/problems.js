/** @import { Problem, Status } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */
import { button, segments } from "../ui/controls.js";
import { el, write } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { capital } from "../ui/words.js";
import { sketch } from "./sketches.js";

const severities = ["mild", "moderate", "severe"];

/**
 * Steering by picture: one tap brings a problem on, at the severity chosen above the pictures.
 * @param {Problem[]} problems
 * @param {Submit} submit
 */
export function problemBoard(problems, submit) {
  let chosen = 1;
  const severity = segments(
    "Severity",
    severities.map((word, i) => [i, capital(word)]),
    (i) => {
      chosen = i;
      severity.show(i);
    },
  );
  severity.show(chosen);

  const tiles = problems.map(({ name, label, help }) => {
    async function cause() {
      await submit({ kind: "cause", name, word: severities[chosen] });
      toast(`${label}: ${severities[chosen]}`);
    }
    async function relieve() {
      await submit({ kind: "relieve", name });
      main.focus();
      toast(`${label}: relieved`);
    }
    const main = button([sketch(name), label], cause, { title: help, "aria-label": label, single: true });
    const state = el("small");
    const stop = button([state, el("span", { class: "unseen" }, label)], relieve, { class: "relieve", single: true });
    return { name, state, stop, element: el("div", { class: "problem-tile" }, main, stop) };
  });
  const board = el(
    "div",
    { class: "problem-board" },
    tiles.map(({ element }) => element),
  );

  return {
    elements: problems.length > 0 ? [el("h3", {}, "Bring on a problem"), severity.element, board] : [],
    /** @param {Status} status */
    show({ situation, pending }) {
      const present = new Map(situation.problems?.map(({ name, severity }) => [name, severity]));
      for (const { kind, name = "", word } of pending) {
        if (kind === "cause") present.set(name, word || severities[1]);
        if (kind === "relieve") present.delete(name);
      }
      for (const { name, state, stop } of tiles) {
        stop.hidden = !present.has(name);
        write(state, `${capital(present.get(name) ?? "")} · Relieve`);
      }
    },
  };
}
