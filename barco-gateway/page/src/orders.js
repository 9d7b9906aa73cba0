// From a press to its requests.

/** @import { Projector, Result, Scope } from "./types.js" */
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
  const answers = targetsFor(venue, scope.members).map(async ({ name, members }) => {
    const results = await request("POST", name, words);
    // A request that failed as a whole has failed for each member.
    const [only] = results;
    const isShared = results.length === 1 && only?.error !== undefined;
    return isShared ? members.map((member) => ({ ...only, target: member.name })) : results;
  });
  const results = (await Promise.all(answers)).flat();
  end(results);
  return results;
}

/**
 * As few requests as reach `members`, since the gateway serves one request's projectors all at once.
 * @param {Venue} venue
 * @param {Projector[]} members
 * @returns {{name: string | null, members: Projector[]}[]}
 */
function targetsFor(venue, members) {
  if (members.length > 1 && members.length === venue.projectors.length) return [{ name: null, members }];
  const { groups, rest } = venue.split(members, "largest");
  // Those that may keep a request waiting go last.
  rest.sort((a, b) => Number(a.isInTrouble) - Number(b.isInTrouble));
  return [...groups, ...rest.map((projector) => ({ name: projector.name, members: [projector] }))];
}
