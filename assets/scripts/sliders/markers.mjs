// Lets the visitor drag a figure's marker, which moves the marker's sliders.
// A figure's `layout.meta.handles` says which markers can be dragged, and where they stand.

import { on } from "../common/dom.mjs";
import { figureIn } from "../figures/plot.mjs";
import { plotArea } from "../figures/svg.mjs";
import { findSlider, moveSlider, releaseSlider } from "./slider.mjs";

/** How near to a marker the pointer must be. */
const GRAB_PIXELS = 18;
/** How far the pointer must move before a press becomes a drag. */
const SLACK_PIXELS = 3;

/**
 * One direction in which a marker can be dragged.
 * @typedef {object} DragAxis
 * @property {HTMLInputElement} slider
 * @property {number} startValue
 * @property {number} valuePerPixel
 */

/** @param {Axis} axis */
function spanOf({ range }) {
  return range[1] - range[0];
}

/**
 * The axes of the marker under the pointer: the horizontal one, and perhaps the vertical one.
 * Gives null if there is no marker, or if the page lacks one of its sliders.
 * @param {Element} holder
 * @param {PointerEvent} event
 * @returns {DragAxis[] | null}
 */
function markerUnderPointer(holder, event) {
  const layout = figureIn(holder)?.layout;
  if (!layout?.meta || document.body.dataset.kind === "still") return null;

  const area = plotArea(layout);
  const box = holder.getBoundingClientRect();
  const x = event.clientX - box.x;
  const y = event.clientY - box.y;
  if (y <= area.top - GRAB_PIXELS || y >= area.bottom + GRAB_PIXELS) return null;

  const handle = layout.meta.handles.find((settings) => {
    const [xValue, yValue] = settings.map(([_name, value]) => value);
    // A marker with one slider can be grabbed at any height.
    const yDistance = yValue === undefined ? 0 : area.y(yValue) - y;
    return Math.hypot(area.x(xValue) - x, yDistance) <= GRAB_PIXELS;
  });
  if (!handle) return null;

  const valuesPerPixel = [
    spanOf(layout.xaxis) / (area.right - area.left),
    spanOf(layout.yaxis) / (area.top - area.bottom),
  ];
  const axes = [];
  for (const [i, [name, startValue]] of handle.entries()) {
    const slider = findSlider(name);
    if (!slider) return null;
    axes.push({ slider, startValue, valuePerPixel: valuesPerPixel[i] });
  }
  return axes;
}

/**
 * Whether the pointer has moved far enough for a drag. A finger that goes mostly up or down is
 * scrolling the page.
 * @param {number[]} moved The pixels across and down since the press.
 * @param {string} pointerType
 */
function isDrag(moved, pointerType) {
  const [across, down] = moved.map(Math.abs);
  if (pointerType === "touch") return across > Math.max(down, SLACK_PIXELS);
  return across + down > SLACK_PIXELS;
}

/**
 * Makes a marker's sliders follow the pointer until it is lifted.
 * @param {Element} holder
 * @param {DragAxis[]} axes
 * @param {PointerEvent} press
 */
function dragMarker(holder, axes, press) {
  const listeners = new AbortController();
  let hasStarted = false;

  /** @param {PointerEvent} event */
  function follow(event) {
    const moved = [event.clientX - press.clientX, event.clientY - press.clientY];
    hasStarted ||= isDrag(moved, press.pointerType);
    if (!hasStarted) return;
    for (const [i, axis] of axes.entries()) {
      moveSlider(axis.slider, axis.startValue + moved[i] * axis.valuePerPixel);
    }
  }

  function release() {
    listeners.abort();
    holder.classList.remove("held");
    for (const axis of axes) releaseSlider(axis.slider);
  }

  holder.setPointerCapture(press.pointerId);
  holder.classList.add("held");
  addEventListener("pointermove", follow, { signal: listeners.signal });
  addEventListener("pointerup", release, { signal: listeners.signal });
  addEventListener("pointercancel", release, { signal: listeners.signal });
}

on("pointermove", ".plot", (holder, event) => {
  if (event.buttons) return;
  holder.classList.toggle("grippable", markerUnderPointer(holder, event) !== null);
});

on("pointerdown", ".plot", (holder, press) => {
  const isMainButton = press.button === 0;
  if (!isMainButton) return;
  const axes = markerUnderPointer(holder, press);
  if (!axes) return;
  press.preventDefault();
  dragMarker(holder, axes, press);
});
