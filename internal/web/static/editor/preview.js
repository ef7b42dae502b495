/** @import { Input, Outline, Preview } from "../client/types.js" */
/** @import { Choice } from "../ui/controls.js" */
/** @import { Scene } from "../strip/sheet.js" */
import { marksOf } from "../run/events.js";
import { overrideFields } from "../run/start.js";
import { clamp } from "../strip/axes.js";
import { Scrubber } from "../strip/scrubber.js";
import { Strip } from "../strip/strip.js";
import { Tracing } from "../strip/tracing.js";
import { button, offer, select } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, write } from "../ui/dom.js";
import { clock, spoken } from "../ui/words.js";
import { Comparison } from "./comparison.js";

// Two choices of who acts, beside the case's own teams.
const [both, finding] = ["(both)", "(finding)"];

/** The strip and hidden physiology that the text gives, for a chosen seed, team and values. */
export class PreviewPane {
  #strip = new Strip({ insides: true, whole: true, seek: (seconds) => this.seek(seconds) });
  #scrubber = new Scrubber((seconds) => this.seek(seconds));
  #seed = el("input", { type: "number", min: 0, step: 1, class: "seed", placeholder: 1 });
  #team = select([], "", { "aria-label": "Who acts" });
  #comparison = new Comparison();
  #values = button("Values", () => this.#askValues(), { hidden: true });
  #moment = el("time", { class: "moment" });
  #note = el("p", { class: "preview-note" });
  /** @type {Record<string, string>} */
  #overrides = {};
  /** @type {Outline | undefined} */
  #outline;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {number | undefined} */
  #cursor;
  /** @type {Input[] | undefined} What the team of an audit's finding did. */
  #inputs;
  #changed;

  /**
   * @param {() => void} changed
   * @param {boolean} compare whether it opens with both ways that the case can go
   */
  constructor(changed, compare) {
    this.#changed = changed;
    this.#offer([], compare ? both : "");
    for (const control of [this.#seed, this.#team]) control.addEventListener("input", changed);
    const tools = el(
      "div",
      { class: "strip-tools" },
      el("label", { class: "check" }, "Seed", this.#seed),
      this.#team,
      this.#values,
      this.#strip.controls,
    );
    const transport = el("div", { class: "transport" }, this.#moment, this.#scrubber.element);
    this.element = el(
      "div",
      { class: "viewer preview" },
      tools,
      this.#note,
      this.#strip.element,
      transport,
      this.#comparison.element,
    );
  }

  /** What to ask the server for. Without a seed of its own the trace would leap at every key. */
  get choices() {
    const seed =
      this.#seed.value !== "" && this.#seed.validity.valid ? this.#seed.valueAsNumber : (this.#outline?.seed ?? 1);
    const who = this.#team.value;
    const acting = who === both ? { compare: true } : who === finding ? { inputs: this.#inputs } : { team: who };
    return { seed, overrides: this.#overrides, ...acting };
  }

  /**
   * @param {string[]} teams
   * @param {string} [chosen]
   */
  #offer(teams, chosen) {
    const named = teams.map((team) => /** @type {Choice} */ ([team, `Team: ${spoken(team)}`]));
    if (this.#inputs) named.push([finding, "The audit’s team"]);
    offer(this.#team, [["", "Nobody acts"], [both, "If they act, and if they don’t"], ...named], chosen);
  }

  /**
   * Drops a choice of team or value that the text no longer has, and reports whether the choices changed.
   * @param {Outline} outline
   */
  fit(outline) {
    const before = JSON.stringify(this.choices);
    this.#outline = outline;
    const own = outline.overrides.filter((setting) => setting.own).map(({ name }) => name);
    this.#overrides = Object.fromEntries(Object.entries(this.#overrides).filter(([name]) => own.includes(name)));
    if (this.#inputs?.some(({ name }) => !outline.actions.some((action) => action.name === name)))
      this.#inputs = undefined;
    this.#offer(outline.teams);
    this.#seed.placeholder = String(outline.seed ?? 1);
    this.#values.hidden = own.length === 0;
    const changed = Object.keys(this.#overrides).length;
    write(this.#values, changed > 0 ? `Values (${changed} changed)` : "Values");
    return before !== JSON.stringify(this.choices);
  }

  /**
   * @param {number} seed
   * @param {Input[]} [inputs] in place of a team
   */
  useSeed(seed, inputs) {
    if (inputs) {
      [this.#inputs, this.#overrides] = [inputs, {}];
      this.#offer(this.#outline?.teams ?? [], finding);
    }
    this.#seed.value = String(seed);
    this.#changed();
  }

  /**
   * @param {Preview} preview
   * @param {string} [problem] why there is no trace, if the text is not to blame
   */
  show({ outline, trace, idle, truncated }, problem) {
    this.element.classList.toggle("stale", !trace);
    if (!outline || !trace) {
      write(
        this.#note,
        problem ??
          (this.#scene
            ? "The text has errors. This is the last version that ran."
            : "The preview appears once the errors are put right."),
      );
      return;
    }
    const stopped = trace.events.find(({ kind }) => kind === "error");
    write(this.#note, stopped?.sentence ?? (truncated ? "Only the first four hours are shown." : ""));
    this.element.classList.toggle("comparing", Boolean(idle));
    if (idle) this.#comparison.show(outline.catalogue, trace, idle);
    this.#scene = { catalogue: outline.catalogue, tracing: Tracing.of(trace), marks: marksOf(trace.events) };
    this.#draw();
  }

  /** @param {number} seconds */
  seek(seconds) {
    this.#cursor = seconds;
    this.#draw();
  }

  #draw() {
    if (!this.#scene) return;
    const end = this.#scene.tracing.seconds;
    const scene = { ...this.#scene, cursor: clamp(this.#cursor ?? end, 0, end) };
    this.#strip.show(scene);
    this.#scrubber.show(scene);
    write(this.#moment, clock(scene.cursor));
  }

  #askValues() {
    if (!this.#outline) return;
    const fields = overrideFields(this.#outline, true, this.#overrides);
    const submit = () => {
      this.#overrides = fields.read();
      this.#changed();
    };
    openDialog({
      title: "Try other values",
      body: [el("p", {}, "These change the preview, not the case."), ...fields.elements],
      confirm: "Preview",
      submit,
    });
  }
}
