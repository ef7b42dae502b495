/** @import { Analysis, Note, Outline, Run, RunEvent, RunSummary, Server } from "../client/types.js" */
import { get, route, send } from "../client/request.js";
import { clipPanel } from "../research/clips.js";
import { briefing } from "../run/briefing.js";
import { marksOf } from "../run/events.js";
import { handoutButton } from "../run/handouts.js";
import { askToStart } from "../run/start.js";
import { isCTG } from "../strip/paper.js";
import { Tracing } from "../strip/tracing.js";
import { button, checkbox, linkButton, menu } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { bullets, go, pageHead } from "../ui/page.js";
import { tabs } from "../ui/tabs.js";
import { complain } from "../ui/toast.js";
import { capital, clock, hz, when } from "../ui/words.js";
import { resultPanel, teamOf } from "./compare.js";
import { downloadMenu } from "./exports.js";
import { momentList } from "./moments.js";
import { Player } from "./player.js";
import { pulsePanel } from "./pulse.js";
import { readingPanel } from "./reading.js";
import { askToRescore } from "./rescore.js";
import { windowPanel } from "./windows.js";

/**
 * @param {AbortSignal} signal
 * @param {string} id
 */
export async function debriefPage(signal, id) {
  /** @type {Run} */
  const run = await get(route`/api/runs/${id}`, signal);
  const { catalogue, trace } = run;
  const path = route`/api/runs/${run.id}`;
  /** @type {[Server, {runs: RunSummary[]}, Analysis | undefined, {tags: {tick: number, sentence: string}[]}]} */
  const [server, { runs }, analysis, { tags }] = await Promise.all([
    get("/api/server", signal),
    get(route`/api/runs?case=${run.scenario}`, signal),
    isCTG(catalogue) ? get(`${path}/analysis`, signal) : undefined,
    get(`${path}/tags`, signal),
  ]);

  trace.events.push(...tags.map(({ tick, sentence }) => ({ tick, kind: "tag", sentence, story: true })));
  const player = new Player({ catalogue, tracing: Tracing.of(trace), marks: [] }, signal);
  player.tools.prepend(checkbox("Reveal the physiology", false, (on) => player.strip.reveal(on)).element);
  const pulse = pulsePanel(player, path, trace.to, signal);
  const windows = windowPanel(path, signal);
  const side = tabs("The debrief", [
    { label: "Events", content: eventPanel(player, run) },
    {
      label: "Results",
      content: resultPanel(
        player,
        run,
        runs.filter((other) => other.id !== run.id && other.digest),
        signal,
      ),
    },
    { label: "Window", content: windows.element, opened: windows.load },
    ...(analysis ? [{ label: "Reading", content: readingPanel(player, analysis, false) }] : []),
    { label: "Video", content: clipPanel(player, path, signal) },
    { label: "Pulse", content: pulse.element, opened: pulse.load },
    ...(run.outline ? [{ label: "Guide", content: guide(run.outline) }] : []),
  ]);

  function takeOver() {
    player.pause();
    const at = Math.max(0, Math.min(Math.floor(player.cursor * hz), trace.to - 1));
    const about =
      "A live run opens at this moment, with the same patient and the same chance. This run stays as it is.";
    askToStart({ title: `Take over from ${clock(at / hz)}`, what: { run: run.id, at }, about, team: run.label });
  }

  const facts = [teamOf(run), when(run.created), `Seed ${trace.seed}`, !run.digest && "Not finished"]
    .filter(Boolean)
    .join(" · ");
  const origin = run.parent
    ? [
        " · ",
        el(
          "a",
          { href: route`#/runs/${run.parent}` },
          `Branched from an earlier run at ${clock((run.fork_tick ?? 0) / hz)}`,
        ),
      ]
    : [];
  const head = pageHead(
    run.title || run.scenario,
    [facts, ...origin],
    menu("More", [
      button("The case’s text", () =>
        openDialog({
          title: "The text that this run used",
          kind: "wide",
          body: [el("pre", { tabindex: 0 }, run.source)],
        }),
      ),
      button("Check that it replays", () => verify(path)),
      button("Score by another case", () => askToRescore(run)),
      button("Delete", () => askToDelete(path)),
    ]),
    downloadMenu(run, server),
    linkButton("Report", `${path}/debrief?format=html`, { target: "_blank" }),
    button("Take over from here", takeOver, { class: "accent", icon: "fork" }),
  );
  return el("div", { class: "workspace player" }, head, player.element, side.element);
}

/**
 * The run's events and notes, and a field for another note at the cursor.
 * @param {Player} player
 * @param {Run} run
 */
function eventPanel(player, { id, trace, notes }) {
  const list = momentList(player, (event) => handoutButton(event, route`/api/runs/${id}`));
  const backstage = checkbox("Behind the scenes too", false, draw);

  function draw() {
    /** @type {RunEvent[]} */
    const added = notes.map(({ tick, text, by }) => ({
      tick,
      kind: "added note",
      sentence: by ? `${text} (${by})` : text,
      story: true,
    }));
    const events = [...trace.events, ...added].sort((a, b) => a.tick - b.tick);
    list.show(events.filter(({ story }) => story || backstage.input.checked));
    player.change({ marks: marksOf(events) });
  }

  const text = el("input", {
    type: "text",
    required: true,
    "aria-label": "Note at the cursor",
    onfocus: () => player.pause(),
  });
  const form = el("form", { class: "note-form" }, text, el("button", {}, "Add note"));
  player.addEventListener("move", () => text.setAttribute("placeholder", `A note at ${clock(player.cursor)}`));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const note = { tick: Math.floor(player.cursor * hz), text: text.value };
    form.reset();
    try {
      notes.push(/** @type {Note} */ (await send("POST", route`/api/runs/${id}/notes`, note)));
      draw();
    } catch (error) {
      text.value ||= note.text;
      complain(error);
    }
  });
  draw();
  return el("div", { class: "event-panel" }, el("div", { class: "padded" }, list.element, backstage.element), form);
}

/**
 * What the case is meant to teach, and its questions in the order of a PEARLS debriefing.
 * @param {Outline} outline
 */
function guide({ learn, prompts, briefing: about }) {
  const questions = ["scene", "reactions", "description", "analysis", "application"].flatMap((phase) =>
    bullets(
      `Ask: ${phase}`,
      prompts.filter((prompt) => prompt.phase === phase).map(({ text }) => text),
    ),
  );
  return el(
    "div",
    { class: "padded" },
    bullets("To learn", learn),
    questions,
    el("h3", {}, "The team’s briefing"),
    briefing(about),
  );
}

/** @param {string} path */
async function verify(path) {
  const { identical, digest, problem, minute, signal } = await send("POST", `${path}/replay`, {});
  const words = el(
    "p",
    {},
    identical
      ? "Simulating it again gave exactly what is stored."
      : capital(problem || `it first differs in minute ${minute}, in ${signal}.`),
  );
  openDialog({
    title: identical ? "The run replays exactly" : "The run does not replay",
    body: [words, el("small", {}, "Digest ", el("code", {}, digest))],
  });
}

/** @param {string} path */
function askToDelete(path) {
  const body = [el("p", {}, "The run, with its notes, tags, ratings and video, goes for good.")];
  openDialog({
    title: "Delete this run?",
    kind: "danger",
    body,
    confirm: "Delete",
    submit: () => send("DELETE", path).then(() => go("/runs")),
  });
}
