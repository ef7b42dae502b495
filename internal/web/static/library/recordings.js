// The real recordings that are kept in the archive.

import { get, route, send, upload } from "../client/request.js";
import { button, table } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { go } from "../ui/page.js";
import { when } from "../ui/words.js";
import { askToCreate, nameField } from "./naming.js";

/**
 * @param {string} suggestion
 * @param {URLSearchParams} query how the files were read
 * @param {File[]} files
 */
export function askToKeep(suggestion, query, files) {
  const naming = nameField(
    suggestion
      .replace(/\.\w+$/, "")
      .replace(/[^\p{L}\p{M}\p{N}'’_-]+/gu, " ")
      .trim(),
  );
  const about =
    "The trace and its annotations are kept, but not the file’s header. Neither they nor the name should identify a patient.";
  async function submit() {
    const { name } = await upload(`${route`/api/recordings/${naming.name()}`}?${query}`, files);
    go(route`/recording/${name}`);
  }
  openDialog({ title: "Keep the recording", body: [naming.element, el("p", {}, about)], confirm: "Keep", submit });
}

/** @param {AbortSignal} signal */
export async function keptList(signal) {
  /** @type {{recordings: {name: string, saved: string}[]}} */
  const { recordings } = await get("/api/recordings", signal);
  const rows = recordings.map(({ name, saved }) => [el("a", { href: route`#/recording/${name}` }, name), when(saved)]);
  const head = el("header", { class: "section-head" }, el("h2", {}, "Kept recordings"));
  return (
    rows.length > 0 &&
    el("section", {}, head, el("div", { class: "card" }, table("Kept recordings", ["Name", "Kept"], rows)))
  );
}

/** @param {string} name */
export function keptTools(name) {
  const remove = () =>
    openDialog({
      title: `Delete “${name}”?`,
      kind: "danger",
      body: [el("p", {}, "The recording goes for good. Cases that were made like it stay as they are.")],
      confirm: "Delete",
      submit: () => send("DELETE", route`/api/recordings/${name}`).then(() => go("/recording")),
    });
  const create = () =>
    askToCreate(
      "A new case with this baseline and variability",
      `Like ${name}`,
      async (title) => (await get(route`/api/editor/starter?name=${title}&like=${name}`)).source,
    );
  return [button("Delete", remove), button("Make a case like it", create, { class: "primary", icon: "plus" })];
}
