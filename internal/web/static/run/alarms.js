// When a monitor alarms. The limits are the model's; how long one must be passed is decided here.

/** @import { Catalogue, RunEvent, Signal } from "../client/types.js" */
/** @import { Tracing } from "../strip/tracing.js" */
import { hz } from "../ui/words.js";

/** The seconds for which a limit must be passed. A fetal rate has longer, so that no acceleration alarms. */
const delays = { usual: 10, fetalHigh: 60, lost: 30 };

/** The normal range of the fetal heart rate, for a model that sets no limits on it. */
const fetalLimits = { low: 110, high: 160 };

/** @typedef {"low" | "high" | "lost"} Breach */
/** @typedef {{signal: Signal, breach: Breach, absent: boolean}} Alarm Absent is a reading of 0. */

/**
 * Returns the limit that a value has passed, if any.
 * @param {Signal} signal
 * @param {number} value
 */
export function breachOf({ name, alarm = name === "fhr" ? fetalLimits : undefined }, value) {
  // The digits are rounded, and 110 must not be called below 110.
  const shown = Math.abs(value) >= 50 ? Math.round(value) : value;
  return alarm && shown < alarm.low ? "low" : alarm && shown > alarm.high ? "high" : undefined;
}

/**
 * Returns the second at which the baby was born, if it has been. It then has no fetal heart rate to lose.
 * @param {RunEvent[]} events
 */
export function birthTime(events) {
  const birth = events.find(({ kind, name }) => kind === "result" && name === "birth.apgar_5");
  return birth && birth.tick / hz;
}

/**
 * Returns the alarms that stand at the end of a tracing. A short loss of signal does not end one.
 * @param {Catalogue} catalogue
 * @param {Tracing} tracing
 * @param {boolean} born
 * @returns {Alarm[]}
 */
export function alarmsOf(catalogue, tracing, born) {
  const known = (/** @type {Signal} */ { name }, /** @type {number} */ seconds) =>
    tracing
      .samples(name)
      .subarray(Math.max(0, tracing.end - seconds * hz), tracing.end)
      .filter((value) => !Number.isNaN(value));

  /**
   * @param {Signal} signal
   * @returns {Breach | undefined}
   */
  function standing(signal) {
    const recent = known(signal, delays.lost);
    if (recent.length === 0) {
      return signal.name === catalogue.display.upper && tracing.seconds >= delays.lost ? "lost" : undefined;
    }
    const breach = breachOf(signal, recent[recent.length - 1]);
    const delay = signal.name === "fhr" && breach === "high" ? delays.fetalHigh : delays.usual;
    const lasting = breach && known(signal, Math.max(delay, delays.lost)).slice(-delay * hz);
    return lasting?.every((value) => breachOf(signal, value) === breach) ? breach : undefined;
  }

  return catalogue.signals.flatMap((signal) => {
    const breach = signal.bedside && !(born && signal.name === "fhr") && standing(signal);
    return breach ? [{ signal, breach, absent: tracing.at(signal.name, tracing.seconds) === 0 }] : [];
  });
}
