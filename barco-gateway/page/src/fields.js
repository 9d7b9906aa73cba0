// The controls for one word of a setting: its named values, a number or text.

/** @import { Field, Range } from "./types.js" */
import { choose } from "./dialogs.js";
import { button, icon, make, setAttribute, setText, spoken } from "./dom.js";

/** Names that come to more characters than this are chosen from a list. */
const MOST_SIDE_BY_SIDE = 26;
/** A slider over more steps than this would be too coarse. Such a range is mostly just what the bytes can hold. */
const MOST_SLIDER_STEPS = 4096;

/**
 * @typedef {object} Editor
 * @property {HTMLElement} element
 * @property {(word: string) => void} show Takes "" if the value is not known.
 * @property {(min: number, max: number) => void} [limit] Takes the projector's own range.
 */
/** @typedef {(control: HTMLElement, word: string) => unknown} Write */

/** @type {(field: Field, label: string, write: Write) => Editor[]} */
export function editors({ names, range, text }, label, write) {
  const fits = names.length <= 4 && names.join("").length <= MOST_SIDE_BY_SIDE;
  return [
    ...(names.length > 0 ? [(fits ? segments : picker)(names, label, write)] : []),
    ...(range ? [number(range, label, write)] : []),
    ...(text ? [textBox(label, write)] : []),
  ];
}

/** @type {(names: string[], label: string, write: Write) => Editor} */
function segments(names, label, write) {
  const buttons = names.map((name) => button({}, (control) => write(control, name), spoken(name)));
  return {
    element: make("div", { class: "segments", role: "group", "aria-label": label }, ...buttons),
    show: (word) => buttons.forEach((it, index) => setAttribute(it, "aria-pressed", names[index] === word)),
  };
}

/** @type {(names: string[], label: string, write: Write) => Editor} */
function picker(names, label, write) {
  const face = make("span");
  let current = "";
  const pick = async () => {
    const choices = names.map((name) => ({ name, label: spoken(name), isSelected: name === current }));
    const choice = await choose(label, choices);
    if (choice) write(element, choice.name);
  };
  const element = button({ class: "picker", "aria-haspopup": "dialog" }, pick, face, icon("down"));
  const show = (/** @type {string} */ word) => {
    current = word;
    setText(face, spoken(word) || "Choose");
    setAttribute(element, "aria-label", `${label}, ${face.textContent}`);
  };
  return { element, show };
}

/** @type {(range: Range, label: string, write: Write) => Editor} */
function number(range, label, write) {
  const step = String(range.step);
  const slider = make("input", { type: "range", step, "aria-label": label });
  const box = make("input", { type: "number", step, placeholder: "?", "aria-label": `${label}, value` });
  const ends = make("small");
  const nudge = (/** @type {HTMLElement} */ control, /** @type {number} */ count) => {
    box.stepUp(count);
    slider.value = box.value;
    write(control, box.value);
  };
  const less = button({ "aria-label": `${label}, less` }, (control) => nudge(control, -1), "−");
  const more = button({ "aria-label": `${label}, more` }, (control) => nudge(control, 1), "+");
  const element = make("div", { class: "number" }, slider, ends, less, box, more);

  slider.addEventListener("input", () => (box.value = slider.value));
  slider.addEventListener("change", () => write(box, slider.value));
  // What is out of range is sent too, for the gateway to say what the range is.
  box.addEventListener("change", () => write(box, box.value));
  const limit = (/** @type {number} */ min, /** @type {number} */ max) => {
    for (const input of [slider, box]) [input.min, input.max] = [String(min), String(max)];
    slider.hidden = (max - min) / range.step > MOST_SLIDER_STEPS;
    setText(ends, `${min} to ${max} ${range.unit ?? ""}`);
  };
  limit(range.min, range.max);
  const show = (/** @type {string} */ word) => {
    const isKnown = /^-?\d+$/.test(word);
    box.value = isKnown ? word : "";
    slider.value = isKnown ? word : slider.min;
    less.disabled = more.disabled = !isKnown;
    element.classList.toggle("unread", !isKnown);
  };
  return { element, show, limit };
}

/** @type {(label: string, write: Write) => Editor} */
function textBox(label, write) {
  const box = make("input", { type: "text", "aria-label": label, autocomplete: "off", autocapitalize: "off" });
  const submit = button({ "aria-label": `${label}, send` }, (control) => write(control, box.value), "Send");
  box.addEventListener("keydown", ({ key }) => key === "Enter" && submit.click());
  return { element: make("div", { class: "text" }, box, submit), show: (word) => (box.value = word) };
}
