// From a press to its requests.

/** @import { Result, Scope } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { spoken } from "./dom.js";
import { begin } from "./outcomes.js";
import { request } from "./requests.js";

/**
 * Sends `words` to the projectors of `scope`, and shows the outcome.
 * @param {Venue} venue
 * @param {HTMLElement} control What was pressed.
 * @param {Scope} scope
 * @param {string[]} words
 * @returns {Promise<Result[]>}
 */
export async function send(venue, control, scope, words) {
  const [verb = "", ...rest] = words;
  const end = begin(control, `${scope.name} · ${[spoken(verb), ...rest].join(" ")}`);
  // One request reaches a whole group at once. Of the others, those that may keep a request waiting go last.
  const { groups, rest: others } = venue.split(scope.members, "largest");
  others.sort((a, b) => Number(a.isInTrouble) - Number(b.isInTrouble));
  const targets = [...groups, ...others.map((projector) => ({ name: projector.name, members: [projector] }))];
  const answers = targets.map(async ({ name, members }) => {
    const results = await request("POST", name, words);
    // A failure under the group's name is each member's.
    const shared = results.find(({ target }) => target === name);
    return shared ? members.map((member) => ({ ...shared, target: member.name })) : results;
  });
  const results = (await Promise.all(answers)).flat();
  end(results);
  return results;
}
