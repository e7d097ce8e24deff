// What proves who a browser is in a room: the lecturer's key to that room, or a student's seat.
// Both are random secrets that stay in browser storage, as do the codes of the last rooms.

import { readStored, store } from "../common/storage.mjs";
import { basePath, pagePath } from "../scenario/address.mjs";

/** @typedef {{role: "host" | "seat", code: string}} Room A room, and who this page is in it. */

// Names in browser storage.
const SEAT = "seat";
const LAST_HOSTED = "last room";
const LAST_ENTERED = "last seat";
const HOSTED_IN_TAB = "this tab's room";

/** The lecturer's address, with the room's code. A private link also has the key after a "#". */
const HOST_ADDRESS = /^class\/([^/]+)\/host(?:#([0-9a-f]{32}))?/i;

/** The key with which the server last turned this page away. */
let refusedKey = "";

/** 32 random hexadecimal digits. */
export function randomSecret() {
  const numbers = [...crypto.getRandomValues(new Uint32Array(4))];
  return numbers.map((number) => number.toString(16).padStart(8, "0")).join("");
}

/**
 * The keys that may run a room: the one that is known to have worked, and then one that a private
 * link has brought. That one may be mistyped, so it is kept apart until the server has taken it.
 * @param {string} code
 */
function keysFor(code) {
  return [readStored(`key ${code}`), readStored(`untried key ${code}`)].filter(Boolean);
}

/**
 * Remembers that this browser is a room's lecturer. The server must have taken the key.
 * @param {string} code
 * @param {string} key
 */
export function rememberHostedRoom(code, key) {
  store(LAST_HOSTED, code);
  store(HOSTED_IN_TAB, code, { onlyThisTab: true });
  store(`key ${code}`, key);
}

/**
 * Notes whether the server has shown a room to the lecturer's key.
 * @param {string} code
 * @param {string} key
 * @param {boolean} isTaken
 */
export function noteKey(code, key, isTaken) {
  if (!isTaken) {
    refusedKey = key;
    return;
  }
  if (refusedKey === key) refusedKey = "";
  const isKnown = readStored(`key ${code}`) === key && readStored(HOSTED_IN_TAB) === code;
  if (!isKnown) rememberHostedRoom(code, key);
}

/** @param {string} code */
export function rememberEnteredRoom(code) {
  store(LAST_ENTERED, code);
}

/** The codes of the rooms that were last hosted in this tab, hosted, and entered, if any. */
export function lastRooms() {
  return {
    hostedInTab: readStored(HOSTED_IN_TAB),
    hosted: readStored(LAST_HOSTED),
    entered: readStored(LAST_ENTERED),
  };
}

/** A tab starts anew at an address that was typed or followed, but not at Back or a reload. */
function forgetTabsRoomAtNewVisit() {
  const [load] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  if (load?.type === "navigate" && readStored(HOSTED_IN_TAB)) {
    store(HOSTED_IN_TAB, "", { onlyThisTab: true });
  }
}

/** This browser's seat, which is the same in every room. It is made at first use. */
function seatSecret() {
  const stored = readStored(SEAT);
  if (stored) return stored;
  const seat = randomSecret();
  store(SEAT, seat);
  return seat;
}

/**
 * The secret to send with a request. Without the key, it is one that the server will refuse.
 * @param {Room} room
 */
export function secretFor({ role, code }) {
  if (role === "seat") return seatSecret();
  const keys = keysFor(code);
  return keys.find((key) => key !== refusedKey) ?? keys[0] ?? randomSecret();
}

/**
 * On the lecturer's address, moves a private link's key into storage, since the address bar may be
 * projected. A browser without the key goes to the student's page: someone has copied the address
 * from the projector.
 */
export function takeKeyFromAddress() {
  const match = (pagePath() + location.hash).match(HOST_ADDRESS);
  if (!match) return;
  const [_whole, typedCode, key] = match;
  const code = typedCode.toUpperCase();
  if (key) store(`untried key ${code}`, key, { onlyThisTab: true });

  const isHost = keysFor(code).length > 0;
  document.documentElement.classList.toggle("without-key", !isHost);
  const address = isHost ? location.pathname : `${basePath}class/${typedCode}`;
  history.replaceState(history.state, "", address);
}

forgetTabsRoomAtNewVisit();
takeKeyFromAddress();
addEventListener("hashchange", takeKeyFromAddress);
