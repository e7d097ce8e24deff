// The components' ids, and other names that Python and the scripts must agree on.
// layouts/parts/index.py writes them into the page, so that no script repeats them.

/**
 * The constants of layouts/ids.py that the scripts use. The page has all of them, so to use
 * another one, add its name here. A test checks that Python has each name.
 * @typedef {(
 *   | "CODE" | "DIALOG" | "DOTTED" | "FOLD" | "JOIN" | "LIMIT" | "LINE" | "LOBBY_REQUEST" | "LOOK"
 *   | "MORE_SLIDERS" | "NARRATION" | "NEXT_ROUND" | "OPEN_ROOM" | "OVERFLOW" | "OWN_ROOM"
 *   | "OWN_SEAT" | "PAGE" | "PART" | "PART_BACK" | "PART_ON" | "PHASE" | "PICKED_ROOT" | "PIN"
 *   | "PLAY" | "PLAY_CLOCK" | "PRINT_COLOURS" | "PROBLEMS" | "REQUEST" | "ROOM_LINK" | "ROOT"
 *   | "ROOT_PICKER" | "SCENE" | "SHOW_ANSWERS" | "SKIP_WAIT" | "SPEED" | "STAGE" | "VIEW"
 *   | "VOTE_AGAIN" | "RESET" | "SCENARIO"
 * )} IdName
 */

/** @typedef {Record<"request" | "seen" | "answered" | "watch" | "notice", string>} RoomIds */

/**
 * @typedef {object} Names
 * @property {Record<IdName, string>} ids
 * @property {Record<"slider" | "box" | "row" | "nav" | "figure" | "count", string>} prefixes
 *   What the function of that name in layouts/ids.py puts before its argument.
 * @property {Record<"host" | "seat", RoomIds>} roomIds For the lecturer's page and a student's.
 */

/** @type {Names} */
const names = JSON.parse(document.getElementById("names-for-scripts")?.textContent ?? "");

export const { ids, prefixes, roomIds } = names;

/**
 * The id of the element around a setting's slider.
 * @param {string} name
 */
export function sliderId(name) {
  return prefixes.slider + name;
}

/**
 * The id of a setting's box, menu or switch.
 * @param {string} name
 */
export function boxId(name) {
  return prefixes.box + name;
}
