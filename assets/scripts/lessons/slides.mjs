// Shows a lesson's text one part at a time, and shrinks a part that would not fit.

import { registerCallbacks, triggeredId, wasPressed } from "../common/dash.mjs";
import { find, findAll } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { takeWentBack } from "./remote.mjs";

const SHRINK_FACTOR = 0.94;
const SMALLEST_SCALE = 0.3;

/** Lowers `--fit` until the text fits. The stylesheets decide how far that shrinks the type. */
function fitText() {
  const box = find(".fitted");
  if (!box) return;
  for (let scale = 1; scale > SMALLEST_SCALE; scale *= SHRINK_FACTOR) {
    box.style.setProperty("--fit", String(scale));
    if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) return;
  }
}

const resizeObserver = new ResizeObserver(() => requestAnimationFrame(fitText));

/** Fits a new page's text whenever its size changes, as when Markdown and TeX have been set. */
export function keepTextFitted() {
  resizeObserver.disconnect();
  for (const element of findAll(".fitted, .fitted > *")) resizeObserver.observe(element);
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
  // Going back from the next step leads to this step's last part.
  return takeWentBack() ? hiddenParts.length - 1 : storedPart;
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
  const hidden = hiddenParts.map((_, i) => i !== part);
  const count = last === 0 ? "" : `${part + 1} of ${last + 1}`;
  return [hidden, count, part === 0, part === last];
}

registerCallbacks("Slides", { turnPart });
