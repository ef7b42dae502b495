// The bedside links to its debrief and its files as if a server had them. Here they come from the engine.

import { line } from "../client/line.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { complain } from "../ui/toast.js";

/** @param {HTMLAnchorElement} link */
async function open(link) {
  const waiting = el("p", { role: "status" }, "Working out what else might have happened. This can take a minute.");
  const dialog = openDialog({ title: link.textContent ?? "", body: [waiting], kind: "wide" });
  const response = await line.fetch(link.getAttribute("href") ?? "", {});
  const disposition = response.headers.get("Content-Disposition");
  if (response.ok && !disposition) {
    // A learning platform's frame may not open windows.
    const srcdoc = await response.text();
    return waiting.replaceWith(el("iframe", { class: "report", title: "Your debrief", sandbox: "", srcdoc }));
  }
  dialog.close();
  if (!response.ok) throw new Error((await response.json()).error);
  const [, encoded, name = ""] = /filename(\*=utf-8''|=)"?([^"]+)/.exec(disposition ?? "") ?? [];
  const href = URL.createObjectURL(await response.blob());
  el("a", { href, download: encoded === "=" ? name : decodeURIComponent(name) }).click();
}

export function serveDocuments() {
  document.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a[href^='/api/']");
    if (!(link instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    open(link).catch(complain);
  });
}
