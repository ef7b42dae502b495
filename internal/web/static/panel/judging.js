/** @import { Piece } from "./worklist.js" */
import { route, send } from "../client/request.js";
import { field, select } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { capital } from "../ui/words.js";
import { choices, worklist } from "./worklist.js";

/**
 * @param {string[]} words
 * @returns {[number, string][]}
 */
const scale = (words) => words.map((word, i) => [i + 1, capital(word)]);

/**
 * @param {{pieces: Piece[], features: string[], sureness: string[], realism: string[]}} work
 * @param {AbortSignal} signal
 */
export function judging({ pieces, features, sureness, realism }, signal) {
  /** @param {string} handle */
  async function open(handle) {
    const path = route`/api/panel/traces/${handle}`;
    const picture = el("img", { alt: "A cardiotocogram" });
    const paper = select(
      [
        ["european", "1 cm a minute"],
        ["us", "3 cm a minute"],
      ],
      recall("judge-paper", "european"),
      { onchange: draw },
    );
    function draw() {
      remember("judge-paper", paper.value);
      picture.src = `${path}?scale=${paper.value}`;
    }
    draw();

    const verdict = choices(
      "This trace is",
      ["real", "simulated", "cannot tell"].map((word) => [word, capital(word)]),
    );
    const sure = choices("How sure are you?", scale(sureness));
    verdict.element.addEventListener("change", () =>
      sure.element.toggleAttribute("disabled", verdict.value() === "cannot tell"),
    );
    const looks = features.map((feature) => choices(capital(feature), [...scale(realism), [0, "Not shown"]]));
    const scores = () => features.map((feature, i) => [feature, looks[i].value()]).filter(([, score]) => score);
    return {
      view: [el("div", { class: "card padded" }, picture, field("Paper", paper))],
      questions: [verdict, sure, ...looks].map(({ element }) => element),
      save: () =>
        send("PUT", path, { verdict: verdict.value(), sure: sure.value(), realism: Object.fromEntries(scores()) }),
    };
  }
  return worklist("Trace", pieces, open, { signal });
}
