// Plays a run's recordings in step with a player's cursor.

/** @import { Player } from "../player/player.js" */
import { el } from "../ui/dom.js";

/** @typedef {{wall_s: number, run_s: number, rate: number}} Knot How fast the run's clock went from a moment of the clip. */
/** @typedef {{id: string, type: string, size: number, timing: Knot[]}} Clip */

/** How far a clip may stray before it is moved, in its own seconds. */
const tolerance = 0.2;

/**
 * Finds a moment of the run in a clip, and how fast the run went there. What was skipped has no speed.
 * @param {Knot[]} timing
 * @param {number} seconds
 */
export function locate(timing, seconds) {
  const i = Math.max(
    0,
    timing.findLastIndex((knot) => knot.run_s <= seconds),
  );
  const [{ wall_s, run_s, rate }, next] = [timing[i], timing[i + 1]];
  const reached = rate > 0 || !next ? wall_s + Math.max(0, seconds - run_s) / (rate || 1) : next.wall_s;
  return next && reached >= next.wall_s ? { at: next.wall_s, rate: 0 } : { at: reached, rate };
}

export class Screen {
  video = el("video", { playsinline: true, preload: "auto", "aria-label": "The recording" });
  #absent = el("p", { class: "muted" }, "Nothing was recorded at this moment.");
  element = el("div", { class: "screen" }, this.video, this.#absent);
  /** @type {Clip[]} in the order in which they begin */
  #clips = [];
  /** @type {Clip | undefined} */
  #shown;
  #free = false;
  #player;
  #path;

  /**
   * @param {Player} player
   * @param {string} path under which each clip has its id
   * @param {AbortSignal} signal
   */
  constructor(player, path, signal) {
    this.#player = player;
    this.#path = path;
    player.addEventListener("move", () => this.#follow());
    for (const event of ["loadedmetadata", "seeked"]) this.video.addEventListener(event, () => this.#follow());
    this.video.addEventListener("error", () => {
      this.#absent.textContent = "This browser cannot play the recording.";
      this.#absent.hidden = false;
    });
    signal.addEventListener("abort", () => this.video.pause());
  }

  /** @param {Clip[]} clips */
  show(clips) {
    this.#clips = clips;
    this.#free = false;
    this.video.controls = false;
    this.element.hidden = clips.length === 0;
    if (clips.length > 0) this.#player.speed = 1;
    else this.video.pause();
    this.#follow();
  }

  /**
   * Lets a clip be moved by hand, until the next show.
   * @param {Clip} clip
   */
  free(clip) {
    this.#free = true;
    this.#load(clip);
    this.video.controls = true;
    this.video.playbackRate = 1;
    this.#absent.hidden = true;
  }

  /** @param {Clip} clip */
  #load(clip) {
    if (clip.id !== this.#shown?.id) this.video.src = `${this.#path}/${clip.id}`;
    this.#shown = clip;
  }

  #follow() {
    const { video } = this;
    const { cursor, playing, speed } = this.#player;
    const clip = this.#clips.findLast(({ timing }) => locate(timing, cursor).at >= 0) ?? this.#clips[0];
    if (this.#free || !clip) return;
    this.#load(clip);
    if (video.readyState === 0) return;
    const { at, rate } = locate(clip.timing, cursor);
    const covered = at >= 0 && at <= video.duration;
    this.#absent.hidden = covered;
    // Beyond these speeds a browser cannot play, so the picture is moved along instead.
    const pace = speed / rate;
    const flowing = playing && covered && pace >= 1 / 16 && pace <= 8;
    if (flowing) video.playbackRate = pace;
    if (flowing && video.paused) video.play().catch(() => {}); // a pause came first
    if (!flowing) video.pause();
    const wanted = Math.max(0, Math.min(at, video.duration));
    const slack = flowing ? tolerance * Math.max(1, pace) : tolerance / 4;
    if (!video.seeking && Math.abs(video.currentTime - wanted) > slack) video.currentTime = wanted;
  }
}
