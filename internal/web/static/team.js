// The team's page: joining a room, then its bedside monitor.

import { monitor } from "./bedside/monitor.js";
import { get, refused, route, send } from "./client/request.js";
import { isLent } from "./run/lending.js";
import { field, linkButton, nameInput } from "./ui/controls.js";
import { closeDialogs } from "./ui/dialog.js";
import { el, fill } from "./ui/dom.js";
import { recall, remember } from "./ui/memory.js";
import { notice } from "./ui/page.js";
import { reason } from "./ui/toast.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let visit = new AbortController();

/** Ends whatever the page was doing, and returns the signal for what it does next. */
function leave() {
  visit.abort();
  visit = new AbortController();
  closeDialogs();
  return visit.signal;
}

/**
 * @param {string} room
 * @param {string | null} [homework] that the room came from
 */
async function enter(room, homework) {
  const signal = leave();
  const path = route`/api/bedside/${room}`;
  await get(path, signal);
  // The room stays in the address, so that a reload or a tablet that wakes comes back to it.
  history.replaceState(null, "", homework ? route`#room=${room}&homework=${homework}` : route`#room=${room}`);
  const onward = homework
    ? linkButton("Have another go", route`#homework=${homework}`)
    : isLent() && linkButton("Hand back to the instructor", "/");
  const closed = () =>
    homework ? askForName(homework) : askForCode("That room has closed. The instructor has the code for the next one.");
  fill(main, monitor(path, signal, closed, onward));
}

/**
 * Shows a form with one field.
 * @param {string} title
 * @param {HTMLElement} question
 * @param {string} confirm
 * @param {() => Promise<unknown>} act
 * @param {string} [why]
 */
function ask(title, question, confirm, act, why) {
  leave();
  const problem = el("p", { class: "problem", role: "alert" }, why);
  const go = el("button", { class: "primary" }, confirm);
  const form = el("form", {}, question, problem, go);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (go.hasAttribute("aria-busy")) return;
    go.setAttribute("aria-busy", "true");
    await act().catch((error) => fill(problem, reason(error)));
    go.removeAttribute("aria-busy");
  });
  const card = notice(title, form);
  fill(main, card);
  form.querySelector("input")?.focus();
  return card;
}

/**
 * @param {string} homework
 * @param {string} [why]
 */
function askForName(homework, why) {
  history.replaceState(null, "", route`#homework=${homework}`);
  const last = recall(`homework.${homework}`, { room: "", name: "" });
  const name = nameInput({ required: true, value: last.name, autocomplete: "name" });
  async function begin() {
    const { room } = await send("POST", "/api/join", { homework, name: name.value });
    remember(`homework.${homework}`, { room, name: name.value.trim() });
    await enter(room, homework);
  }
  const question = field("Your name", name, "The instructor sees it beside your run.");
  const card = ask("A case for you to run", question, "Begin", begin, why);
  if (!last.room || why) return;
  card.append(el("a", { href: route`#room=${last.room}&homework=${homework}` }, `Go back to ${last.name}’s last run`));
}

/** @param {string} code */
async function join(code) {
  await enter((await send("POST", "/api/join", { code: code.replace(/\s/g, "").toUpperCase() })).room);
}

/** @param {string} [why] */
function askForCode(why) {
  history.replaceState(null, "", location.pathname);
  const code = el("input", {
    type: "text",
    class: "join-code",
    required: true,
    autocomplete: "off",
    autocapitalize: "characters",
    spellcheck: "false",
  });
  ask(
    "Join a case",
    field("Join code", code, "It is on the instructor’s screen."),
    "Join",
    () => join(code.value),
    why,
  );
}

async function navigate() {
  const address = new URLSearchParams(location.hash.slice(1));
  const [code, room, homework] = ["code", "room", "homework"].map((name) => address.get(name));
  try {
    await (code ? join(code) : room ? enter(room, homework) : homework ? askForName(homework) : askForCode());
  } catch (error) {
    const gone = room && refused(error, 401, 403, 404);
    if (homework) askForName(homework, gone ? "That run is no longer here. You can begin another." : reason(error));
    else askForCode(gone ? "That room has closed, or needs its code again." : reason(error));
  }
}

addEventListener("hashchange", navigate);
navigate();
