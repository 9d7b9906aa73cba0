// Orders on their way to the gateway.

/** @import { Result } from "./types.js" */

/** A browser opens six connections to a host, and holds further requests back for as long as it takes. */
const MOST_AT_ONCE = 4;
/** A cue is never played late, so one that has waited this many milliseconds for its turn is dropped. */
const LONGEST_WAIT = 5000;
/** The slowest commands take a projector most of a minute. */
const LONGEST_ANSWER = 90_000;

/** @type {(() => void)[]} */
const waiting = [];
let underWay = 0;
let connection = new AbortController();

/** @param {string} path */
export function url(path) {
  // Not the page's whole address, as `fetch` refuses one with a password in it.
  return new URL(path, location.origin + location.pathname);
}

/** @param {boolean} isReachable While the gateway is not, orders fail at once. None is kept for its return. */
export function setReachable(isReachable) {
  if (!isReachable) connection.abort();
  else if (connection.signal.aborted) connection = new AbortController();
}

/**
 * Sends `words` to a projector or a group. It never throws.
 * @param {"GET" | "POST"} method
 * @param {string | null} name Null for all projectors.
 * @param {string[]} words
 * @returns {Promise<Result[]>}
 */
export async function request(method, name, words) {
  const [folder, target] = name === null ? ["page", "all"] : ["api", name];
  const { signal } = connection;
  /** @param {string} error */
  const failure = (error) => [{ target, error }];
  const path = [target, ...words];
  // A browser would resolve these, and ask for another path.
  if (path.some((word) => /^\.{0,2}$/.test(word))) return failure("not sent: a value is missing, or is only dots");
  // Settings are read one at a time, on a connection of their own.
  const takesTurn = method === "POST";
  if (takesTurn && !(await turn())) return failure("not sent: earlier presses are still unanswered");

  const abort = new AbortController();
  const giveUp = () => abort.abort();
  const timer = setTimeout(giveUp, LONGEST_ANSWER);
  signal.addEventListener("abort", giveUp);
  try {
    if (signal.aborted) return failure("not sent: the gateway is lost");
    const address = url(`${folder}/${path.map(encodeURIComponent).join("/")}`);
    const response = await fetch(address, { method, signal: abort.signal });
    const results = /** @type {Partial<Result>[]} */ (await response.json());
    return results.map((result) => ({ target, ...result }));
  } catch {
    return failure("no answer from the gateway: it may or may not have been carried out");
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", giveUp);
    if (takesTurn) passTurn();
  }
}

/** @returns {Promise<boolean>} Whether the turn came in time. */
function turn() {
  return new Promise((resolve) => {
    if (underWay < MOST_AT_ONCE) {
      underWay += 1;
      return resolve(true);
    }
    const begin = () => {
      clearTimeout(timer);
      resolve(true);
    };
    const timer = setTimeout(() => {
      waiting.splice(waiting.indexOf(begin), 1);
      resolve(false);
    }, LONGEST_WAIT);
    waiting.push(begin);
  });
}

function passTurn() {
  const next = waiting.shift();
  if (next) next();
  else underWay -= 1;
}
