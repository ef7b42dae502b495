// What every instructor's page says of the program itself: tablets, Quit, and any warning.

/** @import { Hosting } from "./tablets.js" */
import { send } from "../client/request.js";
import { button } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { el, write } from "../ui/dom.js";
import { notice } from "../ui/page.js";
import { capital } from "../ui/words.js";
import { announced, hosting, tabletSwitch } from "./tablets.js";

/**
 * @param {Hosting} server
 * @param {(page: HTMLElement) => void} leave Replaces the page for good.
 */
export function addHostTools(server, leave) {
  const masthead = /** @type {HTMLElement} */ (document.querySelector(".masthead"));
  masthead.after(...server.warnings.map(warning));
  if (!server.host) return;

  const tablets = button("", async () => openDialog({ title: "Tablets", body: [await tabletSwitch(), advice()] }));
  const label = (/** @type {Hosting} */ { host }) => write(tablets, `Tablets: ${host?.listening ? "on" : "off"}`);
  label(server);
  hosting.addEventListener("change", (change) => label(announced(change)));

  const quit = button("Quit", () =>
    openDialog({
      title: "Quit Partus?",
      body: [el("p", {}, "It stops for every screen. A live case is kept, and will be waiting, paused, next time.")],
      confirm: "Quit Partus",
      async submit() {
        await send("POST", "/api/quit");
        for (const part of document.querySelectorAll(".masthead :is(nav, .host-tools, .skip), .host-warning"))
          part.remove();
        leave(
          notice("Partus has stopped", el("p", {}, "You can close this page. Double-click Partus to start it again.")),
        );
      },
    }),
  );
  masthead.append(el("div", { class: "host-tools" }, !server.trouble && tablets, quit));
}

function advice() {
  return el(
    "p",
    { class: "muted" },
    "They must be on the same Wi-Fi as this computer. A hospital's or a guest network often keeps devices apart; " +
      "a phone's hotspot does not. Tablets are shut out again each time Partus starts.",
  );
}

/** @param {string} text */
function warning(text) {
  const dismiss = button("Dismiss", () => box.remove());
  const box = el("div", { class: "host-warning caution", role: "alert" }, el("p", {}, capital(text)), dismiss);
  return box;
}
