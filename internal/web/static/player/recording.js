/** @import { Recording, RunEvent } from "../client/types.js" */
import { get, route, upload } from "../client/request.js";
import { askToKeep, keptList, keptTools } from "../library/recordings.js";
import { marksOf } from "../run/events.js";
import { Tracing } from "../strip/tracing.js";
import { button, field, filePicker, select } from "../ui/controls.js";
import { el, fill, write } from "../ui/dom.js";
import { pageHead } from "../ui/page.js";
import { tabs } from "../ui/tabs.js";
import { reason } from "../ui/toast.js";
import { capital, hz, span } from "../ui/words.js";
import { momentList } from "./moments.js";
import { Player } from "./player.js";
import { findingEvents, readingPanel } from "./reading.js";

/** @type {Record<string, string>} The field that stands for each flag of the command line. */
const fields = {
  fhr: "Heart rate column",
  toco: "Contraction column",
  time: "Time column",
  "time-unit": "Unit of time",
  rate: "Samples a second",
};

/**
 * Names this page's fields where a message names a flag.
 * @param {string} message
 */
function byField(message) {
  return message.replace(/--([a-z-]+)/g, (flag, name) => (name in fields ? `“${fields[name]}”` : flag));
}

/**
 * Opens a real recording in the debrief's player: one that was kept, or else a file.
 * @param {AbortSignal} signal
 * @param {string} [name]
 */
export async function recordingPage(signal, name) {
  if (name)
    return viewer(await get(route`/api/recordings/${name}`, signal), signal, "Kept in the archive.", keptTools(name));
  const holder = el("div", { class: "contents" });
  const problem = el("p", { class: "problem", role: "alert" });
  const busy = el("p", { class: "muted", role: "status" });
  const options = {
    fhr: el("input", { type: "text" }),
    toco: el("input", { type: "text" }),
    time: el("input", { type: "text" }),
    time_unit: select(
      [
        ["", "As the file says"],
        ["ms", "Milliseconds"],
        ["s", "Seconds"],
        ["min", "Minutes"],
        ["h", "Hours"],
      ],
      "",
    ),
    rate: el("input", { type: "number", min: 0, step: "any" }),
  };
  /** @type {File[]} */
  let chosen = [];
  let viewing = new AbortController();
  signal.addEventListener("abort", () => viewing.abort());

  /** @param {File[]} files */
  async function read(files) {
    chosen = files;
    again.disabled = false;
    const query = new URLSearchParams(
      Object.entries(options)
        .map(([key, { value }]) => [key, value.trim()])
        .filter(([, value]) => value),
    );
    write(problem, "");
    write(busy, `Reading ${files.map(({ name }) => name).join(" and ")}…`);
    try {
      const recording = await upload(`/api/recordings?${query}`, files);
      const tools = [
        recording.warnings.length > 0 && button("Change how it is read", () => back(true)),
        button("Read another", () => back(false), { icon: "upload" }),
        button("Keep", () => askToKeep(recording.name, query, files), { class: "primary" }),
      ];
      viewing = new AbortController();
      fill(holder, viewer(recording, viewing.signal, "It is stored only if you keep it.", tools))
        .querySelector("h1")
        ?.focus();
    } catch (error) {
      write(problem, byField(reason(error)));
      details.open = true;
    }
    write(busy, "");
  }

  /** @param {boolean} open whether the fields are unfolded */
  function back(open) {
    details.open = open;
    viewing.abort();
    fill(holder, form).querySelector("h1")?.focus();
  }

  const again = button("Read it again", () => read(chosen), { disabled: true });
  const details = el(
    "details",
    {},
    el("summary", {}, "If the file leaves something open"),
    el(
      "div",
      { class: "fields" },
      field(fields.fhr, options.fhr, "By name or number."),
      field(fields.toco, options.toco),
      field(fields.time, options.time),
      field(fields["time-unit"], options.time_unit),
      field(fields.rate, options.rate, "For a file without times."),
    ),
    again,
  );
  const zone = el(
    "div",
    { class: "drop-zone", ondragover: (event) => event.preventDefault() },
    el("strong", {}, "Drop a recording here"),
    el("p", { class: "muted" }, "CSV, .xlsx, EDF, .fhr, .rcf, or both files of a PhysioNet record (.hea and .dat)."),
    filePicker("Choose files", { multiple: true }, read),
    busy,
  );
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer?.files.length) read([...event.dataTransfer.files]);
  });
  const head = pageHead(
    "Read a real recording",
    "See a trace on the same paper, with the analyser’s reading. It is stored only if you keep it.",
  );
  const form = el(
    "div",
    { class: "page narrow" },
    head,
    el("div", { class: "card padded" }, zone, problem, details),
    await keptList(signal),
  );
  return fill(holder, form);
}

/**
 * @param {Recording} recording
 * @param {AbortSignal} signal
 * @param {string} where says whether it is stored
 * @param {(HTMLElement | false)[]} tools
 */
function viewer(recording, signal, where, tools) {
  const { name, catalogue, analysis, annotations, warnings, to } = recording;
  /** @type {RunEvent[]} */
  const notes = annotations.map(({ tick, text }) => ({ tick, kind: "annotation", sentence: text, story: true }));
  const player = new Player({ catalogue, tracing: Tracing.of(recording), marks: marksOf(notes) }, signal);
  const moments = momentList(player);
  moments.show([...notes, ...findingEvents(analysis)].sort((a, b) => a.tick - b.tick));
  player.legend.append(...warnings.map((warning) => el("p", { class: "caution" }, capital(byField(warning)))));
  const side = tabs("The reading", [
    { label: "Reading", content: readingPanel(player, analysis, true) },
    { label: "Events", content: el("div", { class: "padded" }, moments.element) },
  ]);
  // No guideline can class the first minutes, so the cursor starts where one can.
  player.seek(analysis.guidelines[0].timeline.find(({ concern }) => concern !== null)?.start_s ?? 0);
  const head = pageHead(name, `A real recording of ${span(to / hz)}. ${where}`, tools);
  return el("div", { class: "workspace player" }, head, player.element, side.element);
}
