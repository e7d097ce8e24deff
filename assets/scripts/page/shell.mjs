// Fits the shell to each page that arrives. The shell is what stays from page to page: the header,
// the panel of sliders and the dialog.

import { outputIds, registerCallbacks, setProps, triggeredId } from "../common/dash.mjs";
import { find, on, sleep } from "../common/dom.mjs";
import { ids, prefixes } from "../common/ids.mjs";
import { currentLook, measureNewPage } from "../figures/look.mjs";
import { remoteSeesNewPage } from "../lessons/remote.mjs";
import { keepTextFitted } from "../lessons/slides.mjs";

/** The longest wait for the font, before the figures are measured without it. */
const FONT_WAIT_MS = 3000;

/** Whether the last page asked for a folded panel of sliders. */
let lastPageWasFolded = false;

/**
 * Callback: sets up a page that has just arrived. Returns its look, which asks for its figures.
 * @param {PageInfo} page
 */
async function preparePage(page) {
  // The stylesheets read these. Asking with :has() instead costs a drag a fifth of its frames.
  Object.assign(document.body.dataset, {
    kind: page.kind,
    page: page.path,
    formulas: page.formulas,
    step: page.step,
    manner: page.manner,
  });
  document.body.classList.toggle("slow", page.slow);

  await sleep(0); // React has then put the page in place
  keepTextFitted();
  remoteSeesNewPage(page);
  await Promise.race([document.fonts.ready, sleep(FONT_WAIT_MS)]);
  return measureNewPage();
}

/**
 * Callback: the `aria-current` of each link in the menu.
 * @param {PageInfo} page
 */
function markCurrentPage(page) {
  const isFirstPage = currentLook().serial === 0;
  setTimeout(() => {
    // A lesson's "Next" stays in place from step to step. If it kept the focus, the keyboard would
    // go on from the end of the new step. In "Try it", the first Tab is to reach "Next task".
    const startsAtStory = page.step === "explore" || (!isFirstPage && !page.manner);
    if (startsAtStory && page.path !== "class") find(".story")?.focus({ preventScroll: true });
  });
  return outputIds().map((id) => (id === prefixes.nav + page.path ? "page" : "false"));
}

/**
 * Callback: whether the button "More sliders" is hidden, and then whether each slider's row is.
 * It also tells the stylesheets if that leaves the panel without sliders.
 * @param {PageInfo} page
 */
function hiddenSliders(page) {
  const showsAll = triggeredId() === ids.MORE_SLIDERS;
  const wantedRowIds = page.sliders.map((name) => prefixes.row + name);
  const [_buttonId, ...rowIds] = outputIds();
  const hiddenRows = rowIds.map((id) => !showsAll && !wantedRowIds.includes(id));
  const hasPanel = page.kind === "live" || page.kind === "focused";
  document.body.classList.toggle("without-sliders", hasPanel && !hiddenRows.includes(false));
  const hidesButton = !hiddenRows.includes(true);
  return [hidesButton, ...hiddenRows];
}

/**
 * Callback: whether the panel of sliders is unfolded, as "true" or "false". The visitor's own
 * choice lasts until a page asks for something else than the page before it did.
 * @param {PageInfo} page
 * @param {number} _clicks
 * @param {string} expanded
 */
function panelExpanded(page, _clicks, expanded) {
  if (triggeredId() === ids.FOLD) return expanded === "true" ? "false" : "true";
  if (page.folded === lastPageWasFolded) return expanded;
  lastPageWasFolded = page.folded;
  return page.folded ? "false" : "true";
}

/**
 * The second click of a double click would answer a question that has only just appeared.
 * @param {Element} _button
 * @param {MouseEvent} event
 */
function ignoreRepeatedClick(_button, event) {
  if (event.detail > 1) event.stopPropagation();
}

/**
 * Makes a held Enter count as one press, too.
 * @param {Element} _button
 * @param {KeyboardEvent} event
 */
function ignoreHeldEnter(_button, event) {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}

on("click", ".once", ignoreRepeatedClick, { capture: true });
on("keydown", ".once", ignoreHeldEnter);
addEventListener("popstate", () => setProps(ids.DIALOG, { is_open: false }));

registerCallbacks("Shell", { preparePage, markCurrentPage, hiddenSliders, panelExpanded });
