// What comes between a choice and the next arrival, in the game for one. Further presses do not
// count, and after Join the pictures of the player's stay are shown in turn.
// layouts/pages/play.py draws the pictures.

import { propsOf, registerCallbacks, setProps, triggeredId } from "../common/dash.mjs";
import { on } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";

/**
 * @typedef {object} Stay
 * @property {string} choices All choices so far: "j" for each join, and "b" for each balk.
 * @property {unknown[]} pictures The last stay, as Dash components.
 */

/** For how many screen frames to wait for a button. */
const FOCUS_TRIES = 30;

/** @type {string | undefined} */
let previousChoices;
/** The picture on show, and those still to come. @type {unknown[]} */
let pictures = [];

/**
 * Gives the focus to a button as soon as Dash has made it usable.
 * @param {string} id
 */
function focusWhenUsable(id, triesLeft = FOCUS_TRIES) {
  document.getElementById(id)?.focus({ preventScroll: true });
  if (document.activeElement?.id === id || triesLeft === 0) return;
  requestAnimationFrame(() => focusWhenUsable(id, triesLeft - 1));
}

/**
 * Callback: starts, advances or skips the wait. Returns the picture, whether the wait is on (as
 * text), whether the choices are disabled, and whether the clock is.
 * @param {Stay | undefined} stay
 */
function nextPicture(stay) {
  const wasWaiting = pictures.length > 0;
  if (triggeredId() === ids.PLAY_CLOCK) {
    pictures.shift();
  } else if (triggeredId() === ids.SKIP_WAIT || !stay) {
    pictures = [];
  } else if (stay.choices === `${previousChoices}j`) {
    // The player has just joined. A game that was opened or reloaded shows no wait.
    // The last picture comes twice, so that it stays a little longer.
    pictures = [...stay.pictures, stay.pictures.at(-1)];
  }
  previousChoices = stay?.choices;

  const isWaiting = pictures.length > 0;
  // The button that had the keyboard's focus is about to go.
  if (isWaiting !== wasWaiting) focusWhenUsable(isWaiting ? ids.SKIP_WAIT : ids.JOIN);
  return [pictures[0] ?? [], String(isWaiting), isWaiting, !isWaiting];
}

/**
 * Lets one press of Join or Balk through for each arrival. The buttons are then marked with
 * `aria-disabled`, since `disabled` would take the keyboard's focus from them.
 * @param {Element} button
 * @param {MouseEvent} event
 */
function takeOneChoice(button, event) {
  const choicesId = button.closest("fieldset")?.id ?? "";
  const isAnswered = propsOf(choicesId)?.["aria-disabled"] === "true";
  const isDoubleClick = event.detail > 1;
  if (isAnswered || isDoubleClick) event.stopPropagation();
  else setProps(choicesId, { "aria-disabled": "true" });
}

/**
 * Callback: the server has sent an arrival. Returns `aria-disabled` for the choices.
 * @param {Stay | undefined} stay
 */
function arrivalShown(stay) {
  return String(!stay);
}

on("click", ".asking .choices button", takeOneChoice, { capture: true });

registerCallbacks("Wait", { arrivalShown, nextPicture });
