import { Refusal } from "../client/request.js";
import { field, nameInput } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";

/**
 * @param {string} path of a case or a course
 * @param {string} name
 * @param {string} [suggested] a title that gives nothing away
 */
export function askToPublish(path, name, suggested = "A case to manage") {
  const title = nameInput({ required: true, value: suggested });
  const about =
    "You get a zip file to upload to your learning platform, as a SCORM 1.2 package. Learners play it alone in " +
    "their browser, and the platform gets their score.";
  const caution = "The case’s text is then on the learner’s machine. Use it for practice, not for examinations.";
  openDialog({
    title: "Publish to a learning platform",
    body: [el("p", {}, about), field("The title that learners see", title), el("p", { class: "caution" }, caution)],
    confirm: "Publish",
    async submit() {
      const response = await fetch(`${path}/package?title=${encodeURIComponent(title.value)}`);
      if (!response.ok) throw new Refusal(response.status, (await response.json()).error);
      el("a", { href: URL.createObjectURL(await response.blob()), download: `${name}.zip` }).click();
    },
  });
}
