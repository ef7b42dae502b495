// What lies over the paper before a case and after it.

/** @import { Bedside, Prose, RunEvent } from "../client/types.js" */
/** @import { Child } from "../ui/dom.js" */
import { briefing } from "../run/briefing.js";
import { button, linkButton } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { hz, span } from "../ui/words.js";

/**
 * @param {Prose[]} about
 * @param {Bedside} status
 * @param {() => void} putAside
 */
export function opening(about, { solo, handover_tick: handover }, putAside) {
  const next = solo ? "Press Start when you are ready." : "The instructor will start the case.";
  return el(
    "div",
    { class: "card opening", tabindex: 0 },
    el("h2", {}, handover > 0 ? "Handover" : "Briefing"),
    briefing(about),
    el("p", { class: "muted" }, next),
    handover > 0 && button(`Look at the ${span(handover / hz)} so far`, putAside, { class: "accent" }),
  );
}

/**
 * Says what ended the case, if the patient did: a birth or a death must not read like a clock that ran out.
 * @param {string} path of the room
 * @param {Bedside} status
 * @param {RunEvent[]} told
 * @param {Child} onward
 */
export function closing(path, { solo, tick }, told, onward) {
  const last = told.filter((event) => event.kind === "result" && event.tick >= tick - hz);
  const links = [
    linkButton("Read your debrief", `${path}/debrief?format=html`, { class: "primary" }),
    linkButton("As PDF", `${path}/debrief?format=pdf`, { download: true, icon: "download" }),
    onward,
  ];
  return el(
    "div",
    { class: "card closing" },
    el("h2", { tabindex: -1 }, "The case has ended"),
    last.map(({ text }) => el("p", {}, text)),
    solo ? el("div", { class: "tools" }, links) : el("small", {}, "Leave this page open for the next case."),
  );
}
