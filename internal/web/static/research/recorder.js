// Records a live case from this computer's camera or microphone. It goes on while other pages are open.

import { route, send } from "../client/request.js";
import { button, field, select } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { complain, toast } from "../ui/toast.js";
import { sendPart } from "./uploading.js";

/** How often a part is stored, in ms. A crash loses no more than this. */
const partLength = 1000;

/** @type {Map<string, () => void>} How to stop the recording of each room that has one. */
const stops = new Map();

addEventListener("beforeunload", (event) => stops.size > 0 && event.preventDefault());

/** @param {string} room */
export function recordButton(room) {
  return button("Record", () => (stops.has(room) ? toast("This case is being recorded") : ask(room)));
}

/** @param {string} room */
function ask(room) {
  if (!navigator.mediaDevices || !window.MediaRecorder) {
    throw new Error("The browser allows a camera only on the computer that runs Partus, or over HTTPS.");
  }
  const kind = select(
    [
      ["video", "Video and sound"],
      ["audio", "Sound only"],
    ],
    "video",
  );
  const about =
    "Ask everybody in the room first. The bedside shows that it is on. It stays on this computer, " +
    "for you and the raters that you choose, and stops when the case ends.";
  openDialog({
    title: "Record this case",
    body: [el("p", {}, about), field("What to record", kind)],
    confirm: "Start recording",
    submit: () => record(room, kind.value === "video"),
  });
}

/**
 * @param {string} room
 * @param {boolean} video
 */
async function record(room, video) {
  const roomPath = route`/api/rooms/${room}`;
  const source = await navigator.mediaDevices.getUserMedia({ audio: true, video }).catch(() => {
    throw new Error(`No ${video ? "camera and " : ""}microphone was found, or the browser was not allowed to use one.`);
  });
  const release = () => {
    for (const track of source.getTracks()) track.stop();
  };
  const { run } = await send("PATCH", roomPath, { recording: true }).catch((error) => {
    release();
    throw error;
  });
  const recorder = new MediaRecorder(source, { videoBitsPerSecond: 1_500_000 });
  const stop = () => recorder.state !== "inactive" && recorder.stop();
  const sign = el("p", { class: "recording-sign", role: "status" }, "Recording", button("Stop recording", stop));
  let [stored, offset, clipPath] = [Promise.resolve(), 0, ""];
  let failed = false;
  /** @param {() => Promise<unknown>} step is taken after those before it, unless one of them failed. */
  const inTurn = (step) => {
    stored = stored.then(async () => {
      try {
        if (!failed) await step();
      } catch (error) {
        failed = true;
        stop();
        complain(error);
      }
    });
  };

  const began = performance.now();
  recorder.addEventListener("dataavailable", ({ data }) =>
    inTurn(async () => {
      if (!clipPath) {
        const ending = data.type.includes("mp4") ? (video ? "mp4" : "m4a") : video ? "webm" : "weba";
        const clip = { name: `recording.${ending}`, age_s: (performance.now() - began) / 1000 };
        clipPath = route`/api/runs/${run}/media/${(await send("POST", route`/api/runs/${run}/media`, clip)).id}`;
      }
      const { size, live } = await sendPart(clipPath, offset, data);
      offset = size;
      if (!live) stop();
    }),
  );
  recorder.addEventListener("stop", async () => {
    release();
    await stored;
    stops.delete(room);
    sign.remove();
    if (!failed) toast("The recording has stopped, and is in the run’s debrief");
    // The room may have closed.
    await send("PATCH", roomPath, { recording: false }).catch(() => {});
  });
  recorder.start(partLength);
  stops.set(room, stop);
  document.body.append(sign);
}
