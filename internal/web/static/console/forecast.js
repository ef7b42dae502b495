/** @import { RunEvent, Status, Trace } from "../client/types.js" */
import { keepUp } from "../client/latest.js";
import { get, refused, route } from "../client/request.js";
import { Tracing } from "../strip/tracing.js";
import { hz } from "../ui/words.js";

/** The next ten minutes if nobody acts. It holds until somebody does, so it is fetched only now and then. */
export class Forecast {
  /** @type {{trace: Trace, tracing: Tracing} | undefined} */
  present;
  #basis = "";
  #period = 0;
  #fetch;

  /**
   * @param {string} room
   * @param {AbortSignal} signal
   * @param {() => void} changed
   */
  constructor(room, signal, changed) {
    this.#fetch = keepUp(async () => {
      const basis = this.#basis;
      if (!basis) return;
      try {
        const trace = await get(route`/api/rooms/${room}/forecast`, signal);
        if (basis !== this.#basis) return;
        this.present = { trace, tracing: Tracing.of(trace) };
        changed();
      } catch (error) {
        if (!refused(error, 404, 409)) throw error;
      }
    }, 1000);
  }

  /**
   * @param {Status} status
   * @param {RunEvent[]} events
   * @param {boolean} wanted
   */
  follow({ run, tick, ended, pending }, events, wanted) {
    const acts = [...events, ...pending].filter(
      ({ kind, line }) => !line && ["action", "set", "state", "cause", "relieve"].includes(kind),
    );
    const basis = wanted && !ended ? `${run} ${acts.length}` : "";
    const period = Math.floor(tick / (30 * hz));
    if (basis === this.#basis && period === this.#period) return;
    if (!basis || !this.#basis.startsWith(run)) this.present = undefined;
    this.#basis = basis;
    this.#period = period;
    this.#fetch();
  }
}
