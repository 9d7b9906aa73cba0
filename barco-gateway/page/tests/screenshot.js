// Makes docs/page.png, of the README's own command.

import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { open, start } from "./rig.js";

test("the screenshot", async (t) => {
  const targets = ["sim:rlm", "sim:hdx", "sim:rlm-w14"].flatMap((target) => ["-t", target]);
  const gateway = await start(t, [...targets, "serve", "--listen", "127.0.0.1:0"]);
  const { page, card, press, shows } = await open(t, gateway, { viewport: { width: 1080, height: 524 } });
  await press("sim:hdx: shutter close");
  await shows(card("sim:hdx"), /Shutter closed/);
  await page.mouse.move(0, 0);
  await page.locator("button[data-outcome]").waitFor({ state: "detached" });
  await page.screenshot({ path: fileURLToPath(new URL("../../../docs/page.png", import.meta.url)) });
});
