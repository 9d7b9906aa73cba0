// The outcome of each press: on the control, in the bar at the bottom, and in the history.

/** @import { Result } from "./types.js" */
import { tell } from "./dialogs.js";
import { find, icon, make, setText, timeNow } from "./dom.js";

const MOST_KEPT = 100;
/** How many milliseconds a control shows its outcome for. */
const SHOWN = { done: 1200, failed: 6000 };

/** @type {HTMLElement[]} The newest first. */
const history = [];
/** @type {WeakMap<HTMLElement, HTMLElement>} The entry of each control's latest press. */
const latest = new WeakMap();
/** They stay counted until the history is opened, as the next press takes the bar. */
let unseenFailures = 0;

find("#history").addEventListener("click", () => {
  countFailures(0);
  void tell("History", history.length > 0 ? history : [make("p", {}, "Nothing has been pressed on this page.")]);
});

/**
 * Shows that `what` is being sent, and returns the function that shows how it went.
 * @param {HTMLElement} control
 * @param {string} what
 * @returns {(results: Result[]) => void}
 */
export function begin(control, what) {
  const entry = make("p", { class: "outcome" });
  const time = timeNow();
  /** @type {(state: string, text: string) => void} */
  const show = (state, text) => {
    entry.dataset.outcome = state;
    const words = make("span", {}, make("strong", {}, what), " ", text);
    entry.replaceChildren(icon(state), words, make("time", { "aria-hidden": "true" }, time));
    find("#outcome").replaceChildren(entry.cloneNode(true));
    if (latest.get(control) === entry) control.dataset.outcome = state;
  };
  history.unshift(entry);
  history.splice(MOST_KEPT);
  latest.set(control, entry);
  show("sending", "Sending");

  return (results) => {
    const state = results.some(({ error }) => error !== undefined) ? "failed" : "done";
    show(state, describe(results));
    if (state === "failed") countFailures(unseenFailures + 1);
    setTimeout(() => latest.get(control) === entry && delete control.dataset.outcome, SHOWN[state]);
  };
}

/** @param {Result[]} results */
function describe(results) {
  const failures = results.filter(({ error }) => error !== undefined);
  if (failures.length === 0) return results.length > 1 ? `Done on all ${results.length}` : "Done";
  if (results.length === 1) return `Failed: ${failures[0]?.error}`;
  /** @type {Map<string, string[]>} */
  const byError = new Map();
  for (const { target, error = "" } of failures) byError.set(error, [...(byError.get(error) ?? []), target]);
  const reasons = [...byError].map(([error, targets]) => {
    return targets.length === 1 ? `${targets[0]}: ${error}` : `${error} (${targets.join(", ")})`;
  });
  return `Failed on ${failures.length} of ${results.length}. ${reasons.join(". ")}`;
}

/** @param {number} count */
function countFailures(count) {
  unseenFailures = count;
  setText(find("#history"), count > 0 ? `${count} failed` : "History");
  find("#history").classList.toggle("danger", count > 0);
}
