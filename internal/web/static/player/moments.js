/** @import { RunEvent } from "../client/types.js" */
/** @import { Player } from "./player.js" */
import { eventItem } from "../run/events.js";
import { empty } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { hz } from "../ui/words.js";

/**
 * A list of events to jump to, which shows where the cursor is.
 * @param {Player} player
 * @param {(event: RunEvent) => HTMLElement | false} [beside] gives what stands beside an event
 */
export function momentList(player, beside = () => false) {
  const element = el("div");
  /** @type {{at: number, item: HTMLElement}[]} */
  let rows = [];
  /** @type {HTMLElement | undefined} */
  let current;

  function follow() {
    for (const { at, item } of rows) item.toggleAttribute("hidden", at > player.until);
    const latest = rows.findLast(({ at }) => at <= player.cursor)?.item;
    if (latest === current) return;
    current?.removeAttribute("aria-current");
    current = latest;
    current?.setAttribute("aria-current", "true");
    // On a narrow screen the list is below the paper, and following it would scroll the paper away.
    if (document.documentElement.scrollHeight <= innerHeight + 1) current?.scrollIntoView({ block: "nearest" });
  }

  player.addEventListener("move", follow);
  return {
    element,
    /** @param {RunEvent[]} events in order of time */
    show(events) {
      rows = events.map((event) => ({
        at: event.tick / hz,
        item: eventItem(event, (seconds) => player.seek(seconds), beside(event)),
      }));
      fill(
        element,
        rows.length > 0
          ? el(
              "ol",
              { class: "events" },
              rows.map(({ item }) => item),
            )
          : empty("Nothing was logged."),
      );
      follow();
    },
  };
}
