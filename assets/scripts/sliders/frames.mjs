// Redraws the page while a slider is being dragged, for which Dash's renderer and Plotly are too
// slow. It fetches frames, caches them, and sketches them over the page until Dash has drawn the
// same. Without this script, the page follows a slider only on release.
//
// A frame is a view's outputs at one position of the sliders. The view's callback leaves the URL of
// its own frame on the page, and this script puts other values into that URL.

import { propsOf } from "../common/dash.mjs";
import { find, findAll, findInput, onInput } from "../common/dom.mjs";
import { boxId } from "../common/ids.mjs";
import { allHolders, currentLook, visibleHolders } from "../figures/look.mjs";
import { figureIn, showStandIn } from "../figures/plot.mjs";
import { sketch } from "../figures/sketch.mjs";
import { basePath } from "../scenario/address.mjs";
import { currentScenario, pendingSliderValues, sliderReleased } from "../scenario/edits.mjs";
import { frameRequests } from "./frame-requests.mjs";
import { serverIsIdle } from "./idle.mjs";

/** @typedef {Record<string, unknown>} Frame A view's outputs, by "id.property". */

/** The longest track that is in common use has 401 steps. */
const MOST_CACHED = 450;
/** Frames are fetched ahead for this many steps behind the slider, and twice as many before it. */
const PREFETCH_STEPS = 50;

/** The values of the sliders that are being dragged, by name. @type {Record<string, string>} */
const dragged = {};
/** By URL, oldest first. @type {Map<string, Frame>} */
const cache = new Map();
/** The URL of the frame for the sliders' present position. */
let currentUrl = "";
/** The URLs that the drag has passed since the frame on show, newest first. @type {string[]} */
let passedUrls = [];
/** @type {Frame | null} */
let shownFrame = null;
/** @type {{input: HTMLInputElement, value: number, direction: number} | null} */
let lastMove = null;
/** Whether frames cover what Dash has drawn. */
let isCovering = false;

const requests = frameRequests({ neededUrl, likelyUrl, serverIsIdle, deliver: addToCache });

/** Whether this view takes so long to compute that it is redrawn only on release. */
export function isSlowView() {
  return document.body.classList.contains("slow");
}

/** Whether the picture for the sliders' present position has yet to come. */
export function isAwaitingFrame() {
  return requests.isBusy() || (isSlowView() && !hasDashCaughtUp());
}

/** Whether the page is at rest: it shows all that was set, and no frame covers it. */
export function isSettled() {
  return !isCovering && hasDashCaughtUp();
}

function isDragging() {
  return Object.keys(dragged).length > 0;
}

/** Whether Dash and Plotly show all that was set. */
function hasDashCaughtUp() {
  const { link, edits } = currentScenario();
  if (edits.length > 0) return false;
  const stamp = `${currentLook().serial} ${link}`;
  return visibleHolders().every((holder) => figureIn(holder)?.layout?.meta?.stamp === stamp);
}

/**
 * A frame's URL with one slider at another value.
 * @param {string} url
 * @param {string} name
 * @param {string} value
 */
function withValue(url, name, value) {
  const changed = url.replace(new RegExp(`([?&]${name}=)[^&]*`), `$1${value}`);
  return name === "R" ? withTollsWithin(changed, value) : changed;
}

/**
 * A frame's URL in which no toll or subsidy is larger than the reward, as the server requires.
 * @param {string} url
 * @param {string} reward
 */
function withTollsWithin(url, reward) {
  return url.replace(/(&toll\w*=-?)([^&]*)/g, (setting, nameAndSign, size) =>
    Number(size) > Number(reward) ? nameAndSign + reward : setting,
  );
}

/**
 * The URL of the frame for the sliders' present position. It is "" if frames cannot be used, as
 * while the server has yet to check an edit that did not come from a slider.
 */
function urlOfDrag() {
  const lastDrawnUrl = find(".view")?.dataset.frames;
  const released = pendingSliderValues();
  if (!lastDrawnUrl || !released || isSlowView() || !isDragging()) return "";

  let url = basePath + lastDrawnUrl;
  for (const [name, value] of Object.entries({ ...released, ...dragged })) {
    url = withValue(url, name, value);
  }
  return url;
}

function neededUrl() {
  return cache.has(currentUrl) ? undefined : currentUrl;
}

/** The nearest step whose frame is not cached. It looks two steps ahead for each step back. */
function likelyUrl() {
  if (!lastMove || !currentUrl || !(lastMove.input.name in dragged)) return undefined;
  const { input, value, direction } = lastMove;
  const step = Number(input.step);
  const min = Number(input.min);
  const max = Number(input.max);

  for (let distance = 1; distance <= PREFETCH_STEPS; distance += 1) {
    for (const steps of [2 * distance - 1, 2 * distance, -distance]) {
      const candidate = Number((value + direction * steps * step).toFixed(9));
      if (candidate < min || candidate > max) continue;
      const url = withValue(currentUrl, input.name, String(candidate));
      if (!cache.has(url)) return url;
    }
  }
  return undefined;
}

/**
 * @param {string} url
 * @param {Frame} frame
 */
function addToCache(url, frame) {
  cache.set(url, frame);
  if (cache.size > MOST_CACHED) {
    const [oldestUrl] = cache.keys();
    cache.delete(oldestUrl);
  }
}

/** Asks for the frame of the sliders' position, if that has changed. */
function followDrag() {
  const url = urlOfDrag();
  if (!url || url === currentUrl) return;
  currentUrl = url;
  passedUrls.unshift(url);
  requests.wantFrame();
}

/**
 * Writes a text or a style straight into an element, past Dash.
 * @param {string} id
 * @param {"children" | "style"} property
 * @param {unknown} value
 */
function writeOutput(id, property, value) {
  const element = document.getElementById(id);
  if (!element) return;
  if (property === "style") {
    for (const [name, setting] of Object.entries(value ?? {})) {
      element.style.setProperty(name, setting);
    }
    return;
  }
  const text = String(value ?? "");
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Writes each text and style that the frame on show has.
 * @param {"frame" | "dash"} source Whose values to write: the frame's, or those that Dash holds.
 */
function writeTextsAndStyles(source) {
  for (const [output, valueInFrame] of Object.entries(shownFrame ?? {})) {
    const [id, property] = output.split(".");
    if (property !== "children" && property !== "style") continue;
    if (!document.getElementById(id)) continue; // it has left with its page
    const value = source === "frame" ? valueInFrame : propsOf(id)?.[property];
    writeOutput(id, property, value);
  }
}

function showDraggedValuesInBoxes() {
  for (const [name, text] of Object.entries(dragged)) {
    const box = findInput(`#${boxId(name)}`);
    if (box) box.value = text;
  }
}

/**
 * Sketches a frame's figures, at their true sizes on this screen.
 * @param {Frame} frame
 */
function sketchFigures(frame) {
  for (const holder of allHolders()) {
    const figure = /** @type {Figure | undefined} */ (frame[`${holder.dataset.graph}.figure`]);
    const size = currentLook().sizes[holder.dataset.figure ?? ""];
    if (!figure || !size) continue;
    const [width, height] = size;
    sketch(holder, { data: figure.data, layout: { ...figure.layout, width, height } });
    holder.classList.add("sketched");
  }
}

/** Shows the newest frame that has arrived, among the positions that the drag has passed. */
function showNewestFrame() {
  const position = passedUrls.findIndex((url) => cache.has(url));
  if (position < 0) return;
  shownFrame = cache.get(passedUrls[position]) ?? {};
  passedUrls = passedUrls.slice(0, position);
  showDraggedValuesInBoxes();
  sketchFigures(shownFrame);
}

/** Hands the page back to Dash and Plotly. */
function uncover() {
  writeTextsAndStyles("dash");
  shownFrame = null;
  passedUrls = [];
  currentUrl = "";
  for (const holder of findAll(".sketched")) {
    holder.classList.remove("sketched");
    showStandIn(holder);
  }
  document.body.classList.remove("waiting");
}

/** Runs once for each screen frame, from a drag's first move until Dash has caught up. */
function coverUntilCaughtUp() {
  followDrag();
  showNewestFrame();
  if (requests.isResting()) showDraggedValuesInBoxes();
  const isFrameComing = requests.isBusy() && !requests.isResting();
  isCovering = isDragging() || isFrameComing || !hasDashCaughtUp();
  if (!isCovering) {
    uncover();
    return;
  }
  // Dash may still deliver an earlier position, so the frame's texts are put back every time.
  writeTextsAndStyles("frame");
  requestAnimationFrame(coverUntilCaughtUp);
}

onInput("input", ".track input", (input) => {
  const value = input.valueAsNumber;
  const movesDown = lastMove?.input === input && value < lastMove.value;
  lastMove = { input, value, direction: movesDown ? -1 : 1 };
  dragged[input.name] = input.value;

  // A box's number normally changes with the frame, but no frame is coming in these two cases.
  if (isSlowView() || document.body.classList.contains("stale")) showDraggedValuesInBoxes();
  document.body.classList.toggle("waiting", isSlowView());
  if (isCovering) followDrag();
  else coverUntilCaughtUp();
});

// Dash reports the release a moment later, and the page must not fall back in between.
onInput("release", "input", (input) => {
  delete dragged[input.name];
  sliderReleased(input.name, input.value);
});
