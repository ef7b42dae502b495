// Where a learner's progress is kept: on a SCORM 1.2 learning platform, or else in this browser.

import { recall, remember } from "../ui/memory.js";

/** @typedef {{saved: string, score: number, complete: boolean}} Progress */
/** @typedef {{name: string, saved: string, keep: (progress: Progress) => boolean, leave: () => void}} Platform */

/** Looks for the platform as the standard says: in this window, the frames around it, and then its opener's. */
function findAPI() {
  for (const first of [window, window.opener, window.top?.opener]) {
    try {
      for (let frame = first; frame; frame = frame === frame.parent ? null : frame.parent) {
        if (frame.API?.LMSInitialize) return frame.API;
      }
    } catch {
      // A frame of another site cannot be looked into.
    }
  }
}

/** @returns {Platform} */
export function connect() {
  const api = findAPI();
  return api && String(api.LMSInitialize("")) === "true" ? scorm(api) : browser();
}

/** @returns {Platform} */
function browser() {
  const key = `solo.${location.pathname}`;
  return {
    name: "",
    saved: recall(key, ""),
    keep({ saved }) {
      remember(key, saved);
      return true;
    },
    leave() {},
  };
}

/**
 * @param {any} api
 * @returns {Platform}
 */
function scorm(api) {
  const began = Date.now();
  const read = (/** @type {string} */ name) => String(api.LMSGetValue(`cmi.${name}`) ?? "");
  const set = (/** @type {string} */ name, /** @type {unknown} */ value) =>
    String(api.LMSSetValue(`cmi.${name}`, String(value))) === "true";
  let left = false;
  return {
    // The standard writes it "Family, Given".
    name: read("core.student_name").split(",").reverse().join(" ").trim() || read("core.student_id"),
    saved: read("suspend_data"),
    keep({ saved, score, complete }) {
      if (left) return false;
      if (complete)
        for (const [name, value] of Object.entries({ min: 0, max: 100, raw: score })) set(`core.score.${name}`, value);
      // A platform with a pass mark turns "completed" into its own verdict, which must stand.
      if (complete || !["completed", "passed", "failed"].includes(read("core.lesson_status"))) {
        set("core.lesson_status", complete ? "completed" : "incomplete");
      }
      set("core.exit", "suspend");
      set("core.session_time", new Date(Date.now() - began).toISOString().slice(11, 19));
      return set("suspend_data", saved) && String(api.LMSCommit("")) === "true";
    },
    leave() {
      if (!left) api.LMSFinish("");
      left = true;
    },
  };
}
