// Lets a presenter's remote control drive slides or a room. A remote sends PageDown and PageUp, or
// Right and Left, which click the page's first usable element of the class "remote-on" or
// "remote-back".

import { setProps } from "../common/dash.mjs";
import { find, on } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { hasModifier, shortcutKey } from "../page/keys.mjs";
import { isArrowTaken, OPEN_MENU, SLIDER } from "./arrows.mjs";
import { keepAwake } from "./awake.mjs";

/** A press this soon after a vote or a round has come up was meant for the screen before. */
const PAUSE_MS = 700;
const LONGEST_DRAW_MS = 10_000;
/** How long a slider in an embedded figure keeps the focus after a drag. */
const HAND_BACK_MS = 100;
/** How much of the window's height one press scrolls. */
const SCROLL_SHARE = 0.8;

const PAGE_KEYS = ["PageDown", "PageUp"];
const ARROW_KEYS = ["ArrowRight", "ArrowLeft"];
const FORWARD_KEYS = ["PageDown", "ArrowRight"];
/** A remote's button for a blank screen sends "b" or ".". */
const VOTE_AGAIN_KEYS = ["v", "b", "."];
const UNUSABLE = [
  ":disabled",
  ".host .pager *", // in a room, the server turns a text's parts
  `[data-stage=over] #${ids.NEXT_ROUND}`,
].join(", ");

/** Presses before this time are ignored. */
let readyAt = 0;
/** Whether the pause is to start when Dash has drawn the next page. */
let pausesAtNextPage = false;

/** Whether this page is for a projector: slides, or the lecturer's page of a room. */
function isPresenting() {
  return document.body.dataset.manner === "slides" || Boolean(find(".host"));
}

/** Whether a press of the remote would be taken now. */
export function isRemoteReady() {
  return performance.now() >= readyAt;
}

/** Ignores the remote for a moment, because a vote or a round has just come up. */
export function pauseRemote() {
  readyAt = performance.now() + PAUSE_MS;
  pausesAtNextPage = false;
}

/** Ignores the remote until a moment after Dash has drawn the page that is on its way. */
export function pauseRemoteUntilNextPage() {
  readyAt = performance.now() + LONGEST_DRAW_MS;
  pausesAtNextPage = true;
}

/**
 * Starts the pause and keeps the screen awake, if the page that Dash has just drawn needs that.
 * @param {PageInfo} page
 */
export function remoteSeesNewPage(page) {
  const asksForPrediction = page.path === "lessons" && page.step === "predict";
  if (pausesAtNextPage || asksForPrediction) pauseRemote();
  keepAwake(isPresenting());
}

/** @param {string} selector */
function findUsable(selector) {
  return find(`${selector}:not(${UNUSABLE})`);
}

/** Gives the focus to the slide deck around an embedded figure, which then gets the next press. */
function handFocusBack() {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  parent.focus();
}

/**
 * Scrolls a student's lesson, where the browser would move the slider that has the focus.
 * @param {KeyboardEvent} event A press of PageDown or PageUp.
 */
function scrollPastSlider(event) {
  const isOnSlider = event.target instanceof Element && event.target.matches(SLIDER);
  if (!isOnSlider || !document.body.dataset.step) return;
  event.preventDefault();
  const distance = SCROLL_SHARE * innerHeight;
  scrollBy(0, FORWARD_KEYS.includes(event.key) ? distance : -distance);
}

/**
 * Closes the dialog if it is open, and otherwise clicks the page's control.
 * @param {boolean} isForward
 */
function step(isForward) {
  if (find(".modal")) {
    setProps(ids.DIALOG, { is_open: false });
    return;
  }

  // A text box with the focus would swallow the remote's key for voting again.
  if (document.activeElement?.matches("body, [type=text]")) {
    document.getElementById(ids.PAGE)?.focus({ preventScroll: true });
  }
  findUsable(isForward ? ".remote-on" : ".remote-back")?.click();
}

/** @param {KeyboardEvent} event A press of a remote's button for forward or back. */
function handleStepKey(event) {
  const pageHasSteps = isPresenting() || Boolean(find(`#${ids.OPEN_ROOM}.remote-on`));
  const isEmbedded = document.body.dataset.kind === "embedded";
  if (!pageHasSteps && !isEmbedded) {
    if (PAGE_KEYS.includes(event.key)) scrollPastSlider(event);
    return;
  }

  event.preventDefault(); // or a slider with the focus would move
  event.stopPropagation();
  if (!pageHasSteps) {
    handFocusBack();
    return;
  }
  if (event.repeat || event.timeStamp < readyAt) return;
  step(FORWARD_KEYS.includes(event.key));
}

/**
 * Keeps a remote's slideshow button from the browser. It sends F5 or Shift+F5, which would reload
 * the page, and then Escape, which would take a window on a Mac out of full screen.
 * @param {KeyboardEvent} event
 */
function ignoreSlideshowKey(event) {
  const closesSomething = event.key === "Escape" && find(`.modal, .popover, ${OPEN_MENU}`);
  if (isPresenting() && !closesSomething) event.preventDefault();
}

/**
 * Whether a key asks for a second vote. A remote knows nothing of the keyboard's layout, so its "."
 * is whatever the layout has at the place of the Period key.
 * @param {KeyboardEvent} event
 */
function isVoteAgainKey(event) {
  const key = shortcutKey(event);
  return key !== "" && (VOTE_AGAIN_KEYS.includes(key) || event.code === "Period");
}

/** @param {KeyboardEvent} event */
function handleKey(event) {
  if (hasModifier(event)) return;
  const isFreeArrow = ARROW_KEYS.includes(event.key) && !isArrowTaken(event);
  if (PAGE_KEYS.includes(event.key) || isFreeArrow) {
    handleStepKey(event);
  } else if (event.key === "F5" || event.key === "Escape") {
    ignoreSlideshowKey(event);
  } else if (isVoteAgainKey(event)) {
    findUsable(`#${ids.VOTE_AGAIN}`)?.click();
  }
}

addEventListener("keydown", handleKey, { capture: true });
on("pointerup", "[data-kind=embedded] .track input", () => setTimeout(handFocusBack, HAND_BACK_MS));
