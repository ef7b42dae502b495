// Runs the engine apart from the page, which so stays lively while a debrief is worked out.

/** @type {any} What a worker has, with what the glue and the engine add to it. */
const scope = globalThis;

async function start() {
  scope.importScripts("../wasm_exec.js");
  const { ok, body } = await fetch("../engine.bin");
  if (!ok || !body) throw new Error("The package is not whole: it lacks engine.bin.");
  const program = await new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const go = new scope.Go();
  go.run((await WebAssembly.instantiate(program, go.importObject)).instance);
}

const started = start();

addEventListener("message", ({ data: { id, name, given } }) => {
  const answer = (/** @type {string} */ kind, /** @type {unknown} */ value) => postMessage({ id, kind, value });
  started
    .then(() => scope.partus(name, JSON.stringify(given), answer))
    .catch((error) => answer("error", error.message));
});
