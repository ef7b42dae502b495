import { get, refused, route, send } from "../client/request.js";
import { button, empty, field, offer, segments, select } from "../ui/controls.js";
import { el, refresh, write } from "../ui/dom.js";
import { complain, toast } from "../ui/toast.js";
import { clock, hz } from "../ui/words.js";

/** @typedef {{id: string, tick: number, tag: string, role: string}} Tag */
/** @typedef {{handle: string, label: string, tick: number, paused: boolean, tags: Tag[]}} Room */
/** @typedef {{name: string, rooms: Room[], tags: string[], roles: string[]}} Work */

/**
 * @param {Work} work
 * @param {AbortSignal} signal
 */
export function observing({ name, rooms, tags, roles }, signal) {
  const which = select([], "", { onchange: draw });
  const choice = field("The case that you are watching", which);
  const time = el("p", { class: "observed-clock" });
  const given = el("ol", { class: "given-tags", "aria-label": "Your tags" });
  const waiting = empty("No case is running. This page follows when one starts.");
  let role = -1;
  const who = segments(
    "Who did it",
    roles.map((text, i) => [i, text]),
    (chosen) => {
      role = chosen === role ? -1 : chosen;
      who.show(role);
    },
  );
  const path = () => route`/api/panel/rooms/${which.value}/tags`;

  /** @param {string} tag */
  async function add(tag) {
    const body = { tag, role: roles[role] ?? "" };
    // A role that stayed pressed would be given to the next tag unseen.
    role = -1;
    who.show(role);
    toast(`${tag} at ${clock((await send("POST", path(), body)).tick / hz)}`);
    await load();
  }

  const buttons = tags.map((tag) => button(tag, () => add(tag), { single: true }));
  const tagging = el(
    "div",
    { class: "tagging" },
    choice,
    time,
    el("h2", {}, "First who, if you can tell"),
    who.element,
    el("h2", {}, "Then what"),
    el("div", { class: "tag-buttons" }, buttons),
    given,
  );

  function draw() {
    const names = rooms.map(
      ({ handle, label }, i) => /** @type {[string, string]} */ ([handle, label || `Room ${i + 1}`]),
    );
    if (JSON.stringify(names) !== which.dataset.names) offer(which, names).dataset.names = JSON.stringify(names);
    const room = rooms.find(({ handle }) => handle === which.value);
    [waiting.hidden, tagging.hidden, choice.hidden] = [Boolean(room), !room, rooms.length < 2];
    if (!room) return;
    write(time, [room.label, clock(room.tick / hz), room.paused && "Paused"].filter(Boolean).join(" · "));
    refresh(given, room.tags, () =>
      room.tags.toReversed().map(({ id, tick, tag, role: by }) => {
        const words = `${clock(tick / hz)} ${by && `${by}: `}${tag}`;
        const undo = () => send("DELETE", `${path()}/${id}`).then(load);
        return el("li", {}, words, button("Undo", undo, { "aria-label": `Undo ${words}` }));
      }),
    );
  }

  async function load() {
    ({ rooms } = await get("/api/panel", signal));
    draw();
  }

  async function follow() {
    while (!signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, 1000));
      await load();
    }
  }

  draw();
  follow().catch((error) => (refused(error, 401) ? location.reload() : complain(error)));
  return el("div", { class: "observer" }, el("h1", {}, `Observing: ${name}`), waiting, tagging);
}
