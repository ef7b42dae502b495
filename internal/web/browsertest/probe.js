// Added to every page under test. It finds things as a person does: by their words, among what can be seen.
// biome-ignore-all lint/performance/useDomNodeTextContent: only what is rendered can be read

globalThis.probe = {
  /** Only an open dialog can be used while it is open. */
  scope: () => document.querySelector("dialog[open]") ?? document.body,

  plain: (text) => text.replace(/\s+/g, " ").trim(),

  nameOf(element) {
    const label = element.labels?.[0];
    const words = element.getAttribute("aria-label") ?? (label ?? element).innerText ?? element.textContent;
    return probe.plain(words);
  },

  controls() {
    const all = probe.scope().querySelectorAll("button, a[href], summary, input, select, textarea, [role=button]");
    return [...all].filter((element) => element.checkVisibility() && !element.closest("[aria-hidden=true]"));
  },

  /** The usable control with a name, or the first whose name holds the words before a closing …. */
  control(name) {
    const usable = probe.controls().filter((element) => !element.matches(":disabled, [aria-busy], [inert] *"));
    return (
      usable.find((element) => probe.nameOf(element) === name) ??
      (name.endsWith("…") ? usable.find((element) => probe.nameOf(element).includes(name.slice(0, -1))) : undefined)
    );
  },

  /** Where a control is, seen from the one that has the focus. */
  whereIs(name) {
    const [element, focused] = [probe.control(name), document.activeElement];
    if (!element || element === focused) return element && "here";
    return focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING ? "before" : "after";
  },

  /** Where to click a control, provided that nothing covers it. */
  target(name) {
    const element = probe.control(name);
    // A picture that is still to come may move it.
    const loading = [...probe.scope().querySelectorAll("img:not([loading=lazy])")].some((picture) => !picture.complete);
    if (!element || loading) return undefined;
    element.scrollIntoView({ block: "nearest" });
    const { left, top, width, height } = element.getBoundingClientRect();
    const point = { x: left + width / 2, y: Math.min(top + height / 2, top + 20) };
    return element.contains(document.elementFromPoint(point.x, point.y)) && point;
  },

  text: (selector = "body") => probe.plain([...document.querySelectorAll(selector)].map((e) => e.innerText).join(" ")),

  /** For each column of the paper's dots that has any of the pen's near-black, its x and the highest y. */
  ink() {
    const canvas = document.querySelector(".paper canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data, width } = copy.getImageData(0, 0, canvas.width, canvas.height);
    const columns = new Map();
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] < 200 || data[i] > 60 || data[i + 1] > 60 || data[i + 2] > 75) continue;
      const x = (i / 4) % width;
      if (!columns.has(x)) columns.set(x, Math.floor(i / 4 / width));
    }
    return columns.size > 0 && [...columns].sort(([a], [b]) => a - b);
  },

  /** Resolves to the first true value of a function, or to null after some ms. */
  async until(look, patience) {
    for (const end = performance.now() + patience; performance.now() < end; ) {
      const value = look();
      if (value) return value;
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
    return null;
  },

  /** What is wrong with a page as it stands, whichever page it is. */
  faults() {
    const nameless = probe.controls().filter((element) => probe.nameOf(element) === "");
    const wordless = [...document.querySelectorAll(".badge")].filter((badge) => !/\p{L}{3}/u.test(badge.textContent));
    return [
      ...nameless.map((element) => `no name: ${element.outerHTML}`),
      ...wordless.map((element) => `a status without words: ${element.outerHTML}`),
      document.documentElement.scrollWidth > innerWidth && "the page scrolls sideways",
      !probe.text().includes("Never for patient care") && "it does not say what it is for",
      /\b(undefined|NaN)\b|\[object/.test(probe.text()) && `a value is missing: ${probe.text()}`,
      document.querySelector("body script, body img[src=x]") && "text has become markup",
    ].filter(Boolean);
  },
};
