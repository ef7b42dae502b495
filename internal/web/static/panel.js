// The page of an observer, a rater or a judge: their code, then their task.

import { get, refused, send } from "./client/request.js";
import { judging } from "./panel/judging.js";
import { observing } from "./panel/observing.js";
import { rating } from "./panel/rating.js";
import { field } from "./ui/controls.js";
import { el, fill } from "./ui/dom.js";
import { notice } from "./ui/page.js";
import { reason } from "./ui/toast.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let visit = new AbortController();

/** @param {string | null} code */
async function enter(code) {
  visit.abort();
  visit = new AbortController();
  history.replaceState(null, "", location.pathname);
  try {
    if (code) await send("POST", "/api/panel/join", { code });
    const work = await get("/api/panel");
    const page = work.task === "observe" ? observing : work.task === "rate" ? rating : judging;
    fill(main, page(work, visit.signal));
  } catch (error) {
    askForCode(refused(error, 401) ? "" : reason(error));
  }
}

/** @param {string} why */
function askForCode(why) {
  const code = el("input", { type: "text", required: true, autocomplete: "off", autocapitalize: "characters" });
  const form = el(
    "form",
    {},
    field("Your code", code, "The instructor gives each observer and rater their own."),
    el("p", { class: "problem", role: "alert" }, why),
    el("button", { class: "primary" }, "Join"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    enter(code.value);
  });
  fill(main, notice("Join a study", form));
  code.focus();
}

const navigate = () => enter(new URLSearchParams(location.hash.slice(1)).get("code"));
addEventListener("hashchange", navigate);
navigate();
