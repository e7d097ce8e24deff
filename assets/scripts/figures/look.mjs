// Measures the look: the theme and the figures' sizes. The server draws figures to suit the look,
// so a change is put in a store, which asks for the figures again.
//
// A holder is the element of class "plot" that holds one Plotly graph, and a sketch over it.

import { setProps } from "../common/dash.mjs";
import { findAll } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";

/**
 * @typedef {object} Look
 * @property {boolean} dark
 * @property {Record<string, number[]>} sizes The width and height of each figure in view, by name.
 * @property {number} serial Goes up with every new page and every change.
 */

/** A resize is reported once it has rested for this long. */
const SETTLE_MS = 80;
const DARK_THEME = "(prefers-color-scheme: dark)";

/** @type {Look} */
let look = { dark: prefersDark(), sizes: {}, serial: 0 };
let settleTimer = 0;
let isPrinting = false;

const resizeObserver = new ResizeObserver(lookMayHaveChanged);
const themeQuery = matchMedia(DARK_THEME);

function prefersDark() {
  // A new query each time, because reading `themeQuery.matches` can swallow its next change event.
  return matchMedia(DARK_THEME).matches;
}

/** The look that the server was last told. */
export function currentLook() {
  return look;
}

export function allHolders() {
  return findAll(".plot");
}

export function visibleHolders() {
  return allHolders().filter((holder) => holder.clientWidth > 0);
}

/** @returns {Look} */
function measure() {
  const sizes = visibleHolders().map((holder) => [
    holder.dataset.figure,
    [holder.clientWidth, holder.clientHeight],
  ]);
  return { dark: prefersDark(), sizes: Object.fromEntries(sizes), serial: look.serial };
}

/** Whether the screen differs from the look that the server was last told. */
export function isLookOutdated() {
  return !isPrinting && JSON.stringify(measure()) !== JSON.stringify(look);
}

function renewLook() {
  look = { ...measure(), serial: look.serial + 1 };
  return look;
}

/** Gives the look of a page that has just arrived, and watches its figures' sizes from now on. */
export function measureNewPage() {
  resizeObserver.disconnect();
  for (const holder of allHolders()) resizeObserver.observe(holder);
  return renewLook();
}

/** Applies the theme at once, and reports a changed look when the changes have come to rest. */
function lookMayHaveChanged() {
  document.documentElement.dataset.bsTheme = prefersDark() ? "dark" : "light";
  clearTimeout(settleTimer);
  settleTimer = setTimeout(() => {
    if (isLookOutdated()) setProps(ids.LOOK, { data: renewLook() });
  }, SETTLE_MS);
}

themeQuery.addEventListener("change", lookMayHaveChanged);
addEventListener("beforeprint", () => {
  isPrinting = true;
  lookMayHaveChanged();
});
addEventListener("afterprint", () => {
  isPrinting = false;
  lookMayHaveChanged();
});
lookMayHaveChanged();
