// The data that the modules share. Only the type checker reads this file.

/**
 * @typedef {object} Report An event of `/api/events`: a state, or an error.
 * @property {string} target
 * @property {string} [error]
 * @property {string} [model]
 * @property {"on" | "off" | "warming" | "cooling" | "fault" | null} [power]
 * @property {string | number | null} [shutter]
 * @property {string | number | null} [input]
 * @property {number[]} [lamp_hours]
 * @property {string[] | null} [faults]
 * @property {string[]} [warnings]
 * @property {string[]} [notes]
 */

/**
 * @typedef {object} Result One projector's part of the answer to an order.
 * @property {string} target
 * @property {string} [error]
 * @property {unknown} [value]
 */

/**
 * @typedef {object} Listing `/page/venue.json`.
 * @property {{name: string, model: string | null, inputs: Record<string, string>, presets: Preset[]}[]} projectors
 * @property {{name: string, members: string[]}[]} groups
 */

/**
 * @typedef {object} Model `/page/MODEL.json`.
 * @property {string} title
 * @property {boolean} power
 * @property {boolean} shutter
 * @property {{number: number, name: string | null}[]} inputs
 * @property {string[]} lens Its moves, such as `shift up`.
 * @property {Topic[]} topics
 */

/** @typedef {{name: string, asks: boolean}} Preset */

/** @typedef {{title: string, settings: Setting[]}} Topic */

/**
 * @typedef {object} Setting An order for it is a verb, its name, its arguments, and a word for each field.
 * @property {string} name
 * @property {string} about
 * @property {string[]} arguments
 * @property {string[]} verbs
 * @property {Field[]} fields What `set` or `run` takes.
 * @property {boolean} asks Whether a slip would cost enough to ask first.
 */

/**
 * @typedef {object} Field
 * @property {string | null} name Its key, if the value is a record.
 * @property {string[]} names
 * @property {Range | null} range
 * @property {boolean} text
 */

/** @typedef {{min: number, max: number, step: number, unit: string | null}} Range */

/**
 * @typedef {object} Projector
 * @property {string} name
 * @property {Record<string, string>} inputs The venue's names for its inputs.
 * @property {Preset[]} presets
 * @property {Model | null} model
 * @property {Report | null} report Null while nothing is known, as whenever the gateway is lost.
 * @property {boolean} isInTrouble As last known, so that losing the gateway moves no card.
 */

/** @typedef {{name: string, members: Projector[]}} Scope A group, or one projector. */

/** @typedef {{element: HTMLElement, update: () => void}} View */

export {};
