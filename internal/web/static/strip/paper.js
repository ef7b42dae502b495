// The printed paper, before any pen touches it.

/** @import { Catalogue } from "../client/types.js" */
/** @import { TimeAxis, ValueAxis } from "./axes.js" */
/** @import { Surface } from "./surface.js" */
import { clock } from "../ui/words.js";
import { level, multiples, roundStep } from "./axes.js";
import { inks } from "./surface.js";

/** @typedef {"european" | "us"} Scale */
/** @typedef {{signal: string, label: string, min: number, max: number, cm: number, major: number, normal?: number[]}} Ruling */
/** @typedef {{upper: Ruling, lower: Ruling, grid: string, numerals: string}} Paper */
/** @typedef {Ruling & ValueAxis} Field A ruling in its place on the canvas. */

const ground = "#fffefb";

/**
 * Reports whether a model's paper is a cardiotocogram.
 * @param {Catalogue} catalogue
 */
export function isCTG({ display }) {
  return display.upper === "fhr" && display.lower === "toco";
}

/**
 * Returns the paper for a model. European paper has 20 bpm to the centimetre and US paper 30;
 * both have 25 units of uterine activity. Any other paper takes its axes from the catalogue.
 * @param {Catalogue} catalogue
 * @param {Scale} scale
 * @returns {Paper}
 */
export function paperFor(catalogue, scale) {
  if (!isCTG(catalogue)) {
    const [upper, lower] = [catalogue.display.upper, catalogue.display.lower].map((name) => {
      const { label = name, unit, min = 0, max = 1 } = catalogue.signals.find((signal) => signal.name === name) ?? {};
      return {
        signal: name,
        label: unit ? `${label}, ${unit}` : label,
        min,
        max,
        cm: 6,
        major: roundStep(max - min, 8),
      };
    });
    return { upper, lower, grid: "#5f83ad", numerals: "#3c5a7d" };
  }
  const lower = { signal: "toco", label: "Toco", min: 0, max: 100, cm: 4, major: 25 };
  const rate = { signal: "fhr", label: "FHR, bpm" };
  if (scale === "us") {
    return { upper: { ...rate, min: 30, max: 240, cm: 7, major: 30 }, lower, grid: "#e05848", numerals: "#a3453d" };
  }
  const upper = { ...rate, min: 50, max: 210, cm: 8, major: 20, normal: [110, 160] };
  return { upper, lower, grid: "#2f9a6c", numerals: "#277356" };
}

/**
 * Rules one field. Real paper has a line every 30 s at 1 and 2 cm/min, and every 10 s at 3.
 * @param {Surface} surface
 * @param {TimeAxis} time
 * @param {Field} field
 * @param {Paper} paper
 * @param {number} speed in cm/min, or 0 for a whole run in one view
 */
export function drawField(surface, time, field, { grid }, speed) {
  const { left, right } = time;
  const { top, height } = field;
  surface.box(ground, left, top, right - left, height);
  if (field.normal) {
    const [low, high] = field.normal.map((value) => level(field, value));
    surface.box(`${grid}12`, left, high, right - left, low - high);
  }
  const minor = speed === 0 ? time.step(10) : speed === 3 ? 10 : 30;
  const major = speed === 0 ? time.step(60) : 60;
  for (const t of multiples(minor, time.from, time.to)) {
    const strength = speed > 0 && t % 600 === 0 ? "b0" : t % major === 0 ? "58" : "26";
    surface.box(grid + strength, time.x(t), top, 0, height);
  }
  for (const value of multiples(field.major === 30 ? 10 : field.major / 2, field.min, field.max)) {
    surface.box(grid + (value % field.major === 0 ? "58" : "26"), left, level(field, value), right - left, 0);
  }
  for (const y of [top, top + height]) surface.box(grid, left, y, right - left, 0);
  for (const x of [left, right - 1]) surface.box(grid, x, top, 0, height);
}

/**
 * Names and numbers a field in both margins, which stay in place and which no pen can reach.
 * @param {Surface} surface
 * @param {TimeAxis} time
 * @param {Field} field
 * @param {Paper} paper
 * @param {number} size of the type
 */
export function drawNumerals(surface, time, field, { numerals }, size) {
  surface.font(size);
  const crowded = (field.height * field.major) / (field.max - field.min) < size + 3;
  for (const value of multiples(field.major * (crowded ? 2 : 1), field.min, field.max)) {
    surface.text(numerals, String(value), time.left - 4, level(field, value), "right");
    surface.text(numerals, String(value), time.right + 4, level(field, value));
  }
  const { pen } = surface;
  pen.save();
  pen.translate(size * 0.7, field.top + field.height / 2);
  pen.rotate(-Math.PI / 2);
  surface.text(inks.grey, surface.shorten(field.label, field.height), 0, 0, "center");
  pen.restore();
}

/**
 * Writes the times between the two fields.
 * @param {Surface} surface
 * @param {TimeAxis} time
 * @param {number} y
 * @param {number} size of the type
 */
export function drawTimes(surface, time, y, size) {
  surface.font(size);
  for (const t of multiples(time.step(size * 6), time.from, time.to)) {
    const x = time.x(t);
    const align = x < time.left + 2 * size ? "left" : x > time.right - 2 * size ? "right" : "center";
    surface.text(inks.grey, clock(t), x, y, align);
  }
}
