// The connection to the gateway: its events, noticing its loss, and getting it back.

/** @import { Listing, Model, Report } from "./types.js" */
import { setReachable, url } from "./requests.js";

/** The gateway writes every 2 s. After this many milliseconds of silence it is lost, closed or not. */
const LONGEST_SILENCE = 6000;
const RETRY = 1000;

/**
 * @typedef {object} Listener
 * @property {(listing: Listing, models: Map<string, Model>) => void} connected
 * @property {(reports: Report[], models: Map<string, Model>) => void} told
 * @property {(why: string | null) => void} disconnected With no reason if the page itself let go.
 */

/** The gateway, or what stands in front of it, answered with an error. */
class Refusal extends Error {}

/** @param {Listener} listener */
export async function follow(listener) {
  for (;;) {
    // A tab in the background would hold one of the few connections that all tabs share.
    while (document.hidden) {
      await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
    }
    const why = await connect(listener);
    listener.disconnected(why);
    if (!why) continue;
    setReachable(false);
    await new Promise((resolve) => setTimeout(resolve, RETRY));
  }
}

/** @type {(listener: Listener) => Promise<string | null>} Returns why it ended. */
async function connect(listener) {
  const abort = new AbortController();
  const { signal } = abort;
  // By the wall clock, which goes on while a tablet sleeps.
  let heard = Date.now();
  const watchdog = setInterval(() => Math.abs(Date.now() - heard) > LONGEST_SILENCE && abort.abort(), 250);
  document.addEventListener("visibilitychange", () => abort.abort("hidden"), { signal });

  /** @param {string} path */
  const get = async (path) => {
    const response = await fetch(url(path), { signal });
    heard = Date.now();
    if (response.status === 401) throw new Refusal("The password has changed: reload the page.");
    if (!response.ok) throw new Refusal(`It answers with status ${response.status}. Trying again.`);
    return response;
  };
  /** @type {Map<string, Model>} */
  const models = new Map();
  /** @param {{model?: string | null}[]} items */
  const loadModels = async (items) => {
    for (const { model } of items) {
      if (model && !models.has(model)) models.set(model, await (await get(`page/${model}.json`)).json());
    }
  };

  try {
    const listing = /** @type {Listing} */ (await (await get("page/venue.json")).json());
    await loadModels(listing.projectors);
    // `EventSource` would hide the comments by which quiet is told from loss.
    const reader = (await get("api/events")).body?.pipeThrough(new TextDecoderStream()).getReader();
    setReachable(true);
    heard = Date.now();
    listener.connected(listing, models);
    for (let rest = "", text; (text = (await reader?.read())?.value) !== undefined; ) {
      const lines = (rest + text).split("\n");
      rest = lines.pop() ?? "";
      const events = lines.filter((line) => line.startsWith("data:"));
      const reports = events.map((line) => /** @type {Report} */ (JSON.parse(line.slice("data:".length))));
      await loadModels(reports);
      heard = Date.now();
      if (reports.length > 0) listener.told(reports, models);
    }
  } catch (error) {
    if (signal.reason === "hidden") return null;
    if (error instanceof Refusal) return error.message;
  } finally {
    clearInterval(watchdog);
    abort.abort();
  }
  return "Trying again.";
}
