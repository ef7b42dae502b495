/** @import { Alarm } from "../run/alarms.js" */
/** @import { Sound } from "./sound.js" */
import { button } from "../ui/controls.js";
import { el, write } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/** How long Silence lasts, in ms. */
const silence = 120_000;

/**
 * The line that names what is alarming, with the button that silences it. A lost signal is seen
 * and not heard, and an alarm that comes up during a silence is heard at once.
 * @param {Sound} sound
 */
export function alarmLine(sound) {
  /** @type {Map<string, number>} When each silence ends. */
  const silenced = new Map();
  /** @type {string[]} */
  let urgent = [];
  const words = el("span", { role: "alert" });
  const hushLabel = el("span");
  const hush = button(hushLabel, () => {
    // A page that has not been touched is silent, so this first press has only let the alarm be heard.
    if (hushLabel.textContent !== "Silence") return;
    for (const name of urgent) silenced.set(name, Date.now() + silence);
    sound.alarming = false;
    write(hushLabel, "Silenced");
  });
  const element = el("div", { class: "alarm" }, icon("bell"), words, hush);
  return {
    element,
    /**
     * @param {Alarm[]} alarms
     * @param {boolean} running
     */
    show(alarms, running) {
      urgent = alarms.filter(({ breach }) => breach !== "lost").map(inWords);
      const loud = urgent.some((name) => (silenced.get(name) ?? 0) < Date.now());
      sound.alarming = loud && running;
      // In an arrest everything alarms, and the missing pulse must come first.
      const [first = "", ...rest] = [...alarms].sort((a, b) => rank(a) - rank(b)).map(inWords);
      write(words, rest.length > 1 ? `${first}, and ${rest.length} more` : [first, ...rest].join(" · "));
      write(hushLabel, sound.blocked ? "Let it sound" : loud ? "Silence" : "Silenced");
      hush.hidden = urgent.length === 0;
      element.dataset.level = urgent.length > 0 ? "urgent" : alarms.length > 0 ? "technical" : "";
    },
  };
}

/** @param {Alarm} alarm */
function rank({ absent, breach }) {
  return absent ? 0 : breach === "lost" ? 2 : 1;
}

/** @param {Alarm} alarm */
function inWords({ signal, breach, absent }) {
  return signal.choices ? signal.label : `${signal.label} ${absent ? "absent" : breach}`;
}
