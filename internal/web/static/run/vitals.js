/** @import { Catalogue } from "../client/types.js" */
/** @import { Alarm } from "./alarms.js" */
/** @import { Tracing } from "../strip/tracing.js" */
import { isCTG } from "../strip/paper.js";
import { el, fill, write } from "../ui/dom.js";
import { reading } from "../ui/words.js";
import { alarmsOf, breachOf, isBorn } from "./alarms.js";

/** The digits of a monitor: first the two signals on the paper, then every other that the team can see. */
export class Vitals {
  element = el("dl", { class: "vitals" });
  /** @type {Alarm[]} Those that stand at present. */
  alarms = [];
  /** @type {Catalogue | undefined} */
  #catalogue;
  /** @type {((tracing: Tracing, moment: number) => void)[]} */
  #tiles = [];

  /**
   * @param {Catalogue} catalogue
   * @param {Tracing} tracing
   */
  show(catalogue, tracing) {
    if (catalogue !== this.#catalogue) this.#build(catalogue);
    this.alarms = alarmsOf(catalogue, tracing);
    // Digits that changed four times a second could not be read.
    for (const tile of this.#tiles) tile(tracing, Math.floor(tracing.seconds));
  }

  /** @param {Catalogue} catalogue */
  #build(catalogue) {
    const { upper, lower, envelope = [] } = catalogue.display;
    const onPaper = [upper, lower].flatMap((name) => catalogue.signals.filter((signal) => signal.name === name));
    const others = catalogue.signals.filter(
      (signal) => signal.bedside && !onPaper.includes(signal) && !envelope.includes(signal.name),
    );
    this.#catalogue = catalogue;
    fill(this.element);
    this.#tiles = [...onPaper, ...others].map((signal) => {
      const enveloped = signal.name === lower && envelope.length > 0;
      const [digits, unit] = [el("b"), el("small")];
      const toco = signal.name === lower && isCTG(catalogue);
      const kind =
        signal.name === upper ? "rate" : toco ? "toco" : enveloped ? "pressure" : signal.choices ? "word" : null;
      // "Contractions 73" would read as a count.
      const label = toco ? "Toco" : enveloped ? "Blood pressure (mean)" : signal.label;
      const tile = el("div", { class: kind }, el("dt", {}, label), el("dd", {}, digits, " ", unit));
      const shown = enveloped ? [lower, ...envelope] : [signal.name];
      this.element.append(tile);
      return (tracing, moment) => {
        const text = (/** @type {string} */ name) => reading(signal, tracing.at(name, moment));
        const value = tracing.at(signal.name, moment);
        const born = signal.name === "fhr" && isBorn(catalogue, tracing);
        const lost = tracing.end > 0 && Number.isNaN(value);
        const pressures = () => `${text(envelope[1])}/${text(envelope[0])} (${text(lower)})`;
        write(digits, born ? "Born" : enveloped ? pressures() : text(signal.name));
        write(unit, born ? "" : lost ? "no signal" : (signal.unit ?? ""));
        const alarm = this.alarms.find((standing) => shown.includes(standing.signal.name));
        tile.dataset.breach = born ? "born" : (alarm?.breach ?? breachOf(signal, value) ?? "");
        tile.classList.toggle("alarming", Boolean(alarm));
      };
    });
  }
}
