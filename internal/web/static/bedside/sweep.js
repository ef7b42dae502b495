/** @import { Pulse } from "../client/types.js" */
import { keepUp } from "../client/latest.js";
import { get, Refusal } from "../client/request.js";
import { level, multiples, roundStep } from "../strip/axes.js";
import { redrawer, Surface } from "../strip/surface.js";
import { el, write } from "../ui/dom.js";

/** The seconds across the screen, and the points drawn in each. */
const [seconds, rate] = [5, 120];

/** A pressure waveform, swept across the screen as a monitor does. It stays hidden if the model has none. */
export class Sweep {
  #surface = new Surface();
  #title = el("figcaption");
  element = el(
    "figure",
    { class: "sweep", hidden: true },
    this.#title,
    el("div", { class: "surface" }, this.#surface.canvas),
  );
  #redraw = redrawer(this.element, () => this.#draw());
  #points = new Float32Array(seconds * rate).fill(Number.NaN);
  /** @type {Pulse | undefined} The beats being drawn, and those to go on to when they end. */
  #beats;
  /** @type {Pulse | undefined} */
  #coming;
  #phase = 0;
  #drawn = 0;
  #top = 0;
  #running = false;
  #tick = 0;
  #absent = false;
  #fetch;

  /**
   * @param {string} path
   * @param {AbortSignal} signal
   */
  constructor(path, signal) {
    this.#fetch = keepUp(async () => {
      /** @type {Pulse | undefined} */
      const pulse = await get(path, signal).catch((error) =>
        error instanceof Refusal ? undefined : Promise.reject(error),
      );
      if (!pulse) return;
      this.#absent = pulse.waves.length === 0;
      this.element.hidden = this.#absent;
      if (this.#absent) return;
      const { label, unit, samples } = pulse.waves[0];
      write(this.#title, `${label}, ${unit}`);
      // The scale only ever grows, so that a falling pressure is seen to fall.
      this.#top = Math.max(this.#top, 20 * Math.ceil((1.1 * Math.max(...samples)) / 20));
      this.#coming = pulse;
      if (!this.#running) this.#drawn = 0;
      this.#redraw();
    }, 1500);
  }

  /**
   * @param {number} tick
   * @param {boolean} running
   */
  show(tick, running) {
    this.#running = running;
    if (tick !== this.#tick && tick > 0 && !this.#absent) this.#fetch();
    this.#tick = tick;
    this.#redraw();
  }

  /** Forgets the run, for another that may be of another model. */
  reset() {
    [this.#beats, this.#coming] = [undefined, undefined];
    [this.#absent, this.#top, this.#tick, this.#drawn] = [false, 0, 0, 0];
    this.#points.fill(Number.NaN);
    this.element.hidden = true;
  }

  /** Moves the pen on to the present. After a break it fills the whole screen. */
  #advance() {
    const now = Math.floor((performance.now() / 1000 + seconds) * rate);
    for (let i = Math.max(this.#drawn, now - this.#points.length); i < now; i++) {
      if (!this.#beats || this.#phase >= this.#beats.waves[0].samples.length) {
        this.#beats = this.#coming;
        this.#phase = 0;
      }
      if (!this.#beats) return;
      this.#points[i % this.#points.length] = this.#beats.waves[0].samples[Math.floor(this.#phase)];
      this.#phase += this.#beats.hz / rate;
    }
    this.#drawn = now;
  }

  #draw() {
    const surface = this.#surface;
    if (!surface.clear()) return;
    const moving = this.#running && !document.body.classList.contains("offline");
    if (moving || this.#drawn === 0) this.#advance();
    const axis = { top: 8, height: surface.height - 16, min: 0, max: this.#top };
    const [left, count] = [34, this.#points.length];
    surface.font(12);
    for (const value of multiples(roundStep(this.#top, 4), 0, this.#top)) {
      surface.box("#ffffff22", left, level(axis, value), surface.width - left, 0);
      surface.text("#a9b8c4", String(value), left - 6, level(axis, value), "right");
    }
    const { pen } = surface;
    pen.beginPath();
    for (const [i, value] of this.#points.entries()) {
      const justAhead = (i - (this.#drawn % count) + count) % count < count / 60;
      pen[justAhead ? "moveTo" : "lineTo"](left + (i / count) * (surface.width - left), level(axis, value));
    }
    Object.assign(pen, { strokeStyle: "#ff8a80", lineWidth: 2 }).stroke();
    if (moving) this.#redraw();
  }
}
