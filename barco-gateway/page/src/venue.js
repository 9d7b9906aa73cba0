// What is known of the projectors and groups. Nothing here draws or sends.

/** @import { Listing, Model, Projector, Report, Scope } from "./types.js" */

export class Venue {
  /** @param {Listing} listing */
  constructor(listing) {
    /** @type {Projector[]} */
    this.projectors = listing.projectors.map(({ name, inputs, presets }) => {
      return { name, inputs, presets, model: null, report: null, isInTrouble: false };
    });
    this.byName = new Map(this.projectors.map((projector) => [projector.name, projector]));
    /** @type {Scope[]} */
    this.groups = listing.groups.map(({ name, members }) => {
      return { name, members: members.flatMap((member) => this.byName.get(member) ?? []) };
    });
    this.groups.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  /**
   * @param {Report} report
   * @param {Map<string, Model>} models
   */
  note(report, models) {
    const projector = this.byName.get(report.target);
    if (!projector) return [];
    projector.report = report;
    this.noteModel(report.target, models.get(report.model ?? ""));
    const hasFinding = !!report.faults?.length || !!report.warnings?.length;
    projector.isInTrouble = report.error !== undefined || report.power === "fault" || hasFinding;
    return [projector];
  }

  /**
   * The same model stays the same object, so that what was drawn from it can stay too.
   * @param {string} name
   * @param {Model | undefined} model
   */
  noteModel(name, model) {
    const projector = this.byName.get(name);
    if (projector && model && model.title !== projector.model?.title) projector.model = model;
  }

  /**
   * Splits `members` into groups that do not overlap, and the rest.
   * @param {Projector[]} members
   * @param {"largest" | "smallest"} first Which groups are preferred.
   */
  split(members, first) {
    const rest = new Set(members);
    const sign = first === "smallest" ? 1 : -1;
    const groups = [...this.groups].sort((a, b) => sign * (a.members.length - b.members.length));
    const chosen = groups.filter((group) => {
      const fits = group.members.every((member) => rest.has(member));
      if (fits) group.members.forEach((member) => rest.delete(member));
      return fits;
    });
    return { groups: this.groups.filter((group) => chosen.includes(group)), rest: [...rest] };
  }
}

/** @type {(projector: Projector) => string} `on`, `off`, `warming`, `cooling`, `fault`, `silent` or `unknown`. */
export function stateOf({ report }) {
  return report?.error === undefined ? (report?.power ?? "unknown") : "silent";
}

/**
 * The inputs that can be chosen, those that the venue has named first.
 * @param {Projector} projector
 * @returns {{word: string, label: string, detail: string, isSelected: boolean}[]}
 */
export function inputsOf({ model, inputs, report }) {
  /** @param {unknown} word */
  const plain = (word) => String(word).toLowerCase().replace(/[^a-z0-9]/g, "");
  const own = (model?.inputs ?? []).map(({ name, number }) => ({ word: name ?? String(number), number }));
  /** @type {(word: string, label: string, detail: string, value: string) => ReturnType<inputsOf>[0]} */
  const input = (word, label, detail, value) => {
    return { word, label, detail, isSelected: value === String(report?.input) };
  };
  const named = Object.entries(inputs).map(([name, word]) => {
    const value = own.find((it) => [plain(it.word), String(it.number)].includes(plain(word)))?.word ?? word;
    return input(name, name, inputLabel(value), value);
  });
  return [...named, ...own.map(({ word }) => input(word, inputLabel(word), "", word))];
}

/** @param {string | number} value */
export function inputLabel(value) {
  return /^\d+$/.test(String(value)) ? `Input ${value}` : String(value);
}
