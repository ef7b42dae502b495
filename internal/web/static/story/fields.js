// Fields that change one part of a story as they are typed in.

/** @import { Attributes, Child } from "../ui/dom.js" */
/** @import { Choice } from "../ui/controls.js" */
/** @import { Desk } from "./types.js" */
import { button, select } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { amount, parseTime, span, spoken } from "../ui/words.js";

/**
 * A field for words. One of several lines grows with them.
 * @param {Desk} desk
 * @param {string} label
 * @param {string | undefined} value
 * @param {(value: string) => unknown} set
 * @param {Attributes & {rows?: number}} [attributes]
 */
export function words(desk, label, value = "", set, { rows, ...attributes } = {}) {
  const common = { "aria-label": label, class: "words", ...attributes };
  const field = rows ? el("textarea", common, value) : el("input", { type: "text", value, ...common });
  const grow = () => rows && field.setAttribute("rows", String(Math.max(rows, field.value.split("\n").length)));
  field.addEventListener("input", () => {
    grow();
    desk.type(field, () => set(field.value.trim()));
  });
  grow();
  return field;
}

/**
 * A field for a piece of the language that has no other form.
 * @param {Desk} desk
 * @param {string} label
 * @param {string | undefined} value
 * @param {(value: string) => unknown} set
 * @param {number} [rows]
 */
export function source(desk, label, value, set, rows) {
  return words(desk, label, value, set, { rows, class: "words listing", spellcheck: "false", autocapitalize: "off" });
}

/**
 * A field that passes on only what it can read, and says what is wrong with the rest.
 * @param {Desk} desk
 * @param {Attributes} attributes
 * @param {(typed: string) => string | undefined} read
 * @param {(value: string) => unknown} set
 * @param {string} advice
 * @param {Child} [unit]
 */
function checked(desk, attributes, read, set, advice, unit) {
  const input = el("input", { type: "text", autocomplete: "off", ...attributes });
  const fault = el("small", { class: "fault-note", role: "status" });
  input.addEventListener("input", () => {
    const value = read(input.value.trim());
    input.setAttribute("aria-invalid", String(value === undefined));
    fault.textContent = value === undefined ? advice : "";
    if (value !== undefined) desk.type(input, () => set(value));
  });
  return el("span", { class: "measure" }, input, unit, fault);
}

/** @param {number} seconds */
function timeSource(seconds) {
  return span(seconds).replace("min", "m").replaceAll(" ", "");
}

/**
 * A field for a length of time, such as 5 min or, where chance may choose, 4 to 6 min.
 * @param {Desk} desk
 * @param {string} label
 * @param {string | undefined} value
 * @param {(value: string) => unknown} set
 * @param {{none?: string, chance?: boolean}} [options] none is what an empty field means, if it may be empty
 */
export function time(desk, label, value = "", set, { none, chance } = {}) {
  const bounds = (chance && /^uniform\((.*),(.*)\)$/.exec(value)?.slice(1)) || [value];
  if (value !== "" && bounds.some((bound) => Number.isNaN(parseTime(bound)))) return source(desk, label, value, set);

  /** @param {string} typed */
  function read(typed) {
    if (typed === "") return none ? "" : undefined;
    const parts = typed
      .replace(/min[a-z]*/gi, "m")
      .replace(/sec[a-z]*/gi, "s")
      .replace(/h(ou)?rs?/gi, "h")
      .split(/to|[-–]/);
    // In "30 to 90 s" the unit belongs to both.
    if (parts.length === 2 && /^[\d.,\s]+$/.test(parts[0])) parts[0] += /[hms]/.exec(parts[1])?.[0] ?? "";
    const times = parts.map(parseTime).sort((a, b) => a - b);
    if (times.some((seconds) => !(seconds <= 48 * 3600)) || times.length > (chance ? 2 : 1)) return undefined;
    return times.length === 1 ? timeSource(times[0]) : `uniform(${times.map(timeSource).join(", ")})`;
  }
  const shown = value && bounds.map((bound) => span(parseTime(bound))).join(" to ");
  const advice = `Write a time such as 5 min${chance ? ", 90 s or 4 to 6 min" : " or 90 s"}.`;
  const attributes = { value: shown, "aria-label": label, placeholder: none, class: chance ? "time wide" : "time" };
  return checked(desk, attributes, read, set, advice);
}

/**
 * A field for a dose or a parameter: a number within its range, a time, or one of some words.
 * @param {Desk} desk
 * @param {string} label
 * @param {{unit?: string, min: number, max: number, choices?: string[]} | undefined} range
 * @param {string | undefined} value
 * @param {(value: string) => unknown} set
 * @param {string} [none] what an empty field means, if it may be empty
 */
export function quantity(desk, label, range, value = "", set, none) {
  const quoted = range?.choices?.map((word) => `"${word}"`);
  if (quoted && (value === "" || quoted.includes(value))) {
    return choice(
      desk,
      label,
      quoted.map((word) => [word, spoken(word.slice(1, -1))]),
      value,
      set,
    );
  }
  if (range?.unit === "s") return time(desk, label, value, set, { none });
  // A gestation is said in weeks and days.
  const shown = range?.unit === "weeks" ? value.replace(/^(\d+) \+ ([0-6]) ?\/ ?7$/, "$1+$2") : value;
  if (!range || !/^(-?[\d.]*|\d+\+\d)$/.test(shown)) return source(desk, label, value, set);

  const { unit, min, max } = range;
  /** @param {string} typed */
  function read(typed) {
    if (typed === "") return none ? "" : undefined;
    const [, weeks, days] = (unit === "weeks" && /^(\d+) ?\+ ?([0-6])$/.exec(typed)) || [];
    // 1,000 is a thousand, and 0,5 is a half.
    const plain = typed.replace(/^([1-9]\d?),(\d{3})$/, "$1$2").replace(",", ".");
    const number = weeks ? Number(weeks) + Number(days) / 7 : Number(plain);
    if (!(number >= min && number <= max)) return undefined;
    return weeks ? `${weeks} + ${days} / 7` : String(number);
  }
  const advice = `Write a number from ${min}${Number.isFinite(max) ? ` to ${amount(max, unit)}` : ""}.`;
  const attributes = { value: shown, "aria-label": label, placeholder: none, class: "number" };
  return checked(desk, attributes, read, set, advice, unit ?? `(${min} to ${max})`);
}

/**
 * @param {Desk} desk
 * @param {string} label
 * @param {Choice[]} choices
 * @param {string | undefined} value is offered too, if it is none of the choices
 * @param {(value: string) => unknown} set
 */
export function choice(desk, label, choices, value = "", set) {
  const known = choices.some(([one]) => one === value);
  const list = select(known ? choices : [[value, spoken(value)], ...choices], value, { "aria-label": label });
  list.addEventListener("change", () => desk.type(list, () => set(list.value)));
  return list;
}

/**
 * @param {Desk} desk
 * @param {string} what
 * @param {() => unknown} remove
 */
export function remover(desk, what, remove) {
  const label = `Remove ${what}`;
  const act = () => desk.edit(() => void remove());
  return button([], act, { class: "quiet remove", icon: "cross", "aria-label": label, title: label, single: true });
}

/**
 * @param {string} label
 * @param {() => unknown} act
 * @param {string} [place] tells it from the same button on other cards
 */
export function adder(label, act, place) {
  return button(label, act, { class: "quiet add", icon: "plus", "aria-label": place ? `${label}, ${place}` : null });
}

/**
 * A titled part of a card.
 * @param {string} title
 * @param {...(Child | Child[])} body
 */
export function part(title, ...body) {
  return el("div", { class: "part" }, el("h3", {}, title), ...body);
}

/**
 * @template T
 * @param {T[]} list
 * @param {T} item
 */
export function drop(list, item) {
  if (list.includes(item)) list.splice(list.indexOf(item), 1);
}
