// Shows a lesson's text one part at a time, and fits a text to the room that it has.

import { registerCallbacks, setProps, triggeredId, wasPressed } from "../common/dash.mjs";
import { find, findAll } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { currentPlace, updatePlace } from "../rooms/place.mjs";
import { addressHoldsScenario } from "../scenario/address.mjs";
import { partShown } from "../scenario/edits.mjs";

const SHRINK_FACTOR = 0.94;
const SMALLEST_SCALE = 0.3;
/** A formula or table that must shrink further than this gets a wider column, if there is one. */
const CRAMPED_SCALE = 0.8;
/** The greatest height of a slide's title, in units of its full-sized type: about two lines. */
const TITLE_HEIGHT = 2.7;
const TEXTS = ".fitted, .fitted > *, .prose, .prose-table > table, .one-slot, .heading h1";

/**
 * Lowers an element's `--fit` from 1 until it fits, and says whether it then does. The stylesheets
 * decide how far that shrinks the type.
 * @param {HTMLElement} element
 * @param {() => boolean} fits
 */
function shrinkUntil(element, fits) {
  for (let scale = 1; scale > SMALLEST_SCALE; scale *= SHRINK_FACTOR) {
    element.style.setProperty("--fit", String(scale));
    if (fits()) return true;
  }
  return false;
}

/** @param {Element} element */
function typeSize(element) {
  return Number.parseFloat(getComputedStyle(element).fontSize);
}

/**
 * Shrinks a table until it is no wider than its column, and gives the scale that this took.
 * @param {HTMLElement} box
 */
function fitTable(box) {
  shrinkUntil(box, () => box.scrollWidth <= box.clientWidth);
  return Number(box.style.getPropertyValue("--fit"));
}

/**
 * How far the stylesheet has shrunk a piece of a formula. A hidden piece counts as whole.
 * @param {Element} piece
 */
function scaleOf(piece) {
  if (!(piece instanceof SVGSVGElement && piece.clientWidth)) return 1;
  return piece.clientWidth / piece.width.baseVal.value;
}

/** @param {HTMLElement} title */
function fitTitle(title) {
  title.style.removeProperty("--fit");
  const greatestHeight = TITLE_HEIGHT * typeSize(title);
  shrinkUntil(title, () => title.offsetHeight <= greatestHeight);
}

/**
 * Shrinks the part that a box shows. If that is not enough, the stylesheets let the box grow.
 * @param {HTMLElement} box
 */
function fitPart(box) {
  box.removeAttribute("data-overfull");
  const fits = shrinkUntil(box, () => {
    findAll(".fitted .prose-table").forEach(fitTable);
    return box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth;
  });
  box.toggleAttribute("data-overfull", !fits);
  // The keyboard stops here only if it may have to scroll.
  if (fits) box.removeAttribute("tabindex");
  else box.tabIndex = 0;
}

/** Gives a slide's whole width to the picture of one slot, while that part is shown. */
function makeRoomForSlot() {
  const isShown = Boolean(find(".fitted :not([hidden]) > .one-slot"));
  find(".slide")?.toggleAttribute("data-shows-slot", isShown);
}

/** Fits all of a lesson's text. A column that was widened stays so, lest the figure jump about. */
function fitText() {
  makeRoomForSlot();
  findAll("[data-manner=slides] .heading h1").forEach(fitTitle);
  findAll(".fitted").forEach(fitPart);
  const tableScales = findAll(".prose-table").map(fitTable);
  const formulaScales = findAll(".story .math svg[viewBox][role]").map(scaleOf);
  if ([...tableScales, ...formulaScales].some((scale) => scale < CRAMPED_SCALE)) {
    find(".slide, .lesson")?.setAttribute("data-widened", "");
  }
}

const resizeObserver = new ResizeObserver(() => requestAnimationFrame(fitText));

/** Fits a new page's text whenever its size changes, as when its formulas have been typeset. */
export function keepTextFitted() {
  resizeObserver.disconnect();
  for (const text of findAll(TEXTS)) resizeObserver.observe(text);
}

/**
 * The index of the part to show, which may lie beyond either end.
 * @param {number} storedPart The part that the page or the room asks for.
 * @param {boolean[]} hiddenParts
 */
function wantedPart(storedPart, hiddenParts) {
  const shownPart = hiddenParts.indexOf(false);
  if (wasPressed() && triggeredId() === ids.PART_ON) return shownPart + 1;
  if (wasPressed() && triggeredId() === ids.PART_BACK) return shownPart - 1;
  return currentPlace()?.part ?? storedPart;
}

/**
 * Callback: turns to another part. Returns whether each part is hidden, a count such as "2 of 3",
 * and whether the back button and the forward button are disabled.
 * @param {number} storedPart
 * @param {number} _backClicks
 * @param {number} _forwardClicks
 * @param {boolean[]} hiddenParts
 */
function turnPart(storedPart, _backClicks, _forwardClicks, hiddenParts) {
  const last = hiddenParts.length - 1;
  const part = Math.min(Math.max(wantedPart(storedPart, hiddenParts), 0), last);
  if (addressHoldsScenario()) partShown(part + 1);
  else updatePlace({ part });

  const hidden = hiddenParts.map((_, i) => i !== part);
  const count = last === 0 ? "" : `${part + 1} of ${last + 1}`;
  return [hidden, count, part === 0, part === last];
}

/**
 * Turns to a link's part, if the link is to the step on show. After Back, Dash does not always
 * build the page anew.
 * @param {string} link
 */
function followLink(link) {
  const query = new URLSearchParams(link);
  const isSameStep = (query.get("step") ?? "scene") === document.body.dataset.step;
  if (!isSameStep || !query.has("lesson") || !find(".pager")) return;
  setProps(ids.PART, { data: (Number(query.get("part")) || 1) - 1 });
}

addEventListener("popstate", () => followLink(location.search));

registerCallbacks("Slides", { turnPart });
