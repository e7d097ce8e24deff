// A page inside a room: sends its requests, and shows the slides that come back.
// callbacks/parts/room_protocol.py defines what is sent each way.

import { msSinceLastCallback } from "../common/connection.mjs";
import { propsOf, registerCallbacks, setProps, triggeredId, wasPressed } from "../common/dash.mjs";
import { find, findAll, sleep } from "../common/dom.mjs";
import { ids, roomIds } from "../common/ids.mjs";
import { currentLook } from "../figures/look.mjs";
import { pauseRemote, pauseRemoteUntilNextPage } from "../lessons/remote.mjs";
import { copyText } from "../page/share.mjs";
import { openLink } from "../scenario/edits.mjs";
import { stopSweep } from "../sliders/sweep.mjs";
import { placeIn } from "./place.mjs";
import { mayHaveChanged } from "./polls.mjs";
import { noteKey, randomSecret, rememberEnteredRoom, secretFor } from "./secrets.mjs";

/** @import {Room} from "./secrets.mjs" */

/**
 * See `SlideUpdate` in callbacks/parts/room_protocol.py.
 * @typedef {{key: string, page: object, link: string, part: number, pause: boolean}} SlideUpdate
 */

/** When to stop waiting for a refused request. common/connection.mjs repeats a lost one. */
const GIVE_UP_MS = 15_000;
const NOTICE_MS = 8000;
const RELEASE_POLL_MS = 50;

const tabName = randomSecret();
/** The number of the latest request. */
let serial = 0;
let lastSentAt = 0;
let isPolling = false;

/** Whether the visitor is holding a slider, or a figure's marker. */
function isDragging() {
  return Boolean(find(".track .held, .plot.held"));
}

/** The room that the page shows, or null. */
function currentRoom() {
  const { role, code } = find("[data-code]")?.dataset ?? {};
  return role ? /** @type {Room} */ ({ role, code }) : null;
}

/** The text in each of the room's boxes, by id. */
function textsInBoxes() {
  const boxes = /** @type {HTMLInputElement[]} */ (findAll("[data-code] input[type=text]"));
  return Object.fromEntries(boxes.map((box) => [box.id, box.value]));
}

/**
 * Sends a `RoomRequest`. Without an action, it only asks for the page.
 * @param {string} action
 * @param {string} argument
 */
function sendRequest(action = "", argument = "") {
  const room = currentRoom();
  if (!room) return;
  serial += 1;
  lastSentAt = performance.now();
  const stores = roomIds[room.role];
  const request = {
    code: room.code,
    secret: secretFor(room),
    tab: tabName,
    serial,
    look: currentLook(),
    seen: propsOf(stores.seen)?.data ?? {},
    action,
    argument,
    boxes: textsInBoxes(),
  };
  setProps(stores.request, { data: request });
}

/**
 * Whether the last request may still get its answer.
 * @param {Room} room
 */
function isAwaitingAnswer(room) {
  const stores = roomIds[room.role];
  const request = /** @type {{serial: number, action: string} | undefined} */ (
    propsOf(stores.request)?.data
  );
  if (!request || propsOf(stores.answered)?.data === request.serial) return false;
  // However long an outage lasts, a press is still repeated, and its answer may bring a message.
  if (request.action && msSinceLastCallback() <= GIVE_UP_MS) return true;
  return performance.now() - lastSentAt <= GIVE_UP_MS;
}

/**
 * Asks for the page if the room has changed, as soon as nothing is being dragged. It sends nothing
 * while a request is under way, because Dash drops an answer that a newer request has overtaken.
 * @param {Room} room
 */
async function updateIfChanged(room) {
  if (isAwaitingAnswer(room) || !(await mayHaveChanged(room))) return;
  while (isDragging()) await sleep(RELEASE_POLL_MS);
  if (!isAwaitingAnswer(room)) sendRequest();
}

/** Callback: looks for updates, unless the last poll is still under way. */
function poll() {
  const room = currentRoom();
  if (!room || isPolling) return;
  isPolling = true;
  updateIfChanged(room).finally(() => {
    isPolling = false;
  });
}

/** Callback: sends the press of a button, or of Enter in a box, that is declared as an action. */
function sendAction() {
  const id = triggeredId();
  if (!id || !wasPressed()) return;
  if (typeof id === "string") {
    sendRequest(id);
    return;
  }
  // A pattern id has one field, as in {go_to: "tolls"}.
  const [action, argument] = Object.entries(id)[0];
  sendRequest(action, argument);
}

/**
 * Callback: shows a slide, as soon as nothing is being dragged. Returns its components and its key.
 * @param {SlideUpdate | null} slide
 * @param {string} shownKey The key of the slide on show.
 */
async function showSlide(slide, shownKey) {
  if (!slide) throw dash_clientside.PreventUpdate;
  while (isDragging()) await sleep(RELEASE_POLL_MS);

  const place = placeIn(slide);
  if (slide.key === shownKey) {
    if (slide.pause) pauseRemote();
    if (find(".pager")) setProps(ids.PART, { data: place.part });
    return [dash_clientside.no_update, dash_clientside.no_update];
  }

  if (slide.pause) pauseRemoteUntilNextPage();
  stopSweep();
  if (slide.link) openLink(place.link, { keepEdits: false });
  scrollTo({ top: 0, behavior: "instant" });
  return [slide.page, slide.key];
}

/**
 * Shows the lecturer a message for a few seconds.
 * @param {string} message
 */
function showNotice(message) {
  setProps(roomIds.host.notice, { children: message });
  setTimeout(() => {
    if (currentRoom()) setProps(roomIds.host.notice, { children: "" });
  }, NOTICE_MS);
}

/** Callback: copies the link with which another browser can run this room. */
async function copyPrivateLink() {
  const room = currentRoom();
  if (!room || !wasPressed()) return;
  const isCopied = await copyText(`${propsOf(ids.ROOM_LINK)?.href}/host#${secretFor(room)}`);
  showNotice(
    isCopied
      ? "The private link is copied. Whoever has it can run this room, so do not show it."
      : "This browser did not let the link be copied.",
  );
}

/**
 * Callback: notes whether the server has taken the lecturer's key.
 * @param {number} answeredSerial
 * @param {{code: string, secret: string, serial: number} | undefined} request
 * @param {boolean} isRoomHidden
 */
function noteKeysAnswer(answeredSerial, request, isRoomHidden) {
  if (request?.serial === answeredSerial) noteKey(request.code, request.secret, !isRoomHidden);
}

/** Callback: remembers the room that a student enters, so that the lobby can lead back to it. */
function rememberSeat() {
  const room = currentRoom();
  if (room && wasPressed()) rememberEnteredRoom(room.code);
}

// A phone that wakes up catches up at once.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden) poll();
});

registerCallbacks("Room", {
  poll,
  sendAction,
  showSlide,
  copyPrivateLink,
  noteKeysAnswer,
  rememberSeat,
});
