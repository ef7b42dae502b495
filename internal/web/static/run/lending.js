// An instructor may lend this tab to a learner. Back must then not lead to the cases and their answers.

import { route } from "../client/request.js";

const key = "partus.lent";

/**
 * Goes to a solo room's bedside in this tab.
 * @param {string} room
 */
export function lend(room) {
  sessionStorage.setItem(key, room);
  location.assign(route`/join#room=${room}`);
}

/** Reports whether this tab has been lent to a learner. */
export function isLent() {
  return sessionStorage.getItem(key) !== null;
}

/** On the instructor's pages, sends a learner who has pressed Back to the bedside again. */
export function turnLearnersBack() {
  const check = (/** @type {boolean} */ cameBack) => {
    const room = sessionStorage.getItem(key);
    if (!cameBack || !room) return sessionStorage.removeItem(key);
    document.body.hidden = true;
    location.replace(route`/join#room=${room}`);
  };
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  check(arrival?.type === "back_forward");
  addEventListener("pageshow", ({ persisted }) => persisted && check(true));
}
