// The debrief's recordings: watching, attaching, aligning and deleting them.

/** @import { Player } from "../player/player.js" */
/** @import { Clip } from "./screen.js" */
import { get, send } from "../client/request.js";
import { button, empty, filePicker, linkButton } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, fill } from "../ui/dom.js";
import { complain, toast } from "../ui/toast.js";
import { hz } from "../ui/words.js";
import { Screen } from "./screen.js";
import { sendPart } from "./uploading.js";

const partBytes = 4 << 20;

/**
 * @param {Player} player
 * @param {string} runPath
 * @param {AbortSignal} signal
 */
export function clipPanel(player, runPath, signal) {
  const path = `${runPath}/media`;
  const screen = new Screen(player, path, signal);
  const tools = el("div", { class: "clips" });

  async function load() {
    /** @type {{clips: Clip[]}} */
    const { clips } = await get(path, signal);
    screen.show(clips);
    fill(
      tools,
      clips.length === 0 && empty("Record from the console during a case, or attach a video or sound file here."),
      clips.map(clipTools),
      filePicker("Attach a file", { accept: "video/*,audio/*" }, ([file]) => attach(file)),
      el("small", {}, "Up to 4 GB each. Only you and this run’s raters can play it. It is in no backup or export."),
    );
    return clips;
  }

  /**
   * @param {Clip} clip
   * @param {number} i
   */
  function clipTools(clip, i) {
    const name = `Recording ${i + 1}`;
    const remove = () =>
      openDialog({
        title: `Delete ${name.toLowerCase()}?`,
        kind: "danger",
        body: [el("p", {}, "It goes for good. The run, its tags and its ratings stay.")],
        confirm: "Delete",
        submit: () => send("DELETE", `${path}/${clip.id}`).then(load),
      });
    return el(
      "div",
      { class: "tools", role: "group", "aria-label": name },
      el("span", {}, `${name}, ${(clip.size / 1e6).toFixed(1)} MB`),
      button("Align", () => align(clip)),
      linkButton("Save", `${path}/${clip.id}`, { download: `recording-${i + 1}` }),
      button("Delete", remove),
    );
  }

  /** @param {Clip} clip */
  function align(clip) {
    player.pause();
    screen.free(clip);
    const confirm = async () => {
      const moment = { tick: Math.round(player.cursor * hz), media_s: screen.video.currentTime };
      await send("PATCH", `${path}/${clip.id}`, moment);
      await load();
      toast("Aligned");
    };
    const same = button("These are the same moment", confirm, { class: "primary" });
    const advice = "Find one moment in the recording, such as an action, and put the cursor on it on the paper.";
    fill(tools, el("p", {}, advice), el("div", { class: "tools" }, same, button("Cancel", load)));
    same.focus();
  }

  /** @param {File} file */
  async function attach(file) {
    const { id } = await send("POST", path, { name: file.name, size: file.size });
    const progress = el("progress", { max: file.size, value: 0, "aria-label": "Attaching the file" });
    fill(tools, progress);
    try {
      for (let offset = 0; offset < file.size; offset += partBytes) {
        progress.value = (await sendPart(`${path}/${id}`, offset, file.slice(offset, offset + partBytes))).size;
      }
    } catch (error) {
      await send("DELETE", `${path}/${id}`).then(load);
      throw error;
    }
    const clip = (await load()).find((one) => one.id === id);
    if (clip) align(clip);
  }

  load().catch(complain);
  return el("div", { class: "padded" }, screen.element, tools);
}
