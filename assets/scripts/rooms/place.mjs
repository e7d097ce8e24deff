// Keeps a visitor's place within a room's slide, for a reload and for Back and Forward.
//
// Elsewhere the address does this, but a room's address has only its code. So the place is in the
// tab's storage. Only the slide on show has one, so another slide starts from its own values.

import { readStored, store } from "../common/storage.mjs";
import { onArrival, pagePath } from "../scenario/address.mjs";

/**
 * @typedef {object} Place
 * @property {string} key The slide's key.
 * @property {string} link The visitor's scenario.
 * @property {number} part The index of the part or task that the visitor has turned to.
 * @property {number} lecturersPart The index of the one that the lecturer last turned to.
 */

/** Null outside a room, and until its first slide has come. @type {Place | null} */
let place = null;

function storageName() {
  return `place ${pagePath().toLowerCase()}`;
}

/** @returns {Place | null} */
function storedPlace() {
  return JSON.parse(readStored(storageName()) ?? "null");
}

/** The place in the room's slide, or null if the page shows none. */
export function currentPlace() {
  return place;
}

/**
 * Changes the place and stores it. Outside a room, this does nothing.
 * @param {Partial<Place>} changes
 */
export function updatePlace(changes) {
  if (!place) return;
  place = { ...place, ...changes };
  store(storageName(), JSON.stringify(place), { onlyThisTab: true });
}

/**
 * Takes up the visitor's place in a slide that the server has sent, and returns it. If the lecturer
 * has turned to another part in the meantime, the visitor follows.
 * @param {{key: string, link: string, part: number}} slide
 */
export function placeIn({ key, link, part }) {
  const earlier = place ?? storedPlace();
  place = earlier?.key === key ? earlier : { key, link, part, lecturersPart: part };
  updatePlace(place.lecturersPart === part ? {} : { part, lecturersPart: part });
  return place;
}

onArrival(() => {
  place = null;
});
