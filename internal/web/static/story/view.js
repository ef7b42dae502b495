// The story view. The server reads a story from the text, and writes every change to it back.

/** @import { Diagnostic, Outline } from "../client/types.js" */
/** @import { Code } from "../editor/code.js" */
/** @import { Desk, Names, Story } from "./types.js" */
import { send } from "../client/request.js";
import { button, empty } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { complain } from "../ui/toast.js";
import { capital } from "../ui/words.js";
import { caseCard, scoreCard, teachingCard, textCard, throughoutCard } from "./forms.js";
import { continueStory, stageLabel } from "./plot.js";
import { pickStage, stageCard } from "./stage.js";

/** The kinds of line that say nothing until they have a text. */
const wordy = ["cue", "note", "learn", "ask", "topic"];

const controls = "input, textarea, select, button, summary, a";

export class StoryView {
  #row = el("nav", { class: "stage-row", "aria-label": "Stages" });
  #cards = el("div", { class: "story-cards" });
  #undo = button("Undo", () => this.#takeBack(), { class: "quiet", icon: "rewind", disabled: true });
  element = el("div", { class: "story" }, el("div", { class: "story-bar" }, this.#row, this.#undo), this.#cards);

  #code;
  #signal;
  /** @type {Desk} */
  #desk;
  /** The text that the story was read from. Every change is written into this one, so answers cannot cross. */
  #base = "";
  /** @type {string | undefined} The text that the cards stand for. */
  #shown;
  /** @type {Outline | undefined} */
  #outline;
  /** @type {string[]} The story before each change, as JSON. */
  #history = [];
  /** @type {Element | undefined} All that is typed in one field is one change. */
  #typing;
  /** @type {Map<object, HTMLElement>} */
  #places = new Map();
  #unwritten = false;
  #writing = Promise.resolve();

  /**
   * @param {Code} code
   * @param {AbortSignal} signal
   */
  constructor(code, signal) {
    this.#code = code;
    this.#signal = signal;
    this.#desk = {
      story: { head: [], stages: [], rules: [], objectives: [], texts: [], derives_team: false },
      names: { problems: [], actions: [], parameters: [] },
      name: code.request.case,
      edit: (change) => this.#draw(this.#change(undefined, change)),
      type: (field, change) => void this.#change(field, change),
      shows: (part, element) => {
        this.#places.set(part, element);
        return element;
      },
    };
    code.area.addEventListener("input", () => this.element.checkVisibility() && this.read().catch(complain));
  }

  /** Reads the story afresh, if the text was changed anywhere else. */
  async read() {
    const source = this.#code.text;
    if (source === this.#shown) return;
    this.#shown = undefined;
    this.element.inert = true;
    /** @type {{story?: Story, catalogue: Names, diagnostics: Diagnostic[]}} */
    const { story, catalogue, diagnostics } = await send(
      "POST",
      "/api/editor/story",
      { source },
      { signal: this.#signal },
    );
    if (source !== this.#code.text) return;
    [this.#base, this.#shown, this.#history, this.#typing] = [source, source, [], undefined];
    this.element.inert = false;
    this.#undo.disabled = true;
    if (story) {
      Object.assign(this.#desk, { story, names: catalogue });
      this.learn(this.#outline);
      return this.#draw();
    }
    const { line, column, length, message } = diagnostics[0];
    const mend = button("Show me", () => this.#code.goTo(line, column, length), { class: "link" });
    fill(this.#row);
    fill(this.#cards, empty(`The text has a mistake on line ${line}. ${capital(message)}. `, mend));
  }

  /**
   * Takes in the buttons as the checked case has them: its own, and those with other words.
   * @param {Outline} [outline]
   */
  learn(outline) {
    const { names } = this.#desk;
    const before = JSON.stringify(names.actions);
    this.#outline = outline;
    names.actions =
      outline?.actions.map((action) => ({ ...names.actions.find(({ name }) => name === action.name), ...action })) ??
      names.actions;
    const idle = !this.element.contains(document.activeElement) && !document.querySelector("dialog");
    if (idle && this.#places.size > 0 && this.#history.length === 0 && before !== JSON.stringify(names.actions))
      this.#draw();
  }

  /** Waits until the text holds every change. */
  settled() {
    return this.#writing;
  }

  /**
   * @param {Element | undefined} field
   * @param {() => unknown} change
   */
  #change(field, change) {
    if (!field || field !== this.#typing) this.#history.push(JSON.stringify(this.#desk.story));
    this.#typing = field;
    const made = change();
    this.#write();
    return made;
  }

  #takeBack() {
    this.#desk.story = JSON.parse(this.#history.pop() ?? "");
    this.#typing = undefined;
    this.#write();
    this.#draw();
    if (this.#undo.disabled) this.#row.querySelector("button")?.focus();
  }

  #write() {
    this.#undo.disabled = this.#history.length === 0;
    this.#unwritten = true;
    this.#writing = this.#writing.then(() => this.#send()).catch(complain);
  }

  async #send() {
    if (!this.#unwritten) return;
    this.#unwritten = false;
    const story = JSON.parse(JSON.stringify(this.#desk.story), (_, value) =>
      Array.isArray(value) ? value.filter((line) => line.text || !wordy.includes(line.kind)) : value,
    );
    const base = this.#base;
    // It is not given up when the page is left, so that the draft gets the last words typed.
    const { source } = await send("POST", "/api/editor/story/text", { source: base, story });
    if (base !== this.#base || this.#shown !== this.#code.text) return; // the text has been edited meanwhile
    this.#shown = source;
    this.#code.replaceAll(source);
  }

  /** @param {unknown} [wanted] the stage or line that is to have the focus */
  #draw(wanted) {
    const desk = this.#desk;
    const { story } = desk;
    const focused = this.#focused();
    this.#places.clear();
    const add = () => pickStage(desk, (title, problem) => continueStory(desk, title, problem));
    const reveal = (/** @type {object} */ part) => {
      const place = this.#places.get(part);
      place?.scrollIntoView({ block: place.matches("section") ? "start" : "nearest" });
      /** @type {HTMLElement | null | undefined} */ (
        place?.querySelector("input, textarea, select") ?? place?.querySelector(controls)
      )?.focus({ preventScroll: true });
    };
    fill(
      this.#row,
      story.stages.map((stage) => button(stageLabel(story, stage), () => reveal(stage), { value: stage.name })),
      button("Add a stage", add, { class: "accent", icon: "plus" }),
    );
    const { scrollTop } = this.#cards;
    const stages = story.stages.map((stage) => stageCard(desk, stage));
    fill(
      this.#cards,
      caseCard(desk),
      stages,
      throughoutCard(desk),
      scoreCard(desk),
      teachingCard(desk),
      textCard(desk),
    );
    this.#cards.scrollTop = scrollTop;
    if (wanted instanceof Object && this.#places.has(wanted)) reveal(wanted);
    else focused?.();
  }

  /** Returns a function that puts the focus back on the same card, as near as can be to where it is now. */
  #focused() {
    const { activeElement } = document;
    const card = [...this.#cards.children].findIndex((one) => one.contains(activeElement));
    if (card < 0 || !activeElement) return undefined;
    const nameOf = (/** @type {Element} */ control) => control.getAttribute("aria-label") ?? control.textContent;
    const within = () => [
      ...this.#cards.children[Math.min(card, this.#cards.children.length - 1)].querySelectorAll(controls),
    ];
    const [name, place] = [nameOf(activeElement), within().indexOf(activeElement)];
    return () => {
      const all = within();
      const same = all.find((control) => nameOf(control) === name) ?? all[Math.min(place, all.length - 1)];
      /** @type {HTMLElement | undefined} */ (same)?.focus({ preventScroll: true });
    };
  }
}
