/** @import { Form, Item } from "../research/research.js" */
/** @import { Piece } from "./worklist.js" */
import { get, route, send } from "../client/request.js";
import { Player } from "../player/player.js";
import { Screen } from "../research/screen.js";
import { marksOf } from "../run/events.js";
import { Tracing } from "../strip/tracing.js";
import { choices, worklist } from "./worklist.js";

/**
 * @param {{form: Form, pieces: Piece[]}} work
 * @param {AbortSignal} signal
 */
export function rating({ form, pieces }, signal) {
  /**
   * @param {string} handle
   * @param {AbortSignal} visit
   */
  async function open(handle, visit) {
    const path = route`/api/panel/runs/${handle}`;
    const { title, catalogue, trace, events, clips, scores } = await get(path, visit);
    const player = new Player({ catalogue, tracing: Tracing.of(trace), marks: marksOf(events) }, visit);
    const screen = new Screen(player, `${path}/media`, visit);
    screen.show(clips);
    const asked = form.items.map((item) => question(item, scores[item.item]));
    const answers = () => Object.fromEntries(form.items.map(({ item }, i) => [item, asked[i].value()]));
    return {
      title,
      view: [screen.element, player.element],
      questions: asked.map(({ element }) => element),
      save: () => send("PUT", path, { scores: answers() }),
    };
  }
  return worklist("Run", pieces, open, { revisable: true, signal });
}

/**
 * @param {Item} item
 * @param {number | null | undefined} given
 */
function question({ item, question: text, low, high, low_label, high_label }, given) {
  /** @type {[number | null, string][]} */
  const points = Array.from({ length: high - low + 1 }, (_, i) => [low + i, `${low + i}`]);
  const hint = [low_label && `${low}: ${low_label}`, high_label && `${high}: ${high_label}`]
    .filter(Boolean)
    .join(" · ");
  return choices(text || item, [...points, [null, "Cannot judge"]], { given, hint });
}
