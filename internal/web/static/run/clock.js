/** @import { Clock } from "../client/types.js" */
/** @import { Submit } from "./actions.js" */
import { button, segments } from "../ui/controls.js";
import { el, refresh } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/** @type {[number, string][]} */
export const speeds = [1, 2, 5, 10, 30, 60].map((speed) => [speed, `${speed}×`]);

/**
 * Reports whether the team has yet to begin.
 * @param {Clock} status
 */
export function isWaiting({ ended, paused, tick, handover_tick }) {
  return paused && !ended && tick === handover_tick;
}

/** @param {Clock} status */
export function clockWord(status) {
  const { ended, paused, speed } = status;
  if (ended) return "Ended";
  if (paused) return isWaiting(status) ? "Ready" : "Paused";
  return speed === 1 ? "Running" : `Running at ${speed}×`;
}

/**
 * The buttons that start, pause and hurry a live run.
 * @param {Submit} submit
 */
export function clockControls(submit) {
  let paused = true;
  const toggle = button("", () => submit({ kind: paused ? "resume" : "pause" }), {
    class: "primary toggle",
    single: true,
  });
  const speed = segments("Speed", speeds, (value) => submit({ kind: "speed", value }));
  return {
    toggle,
    element: el("div", { class: "tools" }, toggle, speed.element),
    /** @param {Clock} status */
    show(status) {
      paused = status.paused;
      const word = !paused ? "Pause" : isWaiting(status) ? "Start" : "Resume";
      refresh(toggle, word, () => [icon(paused ? "play" : "pause"), word]);
      speed.show(status.speed);
    },
  };
}
