import { send } from "../client/request.js";
import { button } from "../ui/controls.js";
import { el, fill, write } from "../ui/dom.js";
import { reason } from "../ui/toast.js";

/**
 * @typedef {object} Hosting What the server says of itself.
 * @property {string} url
 * @property {boolean} open
 * @property {string[]} warnings
 * @property {string} [trouble] Why there is no archive.
 * @property {{listening: boolean, fixed: boolean}} [host]
 */

/** Tells every part of the page when the server's description changes. */
export const hosting = new EventTarget();

/** @param {Hosting} server */
function announce(server) {
  hosting.dispatchEvent(new CustomEvent("change", { detail: server }));
}

/** @param {Event} change */
export function announced(change) {
  return /** @type {CustomEvent<Hosting>} */ (change).detail;
}

/**
 * Says who can reach Partus, with a button that changes that. It asks anew each time, since a
 * laptop moves between networks.
 * @param {(server: Hosting) => void} [changed]
 */
export async function tabletSwitch(changed) {
  const state = el("p", { role: "status" });
  const problem = el("p", { class: "problem", role: "alert" });
  /** @type {Hosting} */
  let server = await send("GET", "/api/server");
  const toggle = button("", flip, { single: true });

  async function flip() {
    write(problem, "");
    try {
      server = await send("PATCH", "/api/server", { open: !server.host?.listening });
      show();
    } catch (error) {
      write(problem, reason(error));
    }
  }

  function show() {
    const listening = Boolean(server.host?.listening);
    state.className = server.open ? "" : "caution";
    if (server.open) {
      fill(
        state,
        "Tablets on this network can join at ",
        el("strong", {}, `${server.url}/join`),
        ", with a room's code.",
      );
    } else if (listening) {
      fill(state, "This computer is on no network. Connect it to the tablets' Wi-Fi, then open this again.");
    } else {
      fill(state, "Only this computer can join. When you let tablets in, allow Partus through the firewall if asked.");
    }
    write(toggle, listening ? "Shut tablets out" : "Let tablets in");
    toggle.className = listening ? "" : "primary";
    toggle.hidden = !server.host || server.host.fixed;
    changed?.(server);
    announce(server);
  }

  show();
  return el("div", { class: "tablet-switch" }, state, toggle, problem);
}
