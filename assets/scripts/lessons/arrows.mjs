// Tells whether Left and Right belong to the control that has the focus, or are free for a remote.

import { find, on } from "../common/dom.mjs";

export const SLIDER = "input[type=range]";
export const OPEN_MENU = ".dropdown-menu.show, :is(header *, .opener)[aria-expanded=true]";
const USES_ARROWS = "input:not([type=checkbox]), textarea, select";

/**
 * The slider that a mouse or a finger has given the focus. `:focus-visible` cannot tell, because
 * the press of a key turns it on.
 * @type {Element | null}
 */
let draggedSlider = null;

/**
 * Whether a press of Left or Right is meant for a text box, a menu, a group of radio buttons, or a
 * slider that the keyboard has reached. With Shift, it selects text.
 * @param {KeyboardEvent} event
 */
export function isArrowTaken({ target, shiftKey }) {
  if (shiftKey || find(OPEN_MENU)) return true;
  return target instanceof Element && target.matches(USES_ARROWS) && target !== draggedSlider;
}

on("pointerdown", SLIDER, (slider) => {
  draggedSlider = slider;
});

on("focusin", "*", (element) => {
  if (element !== draggedSlider) draggedSlider = null;
});

// Tab may leave the page and come back, with no other element in between.
addEventListener("keydown", ({ key }) => {
  if (key === "Tab") draggedSlider = null;
});
