import { svg } from "./dom.js";

// Strokes on a 24 by 24 grid.
const paths = {
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  stop: "M7 7h10v10H7z",
  ahead: "M5 6l7 6-7 6M13 6l7 6-7 6",
  rewind: "M4 4v5h5M4.5 9A8 8 0 1 1 4 13",
  bookmark: "M7 4h10v16l-5-4-5 4z",
  tick: "M5 12.5l4.5 4.5L19 7.5",
  cross: "M6 6l12 12M18 6L6 18",
  clock: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 8v4l3 2",
  dash: "M7 12h10",
  circle: "M12 5a7 7 0 1 0 0 14 7 7 0 0 0 0-14z",
  warning: "M12 4l9 16H3zM12 10v4M12 17v.1",
  plus: "M12 5v14M5 12h14",
  upload: "M12 16V4M7 9l5-5 5 5M5 20h14",
  download: "M12 4v12M7 11l5 5 5-5M5 20h14",
  edit: "M4 20l1-4L16 5l3 3L8 19z",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  screen: "M3 5h18v12H3zM9 21h6M12 17v4",
  expand: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  fork: "M3 17h18M6 17c6 0 4-10 10-10h5M18 4l3 3-3 3",
  bell: "M6 17v-6a6 6 0 0 1 12 0v6l1.5 1.5h-15zM10 21h4",
  notes: "M6 3h12v18H6zM9 8h6M9 12h6M9 16h3",
  more: "M6 9l6 6 6-6",
};

/** @typedef {keyof typeof paths} IconName */

/** @param {IconName} name */
export function icon(name) {
  return svg(
    "svg",
    { class: name === "play" || name === "stop" ? "icon solid" : "icon", viewBox: "0 0 24 24", "aria-hidden": true },
    svg("path", { d: paths[name] }),
  );
}
