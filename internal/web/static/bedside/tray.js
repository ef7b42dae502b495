/** @import { Action } from "../client/types.js" */
/** @import { Submit } from "../run/actions.js" */
import { actionButton, inGroups, isFound } from "../run/actions.js";
import { button, empty } from "../ui/controls.js";
import { el, refresh } from "../ui/dom.js";

/** On a screen this small the tray lies over the monitor, so it folds itself away after each action. */
export const small = matchMedia("(max-width: 560px), (max-height: 500px)");

/**
 * The team's buttons, one group at a time. Pressing the open group folds it, as for a projector.
 * @param {Submit} submit
 */
export function actionTray(submit) {
  /** @type {Action[]} */
  let actions = [];
  /** @type {string | undefined} The open group, which is "" for none. Until one is chosen it is the first. */
  let open = small.matches ? "" : undefined;
  const search = el("input", { type: "search", placeholder: "Find", "aria-label": "Find an action", oninput: draw });
  const [headings, buttons] = [el("div", { class: "contents" }), el("div", { class: "actions" })];
  const bar = el("div", { class: "groups" }, headings, search);
  const element = el("section", { class: "tray card", "aria-label": "Actions", hidden: true }, bar, buttons);

  /** @param {string | undefined} heading */
  function turnTo(heading) {
    open = heading;
    search.value = "";
    draw();
  }

  /** @type {Submit} */
  function take(input) {
    if (small.matches) {
      const all = [...bar.querySelectorAll("button")];
      (all.find(({ textContent }) => textContent === open) ?? all[0])?.focus({ preventScroll: true });
      turnTo("");
    }
    return submit(input);
  }

  function draw() {
    const groups = inGroups(actions);
    const [names, sought] = [groups.map(([name]) => name), search.value.trim()];
    const current = sought || open === "" ? undefined : (groups.find(([name]) => name === open) ?? groups[0]);
    const shown = sought ? actions.filter((action) => isFound(action, sought)) : (current?.[1] ?? []);
    refresh(headings, names, () =>
      names.map((name) => {
        const toggle = () => turnTo(heading.getAttribute("aria-expanded") === "true" ? "" : name);
        const heading = button(name, toggle);
        return heading;
      }),
    );
    for (const [i, heading] of [...headings.children].entries()) {
      heading.setAttribute("aria-expanded", String(names[i] === current?.[0]));
    }
    refresh(buttons, shown, () =>
      shown.length > 0 ? shown.map((action) => actionButton(action, take)) : empty("No action has those words."),
    );
    buttons.hidden = !sought && !current;
    element.hidden = actions.length === 0;
  }

  small.onchange = () => turnTo(small.matches ? "" : undefined);
  return {
    element,
    /** @param {Action[]} offered */
    show(offered) {
      actions = offered;
      draw();
    },
  };
}
