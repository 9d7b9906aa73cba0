// Presses reach the projectors, and show how they went.

import assert from "node:assert/strict";
import { test } from "node:test";

import { eventually, open, serve, simulate } from "./rig.js";

test("a card's and a group's buttons reach their own projectors, and switching off asks first", async (t) => {
  const [left, right, foyer] = await Promise.all(["rlm-w14", "hdx", "pgwu"].map((model) => simulate(t, model)));
  const venue = { left: { ...left, inputs: { laptop: "sdi" } }, right: { ...right, inputs: { laptop: 3 } }, foyer };
  const gateway = await serve(t, venue, { groups: { stage: ["left", "right"] }, password: "house lights" });
  const httpCredentials = { username: "anyone", password: "house lights" };
  const { page, card, press, shows, reports } = await open(t, gateway, { httpCredentials });
  const all = (field) => Promise.all([left, right, foyer].map(async (it) => (await it.tell("status"))[field]));
  await shows(card("left"), /On.*RLM W14.*Lamp hours 420 \/ 385.*HDMI.*No faults/);

  await press("stage: input, Choose");
  await press("laptop 2 of 2");
  await reports(/stage · Input laptop Done on all 2/);
  assert.deepEqual(await all("input"), ["SDI", 3, "HDMI"]);
  await shows(card("left").locator(".picker"), /laptop/);

  await press("right: shutter close");
  await reports(/right · Shutter close Done/);
  assert.deepEqual(await all("shutter"), ["open", "closed", "open"]);
  await shows(card("right"), /Shutter closed/);
  await press("All projectors: shutter close");
  await reports(/Done on all 3/);
  assert.deepEqual(await all("shutter"), ["closed", "closed", "closed"]);

  await press("stage: power off");
  await shows(page.getByRole("alertdialog"), /Switch off 2 projectors\?stage: left, right\./);
  await page.keyboard.press("Enter");
  await press("right: power off");
  await press("Switch off");
  await reports(/right · Power off Done/);
  await eventually(() => all("power"), ["on", "off", "on"]);
  await shows(card("right").locator(".state"), /Off/);
  await press("right: power on");
  await reports(/right · Power on Done/);
  await eventually(() => all("power"), ["on", "on", "on"]);

  await foyer.tell("shutter", "open");
  await shows(card("foyer").locator('[aria-pressed="true"]').last(), /Open/);

  // The pointer rests on a button, so the card that is now in trouble stays where it is.
  await page.getByRole("button", { name: "stage: shutter open" }).hover();
  right.unplug();
  await press("stage: shutter open");
  await reports(/Failed on 1 of 2\. right: /);
  await press("left: shutter close");
  await reports(/left · Shutter close Done/);
  await press("1 failed");
  await shows(page.getByRole("dialog"), /Shutter close Done.*Failed on 1 of 2/);
});

test("the lens moves by button and by key, and settings are read and written", async (t) => {
  const left = await simulate(t, "rlm-w14");
  await left.tell("set", "contrast", "77");
  const { page, press, shows, reports, adjust } = await open(t, await serve(t, { left }));
  await adjust("left");
  const box = page.getByRole("spinbutton", { name: "Contrast, value" });
  await eventually(() => box.inputValue(), "77");

  const moves = () => left.sent.match(/(vert\.offset|horiz\.offset|zoomio|focus) ?[+-]/g) ?? [];
  await page.keyboard.press("ArrowUp");
  await reports(/Lens shift up Done/);
  assert.deepEqual(moves(), ["vert.offset +"]);
  await press("Steps: 5");
  await press("Shift down");
  await reports(/Lens shift down steps 5 Done/);
  assert.deepEqual(moves().slice(1), Array(5).fill("vert.offset -"));

  const slider = page.getByRole("slider", { name: "Contrast", exact: true });
  assert.deepEqual(await slider.evaluate(({ min, max }) => [min, max]), ["0", "200"]);
  await slider.press("ArrowRight");
  await eventually(() => left.get("contrast"), 78);
  assert.equal(moves().length, 6, "an arrow key outside the pad leaves the lens alone");
  await press("Contrast, more");
  await eventually(() => left.get("contrast"), 79);
  await box.fill("999");
  await box.press("Enter");
  await reports(/Set contrast 999 Failed: .*0 to 200/);
  await eventually(() => box.inputValue(), "79");

  await press("Geometry, warp and blanking");
  await page.getByRole("group", { name: "Ceiling" }).getByRole("button", { name: "On" }).click();
  await eventually(() => left.get("ceiling"), "on");
  await press("Warp reset, run");
  await shows(page.getByRole("alertdialog"), /Warp reset on left\?/);
  assert.doesNotMatch(left.sent, /reset/);
  await press("Send");
  await reports(/Run warp-reset Done/);
  await press("Sources and picture in picture");
  await press("Input, HDMI");
  await press("SDI");
  await eventually(() => left.get("input"), "SDI");
  await shows(page.locator("#panel .card .picker"), /SDI/);
});

test("only what a model has is shown, and it fits a phone", async (t) => {
  const gateway = await serve(t, { old: { target: "sim:bd8100" }, cinema: { target: "sim:dp2k" } });
  const phone = { viewport: { width: 360, height: 740 }, hasTouch: true };
  const { page, card, shows, adjust } = await open(t, gateway, phone);
  const misfits = () => {
    const isMisfit = ({ width, height, right }) => width > 0 && (width < 44 || height < 44 || right > innerWidth);
    const controls = [...document.querySelectorAll(":is(button, a, input):not(nav *)")];
    return controls.filter((it) => isMisfit(it.getBoundingClientRect())).map((it) => it.outerHTML);
  };
  await shows(card("cinema"), /No faults/);
  assert.equal(await card("cinema").getByRole("button", { name: "input" }).count(), 0);
  assert.deepEqual(await page.evaluate(misfits), []);

  await adjust("old");
  await shows(page.getByRole("region", { name: "Settings" }), /Read at.*Contrast/);
  assert.equal(await page.locator(".lens").count(), 0);
  assert.deepEqual(await page.evaluate(misfits), []);
  await page.goBack();
  await adjust("cinema");
  await page.locator(".lens").waitFor();
  assert.doesNotMatch(await page.locator(".settings").textContent(), /Picture|Contrast/);
  assert.deepEqual(await page.evaluate(misfits), []);
});

test("names and a projector's text are never markup", async (t) => {
  const [name, group] = ['<b>a/b?c#d%</b> "&amp;', "<i>__proto__"];
  const projector = await simulate(t, "rlm-w14");
  projector.alter = (text) => text.replace("1234567", "<u>1</u>");
  const venue = { [name]: { ...projector, inputs: { "<s>": "HDMI" } } };
  const gateway = await serve(t, venue, { groups: { [group]: [name] } });
  const { page, press, shows, reports, adjust, order } = await open(t, gateway);
  assert.deepEqual(await order(), [name]);
  await press(`${group}: shutter open`);
  await reports(/<i>__proto__ · Shutter open Done/);
  await adjust(name);
  await press(`${name}: input, <s>`);
  await press("<s> HDMI");
  await reports(/Input <s> Done/);
  await press("Identity");
  await shows(page.locator('[data-name="serial-number"] .reading'), /^<u>1<\/u>$/);
  assert.equal(await page.locator("b, i, s, u").count(), 0);
  await assert.rejects(page.evaluate(() => (document.body.innerHTML = "<b>")), /TrustedHTML/);
});

test("a preset is a button, which asks first if it switches off, and a worn lamp needs attention", async (t) => {
  const [left, right] = await Promise.all(["rlm-w14", "hdx"].map((model) => simulate(t, model)));
  const presets = { film: ["set contrast 48", "shutter close"], night: ["power off"] };
  const gateway = await serve(t, { left, right: { ...right, limit: 400 } }, { presets });
  const { page, card, press, shows, reports } = await open(t, gateway);
  await shows(page.getByRole("region", { name: "Needs attention" }), /right.*Lamp 1 is worn/);
  // A press is refused just after the cards have moved.
  await page.waitForTimeout(1000);

  await press("All projectors: preset film");
  await reports(/Preset film Done on all 2/);
  assert.deepEqual([await left.get("contrast"), await right.get("contrast")], [48, 48]);
  await shows(card("left"), /Shutter closed/);
  await press("left: preset night");
  await shows(page.getByRole("alertdialog"), /Recall night on left\?/);
  assert(!left.sent.includes("power.off"));
  await press("Recall");
  await reports(/Preset night Done/);
});
