// What the team is handed and can look at again: results, pages of notes and pictures.

/** @import { RunEvent } from "../client/types.js" */
import { line } from "../client/line.js";
import { button } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { briefing } from "./briefing.js";

/**
 * Returns what a result or a picture holds beyond its title, if anything.
 * @param {RunEvent} event
 * @param {string} path of the room
 */
export function handout({ kind, name = "", text, prose }, path) {
  if (kind !== "picture") return prose && briefing(prose);
  // A team's pictures go by number, and a browser would show the last case's under the same address.
  const src = `${path}/pictures/${encodeURIComponent(name)}?at=${Date.now()}`;
  const picture = el("img", { class: "handout", alt: text || "A picture" });
  line.show(picture, src);
  return picture;
}

/**
 * Returns the button that opens an event's handout, if it has one.
 * @param {RunEvent} event
 * @param {string} path of the room
 */
export function handoutButton(event, path) {
  const title = event.text || "A picture";
  const open = () => openDialog({ title, body: [handout(event, path)], kind: event.prose ? undefined : "wide" });
  const opens = event.kind === "picture" || Boolean(event.prose);
  return opens && button("Open", open, { class: "accent", "aria-label": `Open ${title}` });
}
