// The instructor's pages, chosen by the address after its #.

import { archivePage } from "./archive/archive.js";
import { rescuePage } from "./archive/restore.js";
import { get, refused } from "./client/request.js";
import { consolePage } from "./console/console.js";
import { roomsPage } from "./console/rooms.js";
import { coursePage } from "./courses/course.js";
import { coursesPage } from "./courses/courses.js";
import { editorPage } from "./editor/editor.js";
import { addHostTools } from "./host/masthead.js";
import { libraryPage } from "./library/library.js";
import { debriefPage } from "./player/debrief.js";
import { recordingPage } from "./player/recording.js";
import { researchPage } from "./research/research.js";
import { linkButton } from "./ui/controls.js";
import { closeDialogs } from "./ui/dialog.js";
import { el, fill } from "./ui/dom.js";
import { notice } from "./ui/page.js";
import { reason } from "./ui/toast.js";

/** @typedef {(signal: AbortSignal, name: string) => Promise<HTMLElement>} Page The signal ends when the page is left. */

/** @type {Map<string, Page[]>} Each section's list, then the page for one thing in it. */
const sections = new Map([
  ["cases", [libraryPage, editorPage]],
  ["live", [roomsPage, consolePage]],
  ["runs", [archivePage, debriefPage]],
  ["courses", [coursesPage, coursePage]],
  ["recording", [recordingPage, recordingPage]],
  ["research", [researchPage]],
]);

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
/** @type {AbortController | undefined} */
let visit;

const server = get("/api/server", new AbortController().signal);
server.then((described) => addHostTools(described, leave)).catch(() => {}); // the page says what went wrong

/** @param {HTMLElement} page */
function leave(page) {
  visit?.abort();
  removeEventListener("hashchange", navigate);
  show(page);
}

async function navigate() {
  const first = !visit;
  visit?.abort();
  visit = new AbortController();
  const { signal } = visit;
  const [, section = "", name] = location.hash.split("/");
  closeDialogs();
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute("aria-current", link.getAttribute("href") === `#/${section || "cases"}` ? "page" : "false");
  }
  main.setAttribute("aria-busy", "true");
  main.inert = true;

  const page = await open(sections.get(section || "cases")?.[name ? 1 : 0], signal, name ?? "");
  if (signal.aborted) return;
  show(page, first);
}

/**
 * @param {HTMLElement} page
 * @param {boolean} [first]
 */
function show(page, first) {
  fill(main, page).removeAttribute("aria-busy");
  main.inert = false;
  scrollTo(0, 0);
  const heading = page.querySelector("h1");
  document.title = `${heading?.textContent} – Partus`;
  if (!first) heading?.focus();
}

/**
 * @param {Page | undefined} page
 * @param {AbortSignal} signal
 * @param {string} name
 */
async function open(page, signal, name) {
  const home = linkButton("Go to the cases", "#/cases");
  try {
    if ((await server).trouble) return await rescuePage();
    return page ? await page(signal, decodeURIComponent(name)) : notice("There is no such page", home);
  } catch (error) {
    if (!refused(error, 401, 403)) return notice("This page cannot be shown", el("p", {}, reason(error)), home);
    const advice = el("p", {}, "The instructor double-clicks Partus, or opens the link that it gave when it started.");
    return notice(
      "These pages are for the instructor",
      advice,
      linkButton("Join a case as the team", "/join", { class: "primary" }),
    );
  }
}

addEventListener("hashchange", navigate);
document.querySelector(".skip")?.addEventListener("click", () => main.querySelector("h1")?.focus());
navigate();
