// Simulators, a gateway and Chromium, all on loopback.

import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

import { chromium } from "playwright-core";

const BARCO = fileURLToPath(new URL("../../../target/debug/barco", import.meta.url));
/** Only a failing test waits this long. */
const PATIENCE = 60_000;
const QUIET = ["background-networking", "component-update", "sync", "quic"].map((it) => `--disable-${it}`);

function launch() {
  const folders = process.env.PATH.split(delimiter);
  const executablePath = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  assert(executablePath, "chromium is not on PATH");
  return chromium.launch({ executablePath, args: [...QUIET, "--no-first-run"], chromiumSandbox: process.getuid() !== 0 });
}

/** Waits until `look` gives `expected`, or text that matches it. */
export async function eventually(look, expected) {
  for (const end = Date.now() + PATIENCE; ; await sleep(50)) {
    try {
      return (expected instanceof RegExp ? assert.match : assert.deepEqual)(await look(), expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Runs `barco` until the test ends, and returns its first line of JSON. */
export async function start(t, words, env = {}) {
  const options = { env: { ...process.env, BARCO_PASSWORD: "", ...env }, stdio: ["ignore", "pipe", "ignore"] };
  const child = spawn(BARCO, ["--json", ...words], options);
  t.after(() => child.kill("SIGKILL"));
  for await (const line of createInterface(child.stdout)) return { child, ...JSON.parse(line) };
  assert.fail(`barco ${words.join(" ")} ended`);
}

/** A simulator behind a relay, which notes what is sent, can change what comes back, and can be unplugged. */
export async function simulate(t, model) {
  const { target } = await start(t, ["sim", model, "--listen", "127.0.0.1:0"]);
  const sockets = new Set();
  const projector = {
    model,
    sent: "",
    isPlugged: true,
    alter: (text) => text,
    unplug() {
      projector.isPlugged = false;
      sockets.forEach((socket) => socket.destroy());
    },
    /** Speaks to the simulator itself, past the gateway. */
    async tell(...words) {
      const { stdout } = await promisify(execFile)(BARCO, ["--json", "-t", target, "-m", model, ...words]);
      return JSON.parse(stdout);
    },
    get: async (row) => (await projector.tell("get", row)).value,
  };
  const relay = createServer({ noDelay: true }, (near) => {
    if (!projector.isPlugged) return near.destroy();
    const far = connect({ port: Number(target.split(":").at(-1)), host: "127.0.0.1", noDelay: true });
    for (const socket of [near, far]) {
      sockets.add(socket.on("error", () => {}).on("close", () => [near, far].forEach((it) => it.destroy())));
    }
    near.on("data", (bytes) => (projector.sent += bytes.toString("latin1"))).pipe(far);
    far.on("data", (bytes) => near.write(projector.alter(bytes.toString("latin1")), "latin1"));
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  t.after(() => relay.close().unref());
  return Object.assign(projector, { target: `127.0.0.1:${relay.address().port}` });
}

/** Serves `projectors`, which are a `barco.toml`'s by name. */
export async function serve(t, projectors, options = {}) {
  const { groups = {}, presets = {}, password = "", address = "127.0.0.1:0", interval = 0.3 } = options;
  const quote = JSON.stringify;
  const entries = Object.entries(projectors).flatMap(([name, { target, model, limit, inputs = {} }]) => [
    `[projectors.${quote(name)}]\ntarget = ${quote(target)}`,
    ...(model ? [`model = ${quote(model)}`] : []),
    ...(limit ? [`lamp_limit = ${limit}`] : []),
    ...Object.entries(inputs).map(([own, input]) => `inputs.${quote(own)} = ${quote(input)}`),
  ]);
  const lists = (table) => Object.entries(table).map(([name, list]) => `${quote(name)} = ${quote(list)}`);
  const folder = await mkdtemp(join(tmpdir(), "barco-page-"));
  t.after(() => rm(folder, { recursive: true }));
  const file = join(folder, "barco.toml");
  await writeFile(file, [...entries, "[groups]", ...lists(groups), "[presets]", ...lists(presets)].join("\n"));
  const words = ["--config", file, "serve", "--listen", address, "--interval", String(interval)];
  return start(t, words, { BARCO_PASSWORD: password });
}

/** Opens the page. The test fails if its script throws, breaks the policy or reaches for another host. */
export async function open(t, { address }, options = {}) {
  const browser = await launch();
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).host === address || faults.push(request.url()));
  t.after(async () => {
    await browser.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(`http://${address}/`);
  await page.locator('.card:not([data-state="unknown"])').first().waitFor();

  return {
    page,
    card: (name) => page.locator(`.card[aria-label=${JSON.stringify(name)}]:visible`),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    shows: (locator, pattern) => eventually(() => locator.textContent(), pattern),
    reports: (pattern) => eventually(() => page.locator("#outcome").textContent(), pattern),
    adjust: (name) => page.getByRole("link", { name: `Adjust ${name}`, exact: true }).click(),
    order: () => page.locator("#board .card h3").allTextContents(),
  };
}
