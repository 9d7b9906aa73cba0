// Keeps cards from moving under a hand.

import { begin } from "./outcomes.js";

/** Cards move only when the page has been left alone for this many milliseconds. */
const REST = 5000;
/** A finger on its way down makes no event. A press this soon after a move was aimed at what was there before. */
const REACTION = 700;

/** The first states take about this long to arrive. Until then nobody has aimed at anything. */
const LOADING = 1000;

/**
 * @param {HTMLElement} area
 * @param {() => boolean} arrange Moves the cards, and returns whether any moved.
 * @returns {() => void} Asks for that, as soon as it is safe.
 */
export function steadily(area, arrange) {
  let [touched, moved] = [-Infinity, -Infinity];
  let hasMouse = false;
  let timer = 0;
  /** @type {number | undefined} */
  let firstAsked;
  for (const type of ["pointerdown", "pointermove", "pointerup", "keydown", "wheel", "touchmove"]) {
    const note = (/** @type {Event} */ event) => {
      touched = performance.now();
      if (event instanceof PointerEvent) hasMouse = event.pointerType === "mouse";
    };
    addEventListener(type, note, { capture: true, passive: true });
  }

  const refuseIfMoved = (/** @type {MouseEvent} */ event) => {
    const control = event.target instanceof Element ? event.target.closest("button") : null;
    // A key presses what has the focus, wherever that has gone.
    if (!control || event.detail === 0 || performance.now() - moved > REACTION) return;
    event.stopPropagation();
    begin(control, control.ariaLabel ?? "")([{ target: "", error: "not sent: the cards had just moved" }]);
  };
  area.addEventListener("click", refuseIfMoved, { capture: true });

  return function attempt() {
    clearTimeout(timer);
    // An operator on standby may rest the pointer on a button for minutes. After a touch, `:hover` only lingers.
    const isAimed = area.querySelector(hasMouse ? "button:hover" : "button:active") !== null;
    const now = performance.now();
    const isLoading = now - (firstAsked ??= now) < LOADING;
    if (!isLoading && (isAimed || now - touched < REST)) timer = setTimeout(attempt, 500);
    else if (arrange()) moved = performance.now();
  };
}
