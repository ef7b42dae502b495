// The bar that moves a live run through time.

/** @import { Status } from "../client/types.js" */
import { queued, route, send } from "../client/request.js";
import { clockControls, clockWord, isWaiting } from "../run/clock.js";
import { timeInput } from "../run/settings.js";
import { button, field, linkButton, menu } from "../ui/controls.js";
import { openDialog, rescueFocus } from "../ui/dialog.js";
import { el, isTyping, write } from "../ui/dom.js";
import { remember } from "../ui/memory.js";
import { toast } from "../ui/toast.js";
import { clock, hz, parseTime } from "../ui/words.js";

/**
 * The tick ten seconds before the next rule that is due later than that, if there is one.
 * @param {Status} status
 */
function beforeNextRule({ situation, tick }) {
  return situation.armed.map(({ due_tick = 0 }) => due_tick - 10 * hz).find((before) => before > tick);
}

/**
 * @param {Status} first
 * @param {ReturnType<typeof import("../client/request.js").inputQueue>} submit
 * @param {AbortSignal} signal
 */
export function transport(first, submit, signal) {
  let status = first;
  const path = route`/api/rooms/${first.room}`;

  /**
   * The room is asked where it stands, since the news of an earlier skip may still be on its way.
   * @param {(now: Status) => number} where
   */
  function skip(where) {
    return submit(async () => {
      const now = await send("GET", path, undefined, queued);
      return { to: Math.round(Math.min(where(now), now.duration_ticks)) };
    }, `${path}/skip`);
  }

  function askSkip() {
    const time = Object.assign(timeInput(clock(status.tick / hz + 300)), { required: true });
    const body = [field("Skip to", time, "Everything in between still happens. A pause in the case stops the skip.")];
    openDialog({ title: "Skip ahead", body, confirm: "Skip", submit: () => skip(() => parseTime(time.value) * hz) });
  }

  function askRewind() {
    const now = status.tick / hz;
    const back = (/** @type {number} */ minutes) =>
      clock(Math.max(now - 60 * minutes, Math.min(now, status.handover_tick / hz)));
    const time = Object.assign(timeInput(back(2)), { required: true });
    const choose = (/** @type {number} */ minutes) =>
      Object.assign(time, { value: back(minutes) }).dispatchEvent(new Event("input"));
    const body = [
      el("p", {}, "The run so far is kept in the archive. The team’s screens go back with you, and wait, paused."),
      field("Go back to", time),
      el(
        "div",
        { class: "tools" },
        [1, 2, 5, 10].map((minutes) => button(`${minutes} min back`, () => choose(minutes))),
      ),
    ];
    openDialog({
      title: "Rewind and try again",
      body,
      confirm: "Rewind",
      submit: () => submit({ to: Math.round(parseTime(time.value) * hz) }, `${path}/rewind`),
    });
  }

  function askFinish() {
    const ending = status.solo ? "is played to its end with nothing more done," : "ends here";
    const body = [el("p", {}, `The run ${ending} and is stored for the debrief. You can still rewind it.`)];
    openDialog({
      title: "Finish this run?",
      body,
      confirm: "Finish the run",
      submit: () => submit({ kind: "finish" }),
    });
  }

  async function mark() {
    const { tick } = await submit({ kind: "bookmark" });
    toast(`Bookmarked at ${clock(tick / hz)}`);
  }

  const controls = clockControls(submit);
  const toRule = button("To just before what comes next", () => skip((now) => beforeNextRule(now) ?? now.tick));
  const ahead = menu("Skip", [
    ...[1, 5, 10].map((minutes) => button(`${minutes} min ahead`, () => skip(({ tick }) => tick + minutes * 60 * hz))),
    toRule,
    button("To a time…", askSkip),
  ]);
  const rewind = button("Rewind", askRewind, { icon: "rewind" });
  const bookmark = button("Bookmark", mark, {
    icon: "bookmark",
    single: true,
    title: "Bookmark this moment (B)",
    "aria-keyshortcuts": "B",
  });
  const finish = button("Finish", askFinish, { icon: "stop" });
  const debrief = linkButton("Open the debrief", "", { class: "primary", hidden: true });
  const another = linkButton("Next case", "#/cases", {
    hidden: true,
    title: "The team’s screens stay in this room",
    onclick: () => remember("room", first.room),
  });
  const [time, length, word] = [el("time", { class: "big-clock" }), el("span"), el("strong", { role: "status" })];
  Object.assign(controls.toggle, { title: "Pause or resume (P)", ariaKeyShortcuts: "P" });

  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (!isTyping(event) && !event.repeat && !status.ended)
      ({ p: controls.toggle, b: bookmark })[event.key.toLowerCase()]?.click();
  };
  addEventListener("keydown", onkeydown, { signal });

  const face = el("div", { class: "clock-face" }, time, el("div", {}, word, length));
  return {
    element: el(
      "section",
      { class: "card console-bar", "aria-label": "Clock" },
      face,
      controls.element,
      debrief,
      another,
      ahead,
      rewind,
      el("div", { class: "tools last" }, bookmark, finish),
    ),
    /** @param {Status} next */
    show(next) {
      const ending = next.ended && !status.ended;
      status = next;
      controls.show(next);
      write(time, clock(next.tick / hz));
      write(length, `of ${clock(next.duration_ticks / hz)}`);
      write(word, clockWord(next));
      for (const part of [controls.element, ahead, bookmark, finish]) part.hidden = next.ended;
      rewind.disabled = next.tick === 0 || isWaiting(next);
      toRule.disabled = beforeNextRule(next) === undefined;
      debrief.hidden = !next.ended;
      another.hidden = !next.ended || next.solo;
      if (next.ended) debrief.href = route`#/runs/${next.run}`;
      if (ending) rescueFocus(debrief);
    },
  };
}
