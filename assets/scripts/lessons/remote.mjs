// Lets a presenter's remote control drive a lesson or a room. A remote sends PageDown and PageUp,
// which click the page's first usable element of the class "remote-on" or "remote-back".

import { setProps } from "../common/dash.mjs";
import { find, on } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { hasModifier, shortcutKey } from "../page/keys.mjs";

/** A press this soon after a vote or a round has come up was meant for the screen before. */
const PAUSE_MS = 700;
const LONGEST_DRAW_MS = 10_000;
/** How long a slider in an embedded figure keeps the focus after a drag. */
const HAND_BACK_MS = 100;
/** How much of the window's height one press scrolls. */
const SCROLL_SHARE = 0.8;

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
let wentBackByLink = false;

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
 * Starts the pause if the page that Dash has just drawn needs one.
 * @param {PageInfo} page
 */
export function remoteSeesNewPage(page) {
  const asksForPrediction = page.path === "lessons" && page.step === "predict";
  if (pausesAtNextPage || asksForPrediction) pauseRemote();
}

/** Whether the remote's back button led to this page. After one call, the answer is no again. */
export function takeWentBack() {
  const answer = wentBackByLink;
  wentBackByLink = false;
  return answer;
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
 * Scrolls a long page as a reader expects, and says whether there was anything left to scroll.
 * @param {boolean} isForward
 */
function scrollLongPage(isForward) {
  const end = find(".onward")?.getBoundingClientRect().bottom;
  if (!end) return false;
  const canScroll = isForward ? end > innerHeight + 1 : scrollY > 0;
  if (!canScroll) return false;
  const distance = SCROLL_SHARE * innerHeight;
  scrollBy(0, isForward ? distance : -distance);
  return true;
}

/**
 * Does the first that applies: closes the dialog, scrolls, or clicks the page's control.
 * @param {boolean} isForward
 */
function step(isForward) {
  if (find(".modal")) {
    setProps(ids.DIALOG, { is_open: false });
    return;
  }
  if (scrollLongPage(isForward)) return;

  // A text box with the focus would swallow the remote's key for voting again.
  if (document.activeElement?.matches("body, [type=text]")) {
    document.getElementById(ids.PAGE)?.focus({ preventScroll: true });
  }
  const control = findUsable(isForward ? ".remote-on" : ".remote-back");
  wentBackByLink = !isForward && control instanceof HTMLAnchorElement;
  control?.click();
}

/** @param {KeyboardEvent} event A press of PageDown or PageUp. */
function handlePageKey(event) {
  const pageHasSteps = Boolean(find(".remote-on"));
  const isEmbedded = document.body.dataset.kind === "embedded";
  if (!pageHasSteps && !isEmbedded) return;

  event.preventDefault(); // or a slider with the focus would move
  event.stopPropagation();
  if (!pageHasSteps) {
    handFocusBack();
    return;
  }
  if (event.repeat || event.timeStamp < readyAt) return;
  step(event.key === "PageDown");
}

/** @param {KeyboardEvent} event */
function handleKey(event) {
  if (hasModifier(event)) return;
  if (event.key === "PageDown" || event.key === "PageUp") {
    handlePageKey(event);
  } else if (VOTE_AGAIN_KEYS.includes(shortcutKey(event))) {
    findUsable(`#${ids.VOTE_AGAIN}`)?.click();
  }
}

addEventListener("keydown", handleKey, { capture: true });
on("pointerup", "[data-kind=embedded] .track input", () => setTimeout(handFocusBack, HAND_BACK_MS));
