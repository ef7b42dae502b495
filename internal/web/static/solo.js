// The page of a published package: the learner's cases, each at the room's own bedside.

import { monitor } from "./bedside/monitor.js";
import { serveDocuments } from "./solo/documents.js";
import { call } from "./solo/engine.js";
import { connect } from "./solo/platform.js";
import { button, field, linkButton, nameInput } from "./ui/controls.js";
import { closeDialogs } from "./ui/dialog.js";
import { el, fill } from "./ui/dom.js";
import { notice } from "./ui/page.js";
import { complain, reason } from "./ui/toast.js";

/** @typedef {{kept: boolean, ended: boolean, done: boolean, met: number, of: number}} Case */
/** @typedef {{title: string, learner: string, cases: Case[], saved: string, resumable: boolean, score: number, complete: boolean}} Standing */

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const path = "/api/bedside/solo";
const platform = connect();
let visit = new AbortController();
/** @type {Standing | undefined} */
let standing;
let kept = { saved: "", at: 0, failed: false };

/** The ms between savings while only the clock has moved. Each is a request to the platform. */
const savingInterval = 10_000;

/** @param {boolean} [now] */
async function save(now) {
  const present = /** @type {Standing} */ (JSON.parse(await call("standing")));
  const scored = JSON.stringify(present.cases) !== JSON.stringify(standing?.cases);
  standing = present;
  if (present.learner && present.saved !== kept.saved && (now || scored || Date.now() - kept.at > savingInterval)) {
    const failed = !platform.keep(present) || !present.resumable;
    if (failed && !kept.failed) complain(new Error("This attempt cannot be saved, so finish it before you leave."));
    kept = { saved: present.saved, at: Date.now(), failed };
  }
  return present;
}

/** Ends whatever the page was doing, and returns the signal for what it does next. */
function leave() {
  visit.abort();
  visit = new AbortController();
  closeDialogs();
  return visit.signal;
}

/**
 * @param {number} place
 * @param {boolean} anew
 */
async function play(place, anew) {
  await call("open", { place, anew });
  const signal = leave();
  const onward = el(
    "span",
    { class: "tools" },
    linkButton("Save this attempt", `${path}/replay`, { icon: "download" }),
    button("Back to the start", showCases),
  );
  fill(main, monitor(path, signal, showCases, onward));
  const timer = setInterval(() => save().catch(complain), 500);
  signal.addEventListener("abort", () => clearInterval(timer));
}

async function showCases() {
  leave();
  const { title, learner, cases, score, complete } = await save(true);
  const next = cases.findIndex(({ done }) => !done);
  const rows = cases.map(({ kept: resumable, ended, done, met, of }, place) => {
    const name = cases.length > 1 ? `Case ${place + 1}` : "The case";
    const state = !done ? (resumable ? "begun" : "") : of > 0 ? `${met} of ${of} objectives met` : "done";
    const open = (/** @type {string} */ label, /** @type {boolean} */ anew) =>
      button(label, () => play(place, anew), {
        class: place === next ? "primary" : "",
        "aria-label": `${label}: ${name}`,
      });
    const tools = [
      resumable && open(ended ? "Look back" : "Go on", false),
      (ended || !resumable) && (done || place === next) && open(done ? "Try again" : "Begin", true),
    ];
    return el(
      "li",
      {},
      el("span", {}, el("strong", {}, name), state && `: ${state}`),
      el("span", { class: "tools" }, tools),
    );
  });
  const about = "This is for practice, not for examinations. You can leave at any time, and go on later.";
  const result = complete && el("p", { role: "status" }, `You have finished, with a score of ${score} %.`);
  fill(
    main,
    notice(
      title,
      el("p", { class: "muted" }, `For ${learner}. ${about}`),
      el("ol", { class: "solo-cases" }, rows),
      result,
    ),
  );
  document.title = title;
  main.querySelector("h1")?.focus();
}

/** @returns {Promise<string>} */
function askForName() {
  const name = nameInput({ required: true, pattern: ".*\\S.*", autocomplete: "name" });
  const hint = "It goes into an attempt that you save for your instructor, and nowhere else.";
  const form = el("form", {}, field("Your name", name, hint), el("button", { class: "primary" }, "Go on"));
  fill(main, notice("Welcome", form));
  name.focus();
  return new Promise((resolve) =>
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      resolve(name.value.trim());
    }),
  );
}

async function begin() {
  fill(main, notice("Loading…"));
  const bundle = await (await fetch("cases.json")).json();
  await call("begin", { bundle, saved: platform.saved, learner: platform.name });
  if (!(await save()).learner) await call("begin", { bundle, learner: await askForName() });
  await showCases();
}

// A page that is closing cannot wait for the engine, so it keeps the last that it heard.
addEventListener("pagehide", () => {
  if (standing?.learner) platform.keep(standing);
  platform.leave();
});
serveDocuments();
begin().catch((error) => fill(main, notice("This case cannot start", el("p", {}, reason(error)))));
