// Puts the engine in the worker at the other end of the pages' line.

import { line } from "../client/line.js";

const worker = new Worker(new URL("worker.js", import.meta.url));
/** @type {Map<number, (kind: string, value: any) => void>} */
const listeners = new Map();
let calls = 0;

worker.addEventListener("message", ({ data: { id, kind, value } }) => listeners.get(id)?.(kind, value));

/**
 * @param {string} name
 * @param {object} [given]
 * @param {(message: string) => void} [hear] takes what is sent before the result.
 * @returns {Promise<any>}
 */
export function call(name, given = {}, hear) {
  const id = ++calls;
  worker.postMessage({ id, name, given });
  return new Promise((resolve, reject) =>
    listeners.set(id, (kind, value) => {
      if (kind === "message") return hear?.(value);
      listeners.delete(id);
      if (kind === "error") reject(new Error(value));
      else resolve(value);
    }),
  );
}

line.fetch = async (path, { method = "GET", body: sent }) => {
  const { status, headers, body } = await call("fetch", { method, path, body: sent });
  return new Response(status === 204 ? null : body, { status, headers });
};

line.socket = () => {
  /** @type {any} */
  const socket = { onmessage: null, onclose: null, close() {} };
  call("follow", {}, (data) => socket.onmessage?.({ data }));
  return socket;
};

line.show = async (picture, path) => {
  picture.src = URL.createObjectURL(await (await line.fetch(path, {})).blob());
};
