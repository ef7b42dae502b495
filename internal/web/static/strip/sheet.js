// Lays the paper out on a canvas, at its true aspect ratio, and draws a scene on it.

/** @import { Catalogue } from "../client/types.js" */
/** @import { TimeAxis } from "./axes.js" */
/** @import { Mark, Stretch } from "./overlays.js" */
/** @import { Paper } from "./paper.js" */
/** @import { Stroke } from "./pen.js" */
/** @import { Surface } from "./surface.js" */
/** @import { Tracing } from "./tracing.js" */
import { clamp } from "./axes.js";
import { drawCursor, drawFuture, drawMarks, drawStretches } from "./overlays.js";
import { drawField, drawNumerals, drawTimes, isCTG } from "./paper.js";
import { drawEnvelope, drawLine } from "./pen.js";
import { inks } from "./surface.js";

/**
 * @typedef {object} Scene
 * @property {Catalogue} catalogue
 * @property {Tracing} tracing
 * @property {Mark[]} marks
 * @property {number} [cursor]
 * @property {number} [until] Nothing after this moment is shown.
 * @property {number} [birth] From this moment on, the mother's pulse takes the baby's place on the paper.
 * @property {Tracing} [forecast] The model's prediction, from the present on.
 * @property {Tracing} [other] Another run, drawn behind this one.
 * @property {Tracing} [baseline] The analyser's baseline, as the signal "baseline".
 * @property {Stretch[]} [findings] Accelerations and decelerations.
 * @property {Stretch[]} [classes] A guideline's class through time.
 */

/** How far ahead a forecast looks. */
export const forecastSeconds = 600;

/** The step in the heart rate, in bpm, across which a monitor lifts its pen. */
const penLift = 35;

/**
 * Shares a canvas out. The height that is left for the paper decides how long a centimetre is.
 * @param {Surface} surface
 * @param {Paper} paper
 * @param {Scene} scene
 */
export function layOut({ width, height }, paper, scene) {
  const type = Math.round(clamp(Math.min(height / 36, width / 64), 11, 16));
  const lanes = [0, 1].map((i) => ({ top: 2 + i * (type + 4), height: type + 4 }));
  const ribbon = { top: 2 * type + 12, height: scene.classes ? type + 5 : 0 };
  const [top, gap] = [ribbon.top + ribbon.height + 2, type + 9];
  const cm = Math.max(height - top - gap - type / 2 - 1, 24) / (paper.upper.cm + paper.lower.cm);
  const upper = { ...paper.upper, top, height: paper.upper.cm * cm };
  const lower = { ...paper.lower, top: top + upper.height + gap, height: paper.lower.cm * cm };
  const [left, right] = [Math.round(type * 3.8), width - Math.round(type * 2.2)];
  return { type, lanes, ribbon, cm, upper, lower, left, right };
}

/**
 * Returns the tracings of a scene from back to front, each with how its lines differ from the run's own.
 * @param {Scene} scene
 * @returns {[Tracing, Partial<Stroke>][]}
 */
export function layers({ tracing, other, forecast, until }) {
  /** @type {[Tracing, Partial<Stroke>][]} */
  const list = [[tracing, { until }]];
  if (other) list.unshift([other, { colour: inks.lilac, until }]);
  if (forecast) list.push([forecast, { colour: inks.purple, since: tracing.seconds }]);
  return list;
}

/**
 * @param {Surface} surface
 * @param {TimeAxis} time
 * @param {ReturnType<typeof layOut>} layout
 * @param {Paper} paper
 * @param {number} speed
 * @param {Scene} scene
 */
export function drawSheet(surface, time, { type, lanes, ribbon, cm, upper, lower }, paper, speed, scene) {
  const { catalogue, tracing, until = Number.POSITIVE_INFINITY } = scene;
  const whole = { top: upper.top, height: lower.top + lower.height - upper.top };
  const past = (/** @type {Stretch[]} */ list = []) =>
    list.filter(({ from }) => from < until).map((stretch) => ({ ...stretch, to: Math.min(stretch.to, until) }));

  for (const field of [upper, lower]) {
    drawField(surface, time, field, paper, speed);
    drawNumerals(surface, time, field, paper, type);
  }
  surface.within(time, { top: 0, height: surface.height }, () => {
    if (scene.forecast) {
      drawFuture(surface, time, tracing.seconds, whole);
      surface.font(type, 600);
      const x = time.x(tracing.seconds) + 7;
      surface.text(inks.purple, "The model’s prediction", x, upper.top + type);
      surface.font(type);
      surface.text(inks.purple, "if nobody acts", x, upper.top + 2.2 * type);
    }
    drawTimes(surface, time, (upper.top + upper.height + lower.top) / 2 + 1, type);
    drawStretches(surface, time, past(scene.classes), ribbon, type);
    drawStretches(surface, time, past(scene.findings), upper, type - 1);
    drawMarks(
      surface,
      time,
      scene.marks.filter((mark) => mark.at <= until),
      lanes,
      whole.top + whole.height,
    );

    const width = clamp(cm / 32, 1, 1.8);
    const { envelope } = catalogue.display;
    for (const [layer, stroke] of layers(scene)) {
      const pressure = { colour: envelope ? inks.red : inks.ink, width, ...stroke };
      if (envelope) drawEnvelope(surface, time, lower, layer, envelope, pressure);
      drawLine(surface, time, lower, layer, lower.signal, pressure);
      const jump = isCTG(catalogue) ? penLift : undefined;
      drawLine(surface, time, upper, layer, upper.signal, { colour: inks.ink, width, jump, ...stroke });
    }
    if (scene.birth !== undefined && scene.birth < tracing.seconds - 1) {
      const stroke = { colour: inks.red, width, since: scene.birth, until };
      drawLine(surface, time, upper, tracing, "mother.hr", stroke);
      surface.font(type, 600);
      surface.text(inks.red, "Maternal pulse", Math.max(time.x(scene.birth), time.left) + 7, upper.top + type);
    }
    if (scene.baseline) {
      const stroke = { colour: inks.blue, width: 1.3, dash: [6, 4], smooth: true, until };
      drawLine(surface, time, upper, scene.baseline, "baseline", stroke);
    }
    drawCursor(surface, time, scene.cursor, whole);
  });
}
