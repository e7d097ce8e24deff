// Collects what the visitor sets, sends it to callbacks/parts/scenario.py to be checked, and shows
// the server's answer in the controls.
//
// Edits wait in a list until the server has seen them, so that a slow or lost reply loses none.

import {
  propsOf,
  registerCallbacks,
  setProps,
  triggeredId,
  triggeredInputs,
} from "../common/dash.mjs";
import { findInput, onInput } from "../common/dom.mjs";
import { boxId, ids, prefixes, sliderId } from "../common/ids.mjs";
import { updatePlace } from "../rooms/place.mjs";
import {
  addHistoryEntry,
  addressHoldsScenario,
  onArrival,
  openOnReload,
  pagePath,
  showInAddress,
  withSettings,
} from "./address.mjs";
import { shortLinkFor } from "./lesson-link.mjs";

/** @typedef {Record<string, string>} Settings Values as text, by the setting's name. */
/** @typedef {Settings | string} Edit Some settings, or the id of a button that was clicked. */

/**
 * What the server made of a request.
 * @typedef {object} Answer
 * @property {number} serial The request's number.
 * @property {string} link The checked link, with the edits in it.
 * @property {Record<string, Record<string, unknown>>} controls The props to show, by id.
 * @property {string} problems A message about what was refused, or "".
 * @property {string} pinned The pinned values in words, or "".
 * @property {Settings | null} own In a lesson, the settings that differ from the lesson's.
 */

const MOST_EDITS = 40;
const LONGEST_TEXT = 100;

/** The last link that the server has checked, or that the address brought. */
let link = "";
/** What was set since that link, oldest first. @type {Edit[]} */
let edits = [];
/** The number of the latest request. */
let serial = 0;
let answeredSerial = 0;
/**
 * The value that each control is known to have, by id. Dash reports our own changes to a control
 * like the visitor's, and this tells them apart.
 * @type {Map<string, string>}
 */
const knownValues = new Map();

/** The last good link, and the edits that the server has yet to confirm. */
export function currentScenario() {
  return { link, edits };
}

function sendRequest() {
  serial += 1;
  setProps(ids.REQUEST, { data: { link, edits, serial, page: pagePath() } });
}

/**
 * Starts again from another link.
 * @param {string} newLink
 * @param {{keepEdits: boolean}} options
 */
export function openLink(newLink, { keepEdits }) {
  link = newLink;
  if (!keepEdits) edits = [];
  sendRequest();
}

/**
 * Adds an edit to the list and sends the list. Settings that follow each other merge into one edit.
 * @param {Edit} edit
 */
function addEdit(edit) {
  const last = edits.at(-1);
  if (typeof edit === "object" && typeof last === "object") {
    edits = [...edits.slice(0, -1), { ...last, ...edit }];
  } else {
    edits = [...edits, edit].slice(-MOST_EDITS);
  }
  sendRequest();
}

/**
 * All settings among the unconfirmed edits, each with its latest value.
 * @returns {Settings}
 */
function pendingSettings() {
  return Object.assign({}, ...edits.filter((edit) => typeof edit === "object"));
}

/** The last good link, with the settings that the server has yet to confirm. */
function latestLink() {
  return withSettings(link, pendingSettings());
}

/** Keeps the latest link for a reload: in the address, or in a room with the visitor's place. */
function keepLatestLink() {
  showInAddress(link, pendingSettings());
  updatePlace({ link: latestLink() });
}

/**
 * Takes the number of the task, or of the slide's part, that a lesson shows.
 * @param {number} number From 1.
 */
export function partShown(number) {
  const linkedNumber = new URLSearchParams(latestLink()).get("part") ?? "1";
  if (linkedNumber === String(number)) return;
  addEdit({ part: String(number) });
  keepLatestLink();
}

/** The unconfirmed settings if all edits came from sliders, and otherwise null. */
export function pendingSliderValues() {
  if (edits.some((edit) => typeof edit === "string")) return null;
  const settings = pendingSettings();
  for (const [name, text] of Object.entries(settings)) {
    if (knownValues.get(sliderId(name)) !== text) return null;
  }
  return settings;
}

/**
 * Sets a control's props, if the control is on the page and any of them differs.
 * @param {string} id
 * @param {Record<string, unknown>} props
 */
function updateControl(id, props) {
  if ("value" in props) knownValues.set(id, String(props.value));
  if (!document.getElementById(id)) return;
  const present = propsOf(id);
  if (!present) return;
  const differs = Object.keys(props).some((name) => props[name] !== present[name]);
  if (differs) setProps(id, props);
}

/**
 * Takes the value at which a slider was released.
 * @param {string} name
 * @param {string} text
 */
export function sliderReleased(name, text) {
  knownValues.set(sliderId(name), text);
  updateControl(boxId(name), { value: text });
  addEdit({ [name]: text });
  keepLatestLink();
}

/**
 * The number that a text probably means, such as "0,4", "2/5" or "40%", or NaN. The server decides.
 * @param {string} text
 */
function guessNumber(text) {
  const plain = text.trim().replaceAll(",", ".").replace("−", "-").replace(/%$/, "/100");
  const [numerator, divisor = "1"] = plain.split("/");
  return numerator ? Number(numerator) / Number(divisor) : Number.NaN;
}

/**
 * Takes a box's text at Enter, or as the focus leaves. The key or click that follows does not wait
 * for the server, so a plausible number goes to the slider and the address at once.
 * @param {HTMLInputElement} box
 */
function boxChanged(box) {
  const name = box.id.slice(prefixes.box.length);
  const text = box.value.slice(0, LONGEST_TEXT);
  if (knownValues.get(box.id) === text) return;
  updateControl(box.id, { value: text });
  addEdit({ [name]: text });

  const value = guessNumber(text);
  if (!Number.isFinite(value)) return;
  const slider = document.getElementById(sliderId(name)) && propsOf(sliderId(name));
  if (slider) {
    const highest = Number(slider.highest);
    if (value < Number(slider.min) || value > highest) return;
    updateControl(sliderId(name), {
      value,
      max: value > Number(slider.max) ? highest : slider.max,
    });
  }
  showInAddress(link, pendingSettings());
}

/** Lets the next answer replace a half-typed text, which belongs to the page that was left. */
export function abandonTyping() {
  const box = findInput(".box:focus");
  if (box) updateControl(box.id, { value: box.value });
}

/**
 * Takes a value that Dash reports for a slider, box, menu or switch, unless it is known already.
 * @param {string} id
 * @param {string} text
 */
function takeValue(id, text) {
  const control = document.getElementById(id);
  if (!control) return; // it has left with its page
  if (knownValues.get(id) === text) return;

  if (id.startsWith(prefixes.slider)) {
    sliderReleased(id.slice(prefixes.slider.length), text);
  } else if (id.startsWith(prefixes.box)) {
    knownValues.set(id, text);
    const isChoice = !(control instanceof HTMLInputElement);
    if (isChoice) addHistoryEntry(); // Back undoes a choice, but not a typed number
    addEdit({ [id.slice(prefixes.box.length)]: text.slice(0, LONGEST_TEXT) });
  }
}

/** Callback: the value of a slider, box, menu or switch has changed. */
export function controlChanged() {
  const inputs = triggeredInputs();
  const pageBroughtControls = inputs.some((input) => input.prop_id === `${ids.VIEW}.data`);
  if (pageBroughtControls) return;
  for (const input of inputs) {
    const id = input.prop_id.replace(/\.value$/, "");
    takeValue(id, String(input.value ?? ""));
  }
}

/**
 * Callback: a button that changes the scenario was clicked.
 * @param {number | undefined} clicks
 */
function buttonClicked(clicks) {
  const id = triggeredId();
  if (!clicks || typeof id !== "string") return;
  const isGameMove = document.getElementById(id)?.matches(".once");
  if (isGameMove && !addressHoldsScenario()) return; // in a room, the move goes to the room
  if (!isGameMove) addHistoryEntry(); // Back must not take a move back
  addEdit(id);
}

/**
 * Callback: a click on the map sets the two parameters on its axes.
 * @param {{points: {x: number, y: number}[]} | undefined} click
 * @param {string} xName
 * @param {string} yName
 */
function mapClicked(click, xName, yName) {
  if (!click) return;
  const [point] = click.points;
  addEdit({ [xName]: String(point.x), [yName]: String(point.y) });
}

/**
 * Callback: shows the messages in the answer to the latest request. Returns the checked link, the
 * whole answer, the pin button's label, and the pinned values.
 * @param {(Answer | undefined)[]} answers A page has one view, and so one answer.
 */
function unpackAnswer([answer]) {
  // A resize brings the same answer again, which must not bring back its messages.
  if (answer?.serial !== serial || serial === answeredSerial) throw dash_clientside.PreventUpdate;
  answeredSerial = serial;
  setProps(ids.PROBLEMS, { children: answer.problems, is_open: Boolean(answer.problems) });
  const pinLabel = answer.pinned ? "Unpin" : "Pin";
  return [answer.link, answer, pinLabel, answer.pinned];
}

/**
 * Whether a control is in the row of a slider that is being moved.
 * @param {string} id
 */
function isBeingMoved(id) {
  const row = document.getElementById(id)?.closest(".slider-row");
  return Boolean(row?.querySelector(".moving"));
}

/**
 * Callback: makes the checked link the current one, and shows it in the controls and the address.
 * @param {Answer | undefined} answer
 */
function applyAnswer(answer) {
  if (answer?.serial !== serial) return;
  link = answer.link;
  edits = [];
  document.body.dataset.answers = new URLSearchParams(link).get("answers") ?? "shown";
  for (const [id, props] of Object.entries(answer.controls)) {
    if (!isBeingMoved(id)) updateControl(id, props);
  }
  keepLatestLink();
  if (pagePath() === "lessons") openOnReload(shortLinkFor(link, answer.own));
}

onArrival(openLink);
onInput("change", ".box", boxChanged);

registerCallbacks("Edits", {
  controlChanged,
  buttonClicked,
  mapClicked,
  unpackAnswer,
  applyAnswer,
});
