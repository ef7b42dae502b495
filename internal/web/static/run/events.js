// A run's events, as flags on the paper and as a list.

/** @import { RunEvent } from "../client/types.js" */
/** @import { Mark } from "../strip/overlays.js" */
/** @import { Child } from "../ui/dom.js" */
import { inks } from "../strip/surface.js";
import { el } from "../ui/dom.js";
import { capital, clock, hz } from "../ui/words.js";

/** @type {Record<string, string>} The colour of each kind of event that is flagged on the paper. */
const flagged = {
  action: inks.blue,
  cue: inks.teal,
  result: inks.teal,
  picture: inks.teal,
  cause: inks.orange,
  relieve: inks.orange,
  mark: inks.orange,
  bookmark: inks.grey,
  "added note": inks.grey,
  annotation: inks.grey,
  tag: inks.grey,
  error: inks.red,
};

/** @type {Record<string, string>} */
const kindWords = {
  set: "Change",
  ramp: "Change",
  drive: "Change",
  shift: "Change",
  cue: "Message",
  cause: "Problem",
  relieve: "Problem",
  hide: "Button",
  offer: "Button",
  finish: "End",
  mark: "Moment",
  state: "Stage",
  resume: "Clock",
  pause: "Clock",
  speed: "Clock",
};

/**
 * @param {RunEvent[]} events
 * @returns {Mark[]}
 */
export function marksOf(events) {
  return events
    .filter((event) => event.story && event.kind in flagged)
    .map((event) => ({ at: event.tick / hz, label: event.text || event.sentence, colour: flagged[event.kind] }));
}

/**
 * @param {RunEvent} event
 * @param {(seconds: number) => void} [seek] makes it a button
 * @param {...Child} extras stand beside it
 */
export function eventItem({ tick, kind, sentence }, seek, ...extras) {
  const parts = [
    el("time", {}, clock(tick / hz)),
    el("span", {}, el("span", { class: "kind", "data-kind": kind }, kindWords[kind] ?? capital(kind)), " ", sentence),
  ];
  const row = seek
    ? el("button", { type: "button", class: "event", onclick: () => seek(tick / hz) }, parts)
    : el("div", { class: "event" }, parts);
  return el("li", {}, row, extras);
}

/**
 * Keeps a list in step with a live run's events, newest first. It adds only what is new, so that a
 * live region reads only that aloud.
 * @param {HTMLElement} list
 * @param {(event: RunEvent) => HTMLElement} item
 */
export function liveList(list, item) {
  /** @type {string[]} */
  let shown = [];
  return (/** @type {RunEvent[]} */ events) => {
    const keys = events.map(({ tick, kind, sentence }) => `${tick} ${kind} ${sentence}`);
    let kept = 0;
    while (kept < shown.length && shown[kept] === keys[kept]) kept++;
    for (let i = kept; i < shown.length; i++) list.firstElementChild?.remove();
    for (const event of events.slice(kept)) list.prepend(item(event));
    shown = keys;
  };
}
