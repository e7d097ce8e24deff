// Keeps the scenario's link in the browser's address bar.
//
// A slider replaces the history's present entry, and a click adds an entry. dcc.Location cannot do
// this: it can only add entries, and each would build the page anew.

import { find } from "../common/dom.mjs";
import { copyStoredToHistory } from "../common/storage.mjs";

/** Safari refuses more than about three writes to the history in a second. */
const MS_BETWEEN_WRITES = 320;
/** What sticks to an address that was copied from the end of a sentence. */
const STRAY_ENDING = /(\/|[.,;:!)\]]|%29|%5D)+$/i;

/** Where the dashboard is served, such as "/" or "/queues/". */
export const basePath = find("meta[name=base-path]")?.getAttribute("content") ?? "/";

/** @typedef {(link: string, options: {keepEdits: boolean}) => void} ArrivalListener */

/** @type {ArrivalListener[]} */
const arrivalListeners = [];
/** The address as this script last read or wrote it. */
let knownAddress = "";
let lastWriteAt = -Infinity;
/** The link that waits to be written. @type {string | null} */
let pendingLink = null;
/** What a reload is to open in place of the pending link, or "". */
let pendingReloadLink = "";

function currentAddress() {
  return location.pathname + location.search;
}

/** The page's path without the base path, such as "compare" or "class/CDFHJK". */
export function pagePath() {
  return location.pathname.slice(basePath.length);
}

/** Whether this page has its scenario in the address. A room's address has only its code. */
export function addressHoldsScenario() {
  return !pagePath().includes("/");
}

/**
 * A link with some settings changed. A setting whose text is empty is left out.
 * @param {string} link
 * @param {Record<string, string>} settings
 */
export function withSettings(link, settings) {
  const query = new URLSearchParams(link);
  for (const [name, text] of Object.entries(settings)) {
    if (text) query.set(name, text);
    else query.delete(name);
  }
  return String(query).replaceAll("%2C", ",");
}

/**
 * Calls a listener with the new link whenever the visitor arrives at another address.
 * @param {ArrivalListener} listener
 */
export function onArrival(listener) {
  arrivalListeners.push(listener);
}

/**
 * Tells the listeners if something other than this script has changed the address.
 * @param {{keepEdits: boolean}} options Whether edits that the server has not seen still apply.
 */
export function checkForArrival(options) {
  if (currentAddress() === knownAddress) return;
  knownAddress = currentAddress();
  pendingLink = null;
  copyStoredToHistory();
  for (const listener of arrivalListeners) listener(location.search.slice(1), options);
}

function writePendingLink() {
  checkForArrival({ keepEdits: true }); // a link may have been followed in the meantime
  if (pendingLink === null) return;
  const search = `?${pendingLink}`;
  const reload = pendingReloadLink ? { of: search, opens: pendingReloadLink } : undefined;
  const isNew = location.search !== search || history.state?.reload?.opens !== reload?.opens;
  if (addressHoldsScenario() && isNew) {
    history.replaceState({ ...history.state, reload }, "", location.pathname + search);
    lastWriteAt = performance.now();
  }
  knownAddress = currentAddress();
  pendingLink = null;
}

/**
 * Puts a link in the address soon, in place of the history's present entry.
 * @param {string} link
 * @param {Record<string, string>} settings Changes to the link.
 */
export function showInAddress(link, settings = {}) {
  if (pendingLink === null) {
    setTimeout(writePendingLink, lastWriteAt + MS_BETWEEN_WRITES - performance.now());
  }
  pendingLink = withSettings(link, settings);
  pendingReloadLink = "";
}

/**
 * Lets a reload open another link than the one that was just given to `showInAddress`. The
 * history's entry holds it, so a copy of the address does not.
 * @param {string} link
 */
export function openOnReload(link) {
  pendingReloadLink = link;
}

/** After a reload, puts the link of `openOnReload` in the address, before Dash reads it. */
function restoreReloadLink() {
  const reload = history.state?.reload;
  if (reload?.of !== location.search) return;
  history.replaceState(history.state, "", `${location.pathname}?${reload.opens}${location.hash}`);
}

/** Adds an entry to the history, so that Back undoes the next change. */
export function addHistoryEntry() {
  writePendingLink();
  if (addressHoldsScenario()) history.pushState(history.state, "", currentAddress());
}

/** Corrects a page's name that came in capitals, or with the end of a sentence stuck to it. */
function tidyAddress() {
  const path = pagePath().replace(STRAY_ENDING, "").toLowerCase();
  history.replaceState(history.state, "", basePath + path + location.search + location.hash);
}

tidyAddress();
restoreReloadLink();

// The entry that a link leaves behind in the history must be up to date.
addEventListener("click", writePendingLink, { capture: true });
