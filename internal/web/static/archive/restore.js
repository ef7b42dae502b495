// Importing, and going back to a backup.

import { route, send, upload } from "../client/request.js";
import { button, empty, filePicker, table } from "../ui/controls.js";
import { closeDialogs, openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { pageHead } from "../ui/page.js";
import { capital, counted, when } from "../ui/words.js";

/** @typedef {{name: string, made: string, size: number, occasion: "routine" | "upgrade" | "restore"}} KeptCopy */
/** @typedef {{runs: number, kept: string}} Restored */

/**
 * @typedef {object} Imported
 * @property {string[]} added
 * @property {string[]} present
 * @property {string[]} unfinished
 * @property {number} documents
 * @property {string[]} remarks
 * @property {string[]} problems
 */

const occasions = { routine: "Automatic", upgrade: "Before an upgrade", restore: "Before a restore" };

/** @param {Imported} imported */
export function showImported({ added, present, unfinished, documents, remarks, problems }) {
  const lines = [
    `${counted(added.length, "run")} added.`,
    present.length > 0 && `${present.length} here already.`,
    unfinished.length > 0 && `${unfinished.length} left out as unfinished.`,
    documents > 0 && `${counted(documents, "version")} of cases and courses added.`,
  ];
  return openDialog({
    title: "Import",
    body: [
      el("p", {}, lines.filter(Boolean).join(" ")),
      ...remarks.map((text) => el("p", { class: "caution" }, text)),
      ...problems.map((text) => el("p", { class: "problem" }, capital(text))),
    ],
  });
}

export async function offerRestore() {
  openDialog({ title: "Restore a backup", body: await backups(), kind: "wide" });
}

/** The only page there is while the archive cannot be used. */
export async function rescuePage() {
  const afresh = button("Start with an empty archive", () =>
    askToRestore("an empty archive", () => send("POST", "/api/restore?empty=true")),
  );
  const about =
    "Partus has left it as it is. Go back to a backup, or start again. " +
    "Either way, Partus then offers to add the runs that can still be read from the damaged file.";
  return el(
    "div",
    { class: "page" },
    pageHead("The archive is damaged", about),
    el("div", { class: "card rescue" }, await backups(afresh)),
  );
}

/** @param {HTMLElement} [otherChoice] */
async function backups(otherChoice) {
  /** @type {{archive: string, backups: KeptCopy[]}} */
  const { archive, backups: kept } = await send("GET", "/api/backups");
  const rows = kept.map(({ name, made, size, occasion }) => [
    when(made),
    occasions[occasion],
    `${(size / 1e6).toFixed(1)} MB`,
    button(
      "Restore",
      () => askToRestore(`the backup of ${when(made)}`, () => send("POST", route`/api/restore?backup=${name}`)),
      { "aria-label": `Restore the backup of ${when(made)}` },
    ),
  ]);
  const own = filePicker("Choose a backup of your own", {}, async ([file]) =>
    askToRestore(file.name, () => upload("/api/restore", [file])),
  );
  return [
    rows.length > 0 ? table("Backups", ["Made", "Kind", "Size", ""], rows) : empty("Partus has made no backup yet."),
    el("div", { class: "tools" }, own, otherChoice),
    el(
      "p",
      { class: "muted archive-path" },
      `The archive is ${archive}. Partus keeps its own backups beside it, on the same disk.`,
    ),
  ];
}

/**
 * @param {string} what
 * @param {() => Promise<Restored>} restore
 */
function askToRestore(what, restore) {
  closeDialogs();
  openDialog({
    title: "Replace the archive?",
    body: [el("p", {}, `Partus goes on with ${what}. The present archive is kept beside it, so nothing is lost.`)],
    confirm: "Replace the archive",
    kind: "danger",
    submit: async () => offerTheRest(await restore()),
  });
}

/**
 * Whatever is chosen, the page then loads again, since all that it knows is of the old archive.
 * @param {Restored} restored
 */
function offerTheRest({ runs, kept }) {
  /** @type {HTMLDialogElement | undefined} */
  let next;
  const startAgain = () => {
    history.replaceState(null, "", "#/runs");
    location.reload();
  };
  const dialog = openDialog({
    title: "Restored",
    body: [
      el("p", {}, `The archive now holds ${counted(runs, "run")}.`),
      Boolean(kept) && el("p", {}, "The file that it replaced may have runs and cases that it lacks."),
    ],
    confirm: kept ? "Add what it lacks" : undefined,
    dismiss: kept ? "Not now" : undefined,
    async submit() {
      next = showImported(await send("POST", route`/api/import?backup=${kept.split(/[\\/]/).at(-1) ?? ""}`));
      next.addEventListener("close", startAgain);
    },
  });
  dialog.addEventListener("close", () => next || startAgain());
}
