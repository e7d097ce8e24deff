// Keeps the keyboard's focus on the page when the focused element is removed, hidden or disabled.
//
// Browsers drop the focus to the body then. From there, Tab starts over at the menu, and a screen
// reader loses its place.

import { findAll, on } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";

/** @type {Element | null} */
let lastFocused = null;

/** @param {Element} element */
function isUsable(element) {
  return element.getClientRects().length > 0 && !element.matches(":disabled");
}

/**
 * If the focus was lost, gives it to a new element of the same id, or to the way on in a lesson's
 * pager, or to the dialog or page.
 */
function rescueFocus() {
  if (!lastFocused || isUsable(lastFocused)) return;
  const active = document.activeElement;
  const hasMovedOn = active !== lastFocused && active !== document.body;
  if (hasMovedOn) return;

  const candidates = [
    document.getElementById(lastFocused.id),
    lastFocused.closest(".pager")?.querySelector(".remote-on:enabled, a"),
    ...findAll(`.modal, #${ids.PAGE}`),
  ];
  for (const candidate of candidates) {
    if (!(candidate instanceof HTMLElement)) continue;
    candidate.focus({ preventScroll: true });
    if (candidate === document.activeElement && !candidate.matches(":disabled")) return;
  }
}

// An element that is removed or hidden changes its size to nothing.
const sizeObserver = new ResizeObserver(() => setTimeout(rescueFocus));
const disabledObserver = new MutationObserver(rescueFocus);

on("focusin", "*", (element) => {
  lastFocused = element;
  sizeObserver.disconnect();
  sizeObserver.observe(element);
  disabledObserver.disconnect();
  disabledObserver.observe(element.closest("fieldset") ?? element, {
    attributeFilter: ["disabled"],
  });
});
