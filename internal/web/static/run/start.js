/** @import { Outline, Status } from "../client/types.js" */
/** @import { Child } from "../ui/dom.js" */
import { route, send } from "../client/request.js";
import { checkbox, field, nameInput, select } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { go } from "../ui/page.js";
import { hz, parseTime, span } from "../ui/words.js";
import { briefing } from "./briefing.js";
import { settingField, timeInput } from "./settings.js";

/**
 * @typedef {object} Start
 * @property {string} title
 * @property {object} what The part of the request that says which run to start.
 * @property {Child} [about]
 * @property {string} [team]
 * @property {Outline} [outline] Offers the seed, the length and the case's values.
 * @property {number} [seed] The seed to offer, such as a preview's.
 * @property {Record<string, string>} [overrides] The starting values to offer.
 */

/**
 * Asks who will take a run, opens a room for it and goes there.
 * @param {Start} start
 */
export function askToStart({ title, what, about, team = "", outline, seed, overrides }) {
  const label = nameInput({
    value: team,
    autofocus: true,
    required: "course" in what,
    placeholder: "Such as: Night shift",
  });
  const allow = checkbox("The team can act from the bedside screen", recall("allowActions", true));
  const mode = select(
    [
      ["team", "A team, with me at the console"],
      ["here", "One learner, alone at this screen"],
      ["away", "One learner, alone on their own device"],
    ],
    "team",
    { onchange: () => allow.element.toggleAttribute("hidden", mode.value !== "team") },
  );
  const conditions = outline && conditionFields(outline, seed, overrides);

  async function submit() {
    const solo = mode.value !== "team";
    const request = {
      ...what,
      ...conditions?.read(),
      label: label.value.trim(),
      solo,
      allow_actions: solo || allow.input.checked,
    };
    /** @type {Status} */
    const { room } = await send("POST", "/api/rooms", request);
    remember("allowActions", allow.input.checked);
    if (mode.value === "here") location.assign(route`/join#room=${room}`);
    else go(route`/live/${room}`);
  }

  const intro = outline ? el("blockquote", {}, briefing(outline.briefing)) : null;
  const body = [
    intro,
    about && el("p", {}, about),
    field("Team name", label),
    field("Who takes it", mode),
    allow.element,
    conditions?.element,
  ];
  openDialog({ title, body, confirm: "Open the room", submit });
}

/**
 * Fields for the values that a start may replace: the case's own, or else the patient's.
 * @param {Outline} outline
 * @param {boolean} own
 * @param {Record<string, string>} [present]
 */
export function overrideFields(outline, own, present = {}) {
  const settings = outline.overrides.filter((setting) => Boolean(setting.own) === own && !setting.advanced);
  const fields = settings.map((setting) => ({ name: setting.name, ...settingField(setting, "") }));
  for (const { name, element } of fields) {
    Object.assign(element.querySelector("input, select") ?? {}, { value: present[name] ?? "" });
  }
  return {
    elements: fields.map(({ element }) => element),
    read: () => Object.fromEntries(fields.map(({ name, typed }) => [name, typed()]).filter(([, text]) => text !== "")),
  };
}

/**
 * @param {Outline} outline
 * @param {number} [value] of the seed
 * @param {Record<string, string>} [present]
 */
function conditionFields(outline, value, present) {
  const seed = el("input", { type: "number", min: 0, step: 1, value, placeholder: outline.seed ?? "A new one" });
  const length = timeInput("");
  length.placeholder = outline.duration_ticks ? span(outline.duration_ticks / hz) : "As in the case";
  const [own, patient] = [overrideFields(outline, true, present), overrideFields(outline, false, present)];
  const element = el(
    "details",
    { open: value !== undefined },
    el("summary", {}, "Seed, length and starting values"),
    field("Seed", seed, "Teams who get the same seed see the same trace until they act differently."),
    field("Length", length),
    own.elements,
    el("details", {}, el("summary", {}, "The starting patient"), patient.elements),
  );
  const read = () => ({
    seed: seed.value === "" ? undefined : seed.valueAsNumber,
    duration_ticks: length.value.trim() ? Math.round(parseTime(length.value) * hz) : undefined,
    overrides: { ...own.read(), ...patient.read() },
  });
  return { element, read };
}
