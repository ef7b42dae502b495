/** @import { Server, Status } from "../client/types.js" */
import { route, send } from "../client/request.js";
import { tabletSwitch } from "../host/tablets.js";
import { button, checkbox, linkButton } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, refresh, write } from "../ui/dom.js";
import { reason } from "../ui/toast.js";
import { counted } from "../ui/words.js";

/**
 * A button with the join code, and behind it all that the team's screens need.
 * @param {string} room
 * @param {Server} server
 */
export function joining(room, server) {
  const path = route`/api/rooms/${room}`;
  const problem = el("p", { class: "problem", role: "alert" });

  /**
   * @param {object} body
   * @param {HTMLInputElement} [box] goes back to how it was, if the change is refused
   */
  async function change(body, box) {
    const before = !box?.checked;
    write(problem, "");
    try {
      await send("PATCH", path, body);
    } catch (error) {
      if (box) box.checked = before;
      write(problem, reason(error));
    }
  }

  const invitation = el("div", { class: "invitation" });
  const viewers = el("p", { role: "status" });
  const allow = checkbox("The team can act from the bedside screen", false, (on) =>
    change({ allow_actions: on }, allow.input),
  );
  const ward = checkbox(`Show this run as a Series 50 monitor on ${server.series50}`, false, (on) =>
    change({ series50: on }, ward.input),
  );
  const tools = el(
    "div",
    { class: "tools" },
    linkButton("Open the bedside here", route`/join#room=${room}`, { target: "_blank", icon: "screen" }),
    button("New code", () => change({ new_code: true }), { title: "Shuts out every screen that has joined" }),
  );
  const label = el("span");
  let [settings, url, shownCode] = ["", server.url, ""];

  function invite() {
    refresh(invitation, [url, shownCode], () => [
      el("img", {
        src: `${path}/qr?${new URLSearchParams({ code: shownCode, url })}`, // a new address for each picture
        alt: "QR code that joins this room",
        width: 200,
        height: 200,
        loading: "lazy",
      }),
      el("p", {}, "Scan this, or go to", el("strong", {}, `${url}/join`), "and type", el("code", {}, shownCode)),
    ]);
  }

  async function open() {
    const tablets = await tabletSwitch((now) => {
      url = now.url;
      invite();
    });
    const body = [
      invitation,
      tablets,
      viewers,
      allow.element,
      Boolean(server.series50) && ward.element,
      tools,
      problem,
    ];
    openDialog({ title: "Bring the team in", body });
  }

  return {
    element: button(label, open, { icon: "screen", class: "join" }),
    /** @param {Status} status */
    show({ code, viewers: count, allow_actions, series50 }) {
      refresh(label, [code, count], () => ["Join code ", el("code", {}, code), ` · ${counted(count, "screen")}`]);
      shownCode = code;
      invite();
      write(viewers, count === 0 ? "No screen has joined yet." : `${counted(count, "screen")} joined.`);
      // A box that has just been ticked must not flick back while its request is on the way.
      if (settings === `${allow_actions} ${series50}`) return;
      settings = `${allow_actions} ${series50}`;
      allow.input.checked = allow_actions;
      ward.input.checked = series50;
    },
  };
}
