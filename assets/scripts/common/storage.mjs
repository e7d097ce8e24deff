// Browser storage, for what this browser must remember: its seat, its rooms' keys, and the public
// URL that its lecturer chose.
//
// Where storage is blocked or full, the values travel in the tab's history, which a reload keeps.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/** In order of preference. @type {Area[]} */
const AREAS = ["localStorage", "sessionStorage"];
const KEY_PREFIX = "geowv ";

/** The values that no area of storage would take. @type {Record<string, string>} */
const inHistory = history.state?.kept ?? {};

/**
 * Reads a key from one area, and gives null if the key is missing or the area is blocked.
 * @param {Area} area
 * @param {string} key
 */
function tryToRead(area, key) {
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

/**
 * Writes a key to one area, and says whether that worked.
 * @param {Area} area
 * @param {string} key
 * @param {string} value
 */
function tryToWrite(area, key, value) {
  try {
    window[area].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

/** Copies the values that storage would not take into the history's present entry. */
export function copyStoredToHistory() {
  if (Object.keys(inHistory).length === 0) return;
  history.replaceState({ ...history.state, kept: inHistory }, "");
}

/**
 * Gets a stored value, or undefined if there is none.
 * @param {string} name
 */
export function readStored(name) {
  if (name in inHistory) return inHistory[name];
  for (const area of AREAS) {
    const value = tryToRead(area, KEY_PREFIX + name);
    if (value) return value;
  }
  return undefined;
}

/**
 * Stores a value in the first area that takes it, or else in the history.
 * @param {string} name
 * @param {string} value
 * @param {{onlyThisTab?: boolean}} [options]
 */
export function store(name, value, { onlyThisTab = false } = {}) {
  /** @type {Area[]} */
  const areas = onlyThisTab ? ["sessionStorage"] : AREAS;
  for (const area of areas) {
    if (tryToWrite(area, KEY_PREFIX + name, value)) return;
  }
  inHistory[name] = value;
  copyStoredToHistory();
}

// The stylesheets show a warning in a browser that stores nothing.
const isBlocked = !tryToWrite("localStorage", "geowv", "");
document.documentElement.classList.toggle("without-storage", isBlocked);
