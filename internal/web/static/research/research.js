import { get } from "../client/request.js";
import { el, fill } from "../ui/dom.js";
import { pageHead } from "../ui/page.js";
import { peopleSection } from "./people.js";
import { ratingsSection } from "./ratings.js";
import { studiesSection } from "./studies.js";

/** @typedef {{item: string, question: string, low: number, high: number, low_label: string, high_label: string}} Item */
/** @typedef {{name: string, about: string, items: Item[]}} Form */
/** @typedef {{id: string, name: string, task: string, code: string, link: string, form: string, course: string, runs: string[], study: string, done?: number, of?: number}} Member */
/** @typedef {{name: string, traces: number, minutes: number, seed: number}} Study */
/** @typedef {{members: Member[], tags: string[], roles: string[], forms: Form[], studies: Study[], courses: string[]}} Research */

/** @param {AbortSignal} signal */
export async function researchPage(signal) {
  const sections = el("div", { class: "research" });
  async function load() {
    /** @type {Research} */
    const research = await get("/api/research", signal);
    fill(sections, peopleSection(research, load), await ratingsSection(research, load), studiesSection(research, load));
  }
  await load();
  const about = "Observers tag live cases, raters score stored runs, and clinicians judge how real the traces look.";
  return el("div", { class: "page" }, pageHead("Research", about), sections);
}
