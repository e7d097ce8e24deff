// Asks the server whether a room's page has anything new, which is far cheaper than asking for the
// page. See callbacks/parts/room_versions.py.

import { propsOf } from "../common/dash.mjs";
import { roomIds } from "../common/ids.mjs";
import { currentLook } from "../figures/look.mjs";
import { secretFor } from "./secrets.mjs";

/** @import {Room} from "./secrets.mjs" */

/**
 * See `Watch` in callbacks/parts/room_protocol.py.
 * @typedef {{url: string, seat: string, version: string}} Watch
 */

/** @typedef {{serial: number, secret: string, look: {serial: number} | null}} SentRequest */

/**
 * Whether the page's last request has had its answer, and would be no different now.
 * @param {Room} room
 */
function isLastRequestGood(room) {
  const stores = roomIds[room.role];
  const request = /** @type {SentRequest | undefined} */ (propsOf(stores.request)?.data);
  if (!request || propsOf(stores.answered)?.data !== request.serial) return false;
  if (request.secret !== secretFor(room)) return false; // as when a private link has brought a key
  // The lecturer's reply has the game's figures, which are drawn for the theme and their sizes.
  return room.role === "seat" || request.look?.serial === currentLook().serial;
}

/**
 * Whether a full request could bring the page anything new.
 * @param {Room} room
 */
export async function mayHaveChanged(room) {
  const watch = /** @type {Watch | undefined} */ (propsOf(roomIds[room.role].watch)?.data);
  if (!watch || !isLastRequestGood(room)) return true;
  const response = await fetch(watch.url, { headers: { "Geowv-Seat": watch.seat } });
  const version = await response.json().catch(() => "");
  return version !== watch.version;
}
