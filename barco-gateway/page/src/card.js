// One projector at a glance. Its size never depends on its state, so no change of state moves another card.

/** @import { Projector, View } from "./types.js" */
/** @import { Venue } from "./venue.js" */
import { controls } from "./controls.js";
import { icon, make, setAttribute, setIcon, setText, spoken } from "./dom.js";
import { presets } from "./presets.js";
import { stateOf } from "./venue.js";

/** @type {(venue: Venue, projector: Projector) => View} */
export function card(venue, projector) {
  const { name } = projector;
  const [stateIcon, stateWord] = [icon("unknown"), make("span")];
  const [noteIcon, noteText] = [icon("unknown"), make("span")];
  const note = make("p", { class: "note" }, noteIcon, noteText);
  const [model, lamps] = [make("span"), make("span", { class: "lamps" })];
  const buttons = controls(venue, { name, members: [projector] });
  const link = { class: "button adjust", href: `#${new URLSearchParams({ projector: name })}` };
  const element = make(
    "article",
    { class: "card", "aria-label": name },
    make("header", {}, make("h3", { title: name }, name), make("p", { class: "state" }, stateIcon, stateWord)),
    make("p", { class: "facts" }, model, lamps),
    buttons.element,
    presets(venue, { name, members: [projector] }),
    make("footer", {}, note, make("a", { ...link, "aria-label": `Adjust ${name}` }, icon("adjust"), "Adjust")),
  );

  const update = () => {
    const state = stateOf(projector);
    setAttribute(element, "data-state", state);
    element.classList.toggle("troubled", projector.isInTrouble && projector.report !== null);
    setIcon(stateIcon, state);
    setText(stateWord, state === "silent" ? "No answer" : spoken(state));
    setText(model, projector.model?.title ?? "Model not known");
    const hours = projector.report?.lamp_hours ?? [];
    setText(lamps, hours.length > 0 ? `Lamp hours ${hours.join(" / ")}` : "");
    const [kind, text] = noteFor(projector);
    setAttribute(note, "data-kind", kind);
    setAttribute(note, "title", text);
    setIcon(noteIcon, kind);
    setText(noteText, text);
    buttons.update();
  };
  update();
  return { element, update };
}

/** @type {(projector: Projector) => [icon: string, text: string]} What matters most besides the power state. */
function noteFor({ report }) {
  if (!report) return ["unknown", "State not known"];
  if (report.error !== undefined) return ["fault", report.error];
  const unnamed = report.power === "fault" ? ["It reports a fault"] : [];
  const warnings = (report.warnings ?? []).map((warning) => warning.replace(/^lamp(\d)-/, "Lamp $1 is "));
  const findings = [...(report.faults?.length ? report.faults.map(spoken) : unnamed), ...warnings];
  if (findings.length > 0) return ["fault", findings.join(", ")];
  if (report.notes?.length) return ["unknown", report.notes.join(" ")];
  if (report.shutter === "closed") return ["closed", "Shutter closed"];
  return report.faults ? ["done", "No faults"] : ["unknown", "No fault reporting"];
}
