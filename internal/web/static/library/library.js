/** @import { Case, CaseSummary } from "../client/types.js" */
/** @import { Choice } from "../ui/controls.js" */
/** @import { Child } from "../ui/dom.js" */
import { get, route, upload } from "../client/request.js";
import { hasDraft } from "../editor/document.js";
import { badge } from "../run/objectives.js";
import { askToStart } from "../run/start.js";
import { button, empty, filePicker, linkButton, select } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { go, pageHead, unreviewed } from "../ui/page.js";
import { found } from "../ui/search.js";
import { toast } from "../ui/toast.js";
import { capital, hz, span } from "../ui/words.js";
import { askToCreate } from "./naming.js";

const levels = ["beginner", "intermediate", "advanced"];

/** @param {AbortSignal} signal */
export async function libraryPage(signal) {
  /** @type {{cases: CaseSummary[]}} */
  const { cases } = await get("/api/cases", signal);
  const shelves = el("div");
  const search = el("input", {
    type: "search",
    placeholder: "Search, such as: bradycardia",
    "aria-label": "Search the cases",
    oninput: draw,
  });

  const topics = [...new Set(cases.flatMap((one) => one.topics))].sort((a, b) => a.localeCompare(b));
  const topic = filter("Topic", "Any topic", topics);
  const level = filter(
    "Level",
    "Any level",
    levels.filter((word) => cases.some((one) => one.level === word)),
  );

  /**
   * @param {string} label
   * @param {string} any
   * @param {string[]} words
   */
  function filter(label, any, words) {
    const choices = ["", ...words].map((word) => /** @type {Choice} */ ([word, capital(word) || any]));
    return select(choices, "", { "aria-label": label, hidden: words.length === 0, onchange: draw });
  }

  const cards = new Map(cases.map((one) => [one, card(one)]));

  function draw() {
    const fitting = cases
      .filter((one) => topic.value === "" || one.topics.includes(topic.value))
      .filter((one) => level.value === "" || one.level === level.value);
    const left = found(
      fitting,
      search.value,
      ({ name, title, topics }) => [name, title, ...topics],
      ({ model, learn, words }) => `${model} ${learn} ${words}`,
    );
    const [own, builtIn] = [false, true].map((kind) =>
      left.filter((one) => one.built_in === kind).map((one) => cards.get(one)),
    );
    fill(
      shelves,
      own.length > 0 && shelf("Your cases", "", own),
      builtIn.length > 0 && shelf("Built-in cases", `${unreviewed} Check one before you teach with it.`, builtIn),
      left.length === 0 && empty("No case matches that search."),
    );
  }

  const create = () =>
    askToCreate("New case", "", async (name) => (await get(route`/api/editor/starter?name=${name}`)).source);
  const add = filePicker("Upload", { accept: ".scn,.txt" }, async (files) => {
    const { name } = await upload("/api/cases", files);
    go(route`/cases/${name}`);
    toast(`Saved as “${name}”`);
  });
  draw();
  const head = pageHead(
    "Cases",
    "Start a case with a team, or open it to see and change what happens.",
    add,
    button("New case", create, { class: "primary", icon: "plus" }),
  );
  return el("div", { class: "page" }, head, el("div", { class: "tools finding-tools" }, search, topic, level), shelves);
}

/**
 * @param {string} title
 * @param {string} caution
 * @param {Child[]} cards
 */
function shelf(title, caution, cards) {
  const head = el("header", { class: "section-head" }, el("h2", {}, title), el("p", {}, caution));
  return el("section", {}, head, el("ul", { class: "cards" }, cards));
}

/** @param {CaseSummary} summary */
function card({ name, title, model, topics, level, learn, duration_ticks, saved = "", broken }) {
  const shown = title || name;
  const load = () => /** @type {Promise<Case>} */ (get(route`/api/cases/${name}`));
  const start = async () => askToStart({ title: shown, what: { case: name }, outline: (await load()).outline });
  const copy = () =>
    askToCreate(`Copy “${shown}”`, `${name} copy`, async () => (await load()).source, { copyOf: name });
  const facts = [
    shown !== name && name,
    level && capital(level),
    duration_ticks && span(duration_ticks / hz),
    model !== "labour" && model && `${model} model`,
  ]
    .filter(Boolean)
    .join(" · ");
  return el(
    "li",
    { class: "card" },
    !broken &&
      el("img", {
        class: "thumbnail",
        src: route`/api/cases/${name}/thumbnail?saved=${saved}`,
        loading: "lazy",
        alt: `The trace of ${shown} if nobody acts`,
      }),
    el("h3", {}, shown),
    el("small", {}, facts),
    el("p", {}, learn[0]),
    topics.length > 0 &&
      el(
        "ul",
        { class: "topics", "aria-label": "Topics" },
        topics.map((topic) => el("li", {}, topic)),
      ),
    el(
      "div",
      { class: "tools" },
      broken
        ? badge("bad", "Has errors")
        : button("Start", start, { class: "accent", icon: "play", "aria-label": `Start ${shown}` }),
      linkButton("Open", route`#/cases/${name}`, { class: "quiet", icon: "edit", "aria-label": `Open ${shown}` }),
      button("Copy", copy, { class: "quiet", icon: "copy", "aria-label": `Copy ${shown}` }),
      hasDraft(name) && badge("plain", "Unsaved changes", "edit"),
    ),
  );
}
