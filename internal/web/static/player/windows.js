/** @import { TreatmentWindow } from "../audit/windows.js" */

import { windowFigure } from "../audit/windows.js";
import { get } from "../client/request.js";
import { empty } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";

/**
 * How long there was for each key treatment. It is worked out when it is first opened.
 * @param {string} path the run's
 * @param {AbortSignal} signal
 */
export function windowPanel(path, signal) {
  const element = el("div", { class: "padded" });
  let asked = false;

  /** @param {{windows: TreatmentWindow[]}} answer */
  function show({ windows }) {
    if (windows.length === 0) {
      return fill(element, empty("No treatment was due in this run, or it was too long to try other timings."));
    }
    const about =
      "The model’s prediction, had one treatment come at another minute and all else stayed as it was. A poor outcome is shaded.";
    const figures = windows.map((window) => windowFigure(window, "The team"));
    return fill(element, el("p", { class: "prediction" }, about), el("div", { class: "windows" }, figures));
  }

  function load() {
    if (asked) return;
    asked = true;
    fill(element, empty("Trying other timings…"));
    get(`${path}/windows`, signal).then(show, (error) => {
      asked = false;
      fill(element, empty(`No prediction can be made: ${error.message}`));
    });
  }
  return { element, load };
}
