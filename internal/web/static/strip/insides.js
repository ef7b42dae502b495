// The hidden physiology: a chart for each of the catalogue's panels, on the paper's time axis.

/** @import { Catalogue, Signal } from "../client/types.js" */
/** @import { TimeAxis } from "./axes.js" */
/** @import { Scene } from "./sheet.js" */
import { el, fill, svg, write } from "../ui/dom.js";
import { reading } from "../ui/words.js";
import { level, multiples, roundStep } from "./axes.js";
import { drawCursor, drawFuture } from "./overlays.js";
import { drawLine } from "./pen.js";
import { layers } from "./sheet.js";
import { inks, Surface } from "./surface.js";

// Lines differ in their dashes as well as their colour.
const strokes = [
  { colour: inks.blue, dash: [] },
  { colour: inks.orange, dash: [6, 3] },
  { colour: inks.teal, dash: [2, 2] },
  { colour: inks.ink, dash: [8, 2, 2, 2] },
];

/**
 * A short piece of a line, for a legend.
 * @param {{colour: string, dash?: number[]}} stroke
 */
export function swatch({ colour, dash = [] }) {
  const line = svg("path", {
    d: "M0 4h18",
    stroke: colour,
    "stroke-width": 2,
    "stroke-dasharray": dash.join(" ") || null,
  });
  return svg("svg", { class: "swatch", viewBox: "0 0 18 8", "aria-hidden": true }, line);
}

/**
 * Returns an axis that holds all that is drawn, in round numbers. It spans at least a third of the
 * signals' usual axis, so that a change shows in a low chart but mere noise does not look like one.
 * @param {Signal[]} signals
 * @param {Scene} scene
 */
function range(signals, scene) {
  const usual = { min: Math.min(...signals.map(({ min }) => min)), max: Math.max(...signals.map(({ max }) => max)) };
  const extremes = layers(scene)
    .flatMap(([layer]) => signals.flatMap(({ name }) => layer.extremes(name)))
    .filter(Number.isFinite);
  // While the future is hidden, the axis must not give it away.
  if (signals[0].choices || extremes.length === 0 || Number.isFinite(scene.until)) return usual;
  const step = roundStep(usual.max - usual.min, 10);
  let [min, max] = [Math.floor(Math.min(...extremes) / step) * step, Math.ceil(Math.max(...extremes) / step) * step];
  while (max - min < (usual.max - usual.min) / 3.01) {
    if (min - step >= usual.min) min -= step;
    else max += step;
  }
  return { min: Number(min.toPrecision(6)), max: Number(max.toPrecision(6)) };
}

class Chart {
  #surface = new Surface();

  /**
   * @param {string} title
   * @param {Signal[]} signals
   */
  constructor(title, signals) {
    this.lines = signals.map((signal, i) => ({ signal, stroke: strokes[i % strokes.length], value: el("b") }));
    const keys = this.lines.map(({ signal, stroke, value }) =>
      el("span", { title: signal.help }, signals.length > 1 && [swatch(stroke), signal.label], value),
    );
    const legend = el("figcaption", {}, el("strong", {}, title), keys, el("span", {}, signals[0].unit));
    this.element = el("figure", { class: "inside" }, legend, el("div", { class: "surface" }, this.#surface.canvas));
  }

  /**
   * @param {TimeAxis} time
   * @param {Scene} scene
   * @param {number} moment whose values the legend gives
   */
  draw(time, scene, moment) {
    // A chart of blood that has not been lost would only take room from the others.
    this.element.hidden = layers(scene).every(([layer]) =>
      this.lines.every(({ signal }) => layer.extremes(signal.name).every((extreme) => extreme === 0)),
    );
    for (const { signal, value } of this.lines) write(value, reading(signal, scene.tracing.at(signal.name, moment)));
    const surface = this.#surface;
    if (!surface.clear()) return;
    const { min, max } = range(
      this.lines.map(({ signal }) => signal),
      scene,
    );
    const axis = { top: 1, height: surface.height - 3, min, max };
    const width = time.right - time.left;

    surface.box("#f6f8fa", time.left, axis.top, width, axis.height);
    for (const t of multiples(time.step(66), time.from, time.to))
      surface.box("#e1e6eb", time.x(t), axis.top, 0, axis.height);
    for (const value of [min, (min + max) / 2, max]) surface.box("#e1e6eb", time.left, level(axis, value), width, 0);
    surface.font(Math.round(time.left / 4.2));
    const { choices } = this.lines[0].signal;
    const numeral = (/** @type {number} */ value) => surface.shorten(choices?.[value] ?? String(value), time.left - 4);
    surface.text(inks.grey, numeral(max), time.left - 4, 6, "right");
    surface.text(inks.grey, numeral(min), time.left - 4, surface.height - 6, "right");

    surface.within(time, { top: 0, height: surface.height }, () => {
      if (scene.forecast) drawFuture(surface, time, scene.tracing.seconds, axis);
      for (const [layer, change] of layers(scene)) {
        for (const { signal, stroke } of this.lines) {
          drawLine(surface, time, axis, layer, signal.name, { ...stroke, width: 1.5, smooth: true, ...change });
        }
      }
      drawCursor(surface, time, scene.cursor, axis);
    });
  }
}

export class Insides {
  element = el("section", { class: "insides", "aria-label": "Hidden physiology", tabindex: 0 });
  /** @type {Chart[]} */
  #charts = [];
  /** @type {Catalogue | undefined} */
  #catalogue;

  /**
   * @param {TimeAxis} time
   * @param {Scene} scene
   * @param {number} moment
   */
  draw(time, scene, moment) {
    const { catalogue } = scene;
    if (catalogue !== this.#catalogue) {
      this.#catalogue = catalogue;
      this.#charts = (catalogue.display.inside ?? []).map(({ title, signals }) => {
        return new Chart(
          title,
          signals.flatMap((name) => catalogue.signals.filter((signal) => signal.name === name)),
        );
      });
      fill(
        this.element,
        this.#charts.map((chart) => chart.element),
      );
    }
    this.element.style.setProperty("--margin", `${time.left}px`);
    for (const chart of this.#charts) chart.draw(time, scene, moment);
  }
}
