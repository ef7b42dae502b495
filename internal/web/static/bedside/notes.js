/** @import { Heard } from "../client/feed.js" */
/** @import { Bedside } from "../client/types.js" */
/** @import { Start } from "./monitor.js" */
import { briefing } from "../run/briefing.js";
import { handout } from "../run/handouts.js";
import { isCTG } from "../strip/paper.js";
import { empty } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { tabs } from "../ui/tabs.js";
import { clock, hz } from "../ui/words.js";
import { partogram } from "./partogram.js";

/**
 * Opens the patient's notes as they stand: the briefing, every result so far, and the partogram.
 * @param {Heard<Start, Bedside>} heard
 * @param {string} path of the room
 */
export function openNotes({ start, status, tracing, events }, path) {
  const results = [...events, ...status.pending]
    .filter(({ kind, story }) => story && (kind === "result" || kind === "picture"))
    .map((event) => {
      const more = handout(event, path);
      return el("li", {}, el(more ? "h3" : "p", {}, el("time", {}, clock(event.tick / hz)), event.text), more);
    })
    .reverse();
  const pages = [
    { label: "Briefing", content: briefing(start.briefing) },
    {
      label: `Results (${results.length})`,
      content: results.length > 0 ? el("ol", { class: "results" }, results) : empty("No result has come yet."),
    },
  ];
  if (isCTG(start.catalogue)) pages.push({ label: "Partogram", content: partogram(start.catalogue, tracing, events) });
  openDialog({ title: "Notes", body: [tabs("Notes", pages).element], kind: "wide" });
}
