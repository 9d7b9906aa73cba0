// Joins the connection to the views, and chooses the view by the address: `#group=NAME` or `#projector=NAME`.

/** @import { Projector } from "./types.js" */
import { Board } from "./board.js";
import { find, setText, timeNow } from "./dom.js";
import { Panel } from "./panel.js";
import { steadily } from "./steady.js";
import { follow } from "./stream.js";
import { Venue } from "./venue.js";

const title = document.title;
let venue = new Venue({ projectors: [], groups: [] });
/** What `venue` was made from. */
let layout = "";
/** @type {Board | null} */
let board = null;
/** @type {Panel | null} */
let panel = null;
/** Where the board was left. */
let left = { address: "#", top: 0, focus: document.activeElement };
/** @type {Set<Projector>} Those that are drawn in the next frame. */
const changed = new Set();
const arrangeSoon = steadily(find("#sections"), () => board?.arrange() ?? false);

function route() {
  const query = new URLSearchParams(location.hash.slice(1));
  const projector = venue.byName.get(query.get("projector") ?? "");
  const wasOpen = panel !== null;
  if (!wasOpen) left = { ...left, top: scrollY, focus: document.activeElement };
  panel?.close();
  panel = projector && query.has("projector") ? new Panel(venue, projector, left.address) : null;
  find("#panel").replaceChildren(...(panel?.elements ?? []));
  find("#panel").hidden = !panel;
  find("#board").hidden = !!panel;
  if (panel) {
    scrollTo(0, 0);
    if (!wasOpen) panel.start.focus({ preventScroll: true });
    return;
  }
  left.address = location.hash || "#";
  board?.show(query.get("group"));
  if (wasOpen) scrollTo(0, left.top);
  if (wasOpen && left.focus instanceof HTMLElement) left.focus.focus({ preventScroll: true });
}

/** @param {Projector[]} projectors */
function redraw(projectors) {
  if (changed.size === 0) requestAnimationFrame(draw);
  projectors.forEach((projector) => changed.add(projector));
}

function draw() {
  board?.update(changed);
  if (panel && panel.model !== panel.projector.model) route();
  else if (panel && changed.has(panel.projector)) panel.update();
  changed.clear();

  const count = venue.projectors.filter(({ report, isInTrouble }) => report && isInTrouble).length;
  const words = count === 1 ? "1 needs attention" : `${count} need attention`;
  find("#trouble").hidden = count === 0;
  setText(find("#trouble span"), words);
  setText(find("#news"), count === 0 ? "" : words);
}

/** @param {"connecting" | "live" | "lost"} link */
function showLink(link) {
  document.body.dataset.link = link;
  document.title = link === "lost" ? `Gateway lost · ${title}` : title;
  setText(find("#link"), { connecting: "Connecting", live: "Live", lost: "" }[link]);
  find("#lost").hidden = link !== "lost";
}

history.scrollRestoration = "manual";
addEventListener("hashchange", route);
find("#trouble").addEventListener("click", () => {
  /** @type {HTMLInputElement} */ (find("#search")).value = "";
  history.pushState(null, "", location.href.replace(/#.*|$/, "#"));
  route();
  scrollTo(0, 0);
});

let lostAt = "";
void follow({
  connected(listing, models) {
    // The gateway may have come back with other projectors.
    const now = JSON.stringify(listing, (key, value) => (key === "model" ? undefined : value));
    const isNew = now !== layout;
    if (isNew) [venue, layout] = [new Venue(listing), now];
    listing.projectors.forEach(({ name, model }) => venue.noteModel(name, models.get(model ?? "")));
    if (isNew) {
      board = new Board(venue);
      route();
      arrangeSoon();
    }
    lostAt = "";
    showLink("live");
    redraw(venue.projectors);
  },
  told(reports, models) {
    const troubled = () => venue.projectors.map(({ isInTrouble }) => Number(isInTrouble)).join("");
    const before = troubled();
    redraw(reports.flatMap((report) => venue.note(report, models)));
    if (troubled() !== before) arrangeSoon();
  },
  disconnected(why) {
    const known = venue.projectors.filter(({ report }) => report);
    known.forEach((projector) => (projector.report = null));
    redraw(known);
    if (why) setText(find("#lost span"), `Since ${(lostAt ||= timeNow())}. Nothing can be sent. ${why}`);
    showLink(why ? "lost" : "connecting");
  },
});
