// The lens pad.

/** @import { Projector } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { controlRow } from "./controls.js";
import { button, icon, make, setAttribute, spoken } from "./dom.js";
import { send } from "./orders.js";

const STEPS = [1, 5, 20];
const KEYS = new Map([
  ["ArrowUp", "shift up"],
  ["ArrowDown", "shift down"],
  ["ArrowLeft", "shift left"],
  ["ArrowRight", "shift right"],
  ["+", "zoom in"],
  ["-", "zoom out"],
  ["n", "focus near"],
  ["f", "focus far"],
]);

/** @type {(venue: Venue, projector: Projector) => HTMLElement | null} Null if the model has no motor. */
export function lensPad(venue, projector) {
  const moves = projector.model?.lens ?? [];
  if (moves.length === 0) return null;
  let steps = 1;
  let underWay = 0;

  /** @type {(control: HTMLElement, move: string) => Promise<void>} */
  const drive = async (control, move) => {
    const words = ["lens", ...move.split(" "), ...(steps > 1 ? ["steps", String(steps)] : [])];
    underWay += 1;
    await send(venue, control, { name: projector.name, members: [projector] }, words);
    underWay -= 1;
  };
  const buttons = new Map(
    moves.map((move) => {
      const [motor, way = ""] = move.split(" ");
      const face = motor === "shift" ? icon(way) : spoken(way);
      return [move, button({ "aria-label": spoken(move), "data-way": way }, (it) => drive(it, move), face)];
    }),
  );
  const of = (/** @type {string} */ motor) => moves.flatMap((it) => (it.startsWith(motor) && buttons.get(it)) || []);
  const sizes = STEPS.map((size) => {
    const pick = (/** @type {HTMLElement} */ picked) => {
      steps = size;
      sizes.forEach((other) => setAttribute(other, "aria-pressed", other === picked));
    };
    return button({ "aria-label": `Steps: ${size}`, "aria-pressed": String(size === steps) }, pick, String(size));
  });
  const rows = Object.entries({ Zoom: of("zoom"), Focus: of("focus"), Steps: sizes });
  const hints = { shift: "arrows shift", zoom: "+ and − zoom", focus: "N and F focus" };
  const hint = Object.entries(hints).flatMap(([motor, text]) => (of(motor).length > 0 ? text : [])).join(", ");

  const pad = make(
    "section",
    { class: "lens", tabindex: "0", "aria-label": `Lens of ${projector.name}`, "aria-describedby": "lens-keys" },
    make("h2", {}, "Lens"),
    of("shift").length > 0 ? make("div", { class: "cross" }, ...of("shift"), make("span", {}, "Shift")) : "",
    make("div", { class: "controls" }, ...rows.flatMap(([label, all]) => (all.length > 0 ? controlRow(label, all) : []))),
    make("p", { id: "lens-keys" }, `While this pad has the focus, ${hint}.`),
  );
  pad.addEventListener("keydown", (event) => {
    const control = buttons.get(KEYS.get(event.key) ?? KEYS.get(event.key.toLowerCase()) ?? "");
    if (!control || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    // A held key goes at the motor's pace, so that the lens stops when it is let go.
    if (!event.repeat || underWay === 0) control.click();
  });
  return pad;
}
