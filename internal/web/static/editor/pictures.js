import { get, route, send, upload } from "../client/request.js";
import { button, empty, filePicker } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, fill, write } from "../ui/dom.js";
import { reason } from "../ui/toast.js";

/**
 * Shows the pictures that are kept with a case, to add to, delete and choose from.
 * @param {string} name of the case
 * @param {(file: string) => unknown} choose
 * @param {() => unknown} [changed]
 */
export async function openPictures(name, choose, changed) {
  const path = route`/api/cases/${name}/pictures`;
  const list = el("div");
  const problem = el("p", { class: "problem", role: "alert" });

  /** @param {Promise<unknown>} work */
  async function attempt(work) {
    write(problem, await work.then(() => "", reason));
    await draw();
    changed?.();
  }

  /** @param {{name: string, saved: string}} picture */
  function item({ name: file, saved }) {
    const address = `${path}/${encodeURIComponent(file)}`;
    const take = () => {
      dialog.close();
      return choose(file);
    };
    const remove = button(
      "Delete",
      () => {
        if (remove.textContent !== "Delete") return attempt(send("DELETE", address));
        return write(remove, "Delete for good");
      },
      { class: "quiet", single: true },
    );
    return el(
      "li",
      { class: "card" },
      el("img", { src: `${address}?${new URLSearchParams({ saved })}`, alt: "" }),
      el("strong", {}, file),
      el("div", { class: "tools" }, button("Show it", take, { class: "accent", "aria-label": `Show ${file}` }), remove),
    );
  }

  async function draw() {
    const { pictures } = await get(path);
    fill(
      list,
      pictures.length > 0
        ? el("ul", { class: "pictures" }, pictures.map(item))
        : empty("This case has no pictures yet."),
    );
  }

  await draw();
  const add = filePicker("Add a picture", { accept: ".png,.jpg,.jpeg", multiple: true }, (files) =>
    attempt(upload(path, files)),
  );
  const about = el("p", { class: "muted" }, "PNG or JPEG, up to 4 MB. Leave out anything that names a patient.");
  const dialog = openDialog({
    title: "Pictures",
    kind: "wide",
    body: [el("div", { class: "tools" }, add, about), problem, list],
  });
}
