// Numbers, times and names as people read and write them.

/** Every signal has four samples, or ticks, a second. */
export const hz = 4;

/**
 * Writes seconds as 12:30 or 1:12:30.
 * @param {number} seconds
 */
export function clock(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const two = (/** @type {number} */ n) => String(n % 60).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}

/**
 * Writes a length of time as 45 s, 12 min or 1 h 30 min.
 * @param {number} seconds
 */
export function span(seconds) {
  const whole = Math.round(seconds);
  const parts = [`${Math.floor(whole / 3600)} h`, `${Math.floor(whole / 60) % 60} min`, `${whole % 60} s`];
  return parts.filter((part) => !part.startsWith("0")).join(" ") || "0 s";
}

/**
 * Reads 12:30, 1:12:30, 90s, 12 min or 1h30m as seconds, and a bare number as minutes. Anything else is NaN.
 * @param {string} text
 */
export function parseTime(text) {
  const plain = text.toLowerCase().replace(/\s/g, "").replace(",", ".");
  if (/^\d+(:[0-5]\d){1,2}$/.test(plain)) return plain.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
  if (/^[\d.]+$/.test(plain)) return Number(plain) * 60;
  const parts = plain && /^(?:([\d.]+)h)?(?:([\d.]+)m(?:in)?)?(?:([\d.]+)s)?$/.exec(plain);
  return parts ? Number(parts[1] ?? 0) * 3600 + Number(parts[2] ?? 0) * 60 + Number(parts[3] ?? 0) : Number.NaN;
}

/**
 * Writes a dose or a setting with its unit.
 * @param {number} value
 * @param {string} [unit]
 */
export function amount(value, unit) {
  return unit === "s" ? span(value) : `${Number(value.toPrecision(4))} ${unit ?? ""}`.trim();
}

/**
 * Writes a signal's value as finely as its axis warrants, or the word that it stands for.
 * @param {{min: number, max: number, choices?: string[]}} signal
 * @param {number} value
 */
export function reading(signal, value) {
  if (Number.isNaN(value)) return "–";
  if (signal.choices) return spoken(signal.choices[Math.round(value)] ?? "–");
  const range = signal.max - signal.min;
  return value.toFixed(range <= 2 ? 2 : range <= 20 ? 1 : 0);
}

/**
 * Turns a name such as left_lateral or cord.compression into words.
 * @param {string} name
 */
export function spoken(name) {
  return capital(name.replace(/[_.]/g, " "));
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {number} n
 * @param {string} noun
 */
export function counted(n, noun) {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}

/** @param {string} timestamp */
export function when(timestamp) {
  return new Date(timestamp).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
