// Setting homework, and showing its link.

/** @import { CaseSummary, Homework } from "../client/types.js" */
import { get, route, send } from "../client/request.js";
import { tabletSwitch } from "../host/tablets.js";
import { button, checkbox, field, nameInput, tickList } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { toast } from "../ui/toast.js";

/**
 * @param {string} [first] the name of the case to tick
 * @param {() => void} [set]
 */
export async function askToSetHomework(first, set) {
  /** @type {{cases: CaseSummary[]}} */
  const { cases } = await get("/api/cases");
  const name = nameInput({ autofocus: true, required: true, placeholder: "Such as: Week 3" });
  const boxes = cases
    .filter(({ broken }) => !broken)
    .sort((a, b) => Number(b.name === first) - Number(a.name === first))
    .map(({ name, title }) => ({ name, ...checkbox(title || name, name === first) }));
  const ownSeeds = checkbox("Each learner gets a different trace", true);
  const list = tickList(
    "Cases",
    boxes.map(({ element }) => element),
    el("small", {}, "If you tick several, each learner gets one of them at random."),
  );
  async function submit() {
    const ticked = boxes.filter(({ input }) => input.checked).map((box) => box.name);
    const homework = await send("POST", "/api/homework", {
      name: name.value,
      cases: ticked,
      own_seeds: ownSeeds.input.checked,
    });
    set?.();
    dialog.close();
    await showLink(homework);
  }
  const body = [field("Name of the homework", name, "Learners do not see it."), list, ownSeeds.element];
  const dialog = openDialog({ title: "Set homework", body, confirm: "Make the link", submit });
}

/** @param {Homework} homework */
export async function showLink({ id, name, url }) {
  const link = el("input", { type: "text", readonly: true, value: url });
  const qr = el("img", { class: "qr", alt: "The link as a QR code", width: 180, height: 180 });
  const reach = await tabletSwitch((server) => {
    link.value = server.url + url.slice(url.indexOf("/join#"));
    qr.src = route`/api/homework/${id}/qr?at=${server.url}`;
  });
  async function copy() {
    link.select();
    // The newer way is there only over HTTPS and on this computer.
    if (navigator.clipboard) await navigator.clipboard.writeText(link.value);
    else document.execCommand("copy");
    toast("The link is copied");
  }
  const body = [
    field("Link", link, "Whoever opens it types their name, runs the case alone, and reads its debrief."),
    el("div", {}, button("Copy the link", copy, { icon: "copy" })),
    qr,
    reach,
    el(
      "p",
      {},
      "The link works while Partus is running. The learners’ runs are listed under ",
      el("a", { href: "#/live" }, "Live"),
      ".",
    ),
  ];
  openDialog({ title: name || "Homework", body });
}
