// The console's log, in which a wrong tap can be put right for the score.

/** @import { Correction, Outline, RunEvent } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */
import { eventItem, liveList } from "../run/events.js";
import { handoutButton } from "../run/handouts.js";
import { timeInput } from "../run/settings.js";
import { button, checkbox, field } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, write } from "../ui/dom.js";
import { clock, hz, parseTime } from "../ui/words.js";
import { doerField } from "./acting.js";

/** @typedef {{name: string, tick: number, nth: number}} Tap Says which action a correction means. */

/**
 * @param {string} path of the room
 * @param {Submit} submit
 */
export function record(path, submit) {
  const element = el("ol", { class: "events" });
  /** @type {RunEvent[]} */
  let log = [];
  /** @type {Outline["actions"]} */
  let actions = [];
  /** @type {{tap: Tap, item: HTMLElement, note: HTMLElement, edit: HTMLElement}[]} */
  let rows = [];

  /** @param {Tap} tap */
  function correctionOf({ name, tick, nth }) {
    return log.findLast(({ name: other, corrects: c }) => other === name && c?.tick === tick && (c.nth ?? 0) === nth)
      ?.corrects;
  }

  /**
   * @param {RunEvent} event
   * @param {Tap} tap
   */
  function askCorrection(event, tap) {
    const before = correctionOf(tap);
    const shown = clock((before?.at_tick ?? tap.tick) / hz);
    const time = Object.assign(timeInput(shown), { required: true });
    const doer = doerField(before?.by ?? event.by ?? "");
    const struck = checkbox("Strike it out: it was not done", Boolean(before?.struck));
    const why = el("input", { type: "text", autocomplete: "off" });
    function send() {
      const [typed, by] = [Math.round(parseTime(time.value) * hz), doer.read()];
      const at = time.value.trim() === shown ? before?.at_tick : typed;
      /** @type {Correction} */
      const corrects = { tick: tap.tick, nth: tap.nth, struck: struck.input.checked };
      if (!corrects.struck && at !== undefined && clock(at / hz) !== clock(tap.tick / hz)) corrects.at_tick = at;
      if (!corrects.struck && by !== (event.by ?? "")) corrects.by = by;
      return submit({ kind: "correction", name: tap.name, corrects, text: why.value.trim() });
    }
    const body = [
      el("p", {}, `${clock(tap.tick / hz)} ${event.sentence}`),
      struck.element,
      field("Really done at", time),
      doer.element,
      field("Why", why),
      el(
        "p",
        { class: "caution" },
        "This changes the score and the record. The patient has still had it; to undo that too, rewind.",
      ),
    ];
    openDialog({ title: "Correct the record", body, confirm: "Correct it", submit: send });
  }

  /** @param {RunEvent} event */
  function item(event) {
    const { kind, name = "", tick, line } = event;
    if (kind !== "action" || line || actions.find((action) => action.name === name)?.instructor) {
      return eventItem(event, undefined, handoutButton(event, path));
    }
    const alike = log.filter((e) => e.kind === kind && e.name === name && e.tick === tick && !e.line);
    const tap = { name, tick, nth: alike.indexOf(event) };
    const note = el("small", { class: "corrected" });
    const edit = button("", () => askCorrection(event, tap), {
      icon: "edit",
      class: "quiet",
      title: "Correct the record",
      "aria-label": `Correct ${event.sentence}`,
    });
    const made = eventItem(event, undefined, edit, note);
    rows.push({ tap, item: made, note, edit });
    return made;
  }
  const showList = liveList(element, item);

  return {
    element,
    /**
     * @param {RunEvent[]} events
     * @param {Outline} outline
     * @param {boolean} ended
     */
    show(events, outline, ended) {
      if (actions !== outline.actions) showList([]);
      [log, actions] = [events, outline.actions];
      showList(events.filter(({ story, kind }) => story && kind !== "correction"));
      rows = rows.filter((row) => element.contains(row.item));
      for (const { tap, item, note, edit } of rows) {
        const { struck = false, at_tick: at, by } = correctionOf(tap) ?? {};
        item.classList.toggle("struck", struck);
        const facts = [at !== undefined && `at ${clock(at / hz)}`, by && `by ${by}`].filter(Boolean).join(", ");
        write(note, struck ? "Struck out" : facts && `Counts as done ${facts}`);
        edit.hidden = ended;
      }
    },
  };
}
