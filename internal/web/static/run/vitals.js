/** @import { Catalogue, RunEvent, Signal } from "../client/types.js" */
/** @import { Alarm } from "./alarms.js" */
/** @import { Tracing } from "../strip/tracing.js" */
import { isCTG } from "../strip/paper.js";
import { el, fill, write } from "../ui/dom.js";
import { reading } from "../ui/words.js";
import { alarmsOf, birthTime, breachOf } from "./alarms.js";

/** The digits of a monitor: first the two signals on the paper, then every other that the team can see. */
export class Vitals {
  element = el("dl", { class: "vitals" });
  /** @type {Alarm[]} Those that stand at present. */
  alarms = [];
  #born = false;
  /** @type {Catalogue | undefined} */
  #catalogue;
  /** @type {((tracing: Tracing, moment: number) => void)[]} */
  #tiles = [];

  /**
   * @param {Catalogue} catalogue
   * @param {Tracing} tracing
   * @param {RunEvent[]} events
   */
  show(catalogue, tracing, events) {
    if (catalogue !== this.#catalogue) this.#build(catalogue);
    this.#born = birthTime(events) !== undefined;
    this.alarms = alarmsOf(catalogue, tracing, this.#born);
    // Digits that changed four times a second could not be read.
    for (const tile of this.#tiles) tile(tracing, Math.floor(tracing.seconds));
  }

  /** @param {Catalogue} catalogue */
  #build(catalogue) {
    this.#catalogue = catalogue;
    fill(this.element);
    this.#tiles = tilesOf(catalogue).map(({ label, kind, signals: [signal, ...others] }) => {
      const [name, digits, unit] = [el("dt"), el("b"), el("small")];
      const tile = el("div", { class: kind }, name, el("dd", {}, digits, " ", unit));
      const shown = [signal, ...others];
      this.element.append(tile);
      return (tracing, moment) => {
        const values = shown.map((one) => tracing.at(one.name, moment));
        const [first, second, mean] = values.map((value) => reading(signal, value));
        const born = this.#born && signal.name === "fhr";
        const lost = tracing.end > 0 && Number.isNaN(values[0]);
        write(name, born ? "The baby" : label);
        write(digits, born ? "Born" : first + (second ? `/${second}` : "") + (mean ? ` (${mean})` : ""));
        write(unit, born ? "" : lost ? "no signal" : (signal.unit ?? ""));
        const alarm = this.alarms.find((standing) => shown.includes(standing.signal));
        const breach = alarm?.breach ?? shown.map((one, i) => breachOf(one, values[i])).find(Boolean);
        tile.dataset.breach = born ? "born" : (breach ?? "");
        tile.classList.toggle("alarming", Boolean(alarm));
      };
    });
  }
}

/**
 * Shares the signals out among the tiles. A blood pressure's are read together, as 120/80.
 * @param {Catalogue} catalogue
 * @returns {{label: string, kind?: string, signals: Signal[]}[]}
 */
function tilesOf(catalogue) {
  const { upper, lower, envelope } = catalogue.display;
  const named = (/** @type {string[]} */ ...names) =>
    names.flatMap((name) => catalogue.signals.filter((signal) => signal.name === name));
  const cuff = named("mother.systolic", "mother.diastolic");
  const onPaper = [
    ...named(upper).map((signal) => ({ label: signal.label, kind: "rate", signals: [signal] })),
    ...named(lower).map((signal) => {
      // "Contractions 73" would read as a count.
      if (isCTG(catalogue)) return { label: "Toco", kind: "toco", signals: [signal] };
      if (!envelope) return { label: signal.label, signals: [signal] };
      return { label: "Blood pressure (mean)", kind: "pressure", signals: named(envelope[1], envelope[0], lower) };
    }),
  ];
  const placed = [...onPaper.flatMap(({ signals }) => signals), ...cuff.slice(1)];
  const others = catalogue.signals.filter((signal) => signal.bedside && !placed.includes(signal));
  return [
    ...onPaper,
    ...others.map((signal) =>
      signal === cuff[0]
        ? { label: "Blood pressure", signals: cuff }
        : {
            label: signal.label === "Maternal saturation" ? "SpO₂" : signal.label,
            kind: signal.choices && "word",
            signals: [signal],
          },
    ),
  ];
}
