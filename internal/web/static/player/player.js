/** @import { Scene } from "../strip/sheet.js" */
import { speeds } from "../run/clock.js";
import { clamp } from "../strip/axes.js";
import { Scrubber } from "../strip/scrubber.js";
import { Strip } from "../strip/strip.js";
import { button, checkbox, select } from "../ui/controls.js";
import { el, isTyping, refresh, write } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { clock } from "../ui/words.js";

/** Plays a finished trace, simulated or real, under a cursor. It fires "move" when the cursor or the veil has changed. */
export class Player extends EventTarget {
  strip = new Strip({ seek: (seconds) => this.seek(seconds) });
  /** The page's own switches go in here. */
  tools = el("div", { class: "strip-tools" });
  /** What the page has to say about the paper goes in here. */
  legend = el("div", { class: "legend" });
  #scrubber = new Scrubber((seconds) => this.seek(seconds));
  #toggle = button("", () => this.#play(this.#timer === 0), {
    class: "primary toggle",
    title: "Play or pause (P)",
    "aria-keyshortcuts": "P",
  });
  #speed = select(speeds, 30, { "aria-label": "Playing speed" });
  #veil = checkbox("Hide what comes next", false, () => this.seek(this.cursor));
  #time = el("time", { class: "moment" });
  #timer = 0;
  #scene;
  cursor = 0;

  /**
   * @param {Scene} scene
   * @param {AbortSignal} signal
   */
  constructor(scene, signal) {
    super();
    this.#scene = scene;
    this.tools.append(this.#veil.element, this.strip.controls);
    const length = el("span", { class: "muted" }, clock(scene.tracing.seconds));
    const transport = el(
      "div",
      { class: "transport" },
      this.#toggle,
      this.#speed,
      this.#time,
      this.#scrubber.element,
      length,
    );
    this.element = el(
      "section",
      { class: "card viewer", "aria-label": "Player" },
      this.tools,
      this.legend,
      this.strip.element,
      transport,
    );
    addEventListener(
      "keydown",
      (event) => event.key.toLowerCase() === "p" && !isTyping(event) && this.#toggle.click(),
      { signal },
    );
    signal.addEventListener("abort", () => this.#play(false));
    this.#play(false);
    this.seek(0);
  }

  /** The last moment that may be shown. */
  get until() {
    return this.#veil.input.checked ? this.cursor : Number.POSITIVE_INFINITY;
  }

  get playing() {
    return this.#timer !== 0;
  }

  get speed() {
    return Number(this.#speed.value);
  }

  set speed(times) {
    this.#speed.value = String(times);
  }

  /** @param {Partial<Scene>} parts */
  change(parts) {
    this.#scene = { ...this.#scene, ...parts };
    this.seek(this.cursor);
  }

  /** @param {number} seconds */
  seek(seconds) {
    this.cursor = clamp(seconds, 0, this.#scene.tracing.seconds);
    const scene = { ...this.#scene, cursor: this.cursor, until: this.until };
    this.strip.show(scene);
    this.#scrubber.show(scene);
    write(this.#time, clock(this.cursor));
    this.dispatchEvent(new Event("move"));
  }

  pause() {
    this.#play(false);
  }

  /** @param {boolean} playing */
  #play(playing) {
    const end = this.#scene.tracing.seconds;
    clearInterval(this.#timer);
    this.#timer = 0;
    refresh(this.#toggle, playing, () => [icon(playing ? "pause" : "play"), playing ? "Pause" : "Play"]);
    if (!playing) return void this.dispatchEvent(new Event("move"));
    if (this.cursor >= end) this.seek(0);
    let last = performance.now();
    this.#timer = setInterval(() => {
      const now = performance.now();
      this.seek(this.cursor + ((now - last) / 1000) * this.speed);
      last = now;
      if (this.cursor >= end) this.#play(false);
    }, 40);
  }
}
