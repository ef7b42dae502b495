// A case being edited: its saved versions on the server, and the draft that this browser keeps.

/** @import { Case } from "../client/types.js" */
/** @import { Code } from "./code.js" */
import { get, refused, route, send } from "../client/request.js";
import { askToCreate } from "../library/naming.js";
import { button, select } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, write } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { go } from "../ui/page.js";
import { toast } from "../ui/toast.js";
import { when } from "../ui/words.js";

/** @typedef {{source: string, base?: string}} Draft The base is the version that it was made from. */

/** @param {string} name */
export function draftOf(name) {
  return recall(`draft.${name}`, /** @type {Draft | undefined} */ (undefined));
}

/** @param {string} name */
export function hasDraft(name) {
  return draftOf(name) !== undefined;
}

export class CaseDocument {
  /** Says whether the text is saved. */
  status = el("span", { role: "status" });
  #stored;
  #code;
  #base;
  #kept = true;

  /**
   * @param {Case} stored
   * @param {Code} code
   * @param {AbortSignal} signal
   */
  constructor(stored, code, signal) {
    this.#stored = stored;
    this.#code = code;
    this.#base = draftOf(stored.name)?.base ?? stored.saved;
    code.area.addEventListener("input", () => this.#keep());
    addEventListener("beforeunload", (event) => this.#kept || event.preventDefault(), { signal });
    this.#keep();
  }

  get #path() {
    return route`/api/cases/${this.#stored.name}`;
  }

  // A text area turns every line ending into a line feed.
  get #changed() {
    return this.#code.text !== this.#stored.source.replace(/\r\n?/g, "\n");
  }

  #keep() {
    const { name, built_in } = this.#stored;
    if (!this.#changed) this.#base = this.#stored.saved;
    const draft = this.#changed ? { source: this.#code.text, base: this.#base } : null;
    this.#kept = remember(`draft.${name}`, draft) || !draft;
    const unsaved = this.#kept ? "Unsaved changes, kept in this browser" : "Unsaved changes: save before you leave";
    write(this.status, draft ? unsaved : built_in ? "Built in" : "Saved");
  }

  async save() {
    if (this.#stored.built_in) return this.saveCopy();
    const source = this.#code.text;
    try {
      if (this.#changed) this.#adopt(await send("PUT", this.#path, { source, base: this.#base }));
      toast("Saved");
    } catch (error) {
      if (!refused(error, 409)) throw error;
      this.#settle(await get(this.#path), source);
    }
  }

  /** @param {Case} stored */
  #adopt(stored) {
    this.#stored = stored;
    this.#base = stored.saved;
    this.#keep();
  }

  /**
   * @param {Case} theirs
   * @param {string} source
   */
  #settle(theirs, source) {
    // It is our own save if the first answer to it was lost.
    if (theirs.source === source) return this.#adopt(theirs);
    openDialog({
      title: "This case was changed somewhere else",
      body: [
        el(
          "p",
          {},
          `Another version was saved on ${when(theirs.saved ?? "")}. If you save yours, that one stays under “Earlier versions”.`,
        ),
      ],
      confirm: "Save mine",
      submit: async () => this.#adopt(await send("PUT", this.#path, { source, base: theirs.saved })),
    });
  }

  saveCopy() {
    const { name } = this.#stored;
    askToCreate("Save a copy", `${name} copy`, () => this.#code.text, {
      copyOf: name,
      saved: () => remember(`draft.${name}`, null),
    });
  }

  discardChanges() {
    this.#code.reveal(); // where Undo can bring them back
    this.#code.replaceAll(this.#stored.source);
    toast("Back to the saved text. Undo brings your changes back.");
  }

  /** Downloads the text as it stands, saved or not. */
  download() {
    const href = URL.createObjectURL(new Blob([this.#code.text], { type: "application/octet-stream" }));
    el("a", { href, download: `${this.#stored.name}.scn` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async showVersions() {
    /** @type {{versions: {saved: string, source: string}[]}} */
    const { versions } = await get(`${this.#path}/versions`);
    const text = el("pre", { tabindex: 0 }, versions[0].source);
    const labels = versions.map(
      ({ saved }, i) => `Version ${versions.length - i}, ${when(saved)}${i === 0 ? " (newest)" : ""}`,
    );
    const list = select(
      labels.map((label, i) => [i, label]),
      0,
      {
        "aria-label": "Version",
        onchange: () => write(text, versions[list.selectedIndex].source),
      },
    );
    const restore = () => {
      dialog.close();
      this.#code.replaceAll(versions[list.selectedIndex].source);
    };
    const tools = el("div", { class: "tools" }, list, button("Put it in the editor", restore, { class: "primary" }));
    const dialog = openDialog({ title: "Earlier versions", kind: "wide", body: [tools, text] });
  }

  askToDelete() {
    const { name } = this.#stored;
    openDialog({
      title: `Delete “${name}”?`,
      kind: "danger",
      body: [el("p", {}, "Every version of the case goes, for good. Its runs stay in the archive.")],
      confirm: "Delete",
      submit: async () => {
        await send("DELETE", this.#path);
        remember(`draft.${name}`, null);
        go("/cases");
      },
    });
  }
}
