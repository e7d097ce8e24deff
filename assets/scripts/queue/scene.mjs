// Draws one moment of the animated queue into the elements of layouts/parts/stage.py.
// This script only sets classes and places. The stylesheets make the customers walk.

import { requireElement } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";

/** @import {Moment} from "./run.mjs" */

/**
 * @param {string} className "customer" for one in the queue, and "passer" for one who walks by.
 * @param {string} [thought] The text of a bubble over the customer's head.
 */
function newCustomer(className, thought) {
  const customer = document.createElement("div");
  customer.className = className;
  if (thought) {
    const bubble = document.createElement("span");
    bubble.className = "thought";
    bubble.textContent = thought;
    customer.append(bubble);
  }
  return customer;
}

/**
 * The customers in the queue, from its head.
 * @param {HTMLElement} line
 */
function customersIn(line) {
  return /** @type {HTMLElement[]} */ ([...line.querySelectorAll(".customer")]);
}

/**
 * Removes what only belonged to the slot before.
 * @param {HTMLElement} line
 */
function endWalks(line) {
  for (const element of line.querySelectorAll(".passer, .thought")) element.remove();
  for (const customer of customersIn(line)) customer.className = "customer";
}

/**
 * Adds or removes customers at the queue's end, until it has a given length.
 * @param {HTMLElement} line
 * @param {number} length
 */
function setQueueLength(line, length) {
  for (const extra of customersIn(line).slice(length)) extra.remove();
  for (let count = customersIn(line).length; count < length; count += 1) {
    line.append(newCustomer("customer"));
  }
}

/**
 * @param {Moment} moment
 * @param {{places: number, isAnimated: boolean}} options
 */
function drawCustomers({ inside, serviceEnded, arrival }, { places, isAnimated }) {
  const line = requireElement(ids.LINE);
  endWalks(line);
  const [head] = customersIn(line);
  if (isAnimated && serviceEnded && head) head.className = "passer served";

  const visible = Math.min(inside, places);
  if (!isAnimated || !arrival) {
    setQueueLength(line, visible);
  } else if (arrival.joins && inside <= places) {
    setQueueLength(line, visible - 1);
    line.append(newCustomer("customer joins", arrival.thought));
  } else {
    // The arrival balks, or joins beyond the places that the scene has room for.
    setQueueLength(line, visible);
    line.append(newCustomer(arrival.joins ? "passer joins" : "passer balks", arrival.thought));
  }

  for (const [place, customer] of customersIn(line).entries()) {
    customer.style.setProperty("--place", String(place));
  }
}

/**
 * Draws the sign that says how long a queue arrivals still join.
 * @param {Moment} moment
 * @param {number} places
 */
function drawThreshold({ threshold, isBusy }, places) {
  const sign = requireElement(ids.LIMIT);
  sign.hidden = threshold === undefined || threshold >= places;
  sign.style.setProperty("--place", String((threshold ?? 0) + 1));
  const shortestQueue = isBusy ? 1 : 0;
  const nobodyJoins = threshold === undefined || threshold < shortestQueue;
  sign.textContent = nobodyJoins ? "Nobody joins" : `Join behind ≤ ${threshold}`;
}

/**
 * @param {Moment} moment
 * @param {number} seconds How long the slot's events take to show. With 0, nobody walks.
 */
export function drawMoment(moment, seconds) {
  const { inside, isBusy } = moment;
  const scene = requireElement(ids.SCENE);
  const places = Number(getComputedStyle(scene).getPropertyValue("--places"));
  scene.className = isBusy ? "busy" : "vacation";
  scene.style.setProperty("--slot", `${seconds}s`);

  drawCustomers(moment, { places, isAnimated: seconds > 0 });
  drawThreshold(moment, places);
  requireElement(ids.PHASE).textContent = isBusy ? "Busy" : "On vacation";
  requireElement(ids.OVERFLOW).textContent = inside > places ? `+${inside - places}` : "";
}
