// npm's pjlink, for test_npm_pjlink.py. A line in is a list of calls, made at once; a line out is their outcomes.

import { createRequire } from "node:module";
import { createInterface } from "node:readline";

/** @type {new (host: string, port: number, password?: string) => Record<string, (...all: unknown[]) => void>} */
const PJLink = createRequire(import.meta.url)("pjlink");

const [host, port, password] = process.argv.slice(2);
// Left to itself, the package picks an address on the local network.
if (!host || !port) throw new Error("usage: npm_pjlink.js HOST PORT [PASSWORD]");
const projector = new PJLink(host, Number(port), password);

/**
 * @param {[string, ...unknown[]]} call A method's name and its arguments.
 * @returns {Promise<unknown>}
 */
function outcome([name, ...values]) {
  const method = projector[name];
  if (!method) throw new Error(`pjlink has no ${name}`);
  return new Promise((resolve) => {
    /** @type {(error?: Error, value?: unknown) => void} */
    const done = (error, value) => resolve(error ? { error: error.message } : (value ?? null));
    method.call(projector, ...values, done);
  });
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await Promise.all(JSON.parse(line).map(outcome))));
}
projector.disconnect?.();
