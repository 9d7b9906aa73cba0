// What the page shows is so, and it says when that is not known.

import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";

import { eventually, open, serve, simulate } from "./rig.js";

test("a gateway that hangs or stops is lost, no cue waits for it, and the page comes back", async (t) => {
  const left = await simulate(t, "hdx");
  const gateway = await serve(t, { left });
  const { page, card, press, shows, reports, order } = await open(t, gateway);

  gateway.child.kill("SIGSTOP");
  await shows(page.getByRole("alert"), /Gateway lost/);
  await shows(card("left"), /Unknown.*State not known/);
  assert.equal(await page.locator('[aria-pressed="true"]').count(), 0);
  assert.match(await page.title(), /Gateway lost/);
  await press("left: shutter close");
  await reports(/not sent: the gateway is lost/);
  gateway.child.kill("SIGCONT");
  await shows(card("left").locator(".state"), /^On$/);
  assert.equal(await page.getByRole("alert").count(), 0);
  assert.equal(await left.get("shutter"), "open");

  gateway.child.kill();
  await once(gateway.child, "exit");
  await shows(page.getByRole("alert"), /Gateway lost/);
  await serve(t, { left, added: { target: "sim:rlm" } }, { address: gateway.address });
  await eventually(order, ["left", "added"]);
  await shows(card("added").locator(".state"), /^On$/);
});

test("trouble shows at once, and goes first when no hand is near", async (t) => {
  const [hot, cut] = await Promise.all([simulate(t, "rlm-w14"), simulate(t, "hdx")]);
  const gateway = await serve(t, { well: { target: "sim:rlm" }, hot, cut });
  const { page, card, shows, reports, order } = await open(t, gateway);
  await shows(page.locator("#sections"), /3 on/);
  const places = () => page.locator(".card").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
  const before = await places();

  await page.getByRole("button", { name: "well: shutter close" }).hover();
  // For its first second the page sorts freely.
  await page.waitForTimeout(1000);
  cut.unplug();
  hot.alter = (text) => text.replace(/STATUS = \d/, "STATUS = 4");
  await shows(card("cut").locator(".state"), /No answer/);
  await shows(card("hot").locator(".state"), /Fault/);
  await shows(page.locator("#trouble"), /2 need attention/);
  assert.deepEqual(await places(), before);

  // A finger that comes down just as the cards move.
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      document.querySelector(".card button").dispatchEvent(new MouseEvent("click", { bubbles: true, detail: 1 }));
    });
    observer.observe(document.querySelector("#sections"), { childList: true });
  });
  await page.mouse.move(1, 1);
  await eventually(order, ["hot", "cut", "well"]);
  await reports(/not sent: the cards had just moved/);

  cut.isPlugged = true;
  await shows(card("cut").locator(".state"), /^On$/);
});

test("200 projectors can be found and switched by group, and a change touches one card", async (t) => {
  const names = Array.from({ length: 200 }, (_, index) => `wall ${index + 1}`);
  const venue = Object.fromEntries(names.map((name) => [name, { target: "sim:hdx" }]));
  const groups = { east: names.slice(0, 120), west: names.slice(120), all: ["east", "west"] };
  const gateway = await serve(t, venue, { groups, interval: 60 });
  const { page, card, shows, reports, order } = await open(t, gateway);
  await shows(page.locator(".title p").first(), /200 projectors · 200 on/);
  assert.deepEqual(await order(), names);

  await page.evaluate(() => {
    window.touched = new Set();
    const note = ({ target }) => window.touched.add(target.closest(".card")?.ariaLabel);
    const everything = { subtree: true, childList: true, attributes: true };
    new MutationObserver((all) => all.forEach(note)).observe(document.querySelector("#sections"), everything);
  });
  await fetch(`http://${gateway.address}/api/wall 7/shutter/close`, { method: "POST" });
  await shows(card("wall 7"), /Shutter closed/);
  assert.deepEqual(await page.evaluate(() => [...window.touched].filter(Boolean)), ["wall 7"]);

  await page.locator("#groups a", { hasText: "west" }).click();
  await eventually(order, groups.west);
  await page.locator('[aria-label="west: shutter close"]').click();
  await reports(/Done on all 80/);
  await page.locator("#search").fill("WALL 15");
  await eventually(order, names.slice(149, 159));
});
