/** @import { Input } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */
import { button, field } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { complain, toast } from "../ui/toast.js";

/**
 * What the instructor can send to the team's screens: a message, a result, or one of the case's pictures.
 * @param {string[]} pictures
 * @param {string} path of the room
 * @param {Submit} submit
 */
export function telling(pictures, path, submit) {
  /**
   * @param {string} label of its button
   * @param {HTMLElement[]} fields
   * @param {() => Input} read
   */
  function sender(label, fields, read) {
    const go = el("button", { class: "accent" }, label);
    const form = el("form", {}, fields, go);
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      if (go.hasAttribute("aria-busy")) return;
      go.setAttribute("aria-busy", "true");
      await submit(read()).then(() => {
        form.reset();
        toast("Sent to the team");
      }, complain);
      go.removeAttribute("aria-busy");
    });
    return form;
  }

  const line = (/** @type {string} */ placeholder) =>
    el("input", { type: "text", required: true, pattern: ".*\\S.*", autocomplete: "off", placeholder });
  const [message, title] = [line("Such as: She feels faint."), line("Such as: Full blood count")];
  const findings = el("textarea", { rows: 4, placeholder: "Haemoglobin 104\nPlatelets 61" });
  // Markdown would join the lines.
  const lines = () => findings.value.trim().replace(/(\S)\n(?=\S)/g, "$1  \n");

  /** @param {string} name */
  function pictureButton(name) {
    const thumbnail = el("img", { src: `${path}/pictures/${encodeURIComponent(name)}`, alt: "", loading: "lazy" });
    const show = () => submit({ kind: "picture", name, text: "A picture" }).then(() => toast("Shown to the team"));
    return button([thumbnail, `Show ${name}`], show, { class: "thumbnail", single: true });
  }

  return [
    sender("Send the message", [field("Message", message)], () => ({ kind: "cue", text: message.value.trim() })),
    sender("Send the result", [field("Result", title), field("Its findings", findings)], () => ({
      kind: "result",
      text: title.value.trim(),
      body: lines(),
    })),
    ...pictures.map(pictureButton),
  ];
}
