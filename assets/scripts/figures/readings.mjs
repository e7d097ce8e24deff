// Reads a sketch's values under a tap or under the mouse, in the words of Plotly's hover texts.
// So a phone in a room, which never loads Plotly, can read a curve too.

import { on } from "../common/dom.mjs";
import { figureIn } from "./plot.mjs";
import { plotArea } from "./svg.mjs";

/** @import {PlotArea} from "./svg.mjs" */

/**
 * A place in a figure that has a hover text. `x` and `y` are in pixels.
 * @typedef {{x: number, y: number, text: () => string}} Reading
 */

/** How far from a point a finger may land. */
const REACH_PIXELS = 44;
/** A blank in a hover template, such as %{text}, %{y:.4~g} or %{z:.1f}. */
const BLANK = /%\{(\w+)(?::\.(\d+)~?([gf]))?\}/g;
const USUAL_DIGITS = 7;

/**
 * Fills in the blanks of a hover template.
 * @param {string} template
 * @param {Record<string, number | string | undefined>} values
 */
function filledIn(template, values) {
  return template.replace(BLANK, (_blank, name, digits, notation) => {
    const value = values[name];
    if (typeof value !== "number") return value ?? "";
    const count = Number(digits ?? USUAL_DIGITS);
    const rounded = notation === "f" ? value.toFixed(count) : Number(value.toPrecision(count));
    return String(rounded).replace(/^-/, "−");
  });
}

/**
 * @param {ScatterTrace} trace
 * @param {PlotArea} area
 * @returns {Reading[]}
 */
function pointReadings({ x, y, customdata, hovertemplate = "", hovertext }, area) {
  return y.flatMap((value, i) => {
    if (value === null) return [];
    const values = { x: x[i], y: value, customdata: customdata?.[i] };
    const text = () => hovertext?.[i] ?? filledIn(hovertemplate, values);
    return [{ x: area.x(x[i]), y: area.y(value), text }];
  });
}

/**
 * A bar is read at any of its heights, so its reading lies as near to the pointer as it can.
 * @param {BarTrace} trace
 * @param {number[]} stackTops How high each stack is so far. This function adds its bars to them.
 * @param {PlotArea} area
 * @param {number} pointerY
 * @returns {Reading[]}
 */
function barReadings({ x, y, hovertemplate = "" }, stackTops, area, pointerY) {
  return y.map((height, i) => {
    const foot = stackTops[i] ?? 0;
    stackTops[i] = foot + height;
    const nearestY = Math.min(Math.max(pointerY, area.y(stackTops[i])), area.y(foot));
    const text = () => filledIn(hovertemplate, { x: x[i], y: height });
    return { x: area.x(x[i]), y: nearestY, text };
  });
}

/**
 * @param {HeatTrace} trace
 * @param {PlotArea} area
 * @returns {Reading[]}
 */
function cellReadings({ x, y, z, text: names, hovertemplate = "" }, area) {
  return z.flatMap((cells, row) =>
    cells.flatMap((value, column) => {
      if (value === null) return [];
      const text = () =>
        filledIn(hovertemplate, { x: x[column], y: y[row], z: value, text: names?.[row][column] });
      return [{ x: area.x(x[column]), y: area.y(y[row]), text }];
    }),
  );
}

/**
 * The reading that is nearest to the pointer, if one is in view and within reach.
 * @param {Figure} figure
 * @param {{x: number, y: number}} pointer In pixels from the figure's top left corner.
 */
function nearestReading({ data, layout }, pointer) {
  const area = plotArea(layout);
  /** @type {number[]} */
  const stackTops = [];
  const readings = data.flatMap((trace) => {
    if (trace.type === "bar") return barReadings(trace, stackTops, area, pointer.y);
    if (trace.type === "heatmap") return cellReadings(trace, area);
    return trace.hovertemplate || trace.hovertext ? pointReadings(trace, area) : [];
  });

  let nearest = null;
  let leastDistance = REACH_PIXELS;
  for (const reading of readings) {
    const { x, y } = reading;
    const isInView = x >= area.left && x <= area.right && y >= area.top && y <= area.bottom;
    const distance = Math.hypot(x - pointer.x, y - pointer.y);
    if (isInView && distance < leastDistance) {
      nearest = reading;
      leastDistance = distance;
    }
  }
  return nearest;
}

/**
 * A ring around a reading's place, and its text. Of Plotly's tags, only the line break is kept.
 * @param {Reading} reading
 * @param {Layout} layout
 */
function readingElement({ x, y, text }, { width, height }) {
  const words = document.createElement("span");
  words.textContent = text()
    .replaceAll("<br>", "\n")
    .replace(/<\/?(sub|extra)>/g, "");

  const element = document.createElement("div");
  element.className = "sketch-reading";
  element.classList.toggle("near-top", y < height / 3);
  element.style.setProperty("--x", `${x}px`);
  element.style.setProperty("--y", `${y}px`);
  element.style.setProperty("--across", String(x / width));
  element.append(words);
  return element;
}

/** @param {Element} holder */
function hideReading(holder) {
  holder.querySelector(".sketch-reading")?.remove();
}

/**
 * Shows the reading under the pointer. The holder's next sketch removes it.
 * @param {Element} holder
 * @param {MouseEvent} event
 */
function showReading(holder, event) {
  hideReading(holder);
  const figure = figureIn(holder);
  if (!figure) return;
  const box = holder.getBoundingClientRect();
  const reading = nearestReading(figure, { x: event.clientX - box.x, y: event.clientY - box.y });
  if (reading) holder.querySelector(".sketch")?.append(readingElement(reading, figure.layout));
}

/** A holder that shows its own figure as a sketch, and not a frame of a drag. */
const AT_REST = ".plot.early:not(.sketched)";

on("click", AT_REST, showReading);
on("pointermove", AT_REST, (holder, event) => {
  if (event.pointerType === "mouse" && !event.buttons) showReading(holder, event);
});
on("pointerout", AT_REST, (holder, event) => {
  if (event.pointerType === "mouse") hideReading(holder);
});
