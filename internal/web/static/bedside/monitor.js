/** @import { Heard } from "../client/feed.js" */
/** @import { Bedside, Catalogue, Prose, RunEvent } from "../client/types.js" */
/** @import { Child } from "../ui/dom.js" */
import { follow } from "../client/feed.js";
import { inputQueue } from "../client/request.js";
import { birthTime } from "../run/alarms.js";
import { clockControls, clockWord, isWaiting } from "../run/clock.js";
import { eventItem, liveList, marksOf } from "../run/events.js";
import { handoutButton } from "../run/handouts.js";
import { badge } from "../run/objectives.js";
import { Vitals } from "../run/vitals.js";
import { isCTG } from "../strip/paper.js";
import { Strip } from "../strip/strip.js";
import { inks } from "../strip/surface.js";
import { button } from "../ui/controls.js";
import { closeDialogs, openDialog, rescueFocus } from "../ui/dialog.js";
import { el, fill, refresh, write } from "../ui/dom.js";
import { panel } from "../ui/page.js";
import { toast } from "../ui/toast.js";
import { clock, hz } from "../ui/words.js";
import { alarmLine } from "./alarm.js";
import { closing, opening } from "./curtain.js";
import { openNotes } from "./notes.js";
import { Sound } from "./sound.js";
import { Sweep } from "./sweep.js";
import { actionTray, small } from "./tray.js";

/** @typedef {{catalogue: Catalogue, briefing: Prose[]}} Start */

/**
 * @param {string} path of the room
 * @param {AbortSignal} signal
 * @param {() => void} closed
 * @param {Child} [onward] Where a learner can go after the debrief.
 */
export function monitor(path, signal, closed, onward) {
  const submit = inputQueue(`${path}/inputs`);
  const [strip, vitals, sound] = [new Strip({ live: true }), new Vitals(), new Sound(signal)];
  const sweep = new Sweep(`${path}/pulse`, signal);
  const [controls, tray, alarm] = [clockControls(submit), actionTray(submit), alarmLine(sound)];
  const [time, word, team] = [el("time", { class: "big-clock" }), el("strong", { role: "status" }), el("span")];
  const filmed = Object.assign(badge("bad", "Recording", "circle"), { hidden: true });
  const curtain = el("div", { class: "curtain" });
  const messages = el("ol", { class: "events" });
  const showMessages = liveList(messages, (event) => eventItem(event, undefined, handoutButton(event, path)));
  /** @type {Heard<Start, Bedside> | undefined} */
  let heard;
  let [runs, toldSoFar] = [0, 0];

  function askFinish() {
    const rest = "The rest of the case is played with nothing more done, and counts in your score.";
    openDialog({
      title: "Finish the case?",
      body: [el("p", {}, `${rest} You then get its debrief.`)],
      confirm: "Finish the case",
      submit: () => submit({ kind: "finish" }),
    });
  }
  controls.element.append(button(el("span", {}, "Finish"), askFinish, { icon: "stop", class: "foldable" }));
  controls.element.hidden = true;
  const bookmark = button(
    el("span", {}, "Bookmark"),
    () => submit({ kind: "bookmark" }).then(() => toast("Bookmarked for the debrief")),
    { icon: "bookmark", class: "foldable", single: true },
  );

  function putCurtainAside() {
    fill(curtain);
    strip.focus();
  }

  /**
   * On a phone the list of messages may be out of sight.
   * @param {RunEvent[]} fresh
   */
  function announce(fresh) {
    const latest = fresh.findLast(({ kind }) => kind !== "action");
    if (latest && small.matches) toast(latest.sentence);
  }

  /** A rewind or the room's next case has brought another run, of which nothing on the screen is true. */
  function beginAgain() {
    runs++;
    closeDialogs();
    showMessages([]);
    sweep.reset();
    strip.toNow();
  }

  /** @param {Heard<Start, Bedside>} news */
  function hear(news) {
    const { start, status, tracing, events } = news;
    const { catalogue } = start;
    const { ended, paused, solo, tick, handover_tick: handover } = status;
    const [told, running] = [[...events, ...status.pending].filter(({ story }) => story), !paused && !ended];
    const ending = ended && heard?.status.ended === false;
    if (heard && start !== heard.start) beginAgain();
    else if (heard) announce(told.slice(toldSoFar));
    toldSoFar = told.length;
    heard = news;

    const marks = marksOf(told);
    if (handover > 0) marks.push({ at: handover / hz, label: "You take over", colour: inks.grey });
    strip.show({ catalogue, tracing, birth: birthTime(events), marks: marks.sort((a, b) => a.at - b.at) });
    vitals.show(catalogue, tracing, events);
    alarm.show(ended ? [] : vitals.alarms, running);
    sweep.show(tick, running);
    showMessages(told);
    sound.doppler = isCTG(catalogue);
    sound.rate = running ? tracing.at(catalogue.display.upper, tracing.seconds) : Number.NaN;

    write(time, clock(tick / hz));
    write(word, clockWord(status));
    write(team, status.label);
    controls.show(status);
    controls.element.hidden = !solo || ended;
    bookmark.hidden = ended;
    filmed.hidden = !status.recording;
    tray.show(ended ? [] : status.actions);
    refresh(curtain, [runs, ended, isWaiting(status)], () =>
      ended
        ? closing(path, status, told, onward)
        : isWaiting(status) && opening(start.briefing, status, putCurtainAside),
    );
    if (ending) rescueFocus(curtain.querySelector("a") ?? curtain.querySelector("h2") ?? curtain);
  }

  keepAwake(signal);
  follow(path, signal, hear, closed);
  const bar = el(
    "section",
    { class: "bedside-bar", "aria-label": "Clock" },
    el("div", { class: "clock-face" }, time, el("div", {}, word, team)),
    filmed,
    controls.element,
    el(
      "div",
      { class: "tools last" },
      button(el("span", {}, "Notes"), () => heard && openNotes(heard, path), { icon: "notes", class: "foldable" }),
      bookmark,
      sound.controls,
      document.fullscreenEnabled &&
        button("", toggleFullScreen, { icon: "expand", "aria-label": "Full screen", title: "Full screen" }),
    ),
  );
  return el(
    "div",
    { class: "workspace bedside" },
    el("h1", { class: "unseen" }, "Bedside monitor"),
    el("div", { class: "strip-tools" }, strip.controls),
    bar,
    el("section", { class: "card viewer", "aria-label": "Paper" }, sweep.element, strip.element, curtain),
    el(
      "div",
      { class: "side" },
      el("section", { class: "digits", "aria-label": "Vital signs" }, alarm.element, vitals.element),
      panel("Messages and results", el("div", { role: "log", "aria-live": "polite" }, messages)),
    ),
    tray.element,
  );
}

function toggleFullScreen() {
  return document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
}

/**
 * Keeps a tablet's screen on. A browser grants that only over HTTPS or on the same computer.
 * @param {AbortSignal} signal
 */
function keepAwake(signal) {
  const ask = () =>
    navigator.wakeLock?.request().then(
      (lock) => signal.addEventListener("abort", () => lock.release()),
      () => {},
    );
  document.addEventListener("visibilitychange", ask, { signal });
  ask();
}
