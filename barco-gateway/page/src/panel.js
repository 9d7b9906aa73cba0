// One projector's own view: its card, its lens, and its settings by topic.

/** @import { Projector, Topic } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { card } from "./card.js";
import { button, icon, make, setAttribute, setText, timeNow } from "./dom.js";
import { lensPad } from "./lens.js";
import { SettingRow } from "./settings.js";
import { stateOf } from "./venue.js";

export class Panel {
  /** @type {SettingRow[]} */
  #rows = [];
  /** Counts the rounds of reading. Only the latest goes on. */
  #round = 0;
  /** What the settings were read under. Other power or another input may bring other values. */
  #conditions = "";
  #list = make("div", { class: "rows" });
  #title = make("h2");
  #age = make("p");
  #venue;
  #card;
  #tabs;

  /**
   * @param {Venue} venue
   * @param {Projector} projector
   * @param {string} back The address of the board.
   */
  constructor(venue, projector, back) {
    this.#venue = venue;
    this.projector = projector;
    this.model = projector.model;
    this.#card = card(venue, projector);
    const topics = this.model?.topics ?? [];
    this.#tabs = new Map(topics.map((it) => [it, button({ class: "tab" }, () => this.#open(it), it.title)]));

    const link = make("a", { class: "button back", href: back }, icon("left"), "Projectors");
    const pad = lensPad(venue, projector);
    const again = button({}, () => this.#read(), "Read again");
    const header = make("header", {}, make("div", { class: "title" }, this.#title, this.#age), again);
    const settings = [
      make("nav", { "aria-label": "Topics" }, ...this.#tabs.values()),
      make("section", { "aria-label": "Settings" }, header, this.#list),
    ];
    const unknown = make("p", {}, "Its lens and settings show once its model is known.");
    this.start = pad ?? link;
    this.elements = [
      make("div", { class: "side" }, link, this.#card.element, pad ?? ""),
      make("div", { class: "settings" }, ...(this.model ? settings : [unknown])),
    ];
    const first = topics.find(({ title }) => title === "Picture") ?? topics[0];
    if (first) this.#open(first);
  }

  update() {
    this.#card.update();
    if (this.#conditions !== conditionsOf(this.projector)) void this.#read();
  }

  close() {
    this.#round += 1;
  }

  /** @param {Topic} topic */
  #open(topic) {
    for (const [own, tab] of this.#tabs) setAttribute(tab, "aria-current", own === topic);
    // On a phone the topics scroll sideways. The first is chosen before they have been laid out.
    const tab = this.#tabs.get(topic);
    requestAnimationFrame(() => tab?.parentElement?.scrollTo({ left: tab.offsetLeft - tab.clientHeight }));
    setText(this.#title, topic.title);
    this.#rows = topic.settings.map((setting) => new SettingRow(this.#venue, this.projector, setting));
    this.#list.replaceChildren(...this.#rows.map((row) => row.element));
    void this.#read();
  }

  /** Settings are not polled, which would crowd a slow line. So they are shown with the time of their reading. */
  async #read() {
    const [round, rows] = [(this.#round += 1), this.#rows];
    this.#conditions = conditionsOf(this.projector);
    rows.forEach((row) => row.forget());
    if (!this.projector.report || stateOf(this.projector) === "silent") {
      return setText(this.#age, "Not read: there is no answer");
    }
    setText(this.#age, "Reading");
    for (const row of rows) {
      await row.readLimits();
      if (round === this.#round) await row.read();
      if (round !== this.#round) return;
    }
    setText(this.#age, `Read at ${timeNow()}`);
  }
}

/** @param {Projector} projector */
function conditionsOf(projector) {
  return JSON.stringify([stateOf(projector), projector.report?.input, projector.report === null]);
}
