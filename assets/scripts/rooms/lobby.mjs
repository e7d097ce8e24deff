// The ways into a room: opening a new one, typing a code, and going back to the last one.

import { registerCallbacks, setProps, wasPressed } from "../common/dash.mjs";
import { findInput, on } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { basePath } from "../scenario/address.mjs";
import { lastRooms, randomSecret, rememberHostedRoom, takeKeyFromAddress } from "./secrets.mjs";

/** A link to a room, with its code. A private link goes on with "/host#" and the key. */
const ROOM_LINK = /\bclass\/([^/?#\s]+)(\/host#[0-9a-f]{32})?/i;

/** @param {string} code */
function seatAddress(code) {
  return `${basePath}class/${code}`;
}

/** @param {string} code */
function hostAddress(code) {
  return `${basePath}class/${code.toLowerCase()}/host`;
}

/**
 * Goes to a room without a reload, which would lose what a browser without storage knows.
 * @param {string} address
 */
function goTo(address) {
  history.pushState(history.state, "", address);
  takeKeyFromAddress();
  dispatchEvent(new PopStateEvent("popstate")); // Dash Pages follows it
}

/** Callback: asks the server for a new room, with a key that is drawn here. */
function openRoom() {
  if (wasPressed()) setProps(ids.LOBBY_REQUEST, { data: randomSecret() });
}

/** Callback: goes to the room whose code was typed, or whose link was pasted. */
function findRoom() {
  const box = findInput(`#${ids.CODE}`);
  if (!wasPressed() || !box) return;

  const link = box.value.match(ROOM_LINK);
  if (link) {
    const [_whole, code, hostAndKey = ""] = link;
    goTo(seatAddress(code) + hostAndKey);
    return;
  }
  const lettersAndDigits = box.value.replace(/[^\p{L}\p{N}]/gu, "");
  if (lettersAndDigits) goTo(seatAddress(encodeURIComponent(lettersAndDigits)));
  else box.focus();
}

/**
 * Callback: goes to a room that the server has just opened, if any. Returns the text, the `href`,
 * `hidden` and the class of the link back to the last hosted room, and then the first three for
 * the last seat.
 * @param {{code: string, key: string} | undefined} newRoom
 */
function roomOpened(newRoom) {
  if (newRoom) {
    rememberHostedRoom(newRoom.code, newRoom.key);
    goTo(hostAddress(newRoom.code));
  }
  const { hostedInTab, hosted = "", entered = "" } = lastRooms();
  const code = hostedInTab || hosted;
  // A class may be waiting in the room that this tab has left, so the remote leads back there.
  const hostClass = hostedInTab ? "remote-on" : "";
  const hostLink = [`Back to your room ${code}`, hostAddress(code), !code, hostClass];
  const seatLink = [`Back to your seat in room ${entered}`, seatAddress(entered), !entered];
  return [...hostLink, ...seatLink];
}

on("click", `#${ids.OWN_ROOM}, #${ids.OWN_SEAT}`, (link, event) => {
  event.preventDefault();
  goTo(link.getAttribute("href") ?? "");
});

registerCallbacks("Lobby", { openRoom, findRoom, roomOpened });
