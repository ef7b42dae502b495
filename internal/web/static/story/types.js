// The shapes of a story, as docs/api-cases.md gives them.

/** @import { Action } from "../client/types.js" */

/**
 * @typedef {object} Line
 * @property {string} kind
 * @property {string} [name]
 * @property {string[]} [names]
 * @property {string} [mark]
 * @property {string} [value]
 * @property {string} [time]
 * @property {string} [title]
 * @property {string} [text]
 * @property {Line[]} [body]
 */

/** @typedef {{title: string, actions: string[], within?: string, where?: string}} Task */

/**
 * @typedef {object} Stage
 * @property {string} name
 * @property {string} [mark]
 * @property {string} title
 * @property {Line[]} events
 * @property {Task[]} tasks
 * @property {string} [acted]
 * @property {string} [after]
 * @property {string} [otherwise]
 * @property {boolean} [earlier]
 * @property {Line[]} rules
 */

/**
 * @typedef {object} Story
 * @property {Line[]} head
 * @property {Stage[]} stages
 * @property {Line[]} rules
 * @property {Line[]} objectives
 * @property {{title: string, allowed: string[], rescue?: string[], wait?: boolean, limits: Record<string, number>}} [harm]
 * @property {boolean} derives_team
 * @property {Line[]} texts
 */

/** @typedef {{name: string, label: string, help: string, synonyms?: string[], treatments?: string[], causes: {parameter: string}[]}} Problem */
/** @typedef {Action & {group?: string, synonyms?: string[], harmless?: boolean, choices?: string[], limit?: number, where?: string}} Deed */
/** @typedef {{name: string, unit?: string, min: number, max: number, default: number, choices?: string[], at_start?: boolean, advanced?: boolean, help: string}} Parameter */
/** @typedef {{problems: Problem[], actions: Deed[], parameters: Parameter[]}} Names */

/**
 * What every part of the story view works with.
 * @typedef {object} Desk
 * @property {Story} story
 * @property {Names} names
 * @property {string} name of the case
 * @property {(change: () => unknown) => void} edit Makes a change and draws the cards again. If the change returns
 * a stage or a line, that gets the focus.
 * @property {(field: Element, change: () => unknown) => void} type Makes a change that a field already shows.
 * @property {<E extends HTMLElement>(part: object, element: E) => E} shows Notes where a stage or a line is drawn.
 */

export {};
