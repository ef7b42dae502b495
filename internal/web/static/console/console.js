/** @import { Heard } from "../client/feed.js" */
/** @import { Outline, Problem, Server, Status } from "../client/types.js" */
import { follow } from "../client/feed.js";
import { get, inputQueue, route } from "../client/request.js";
import { recordButton } from "../research/recorder.js";
import { birthTime } from "../run/alarms.js";
import { briefing } from "../run/briefing.js";
import { marksOf } from "../run/events.js";
import { Vitals } from "../run/vitals.js";
import { Strip } from "../strip/strip.js";
import { inks } from "../strip/surface.js";
import { checkbox, linkButton } from "../ui/controls.js";
import { el, fill, write } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { bullets, notice, pageHead } from "../ui/page.js";
import { tabs } from "../ui/tabs.js";
import { spoken } from "../ui/words.js";
import { acting } from "./acting.js";
import { Forecast } from "./forecast.js";
import { joining } from "./joining.js";
import { problemBoard } from "./problems.js";
import { steering } from "./steering.js";
import { telling } from "./telling.js";
import { transport } from "./transport.js";
import { watch } from "./watch.js";

/** @typedef {{outline: Outline, source: string, problems: Problem[], pictures: string[]}} Start */

/**
 * @param {AbortSignal} signal
 * @param {string} room
 */
export async function consolePage(signal, room) {
  const path = route`/api/rooms/${room}`;
  /** @type {[Status, Server]} */
  const [first, server] = await Promise.all([get(path, signal), get("/api/server", signal)]);
  const submit = inputQueue(`${path}/inputs`);
  /** @type {Heard<Start, Status> | undefined} */
  let heard;
  /** @type {(status: Status) => void} Brings the controls of the present case up to date. */
  let showControls;

  const [bar, join, watched] = [transport(first, submit, signal), joining(room, server), watch(path, submit)];
  const strip = new Strip({ live: true, insides: true });
  const vitals = new Vitals();
  const forecast = new Forecast(room, signal, draw);
  const [insides, ahead] = ["Physiology", "Forecast"].map((label) =>
    checkbox(label, recall(`console${label}`, true), (on) => {
      remember(`console${label}`, on);
      draw();
    }),
  );
  const [actions, steered, told] = ["acting", "steering", "telling"].map((kind) =>
    el("fieldset", { class: `padded ${kind}` }),
  );
  const title = el("span", {}, first.title || first.case);
  const text = el("div", { class: "padded" });
  const about = el("span");
  const problem = el("p", { class: "problem", role: "alert" });

  /** @param {Start} start */
  function layOut({ outline, source, problems, pictures }) {
    const [act, steer] = [acting(outline, source, submit), steering(outline, source, submit)];
    const board = problemBoard(problems, submit);
    fill(actions, act.elements);
    fill(steered, board.elements, steer.elements);
    fill(told, telling(pictures, path, submit));
    fill(
      text,
      el("h3", {}, "The team’s briefing"),
      briefing(outline.briefing),
      bullets("What it teaches", outline.learn),
      el("details", {}, el("summary", {}, "The case as its author wrote it"), el("pre", {}, source)),
    );
    showControls = (status) => {
      act.show(status.hidden);
      steer.show(status.situation);
      board.show(status);
      for (const part of [actions, steered, told]) part.disabled = status.ended;
    };
    strip.toNow();
  }

  /** @param {Heard<Start, Status>} news */
  function hear(news) {
    if (news.start !== heard?.start) layOut(news.start);
    heard = news;
    draw();
  }

  function draw() {
    if (!heard) return;
    const { start, status, tracing, events } = heard;
    const { catalogue } = start.outline;
    const { label, seed, course, parent, solo, situation } = status;
    forecast.follow(status, events, ahead.input.checked);
    const predicted = forecast.present?.trace.events.filter(({ tick }) => tick > status.tick) ?? [];
    const marks = [
      ...marksOf([...events, ...status.pending]),
      ...marksOf(predicted).map(({ at, label }) => ({ at, label: `Predicted: ${label}`, colour: inks.purple })),
    ];
    strip.reveal(insides.input.checked);
    strip.show({ catalogue, tracing, marks, birth: birthTime(events), forecast: forecast.present?.tracing });
    vitals.show(catalogue, tracing, events);
    watched.show(status, events, start.outline, forecast.present?.trace);
    bar.show(status);
    join.show(status);
    showControls(status);
    write(title, status.title || status.case);
    const facts = [
      label,
      solo && (status.homework ? "Homework" : "Solo"),
      course && `Course: ${course.name}`,
      `Seed ${seed}`,
      parent && "Continues an earlier run",
      situation.state && `Stage: ${spoken(situation.state)}`,
    ];
    write(about, facts.filter(Boolean).join(" · "));
    write(problem, status.problem ?? "");
  }

  const tools = el("div", { class: "strip-tools" }, insides.element, ahead.element, strip.controls);
  const page = el(
    "div",
    { class: "workspace console" },
    pageHead(title, about, recordButton(room), join.element),
    bar.element,
    el("section", { class: "card viewer", "aria-label": "The patient" }, problem, vitals.element, strip.element, tools),
    tabs("Controls", [
      { label: "Actions", content: actions },
      { label: "Steer", content: steered },
      { label: "Tell", content: told },
      { label: "Case", content: text },
    ]).element,
    watched.element,
  );
  bar.show(first);
  join.show(first);
  follow(path, signal, hear, () => {
    page.replaceWith(
      notice(
        "This room is closed",
        el("p", {}, "Its run is in the archive."),
        linkButton("Open the debrief", route`#/runs/${(heard?.status ?? first).run}`, { class: "primary" }),
      ),
    );
  });
  return page;
}
