import { noteContact } from "./connection.js";
import { line } from "./line.js";

/** An answer from the server that says no, and why. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {unknown} error
 * @param {...number} statuses
 */
export function refused(error, ...statuses) {
  return error instanceof Refusal && statuses.includes(error.status);
}

/**
 * A template tag that escapes each value in an address: route`/api/cases/${name}`.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} values
 */
export function route(parts, ...values) {
  return parts.reduce((path, part, i) => path + encodeURIComponent(values[i - 1]) + part);
}

/** How long a change is tried for, in ms. Any later it would take the room by surprise. */
const persistence = 60_000;

/**
 * @typedef {object} Options
 * @property {AbortSignal} [signal] With one, the request is tried until that ends it.
 * @property {number} [patience] How many ms one try may take.
 */

/**
 * Sends a request, and sends it again while the connection is down. Every try carries the same
 * idempotency key, so the server acts once.
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @param {Options} [options]
 * @returns {Promise<any>}
 */
export async function send(method, path, body, { signal, patience } = {}) {
  const json = body && !(body instanceof FormData);
  const headers = new Headers(json ? { "Content-Type": "application/json" } : {});
  // Only a request that is never abandoned changes anything. randomUUID would need HTTPS.
  if (method === "POST" && !signal)
    headers.set("Idempotency-Key", crypto.getRandomValues(new Uint32Array(4)).join("-"));
  const request = { method, headers, body: json ? JSON.stringify(body) : body };
  const began = Date.now();
  try {
    for (let wait = 250; ; wait = Math.min(2 * wait, 3000)) {
      const answer = await attempt(path, { ...request, signal: patience ? AbortSignal.timeout(patience) : signal });
      signal?.throwIfAborted();
      if (answer) return read(answer);
      if (!signal && Date.now() - began > persistence) {
        throw new Error("Partus could not be reached for a minute. See whether this was done before you try again.");
      }
      noteContact(request, false);
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  } finally {
    noteContact(request, true);
  }
}

/**
 * Returns the server's answer, or nothing if there was none.
 * @param {string} path
 * @param {RequestInit} request
 */
async function attempt(path, request) {
  try {
    const response = await line.fetch(path, request);
    return [502, 503, 504].includes(response.status) ? undefined : { response, text: await response.text() };
  } catch {
    return undefined;
  }
}

/** @param {{response: Response, text: string}} answer */
function read({ response, text }) {
  const value = response.headers.get("Content-Type")?.includes("json") && text ? JSON.parse(text) : undefined;
  if (!response.ok) throw new Refusal(response.status, value?.error ?? (text || response.statusText));
  return value;
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
export function get(path, signal) {
  return send("GET", path, undefined, { signal });
}

/**
 * @param {string} path
 * @param {File[]} files
 */
export async function upload(path, files) {
  const form = new FormData();
  // Reading the files first tells one that cannot be read, such as a folder, from a lost connection.
  for (const file of files) form.append("file", new Blob([await file.arrayBuffer()]), file.name);
  return send("POST", path, form);
}

/** One try of a queued request may take only so long, since all the rest wait behind it. */
export const queued = { patience: 10_000 };

/**
 * Returns a function that posts inputs to a live run, strictly in the order in which they were given.
 * @param {string} path
 */
export function inputQueue(path) {
  let last = Promise.resolve();
  /**
   * @param {import("./types.js").Input | {to: number} | (() => Promise<{to: number}>)} input
   *   A function makes it when its turn comes.
   * @param {string} target for a skip or a rewind, which must not overtake an input either
   */
  return (input, target = path) => {
    const sent = last
      .then(typeof input === "function" ? input : () => input)
      .then((body) => send("POST", target, body, queued));
    // If the server is gone, what waited behind this input fails with it rather than arrive much later.
    last = sent.catch((error) => {
      if (error instanceof Refusal) return;
      last = Promise.resolve();
      throw error;
    });
    last.catch(() => {});
    return sent;
  };
}
