/** @import { Diagnostic, Input } from "../client/types.js" */
/** @import { TreatmentWindow } from "./windows.js" */
import { send } from "../client/request.js";
import { badge } from "../run/objectives.js";
import { button, empty } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { capital, counted } from "../ui/words.js";
import { windowFigure } from "./windows.js";

/** @typedef {{line: number, text: string}} Line */
/** @typedef {{kind: string, message: string, seed: number, inputs: Input[], mend: Line[], about: string[], reason?: string}} Finding */
/** @typedef {{runs: number, seeds: number[], findings: Finding[], accepted: Finding[], windows: TreatmentWindow[], notes: string[]}} Report */
/** @typedef {{text: string, request: object, replaceAll: (text: string) => void}} Source */

/**
 * The audit of the text in the editor, with a button that runs it.
 * @param {Source} code
 * @param {AbortSignal} signal
 * @param {(seed: number, inputs: Input[]) => void} preview shows a run with no scripted team
 */
export function auditPanel(code, signal, preview) {
  const status = el("div", { role: "status" });
  const results = el("div");
  /** The lines of the text that was audited. */
  let lines = [""];

  async function run() {
    const source = code.text;
    fill(results);
    fill(status, el("p", {}, el("progress", { "aria-label": "The audit" }), " Playing other teams…"));
    /** @type {{diagnostics: Diagnostic[], audit: Report | null}} */
    const { audit } = await send("POST", "/api/editor/audit", code.request, { signal }).finally(() => fill(status));
    lines = source.split("\n");
    if (!audit) return void fill(status, empty("Put the errors right first."));
    const { findings, accepted, windows, notes, runs, seeds } = audit;
    const verdict =
      findings.length > 0 ? badge("bad", counted(findings.length, "finding")) : badge("good", "Nothing found");
    fill(
      status,
      el("p", {}, verdict, ` in ${counted(runs, "run")} on ${counted(seeds.length, "seed")}. `, notes.join(" ")),
    );
    fill(
      results,
      el("ul", { class: "objectives findings" }, [...findings, ...accepted].map(item)),
      windows.length > 0 && [
        el("h3", {}, "How long there is to act"),
        el(
          "p",
          { class: "prediction" },
          `The model’s prediction on seed ${windows[0].seed}. A poor outcome is shaded.`,
        ),
        el("div", { class: "windows" }, ...windows.map((window) => windowFigure(window, "The good team"))),
      ],
    );
  }

  /** @param {Finding} finding */
  function item({ kind, message, seed, inputs, mend, about, reason }) {
    const original = mend.map(({ line }) => lines[line - 1]);
    const mending = button(
      "Mend it",
      () => {
        apply(mend, original);
        mending.replaceWith("Mended: audit again to check.");
      },
      { class: "link" },
    );
    const acceptance = el("code", {}, ["accept", kind, ...about.slice(0, 1), '"the reason"'].join(" "));
    return el(
      "li",
      {},
      el("span", {}, message),
      badge(reason ? "plain" : "bad", reason ? "Accepted" : capital(kind)),
      reason
        ? el("small", {}, reason)
        : mend.map(({ line, text }) => el("small", {}, line ? `Line ${line}: ` : "Add: ", el("code", {}, text.trim()))),
      !reason && mend.length === 0 && el("small", {}, "If it is meant, add: ", acceptance),
      el(
        "small",
        {},
        button("Show the run", () => preview(seed, inputs), { class: "link" }),
        !reason && mend.length > 0 && [" · ", mending],
      ),
    );
  }

  /**
   * Finds each line by its words, since others may have been added above it since the audit.
   * @param {Line[]} mend
   * @param {string[]} original
   */
  function apply(mend, original) {
    const now = code.text.trimEnd().split("\n");
    for (const [i, { line, text }] of mend.entries()) {
      const at = now[line - 1] === original[i] ? line - 1 : now.indexOf(original[i]);
      if (line === 0) now.push("", text);
      else if (at >= 0) now[at] = text;
      else throw new Error(`Line ${line} has changed since the audit. Audit the case again.`);
    }
    code.replaceAll(`${now.join("\n")}\n`);
  }

  const about = el(
    "p",
    { class: "muted" },
    "The audit plays teams that you did not write, to see whether poor care can get full marks.",
  );
  const tools = el("div", { class: "tools" }, button("Audit the case", run, { class: "accent", icon: "play" }), about);
  return {
    element: el("div", { class: "padded" }, tools, status, results),
    /** Hears that the text has been checked again. */
    show() {
      if (results.hasChildNodes() && code.text !== lines.join("\n")) {
        fill(status, el("p", {}, badge("plain", "Out of date"), " The case has changed since this audit."));
      }
    },
  };
}
