// How the analyser reads a trace: on the paper, and in words for the moment at the cursor.

/** @import { Analysis, Guideline, Period, RunEvent } from "../client/types.js" */
/** @import { Player } from "./player.js" */
import { get, send } from "../client/request.js";
import { badge } from "../run/objectives.js";
import { swatch } from "../strip/insides.js";
import { inks } from "../strip/surface.js";
import { Tracing } from "../strip/tracing.js";
import { field, select } from "../ui/controls.js";
import { el, fill, refresh } from "../ui/dom.js";
import { complain, toast } from "../ui/toast.js";
import { capital, clock, hz, span } from "../ui/words.js";

const disagreement = "The guidelines disagree here, which is expected: each draws its lines in other places.";

/** @param {Period} period */
function nameOf(period) {
  return /^I+$/.test(period.class) ? `Category ${period.class}` : capital(period.class);
}

/** @param {Period} period */
function toneOf({ concern }) {
  return concern === null ? "plain" : concern < 0.3 ? "good" : concern < 0.6 ? "fair" : "bad";
}

/** @param {Period} period */
function colourOf(period) {
  /** @type {Record<string, string>} A class that is named after a colour is drawn in it. */
  const colours = { ...inks, plain: inks.grey, good: inks.green, fair: inks.yellow, bad: inks.red };
  return colours[period.class] ?? colours[toneOf(period)];
}

/**
 * The accelerations and decelerations, as events to jump to.
 * @param {Analysis} analysis
 * @returns {RunEvent[]}
 */
export function findingEvents({ events }) {
  return events
    .filter(({ kind }) => kind !== "contraction")
    .map(({ kind, type, depth, start_s, end_s }) => {
      const words = [type ? `${type} ${kind}` : kind, span(end_s - start_s), depth && `${Math.round(depth)} bpm deep`];
      return { tick: start_s * hz, kind: "finding", sentence: capital(words.filter(Boolean).join(", ")), story: true };
    });
}

/**
 * Gives the player a choice of guideline to show on the paper, and returns the reading in words.
 * @param {Player} player
 * @param {Analysis & {guideline?: string, columns?: string}} analysis with its case's guideline, or its file's columns
 * @param {boolean} shown whether the paper starts with the reading on it
 */
export function readingPanel(player, analysis, shown) {
  const { guidelines, baseline_trace: levels } = analysis;
  const baseline = Tracing.of({
    from: 0,
    to: levels.length * hz,
    signals: { baseline: levels.flatMap((value) => Array(hz).fill(value)) },
  });
  const findings = analysis.events
    .filter(({ kind }) => kind !== "contraction")
    .map(({ start_s, end_s, type }) => {
      return { from: start_s, to: end_s, label: type ?? "acc", colour: type ? inks.orange : inks.green };
    });
  const key = el("p");
  const choice = select(
    [["", "No reading"], ...guidelines.map(({ name, title }) => /** @type {[string, string]} */ ([name, title]))],
    shown ? (analysis.guideline ?? guidelines[0].name) : "",
    { "aria-label": "Reading on the paper", onchange: overlay },
  );

  function overlay() {
    const guideline = guidelines.find(({ name }) => name === choice.value);
    const classes = guideline?.timeline.map((period) => ({
      from: period.start_s,
      to: period.end_s,
      label: nameOf(period),
      colour: colourOf(period),
    }));
    player.change({ classes, baseline: guideline && baseline, findings: guideline && findings });
    fill(
      key,
      guideline && [
        swatch({ colour: inks.blue, dash: [6, 4] }),
        `The analyser’s baseline, events and class (${guideline.title}).`,
        caution(guideline),
      ],
    );
  }

  const classes = el("div");
  const moment = el("h3");
  let taught = analysis.guideline ?? guidelines[0].name;
  function follow() {
    const readings = guidelines
      .toSorted((a, b) => Number(b.name === taught) - Number(a.name === taught))
      .filter(({ timeline }) => timeline.length > 0)
      .map((guideline) => readingAt(guideline, player.cursor));
    const tones = new Set(readings.filter(({ guideline }) => !guideline.caution).map(({ period }) => toneOf(period)));
    refresh(moment, clock(player.cursor), () => `At ${clock(player.cursor)}`);
    refresh(
      classes,
      readings.map(({ guideline, period, reasons }) => [guideline.name, period.start_s, reasons]),
      () => [
        el("ul", { class: "objectives" }, readings.map(classItem)),
        tones.size > 1 && el("p", { class: "muted" }, disagreement),
      ],
    );
  }

  const centre = centresChoice((name) => {
    taught = analysis.guideline ?? name;
    if (choice.value) choice.value = taught;
    overlay();
    follow();
  });

  player.strip.controls.prepend(choice);
  player.legend.append(key);
  player.addEventListener("move", follow);
  overlay();
  return el(
    "div",
    { class: "padded" },
    moment,
    classes,
    el("h3", {}, "The whole trace"),
    summary(analysis),
    analysis.columns && el("p", { class: "muted" }, `${capital(analysis.columns)}.`),
    centre,
    el("p", { class: "muted" }, "This is a program’s reading, to discuss. It is no diagnosis."),
  );
}

/** @param {Guideline} guideline */
function caution({ caution: text }) {
  return text ? el("small", { class: "caution" }, `${capital(text)}.`) : null;
}

/**
 * A control for the guideline that the centre teaches. It stays empty for anyone who may not choose.
 * @param {(name: string) => void} use is told the centre's guideline, at first and at each change
 */
function centresChoice(use) {
  const place = el("div");
  /** @param {{name: string, choices: {name: string, title: string}[]}} centre */
  function show({ name, choices }) {
    const control = select(
      choices.map((guideline) => /** @type {[string, string]} */ ([guideline.name, guideline.title])),
      name,
      { onchange: () => send("PUT", "/api/guideline", { name: control.value }).then(chosen, complain) },
    );
    fill(place, field("Our centre teaches", control, "Debriefs give its reasons, unless a case names a guideline."));
    use(name);
  }
  /** @param {{name: string, title: string}} guideline */
  function chosen({ name, title }) {
    use(name);
    toast(`Your centre now teaches ${title}.`);
  }
  get("/api/guideline").then(show, () => {});
  return place;
}

/**
 * A guideline's class at a moment, and the reasons that held just then.
 * @param {Guideline} guideline
 * @param {number} seconds
 */
function readingAt(guideline, seconds) {
  /** @type {Period & {later?: {at_s: number, reasons: string[]}[]}} */
  const period = guideline.timeline.findLast(({ start_s }) => start_s <= seconds) ?? guideline.timeline[0];
  const { reasons } = period.later?.findLast(({ at_s }) => at_s <= seconds) ?? period;
  return { guideline, period, reasons };
}

/** @param {ReturnType<typeof readingAt>} reading */
function classItem({ guideline, period, reasons }) {
  const why = `Since ${clock(period.start_s)}. Now: ${reasons.join("; ")}.`;
  return el(
    "li",
    {},
    el("strong", {}, guideline.title),
    badge(toneOf(period), nameOf(period)),
    el("small", {}, why),
    caution(guideline),
  );
}

/** @param {Analysis} analysis */
function summary({ baseline, variability, stv_ms, contractions_per_10min, signal_loss }) {
  /** @type {[string, number | null, number, string][]} */
  const rows = [
    ["Baseline", baseline, 0, "bpm"],
    ["Variability", variability, 1, "bpm"],
    ["Short-term variation", stv_ms, 1, "ms"],
    ["Contractions", contractions_per_10min, 1, "in 10 min"],
    ["Signal loss", signal_loss && 100 * signal_loss, 0, "%"],
  ];
  return el(
    "dl",
    { class: "facts" },
    rows.map(([label, value, digits, unit]) =>
      el("div", {}, el("dt", {}, label), el("dd", {}, value === null ? "Unknown" : `${value.toFixed(digits)} ${unit}`)),
    ),
  );
}
