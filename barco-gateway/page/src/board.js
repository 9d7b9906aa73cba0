// All the cards: trouble first, and then by group.

/** @import { Projector, Scope } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { card } from "./card.js";
import { controls } from "./controls.js";
import { find, make, projectors, setAttribute, setChildren, setText } from "./dom.js";
import { presets } from "./presets.js";
import { stateOf } from "./venue.js";

/** With fewer projectors, there is nothing to search for. */
const FEWEST_TO_SEARCH = 9;

export class Board {
  /** @type {Map<Scope, ReturnType<section>>} Made when first shown. */
  #sections = new Map();
  /** @type {Scope[]} */
  #shown = [];
  #search = /** @type {HTMLInputElement} */ (find("#search"));
  #venue;
  #cards;
  #all;
  #chosen;
  #parts;
  #links;
  #trouble = section({ name: "Needs attention", members: [] }, null);

  /** @param {Venue} venue */
  constructor(venue) {
    this.#venue = venue;
    this.#cards = new Map(venue.projectors.map((projector) => [projector, card(venue, projector)]));
    this.#all = this.#chosen = { name: "All projectors", members: venue.projectors };

    const { groups, rest } = venue.split(venue.projectors, "smallest");
    const parts = rest.length > 0 ? [...groups, { name: "Others", members: rest }] : groups;
    this.#parts = groups.length === 0 ? [this.#all] : parts;

    this.#links = new Map(
      [this.#all, ...venue.groups].map((scope) => {
        const query = scope === this.#all ? "" : new URLSearchParams({ group: scope.name });
        const count = make("small", {}, String(scope.members.length));
        return [scope, make("a", { class: "button tab", href: `#${query}` }, scope.name, " ", count)];
      }),
    );
    find("#groups").replaceChildren(...(venue.groups.length > 0 ? this.#links.values() : []));
    this.#search.hidden = venue.projectors.length < FEWEST_TO_SEARCH;
    this.#search.value = "";
    this.#search.oninput = () => this.arrange();
    this.#trouble.element.classList.add("trouble");
  }

  /** @param {string | null} group All, if there is no such group. */
  show(group) {
    this.#chosen = this.#venue.groups.find(({ name }) => name === group) ?? this.#all;
    for (const [scope, link] of this.#links) setAttribute(link, "aria-current", scope === this.#chosen);
    this.arrange();
  }

  /** @param {Set<Projector>} changed */
  update(changed) {
    for (const projector of changed) this.#cards.get(projector)?.update();
    for (const scope of this.#shown) {
      if (scope.members.some((member) => changed.has(member))) this.#sections.get(scope)?.update();
    }
  }

  /** Puts each card in its place, and returns whether any moved. */
  arrange() {
    const focused = document.activeElement;
    const sought = this.#search.value.trim().toLowerCase();
    const matches = (/** @type {Projector} */ { name, model }) => {
      return `${name} ${model?.title ?? ""}`.toLowerCase().includes(sought);
    };
    const parts = this.#chosen === this.#all ? this.#parts : [this.#chosen];
    // Over several sections, a bar with no cards of its own has the controls for all. Trouble never moves it.
    const hasBar = parts.length > 1;
    this.#shown = hasBar ? [this.#all, ...parts] : parts;

    const placed = this.#shown.map((scope) => {
      const view = this.#sections.get(scope) ?? section(scope, this.#venue);
      this.#sections.set(scope, view);
      view.update();
      const members = parts.includes(scope) ? scope.members.filter((it) => !it.isInTrouble && matches(it)) : [];
      view.element.classList.toggle("bar", !parts.includes(scope));
      return { view, members, isKept: !sought };
    });
    const troubled = this.#chosen.members.filter((it) => it.isInTrouble && matches(it));
    placed.splice(hasBar ? 1 : 0, 0, { view: this.#trouble, members: troubled, isKept: false });
    const moves = placed.map(({ view, members }) => {
      return setChildren(view.grid, members.flatMap((member) => this.#cards.get(member)?.element ?? []));
    });
    const visible = placed.filter(({ members, isKept }) => isKept || members.length > 0);
    setChildren(find("#sections"), visible.map(({ view }) => view.element));
    // A group's controls would reach projectors that the search hides.
    find("#sections").classList.toggle("searched", sought !== "");
    find("#nothing").hidden = visible.length > 0;
    if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
    return moves.includes(true);
  }
}

/**
 * @param {Scope} scope
 * @param {Venue | null} venue Null for a section with no controls.
 */
function section(scope, venue) {
  const buttons = venue && controls(venue, scope);
  const [summary, grid] = [make("p"), make("div", { class: "grid" })];
  const title = make("div", { class: "title" }, make("h2", {}, scope.name), summary);
  const header = make("header", {}, title, buttons?.element ?? "");
  const update = () => {
    buttons?.update();
    setText(summary, summarize(scope.members));
  };
  const element = make("section", { "aria-label": scope.name }, header, venue ? presets(venue, scope) : "", grid);
  return { element, grid, update };
}

/** @param {Projector[]} members */
function summarize(members) {
  const states = members.map((it) => (it.report && it.isInTrouble ? "in trouble" : stateOf(it)));
  const counts = ["in trouble", "on", "warming", "cooling", "off", "unknown"].flatMap((state) => {
    const count = states.filter((own) => own === state).length;
    return count > 0 ? `${count} ${state}` : [];
  });
  const closed = members.filter(({ report }) => report?.shutter === "closed").length;
  return [projectors(members.length), ...counts, ...(closed > 0 ? [`${closed} closed`] : [])].join(" · ");
}
