// One setting: reading it, and writing it.

/** @import { Projector, Setting } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { ask } from "./dialogs.js";
import { button, make, setText, spoken } from "./dom.js";
import { editors } from "./fields.js";
import { send } from "./orders.js";
import { request } from "./requests.js";

export class SettingRow {
  /** @type {string[]} A word for each field, as last read or written, or "". */
  #words = [];
  /** @type {Map<number, [HTMLElement, string]> | null} While a write is under way, each field's newest word since. */
  #waiting = null;
  /** Counts what makes a read that is under way out of date. */
  #changes = 0;
  #reading = make("p", { class: "reading" });
  #problem = make("p", { class: "problem" });
  #venue;
  #projector;
  #setting;
  #label;
  #editors;

  /**
   * @param {Venue} venue
   * @param {Projector} projector
   * @param {Setting} setting
   */
  constructor(venue, projector, setting) {
    const { name, fields, verbs } = setting;
    const label = [spoken(name), ...setting.arguments].join(" ");
    this.#venue = venue;
    this.#projector = projector;
    this.#setting = setting;
    this.#label = label;
    this.#editors = fields.map((field, index) => {
      const own = fields.length > 1 ? `${label} ${field.name}` : label;
      return editors(field, own, (control, word) => this.#write(control, index, word));
    });
    const parts = this.#editors.flatMap((all, index) => {
      const caption = make("span", { class: "caption" }, spoken(fields[index]?.name ?? ""));
      return [...(fields.length > 1 ? [caption] : []), ...all.map(({ element }) => element)];
    });
    // Steps serve where no value can be set, or none read to count from.
    const isSteppable = verbs.includes("inc") && !(verbs.includes("set") && verbs.includes("get"));
    const faces = { ...(isSteppable && { dec: "Less", inc: "More" }), ...(fields.length === 0 && { run: "Run" }) };
    const actions = Object.entries(faces).flatMap(([verb, face]) => {
      const press = (/** @type {HTMLElement} */ control) => this.#send(control, verb, []).then(() => this.read());
      return verbs.includes(verb) ? button({ "aria-label": `${label}, ${face.toLowerCase()}` }, press, face) : [];
    });
    if (actions.length > 0) parts.push(make("div", { class: "segments" }, ...actions));
    const about = make("p", {}, setting.about.replaceAll("`", ""));
    this.element = make(
      "div",
      { class: "setting", "data-name": name },
      make("div", {}, make("h3", {}, label), make("div", { class: "about" }, about, this.#problem)),
      make("div", { class: "editors" }, this.#reading, ...parts),
    );
    this.forget();
  }

  /** Shows the value as not known. */
  forget() {
    this.#changes += 1;
    this.#show(undefined);
    setText(this.#problem, "");
  }

  /** Asks the projector for its own range, if it can tell one. */
  async readLimits() {
    if (this.#editors.length !== 1 || !this.#setting.verbs.includes("max")) return;
    const [min, max] = [(await this.#get("min"))?.value, (await this.#get("max"))?.value];
    if (typeof min !== "number" || typeof max !== "number" || min >= max) return;
    this.#editors.flat().forEach((editor) => editor.limit?.(min, max));
  }

  async read() {
    if (!this.#setting.verbs.includes("get")) return this.#show(undefined);
    const changes = this.#changes;
    const result = await this.#get("get");
    if (changes !== this.#changes || this.#waiting) return;
    this.#show(result?.value);
    if (result?.error !== undefined) setText(this.#problem, `Not read: ${result.error}`);
  }

  /** @param {string} verb */
  async #get(verb) {
    const { name, arguments: words } = this.#setting;
    return (await request("GET", this.#projector.name, [verb, name, ...words]))[0];
  }

  /** @param {unknown} value Undefined if it is not known. */
  #show(value) {
    const { fields, verbs } = this.#setting;
    const record = new Map(value instanceof Object ? Object.entries(value) : []);
    this.#words = fields.map(({ name }) => {
      const own = name === null ? value : record.get(name);
      return typeof own === "string" || typeof own === "number" ? String(own) : "";
    });
    this.#editors.forEach((all, index) => all.forEach((editor) => editor.show(this.#words[index] ?? "")));
    const isShown = fields.some(({ names, range, text }, index) => {
      const word = this.#words[index] ?? "";
      return text || names.includes(word) || (range && word !== "");
    });
    const unknown = fields.length === 0 && verbs.includes("get") ? "?" : "";
    setText(this.#reading, value === undefined ? unknown : isShown ? "" : inWords(value));
  }

  /**
   * Writes one at a time, so that values arrive in their order, and skips those that a newer one has overtaken.
   * @param {HTMLElement} control
   * @param {number} index
   * @param {string} word
   */
  async #write(control, index, word) {
    if (this.#waiting) return void this.#waiting.set(index, [control, word]);
    const waiting = (this.#waiting = new Map([[index, [control, word]]]));
    for (const [index, [control, word]] of waiting) {
      waiting.delete(index);
      this.#words[index] = word;
      // After a failure the rest have waited too long.
      if (!(await this.#send(control, this.#setting.verbs.includes("run") ? "run" : "set", this.#words))) break;
    }
    this.#waiting = null;
    await this.read();
  }

  /** @type {(control: HTMLElement, verb: string, words: string[]) => Promise<boolean>} Returns whether it was done. */
  async #send(control, verb, words) {
    const [{ name }, setting] = [this.#projector, this.#setting];
    const question = `${[this.#label, ...words].join(" ")} on ${name}?`;
    if (setting.asks && !(await ask(question, "This can put the picture out, or undo its alignment.", "Send"))) return false;
    this.#changes += 1;
    const order = [verb, setting.name, ...setting.arguments, ...words];
    const [result] = await send(this.#venue, control, { name, members: [this.#projector] }, order);
    setText(this.#problem, result?.error ?? "");
    return result?.error === undefined;
  }
}

/** @type {(value: unknown) => string} */
function inWords(value) {
  if (Array.isArray(value)) return value.map(inWords).join(", ") || "none";
  if (!(value instanceof Object)) return String(value ?? "none");
  return Object.entries(value).map(([name, own]) => `${spoken(name)}: ${inWords(own)}`).join("\n");
}
