/** @import { Case, Diagnostic, Language, Outline, Preview } from "../client/types.js" */

import { auditPanel } from "../audit/panel.js";
import { keepUp } from "../client/latest.js";
import { get, refused, route, send } from "../client/request.js";
import { briefing } from "../run/briefing.js";
import { eventItem } from "../run/events.js";
import { badge, objectiveList } from "../run/objectives.js";
import { askToPublish } from "../run/publishing.js";
import { askToStart } from "../run/start.js";
import { StoryView } from "../story/view.js";
import { button, menu } from "../ui/controls.js";
import { el, fill, refresh } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { pageHead, unreviewed } from "../ui/page.js";
import { tabs } from "../ui/tabs.js";
import { complain, reason } from "../ui/toast.js";
import { capital } from "../ui/words.js";
import { Code } from "./code.js";
import { offerCompletions } from "./completion.js";
import { stateDiagram } from "./diagram.js";
import { CaseDocument, draftOf } from "./document.js";
import { caretHelp, nameBrowser, offerRules } from "./help.js";
import { openPictures } from "./pictures.js";
import { PreviewPane } from "./preview.js";
import { testPanel } from "./tests.js";
import { vocabularyOf } from "./vocabulary.js";

/** How many ms the typing must rest before the text is run. */
const typingRest = 250;

/**
 * @param {AbortSignal} signal
 * @param {string} name
 */
export async function editorPage(signal, name) {
  /** @type {[Case, Language]} */
  const [stored, language] = await Promise.all([
    get(route`/api/cases/${name}`, signal),
    get("/api/editor/language", signal),
  ]);
  const code = new Code(
    stored.name,
    draftOf(stored.name)?.source ?? stored.source,
    language.keywords.map((word) => word.name),
  );
  const file = new CaseDocument(stored, code, signal);
  /** @type {Outline | undefined} */
  let lastOutline;
  offerCompletions(code, () => vocabularyOf(language, code.text, lastOutline));

  const story = new StoryView(code, signal);
  const tools = el(
    "div",
    { class: "tools" },
    button("Add a rule", () => offerRules(code, language), { icon: "plus" }),
    button("Tidy the layout", async () => code.replaceAll((await clean("format")).source)),
  );
  const text = el("div", { class: "text-view" }, tools, code.element, caretHelp(code, language));
  const editing = tabs("The case", [
    { label: "Story", content: story.element, opened: () => story.read().catch(complain) },
    { label: "Text", content: text },
  ]);
  code.reveal = () => editing.open(1);
  // A text without a title is no story yet, and one with errors is mended as text.
  const readable = /^\s*(scenario|state)\s/im.test(code.text) && stored.diagnostics.every(({ warning }) => warning);
  const asStory = readable && !recall("editsText", false);
  if (!asStory) code.reveal();
  for (const [i, tab] of editing.element.querySelectorAll("[role=tab]").entries())
    tab.addEventListener("click", () => remember("editsText", i === 1));

  const update = keepUp(run, 0);
  const preview = new PreviewPane(update, asStory);
  const problems = el("div", { class: "problems", role: "status" });
  const [log, diagram] = [el("div", { class: "padded" }), el("div", { class: "padded" })];
  const names = nameBrowser(code, language);
  /** @type {PreviewPane["useSeed"]} */
  const showRun = (seed, inputs) => {
    preview.useSeed(seed, inputs);
    views.open(0);
  };
  const [tests, audit] = [testPanel(code, signal, showRun), auditPanel(code, signal, showRun)];
  const views = tabs("What the case does", [
    { label: "Preview", content: preview.element },
    { label: "Events", content: log },
    { label: "States", content: diagram },
    { label: "Audit", content: audit.element },
    { label: "Tests", content: tests.element },
    { label: "Names", content: names.element, opened: names.draw },
  ]);

  async function run() {
    const { request } = code;
    /** @type {Preview} */
    let result;
    let problem;
    try {
      result = await send("POST", "/api/editor/preview", { ...request, ...preview.choices }, { signal });
    } catch (error) {
      // The chosen team or value may be gone from the text. Checking alone says what it has now.
      if (!refused(error, 400)) throw error;
      problem = reason(error);
      result = await send("POST", "/api/editor/check", request, { signal });
    }
    const { diagnostics, outline, trace } = result;
    if (request.source !== code.text) return;
    if (outline && preview.fit(outline)) return void update();
    code.mark(diagnostics);
    refresh(problems, diagnostics, () => problemList(diagnostics, code));
    preview.show(result, problem);
    audit.show();
    if (!outline) return;
    lastOutline = outline;
    story.learn(outline);
    tests.show(outline);
    fill(
      diagram,
      stateDiagram(outline, (line) => code.goTo(line)),
    );
    if (!trace) return;
    const events = trace.events
      .slice(0, 500)
      .map((event) => eventItem(event, event.line ? () => code.goTo(event.line ?? 1) : undefined));
    fill(
      log,
      el("h3", {}, "The team’s briefing"),
      briefing(outline.briefing),
      el("h3", {}, "Objectives, in this preview"),
      objectiveList(trace.objectives),
      el("h3", {}, "What happens"),
      el("ol", { class: "events" }, events),
    );
  }

  let timer = 0;
  code.area.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(update, typingRest);
  });
  update();

  /** @param {"check" | "format"} job */
  async function clean(job) {
    await story.settled();
    const answer = await send("POST", `/api/editor/${job}`, code.request, { signal });
    const fault = /** @type {Diagnostic[]} */ (answer.diagnostics).find(({ warning }) => !warning);
    if (!fault) return answer;
    code.goTo(fault.line, fault.column, fault.length);
    throw new Error(`Put line ${fault.line} right first: ${fault.message}`);
  }

  async function start() {
    const { outline } = await clean("check");
    const { seed, overrides } = preview.choices;
    askToStart({ title: outline.title || stored.name, what: code.request, outline, seed, overrides });
  }

  const save = () => story.settled().then(() => file.save());

  /** @param {string} picture */
  function showPicture(picture) {
    const end = code.text.trimEnd().length;
    code.replace(end, code.text.length, `\n\nat 5m { show "${picture.replace(/["\\{]/g, "\\$&")}" "A picture" }\n`);
  }

  const more = menu("More", [
    button("Download", () => file.download()),
    button("Publish as saved", () => askToPublish(route`/api/cases/${stored.name}`, stored.name)),
    button("Discard unsaved changes", () => file.discardChanges()),
    ...(stored.built_in
      ? []
      : [
          button("Pictures", () => openPictures(stored.name, showPicture, update)),
          button("Earlier versions", () => file.showVersions()),
          button("Save a copy", () => file.saveCopy()),
          button("Delete", () => file.askToDelete()),
        ]),
  ]);
  const head = pageHead(
    stored.name,
    [file.status, stored.built_in && ` · ${unreviewed}`],
    more,
    button(stored.built_in ? "Save a copy" : "Save", save),
    button("Start", start, { class: "primary", icon: "play" }),
  );
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save().catch(complain);
  };
  const source = el("div", { class: "card source" }, editing.element, problems);
  return el("div", { class: "workspace editor", onkeydown }, head, source, views.element);
}

/**
 * @param {Diagnostic[]} diagnostics
 * @param {Code} code
 */
function problemList(diagnostics, code) {
  if (diagnostics.length === 0) return badge("good", "No problems");
  return diagnostics.map(({ line, column, length, message, warning }) =>
    button(
      [
        badge(warning ? "fair" : "bad", `${warning ? "Warning" : "Error"}, line ${line}`),
        el("span", {}, capital(message.replace(/'partus params[^']*'/, "the Names tab"))),
      ],
      () => code.goTo(line, column, length),
    ),
  );
}
