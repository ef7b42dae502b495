/** @import { Scale } from "./paper.js" */
/** @import { Scene } from "./sheet.js" */
import { button, select } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { clock } from "../ui/words.js";
import { clamp, TimeAxis } from "./axes.js";
import { makePullable } from "./gestures.js";
import { Insides } from "./insides.js";
import { isCTG, paperFor } from "./paper.js";
import { drawSheet, forecastSeconds, layOut } from "./sheet.js";
import { redrawer, Surface } from "./surface.js";

/**
 * @typedef {object} StripOptions
 * @property {boolean} [live] The paper follows the pen, until it is pulled back.
 * @property {boolean} [insides] The hidden physiology is shown under the paper.
 * @property {boolean} [whole] It opens with the whole run in one view.
 * @property {(seconds: number) => void} [seek] Called with the moment that was tapped.
 */

/** The paper, with the hidden physiology under it, scrolling as one. */
export class Strip {
  #surface = new Surface();
  #insides = new Insides();
  #options;
  #following;
  #from = 0;
  #latest = 0;
  #time = new TimeAxis(0, 1, 0, 1);
  /** @type {Scene | undefined} */
  #scene;
  /** @type {number | undefined} The cursor that was last brought into view. */
  #sought;
  #scale;
  #speed;
  #paper = el("div", { class: "paper surface", role: "img", tabindex: 0 }, this.#surface.canvas);
  #toNow = button("Back to now", () => this.toNow(), {
    class: "to-now primary",
    icon: "ahead",
    hidden: true,
  });
  #redraw;

  /** @param {StripOptions} options */
  constructor(options) {
    this.#options = options;
    this.#following = Boolean(options.live);
    this.element = el(
      "div",
      { class: "strip" },
      el("div", { class: "sheet" }, this.#paper, this.#toNow),
      this.#insides.element,
    );
    this.#redraw = redrawer(this.#paper, () => this.#draw());
    this.reveal(Boolean(options.insides));
    makePullable(
      this.#paper,
      (pixels) => this.#pull(pixels),
      (x) => options.seek?.(this.#time.seconds(x)),
    );

    const speeds = [1, 2, 3, ...(options.live ? [] : [0])];
    this.#speed = select(
      speeds.map((speed) => [speed, speed > 0 ? `${speed} cm/min` : "Fit to screen"]),
      options.whole ? 0 : recall("speed", 1),
      { "aria-label": "Paper speed", onchange: () => this.#changePaper() },
    );
    this.#scale = select(
      [
        ["european", "European scale"],
        ["us", "US scale"],
      ],
      recall("scale", "european"),
      { "aria-label": "Paper scale" },
    );
    this.#scale.addEventListener("change", () => {
      if (this.#speed.value !== "0") this.#speed.value = this.#scale.value === "us" ? "3" : "1";
      this.#changePaper();
    });
    /** The choice of speed and scale, for the page to place. */
    this.controls = el("div", { class: "paper-controls" }, this.#speed, this.#scale);
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    this.#scale.hidden = !isCTG(scene.catalogue);
    this.#redraw();
  }

  /** @param {boolean} shown whether the hidden physiology is */
  reveal(shown) {
    this.#insides.element.hidden = !shown;
    this.#redraw();
  }

  /** Lets a live paper follow the pen again. */
  toNow() {
    this.#pull(Number.MAX_SAFE_INTEGER);
  }

  focus() {
    this.#paper.focus();
  }

  #changePaper() {
    if (this.#speed.value !== "0") remember("speed", Number(this.#speed.value));
    remember("scale", this.#scale.value);
    this.#redraw();
  }

  /** @param {number} pixels */
  #pull(pixels) {
    this.#from = clamp(this.#from + pixels / this.#time.perSecond, 0, this.#latest);
    this.#following = Boolean(this.#options.live) && this.#from >= this.#latest;
    if (this.#following && document.activeElement === this.#toNow) this.#paper.focus();
    this.#redraw();
  }

  #draw() {
    const [scene, surface] = [this.#scene, this.#surface];
    if (!scene || !surface.clear()) return;
    const paper = paperFor(scene.catalogue, /** @type {Scale} */ (this.#scale.value));
    const layout = layOut(surface, paper, scene);
    const speed = Number(this.#speed.value);
    const width = layout.right - layout.left;
    const end = Math.max(scene.tracing.seconds, scene.other?.seconds ?? 0, 1);
    const perSecond = speed > 0 ? (layout.cm * speed) / 60 : width / end;
    if (perSecond !== this.#time.perSecond || layout.right !== this.#time.right) this.#sought = undefined;
    this.#place(scene, end, width / perSecond);

    // The paper moves by whole dots, so that the grid stays sharp.
    const dots = perSecond * surface.ratio;
    this.#time = new TimeAxis(layout.left, layout.right, Math.round(this.#from * dots) / dots, perSecond);
    drawSheet(surface, this.#time, layout, paper, speed, scene);
    if (!this.#insides.element.hidden) this.#insides.draw(this.#time, scene, scene.cursor ?? end);

    this.#toNow.hidden = !this.#options.live || this.#following;
    const shown = `${clock(this.#from)} to ${clock(Math.min(this.#time.to, end))}`;
    this.#paper.setAttribute(
      "aria-label",
      `${paper.upper.label} above ${paper.lower.label}, ${shown}. The arrow keys scroll.`,
    );
  }

  /**
   * Decides where the view begins: behind the pen, around a cursor that has moved, or where it was left.
   * @param {Scene} scene
   * @param {number} end
   * @param {number} visible seconds
   */
  #place({ cursor, forecast }, end, visible) {
    const ahead = forecast ? Math.min(forecastSeconds, 0.5 * visible) : this.#options.live ? 0.02 * visible : 0;
    this.#latest = Math.max(0, end + ahead - visible);
    if (this.#following) this.#from = this.#latest;
    if (cursor !== undefined && cursor !== this.#sought) {
      const leapt = this.#sought === undefined || Math.abs(cursor - this.#sought) > 0.1 * visible;
      const outside = cursor < this.#from || cursor > this.#from + visible;
      if (leapt && outside) this.#from = cursor - visible / 2;
      else if (!leapt) this.#from = clamp(this.#from, cursor - 0.9 * visible, cursor - 0.05 * visible);
      this.#sought = cursor;
    }
    this.#from = clamp(this.#from, 0, this.#latest);
  }
}
