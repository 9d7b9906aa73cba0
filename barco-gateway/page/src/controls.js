// Power, shutter and input, for one projector or a group.

/** @import { Projector, Scope, View } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { ask, choose } from "./dialogs.js";
import { button, icon, make, projectors, setAttribute, setText, spoken } from "./dom.js";
import { send } from "./orders.js";
import { inputLabel, inputsOf } from "./venue.js";

const MOST_NAMED = 8;

/** @type {(venue: Venue, scope: Scope) => View} */
export function controls(venue, scope) {
  const { name, members } = scope;
  /** @type {(() => void)[]} */
  const updates = [];

  /**
   * Two buttons and no toggle, so that a change of state cannot change what a press does.
   * @param {"power" | "shutter"} subject
   * @param {Record<string, string>} positions The state that each word brings about.
   */
  const pair = (subject, positions) => {
    const able = () => members.filter(({ model }) => model?.[subject] ?? true);
    return Object.entries(positions).map(([word, state]) => {
      const attributes = { "aria-label": `${name}: ${subject} ${word}`, "data-position": state };
      const press = async () => {
        if (word === "off" && !(await mayTurnOff(scope))) return;
        await send(venue, element, { name, members: able() }, [subject, word]);
      };
      const element = button(attributes, press);
      updates.push(() => {
        const all = able();
        element.toggleAttribute("hidden", all.length === 0);
        const isSo = all.length > 0 && all.every(({ report }) => report?.[subject] === state);
        setAttribute(element, "aria-pressed", isSo);
        setText(element, spoken(isSo ? state : word));
      });
      return element;
    });
  };
  const power = pair("power", { on: "on", off: "off" });
  const shutter = pair("shutter", { open: "open", close: "closed" });

  const current = make("span");
  const chooseInput = async () => {
    const choice = await choose(`Input for ${name}`, choicesFor(members));
    if (choice) await send(venue, input, { name, members: choice.members }, ["input", choice.word]);
  };
  const input = button({ class: "picker", "aria-haspopup": "dialog" }, chooseInput, current, icon("down"));
  updates.push(() => {
    const [first] = members;
    const label = first && currentInput(first);
    const text = label && members.every((member) => currentInput(member) === label) ? label : "Choose";
    setText(current, text);
    setAttribute(input, "aria-label", `${name}: input, ${text}`);
    input.toggleAttribute("hidden", !members.some(({ model }) => model?.inputs.length));
  });

  const rows = [controlRow("Power", power), controlRow("Shutter", shutter), controlRow("Input", [input])];
  return {
    element: make("div", { class: "controls" }, ...rows),
    update: () => updates.forEach((update) => update()),
  };
}

/** @type {(label: string, buttons: HTMLElement[]) => HTMLElement} */
export function controlRow(label, buttons) {
  const caption = make("span", { class: "caption", "aria-hidden": "true" }, label);
  return make("div", { class: "control" }, caption, make("div", { class: "segments" }, ...buttons));
}

/** @param {Scope} scope */
function mayTurnOff({ name, members }) {
  const names = members.slice(0, MOST_NAMED).map((member) => member.name).join(", ");
  const more = members.length > MOST_NAMED ? ` and ${members.length - MOST_NAMED} more` : "";
  const cost = "A lamp may have to cool before it can be lit again.";
  return members.length === 1
    ? ask(`Switch off ${names}?`, cost, "Switch off")
    : ask(`Switch off ${projectors(members.length)}?`, `${name}: ${names}${more}. ${cost}`, "Switch off");
}

/** @param {Projector} projector */
function currentInput(projector) {
  const value = projector.report?.input ?? null;
  return value === null ? null : (inputsOf(projector).find((it) => it.isSelected)?.label ?? inputLabel(value));
}

/**
 * Every input that any member has. Each goes only to those that have it.
 * @param {Projector[]} all
 */
function choicesFor(all) {
  /** @type {Map<string, ReturnType<inputsOf>[0] & {members: Projector[]}>} */
  const choices = new Map();
  for (const projector of all) {
    for (const input of inputsOf(projector)) {
      const choice = choices.get(input.word) ?? { ...input, members: [] };
      if (choice.members.at(-1) !== projector) choice.members.push(projector);
      choice.isSelected &&= input.isSelected;
      if (all.length > 1) choice.detail = `${choice.members.length} of ${all.length}`;
      choices.set(input.word, choice);
    }
  }
  for (const choice of choices.values()) choice.isSelected &&= choice.members.length === all.length;
  return [...choices.values()].sort((a, b) => b.members.length - a.members.length);
}
