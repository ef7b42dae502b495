// The shapes of docs/api.md, as far as the pages use them.

/** @typedef {{line: number, column: number, length: number, message: string, warning: boolean}} Diagnostic */
/** @typedef {{name: string, label: string, unit?: string, min: number, max: number, choices?: string[], bedside?: boolean, alarm?: {low: number, high: number}, judged?: {matters: number}, help: string}} Signal */
/** @typedef {{upper: string, lower: string, envelope?: string[], inside?: {title: string, signals: string[]}[]}} Display */
/** @typedef {{signals: Signal[], display: Display}} Catalogue */
/** @typedef {{name: string, label: string, unit?: string, min: number, max: number, default: number, instructor?: boolean, choices?: string[], group?: string, synonyms?: string[], help: string}} Action */
/** @typedef {{name: string, label: string, help: string, synonyms?: string[], treatments?: string[]}} Problem */
/** @typedef {{tick: number, nth?: number, struck?: boolean, at_tick?: number, by?: string}} Correction */
/** @typedef {{from: number, to: number, signals: Record<string, (number | null)[]>}} Samples */
/** @typedef {{kind: string, name?: string, value?: number, word?: string, text?: string, body?: string, by?: string, corrects?: Correction}} Input */
/** @typedef {Input & {tick: number, line?: number, sentence: string, story: boolean, prose?: Prose[]}} RunEvent */
/** @typedef {{title: string, status: "pending" | "met" | "late" | "missed" | "not applicable", tick?: number, overdue?: boolean, detail: string}} Objective */
/** @typedef {{name: string, label: string, unit?: string, last: number, lowest: number, highest: number, choices?: string[]}} Outcome */
/** @typedef {Samples & {seed: number, events: RunEvent[], objectives: Objective[], outcomes: Outcome[]}} Trace */
/** @typedef {{text?: string, tag?: string, children?: Prose[]}} Prose */
/** @typedef {{label: string, unit: string, samples: number[], mean: number, pulsatility: number}} Wave */
/** @typedef {{hz: number, waves: Wave[]}} Pulse */
/** @typedef {{url: string, open: boolean, series50: string, formats: {name: string, ending: string, drawn: boolean}[]}} Server */

/**
 * @typedef {object} Setting
 * @property {string} name
 * @property {"number" | "time" | "condition" | "word"} type
 * @property {string} [unit]
 * @property {number} [min]
 * @property {number} [max]
 * @property {string[]} [choices]
 * @property {string} [default]
 * @property {boolean} [own]
 * @property {boolean} [advanced]
 * @property {string} [help]
 */

/**
 * @typedef {object} Outline
 * @property {string} title
 * @property {string} model
 * @property {Prose[]} briefing
 * @property {string[]} learn
 * @property {{phase: string, text: string}[]} prompts
 * @property {number} [seed]
 * @property {number} [duration_ticks]
 * @property {string[]} teams
 * @property {{title: string, seeds: number}[]} tests
 * @property {string[]} objectives
 * @property {string[]} marks
 * @property {Action[]} actions
 * @property {Setting[]} overrides
 * @property {Setting[]} settings
 * @property {{name: string, line: number}[]} states
 * @property {{from: string, to: string, label: string, line: number}[]} transitions
 * @property {Catalogue} catalogue
 */

/** @typedef {{name: string, title: string, model: string, topics: string[], level?: string, words: string, learn: string[], duration_ticks?: number, built_in: boolean, saved?: string, broken: boolean}} CaseSummary */
/** @typedef {{name: string, source: string, built_in: boolean, saved?: string, diagnostics: Diagnostic[], outline?: Outline}} Case */
/** @typedef {{diagnostics: Diagnostic[], outline?: Outline, trace?: Trace, idle?: Trace, truncated?: boolean}} Preview */
/** @typedef {{name: string, values: string, help: string, advanced?: boolean}} Entry */
/** @typedef {{title: string, help: string, source: string}} Snippet */
/** @typedef {{name: string, help: string, sections: {kind: string, title: string, entries: Entry[]}[], snippets: Snippet[], synonyms: Record<string, string[]>}} Model */
/** @typedef {{keywords: Entry[], models: Model[]}} Language */

/** @typedef {{tick: number, handover_tick: number, recording: boolean, paused: boolean, speed: number, ended: boolean, solo: boolean, label: string, pending: RunEvent[]}} Clock */
/** @typedef {Clock & {actions: Action[]}} Bedside */
/** @typedef {{line: number, rule: string, due_tick?: number}} Armed */
/** @typedef {{state?: string, numbers: Record<string, number | null>, words: Record<string, string>, armed: Armed[], problems?: {name: string, severity: string}[]}} Situation */
/** @typedef {{due_tick?: number, waits_for: string, does: string}} Coming */

/**
 * @typedef {object} RoomDetails
 * @property {string} room
 * @property {string} run
 * @property {string} [parent]
 * @property {string} case
 * @property {string} title
 * @property {number} seed
 * @property {{name: string}} [course]
 * @property {string} opened
 * @property {number} duration_ticks
 * @property {string} code
 * @property {string} join_url
 * @property {number} viewers
 * @property {boolean} allow_actions
 * @property {boolean} homework
 * @property {boolean} series50
 * @property {string} [problem]
 * @property {Objective[]} objectives
 * @property {Situation} situation
 * @property {Coming[]} coming
 * @property {string[]} hidden
 */
/** @typedef {Clock & RoomDetails} Status */

/** @typedef {{id: string, created: string, scenario: string, title: string, team?: string, label?: string, parent?: string, course?: {name: string}, digest: string}} RunDetails */
/** @typedef {RunDetails & {seed: number, ticks: number, objectives_met: number, objectives_applicable: number}} RunSummary */
/** @typedef {{id: string, name: string, cases: string[], own_seeds: boolean, created: string, url: string, runs: RunSummary[]}} Homework */
/** @typedef {{tick: number, text: string, by?: string}} Note */
/** @typedef {RunDetails & {source: string, fork_tick?: number, notes: Note[], catalogue: Catalogue, outline?: Outline, trace: Trace}} Run */

/** @typedef {{start_s: number, end_s: number, class: string, concern: number | null, reasons: string[]}} Period */
/** @typedef {{name: string, title: string, caution?: string, timeline: Period[]}} Guideline */
/** @typedef {{kind: string, start_s: number, end_s: number, type?: string, depth?: number}} Finding */

/**
 * @typedef {object} Analysis
 * @property {number | null} baseline
 * @property {number | null} variability
 * @property {number | null} stv_ms
 * @property {number | null} contractions_per_10min
 * @property {number | null} signal_loss
 * @property {Guideline[]} guidelines
 * @property {Finding[]} events
 * @property {(number | null)[]} baseline_trace
 */
/** @typedef {Samples & {name: string, catalogue: Catalogue, analysis: Analysis, warnings: string[], annotations: Note[]}} Recording */

/** @typedef {{team: string, next: string, cases: {case: string, runs: RunSummary[], unfinished?: string}[]}} Progress */

/**
 * @typedef {object} Course
 * @property {string} name
 * @property {string} title
 * @property {string} source
 * @property {boolean} built_in
 * @property {string} [saved]
 * @property {string} [problem]
 * @property {{name: string, title: string, block?: string, notes?: string, conditions: {seed: number, duration_ticks: number}}[]} cases
 * @property {string[]} teams
 * @property {string} lock
 * @property {string[]} changes
 * @property {Progress[]} progress
 */

export {};
