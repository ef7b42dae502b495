// The chart of a labour's progress. It holds only what the team has found out for itself.

/** @import { Catalogue, RunEvent } from "../client/types.js" */
/** @import { Tracing } from "../strip/tracing.js" */
import { multiples } from "../strip/axes.js";
import { empty, table } from "../ui/controls.js";
import { el, svg } from "../ui/dom.js";
import { clock, hz, reading } from "../ui/words.js";

const hour = 3600;
const [left, right, top, bottom] = [44, 556, 26, 246];

/** The signals that are written under the chart, where the model has them. */
const observed = ["fhr", "mother.hr", "mother.systolic", "mother.diastolic", "mother.thermometer", "oxytocin.infusion"];

/** @typedef {{at: number, dilation: number, station?: number}} Examination */

/**
 * @param {RunEvent[]} events
 * @returns {Examination[]}
 */
function examinations(events) {
  const results = (/** @type {string} */ name) => events.filter((e) => e.kind === "result" && e.name === name);
  return results("cervix.dilation").map(({ tick, value = 0 }) => ({
    at: tick / hz,
    dilation: value,
    station: results("fetus.station").find((found) => found.tick === tick)?.value,
  }));
}

/**
 * @param {Catalogue} catalogue
 * @param {Tracing} tracing
 * @param {RunEvent[]} events
 */
export function partogram(catalogue, tracing, events) {
  const found = examinations(events);
  const rows = found.map(({ at, dilation, station }) => [clock(at), `${dilation} cm`, signed(station)]);
  return el(
    "div",
    { class: "partogram" },
    chart(found, tracing.seconds),
    found.length > 0
      ? table("Examinations", ["Examined at", "Cervix", "Station"], rows)
      : empty("Nothing is plotted until a vaginal examination has measured her cervix."),
    tracing.end > 0 && observations(catalogue, tracing),
  );
}

/** @param {number} [station] */
function signed(station) {
  return station === undefined ? "–" : `${station > 0 ? "+" : station < 0 ? "−" : ""}${Math.abs(station)}`;
}

/**
 * Dilation rises as crosses on the left axis, and the head descends as rings on the right.
 * @param {Examination[]} found
 * @param {number} now
 */
function chart(found, now) {
  const hours = Math.max(2, Math.ceil(now / hour));
  const x = (/** @type {number} */ seconds) => left + ((right - left) * seconds) / (hours * hour);
  const y = (/** @type {number} */ cm) => bottom - ((bottom - top) * cm) / 10;
  const label = (/** @type {string} */ text, /** @type {Record<string, string | number>} */ where) =>
    svg("text", where, text);
  const cervix = found.map(({ at, dilation }) => [x(at), y(dilation)]);
  const head = found.flatMap(({ at, station }) => (station === undefined ? [] : [[x(at), y(5 - station)]]));
  return svg(
    "svg",
    { viewBox: "0 0 600 272", role: "img", "aria-label": "Dilation and station through time, as in the table" },
    multiples(1, 0, 10).flatMap((cm) => [
      svg("path", { class: "rule", d: `M${left} ${y(cm)}H${right}` }),
      label(String(cm), { class: "cervix", x: left - 10, y: y(cm) + 4, "text-anchor": "end" }),
      label(signed(5 - cm), { class: "head", x: right + 10, y: y(cm) + 4 }),
    ]),
    multiples(hours > 3 ? hour * Math.ceil(hours / 12) : hour / 2, 0, hours * hour).flatMap((at) => [
      svg("path", { class: "rule", d: `M${x(at)} ${top}V${bottom}` }),
      label(`${at / hour} h`, { x: x(at), y: bottom + 20, "text-anchor": "middle" }),
    ]),
    label("× Cervix, cm", { class: "cervix", x: left, y: 14 }),
    label("○ Station of the head", { class: "head", x: right, y: 14, "text-anchor": "end" }),
    svg("polyline", { class: "head", points: head.join(" ") }),
    head.map(([cx, cy]) => svg("circle", { class: "head", cx, cy, r: 6 })),
    svg("polyline", { class: "cervix", points: cervix.join(" ") }),
    cervix.map(([cx, cy]) => svg("path", { class: "cervix", d: `M${cx - 5} ${cy - 5}l10 10m0 -10l-10 10` })),
  );
}

/**
 * A column for each quarter of an hour, or less often in a long labour, and one for now. Each holds
 * the middle value of the minute before, so that it does not catch one deceleration.
 * @param {Catalogue} catalogue
 * @param {Tracing} tracing
 */
function observations({ signals }, tracing) {
  const step = 900 * Math.ceil(tracing.seconds / (8 * 900));
  const times = [...multiples(step, step, tracing.seconds - 60), tracing.seconds];
  const typical = (/** @type {string} */ name, /** @type {number} */ at) => {
    const minute = tracing.samples(name).slice(Math.max(0, (at - 60) * hz), at * hz);
    const known = minute.filter((value) => !Number.isNaN(value)).sort();
    return known[Math.floor(known.length / 2)] ?? Number.NaN;
  };
  const rows = observed
    .flatMap((name) => signals.filter((signal) => signal.name === name))
    .map((signal) => [
      `${signal.label}, ${signal.unit}`,
      ...times.map((at) => reading(signal, typical(signal.name, at))),
    ]);
  return table("Observations", ["Observed at", ...times.map(clock)], rows);
}
