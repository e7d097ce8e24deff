// What proves who a browser is in a room: the lecturer's key to that room, or a student's seat.
// Both are random secrets that stay in browser storage, as do the codes of the last rooms.

import { readStored, store } from "../common/storage.mjs";
import { basePath, pagePath } from "../scenario/address.mjs";

/** @typedef {{role: "host" | "seat", code: string}} Room A room, and who this page is in it. */

// Names in browser storage.
const SEAT = "seat";
const LAST_HOSTED = "last room";
const LAST_ENTERED = "last seat";

/** The lecturer's address, with the room's code. A private link also has the key after a "#". */
const HOST_ADDRESS = /^class\/([^/]+)\/host(?:#([0-9a-f]{32}))?/i;

/** 32 random hexadecimal digits. */
export function randomSecret() {
  const numbers = [...crypto.getRandomValues(new Uint32Array(4))];
  return numbers.map((number) => number.toString(16).padStart(8, "0")).join("");
}

/** @param {string} code */
function storedKey(code) {
  return readStored(`key ${code}`);
}

/**
 * Remembers that this browser is a room's lecturer.
 * @param {string} code
 * @param {string} key
 */
export function rememberHostedRoom(code, key) {
  store(LAST_HOSTED, code);
  store(`key ${code}`, key);
}

/** @param {string} code */
export function rememberEnteredRoom(code) {
  store(LAST_ENTERED, code);
}

/** The codes of the rooms that this browser last hosted and last entered, if any. */
export function lastRooms() {
  return { hosted: readStored(LAST_HOSTED), entered: readStored(LAST_ENTERED) };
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
  return storedKey(code) ?? randomSecret();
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
  if (key) rememberHostedRoom(code, key);

  const isHost = Boolean(storedKey(code));
  document.documentElement.classList.toggle("without-key", !isHost);
  const address = isHost ? location.pathname : `${basePath}class/${typedCode}`;
  history.replaceState(history.state, "", address);
}

takeKeyFromAddress();
addEventListener("hashchange", takeKeyFromAddress);
