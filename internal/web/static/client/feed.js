/** @import { Clock, RunEvent, Samples } from "./types.js" */
import { Tracing } from "../strip/tracing.js";
import { noteContact } from "./connection.js";
import { line } from "./line.js";
import { get, Refusal } from "./request.js";

/** The server speaks every few seconds even in a pause, so this many ms of silence is a dead line. */
const longestSilence = 15_000;

/**
 * A live run as far as it has been heard of.
 * @template Start, Status
 * @typedef {{start: Start, status: Status, tracing: Tracing, events: RunEvent[]}} Heard
 */

/**
 * Follows a live run through any break in the connection.
 * @template Start
 * @template {Clock} Status
 * @param {string} path of the room
 * @param {AbortSignal} signal
 * @param {(heard: Heard<Start, Status>) => void} update Called once the run is up to date, and at each change.
 * @param {() => void} closed Called if the room is gone, or shuts this device out.
 */
export function follow(path, signal, update, closed) {
  const self = {};
  /** @type {ReturnType<typeof line.socket> | undefined} */
  let socket;
  let lastId = "";
  /** @type {Omit<Heard<Start, Status>, "status">} */
  let run;
  let watchdog = 0;

  function hangUp() {
    if (socket) Object.assign(socket, { onmessage: null, onclose: null }).close();
    clearTimeout(watchdog);
  }

  function stop() {
    hangUp();
    noteContact(self, true);
  }

  function end() {
    stop();
    closed();
  }

  function expectNews() {
    clearTimeout(watchdog);
    watchdog = setTimeout(redial, longestSilence);
  }

  // A browser does not say why a socket was refused. Asking for the room tells.
  async function redial() {
    hangUp();
    noteContact(self, false);
    try {
      await get(path, signal);
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof Refusal && error.status < 500) return end();
    }
    if (!signal.aborted) watchdog = setTimeout(connect, 500);
  }

  /** @param {Samples & {events: RunEvent[], status: Status}} news */
  function take(news) {
    run.tracing.add(news);
    if (news.events.length > 0) run.events = run.events.concat(news.events);
    noteContact(self, true);
    expectNews();
    if (news.to >= news.status.tick) update({ ...run, status: news.status });
  }

  // Unlike server-sent events, a socket is not one of the six connections that all the tabs share.
  function connect() {
    socket = line.socket(`${path}/stream?after=${lastId}`);
    expectNews();
    socket.onclose = redial;
    socket.onmessage = (message) => {
      const { event, id, data } = JSON.parse(message.data);
      lastId = id;
      if (event === "start") run = { start: data, tracing: new Tracing(), events: [] };
      else if (event === "update") take(data);
      else end();
    };
  }

  signal.addEventListener("abort", stop);
  connect();
}
