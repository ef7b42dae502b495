/** @import { Outline, Status } from "../client/types.js" */
/** @import { Child } from "../ui/dom.js" */
import { get, route, send } from "../client/request.js";
import { button, checkbox, field, nameInput, select } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";
import { go } from "../ui/page.js";
import { counted, hz, parseTime, span } from "../ui/words.js";
import { briefing } from "./briefing.js";
import { askToSetHomework } from "./homework.js";
import { lend, turnLearnersBack } from "./lending.js";
import { settingField, timeInput } from "./settings.js";

turnLearnersBack();

/** Set while the dialog is on its way, so that a double-click opens only one. */
let asking = false;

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
export async function askToStart({ title, what, about, team = "", outline, seed, overrides }) {
  if (asking) return;
  asking = true;
  /** @type {{rooms: Status[]}} */
  const { rooms } = await get("/api/rooms").finally(() => {
    asking = false;
  });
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
    { onchange: () => forTeams.toggleAttribute("hidden", mode.value !== "team") },
  );
  const screens = roomField(rooms);
  const forTeams = el("div", { class: "contents" }, screens.element, allow.element);
  const conditions = outline && conditionFields(outline, seed, overrides);

  async function submit() {
    const solo = mode.value !== "team";
    const request = {
      ...what,
      ...conditions?.read(),
      label: label.value.trim(),
      solo,
      room: solo ? undefined : screens.chosen(),
      allow_actions: solo || allow.input.checked,
    };
    /** @type {Status} */
    const { room } = await send("POST", "/api/rooms", request);
    remember("allowActions", allow.input.checked);
    if (!solo) remember("room", room);
    if (mode.value === "here") lend(room);
    else go(route`/live/${room}`);
  }

  const saved = "case" in what && !("source" in what || "course" in what) && String(what.case);
  function setAsHomework() {
    dialog.close();
    return askToSetHomework(saved || undefined);
  }

  const intro = outline ? el("blockquote", {}, briefing(outline.briefing)) : null;
  const body = [
    intro,
    about && el("p", {}, about),
    field("Team name", label),
    field("Who takes it", mode),
    forTeams,
    conditions?.element,
    saved && el("div", {}, button("Set it as homework instead", setAsHomework, { class: "link" })),
  ];
  const dialog = openDialog({ title, body, confirm: "Open the room", submit });
}

/**
 * Offers the rooms whose screens can go on to this case. The one last used here is chosen, if it is free.
 * @param {Status[]} rooms
 */
function roomField(rooms) {
  const last = rooms.find(({ room, solo, ended }) => ended && !solo && room === recall("room", ""));
  const usable = rooms.filter(
    (room) => room === last || (!room.solo && room.viewers > 0 && (room.paused || room.ended)),
  );
  /** @type {[string, string][]} */
  const choices = usable.map(({ room, label, title, code, viewers, ended }) => [
    room,
    `${label || title || code}: same code, ${counted(viewers, "screen")}${ended ? "" : "; finishes its run"}`,
  ]);
  const list = select([["", "A new room, with a new join code"], ...choices], last?.room ?? "");
  return { element: usable.length > 0 && field("Room", list), chosen: () => list.value || undefined };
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
