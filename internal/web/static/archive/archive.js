/** @import { RunSummary } from "../client/types.js" */
import { keepUp } from "../client/latest.js";
import { get, route, upload } from "../client/request.js";
import { teamOf } from "../player/compare.js";
import { badge } from "../run/objectives.js";
import { button, empty, filePicker, linkButton, table } from "../ui/controls.js";
import { el, fill, write } from "../ui/dom.js";
import { pageHead } from "../ui/page.js";
import { clock, counted, hz, when } from "../ui/words.js";
import { offerRestore, showImported } from "./restore.js";

const pageSize = 50;

/** @param {RunSummary} run */
export function score({ objectives_met: met, objectives_applicable: all, digest }) {
  if (!digest) return badge("plain", "Not finished", "play");
  if (all === 0) return badge("plain", "None applied", "dash");
  return badge(met === all ? "good" : "plain", `${met} of ${all} met`);
}

/** @param {AbortSignal} signal */
export async function archivePage(signal) {
  /** @type {Set<string>} */
  const ticked = new Set();
  let offset = 0;
  const list = el("div", { class: "card" });
  const count = el("span", { class: "muted", role: "status" });
  const reload = keepUp(load, 150);
  const turn = (/** @type {number} */ to) => {
    offset = to;
    reload();
  };
  const search = el("input", {
    type: "search",
    placeholder: "Case, team or note",
    "aria-label": "Search the archive",
    oninput: () => turn(0),
  });
  const [newer, older] = [
    button("Newer", () => turn(Math.max(0, offset - pageSize))),
    button("Older", () => turn(offset + pageSize)),
  ];
  const compare = button("Compare", () => open(route`/api/compare?format=html&runs=${[...ticked].join(",")}`), {
    disabled: true,
    title: "Tick two or more runs",
  });

  async function load() {
    /** @type {{total: number, runs: RunSummary[]}} */
    const { total, runs } = await get(
      route`/api/runs?search=${search.value}&offset=${offset}&limit=${pageSize}`,
      signal,
    );
    const none = search.value
      ? "No run matches that search."
      : "Every run is kept here, for its debrief. There are none yet.";
    fill(
      list,
      runs.length > 0
        ? table("Runs", ["", "Case", "Team", "When", "Length", "Objectives"], runs.map(row))
        : empty(none),
    );
    write(
      count,
      total > pageSize ? `${offset + 1} to ${offset + runs.length} of ${total} runs` : counted(total, "run"),
    );
    newer.hidden = offset === 0;
    older.hidden = offset + runs.length >= total;
  }

  /** @param {RunSummary} run */
  function row(run) {
    const title = run.title || run.scenario;
    const tick = el("input", {
      type: "checkbox",
      checked: ticked.has(run.id),
      disabled: !run.digest,
      "aria-label": `Compare ${title}, ${teamOf(run)}`,
    });
    tick.addEventListener("change", () => {
      ticked[tick.checked ? "add" : "delete"](run.id);
      compare.disabled = ticked.size < 2;
      write(compare, ticked.size < 2 ? "Compare" : `Compare ${ticked.size} runs`);
    });
    const facts = [
      `Seed ${run.seed}`,
      run.parent && "branched from another run",
      run.course && `course ${run.course.name}`,
    ]
      .filter(Boolean)
      .join(" · ");
    const link = el("a", { href: run.digest ? route`#/runs/${run.id}` : "#/live" }, title);
    return [
      tick,
      [link, el("small", { class: "below" }, facts)],
      teamOf(run),
      when(run.created),
      clock(run.ticks / hz),
      score(run),
    ];
  }

  /** @param {File[]} files */
  async function bringIn(files) {
    const imported = await upload("/api/import", files);
    await load();
    showImported(imported);
  }

  await load();
  const tools = [
    search,
    compare,
    filePicker("Import", { multiple: true }, bringIn),
    linkButton("Back up", "/api/backup", { icon: "download", download: true }),
    button("Restore…", offerRestore, { icon: "rewind" }),
  ];
  return el(
    "div",
    { class: "page" },
    pageHead("Archive", "Open a run to debrief it, or tick several to compare them.", tools),
    list,
    el("div", { class: "tools" }, count, newer, older),
  );
}
