/** @import { Status } from "../client/types.js" */
import { get, route, send } from "../client/request.js";
import { clockWord } from "../run/clock.js";
import { badge } from "../run/objectives.js";
import { button, empty, linkButton, table } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, refresh, write } from "../ui/dom.js";
import { pageHead } from "../ui/page.js";
import { complain } from "../ui/toast.js";
import { clock, hz } from "../ui/words.js";
import { assignments } from "./assignments.js";

/** @param {AbortSignal} signal */
export async function roomsPage(signal) {
  const [list, homework] = [el("div", { class: "card" }), assignments(signal)];
  /** @type {string | undefined} */
  let attempts;

  async function load() {
    /** @type {{rooms: Status[]}} */
    const { rooms } = await get("/api/rooms", signal);
    refresh(
      list,
      rooms.map((status) => [status.run, clockWord(status), status.code]),
      () =>
        rooms.length > 0
          ? table("Rooms", ["Case", "Team", "Status", "Time", "Join code", ""], rooms.map(row))
          : empty("No room is open. ", el("a", { href: "#/cases" }, "Start a case"), " to open one."),
    );
    for (const [i, time] of list.querySelectorAll("time").entries()) write(time, clock(rooms[i].tick / hz));
    const before = attempts;
    attempts = String(rooms.filter((status) => status.homework).map(({ run, ended }) => [run, ended]));
    if (attempts !== before) await homework.load();
  }

  /** @param {Status} status */
  function row(status) {
    const { room, run, title, label, ended, paused, code, solo } = status;
    const remove = () => send("DELETE", route`/api/rooms/${room}`).then(load);
    const body = [el("p", {}, "The run ends here and goes into the archive, and the team’s screens are shut out.")];
    const close = () =>
      ended ? remove() : openDialog({ title: "Close this room?", body, confirm: "Close the room", submit: remove });
    return [
      el("a", { href: route`#/live/${room}` }, title || status.case),
      `${label}${status.homework ? " (homework)" : solo ? " (solo)" : ""}`,
      badge(ended || paused ? "plain" : "good", clockWord(status), ended ? "stop" : paused ? "pause" : "play"),
      el("time"),
      el("code", {}, code),
      el(
        "div",
        { class: "tools" },
        ended ? linkButton("Debrief", route`#/runs/${run}`) : linkButton("Console", route`#/live/${room}`),
        button("Close", close, { class: "quiet" }),
      ),
    ];
  }

  await load();
  const poll = () => setTimeout(() => load().then(poll, complain), 2000);
  poll();
  return el(
    "div",
    { class: "page" },
    pageHead("Live rooms", "A room carries on when you leave its console, and after Partus restarts."),
    list,
    homework.element,
  );
}
