// A button for each preset of a projector, or of any member of a group.

/** @import { Scope } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { ask } from "./dialogs.js";
import { button, make } from "./dom.js";
import { send } from "./orders.js";

/** @type {(venue: Venue, scope: Scope) => HTMLElement} */
export function presets(venue, { name, members }) {
  const names = new Set(members.flatMap((member) => member.presets.map((preset) => preset.name)));
  const buttons = [...names].sort().map((preset) => {
    const press = async () => {
      const able = members.filter((member) => member.presets.some((own) => own.name === preset));
      const asks = able.some((member) => member.presets.some((own) => own.name === preset && own.asks));
      const cost = "It may switch off, or undo an alignment.";
      if (asks && !(await ask(`Recall ${preset} on ${name}?`, cost, "Recall"))) return;
      await send(venue, element, { name, members: able }, ["preset", preset]);
    };
    const element = button({ "aria-label": `${name}: preset ${preset}` }, press, preset);
    return element;
  });
  return make("div", { class: "presets", role: "group", "aria-label": `Presets of ${name}` }, ...buttons);
}
