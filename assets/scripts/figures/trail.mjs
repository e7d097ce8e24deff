// Leaves a trail of dots where the markers of a hidden curve have been, so that a student who hunts
// for the best toll sees what they have tried. A figure's `layout.meta.trails` has the markers.
//
// The browser keeps the trail and draws it over the figure, so a class still shares its frames.

import { on } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { readStored, store } from "../common/storage.mjs";
import { plotArea } from "./svg.mjs";

/** @import {PlotArea} from "./svg.mjs" */

const STORED_AS = "trails";
/** As a share of the font's size, which grows on a projector. */
const DOT_RADIUS = 0.22;

/**
 * For each marker's name: the curve that it was last on, and the y at each x that was tried there.
 * @type {Record<string, {curve: string, tried: Record<string, number>} | undefined>}
 */
let trails = JSON.parse(readStored(STORED_AS) ?? "{}");

/**
 * Adds a marker's place to its trail, and gives all places. Another curve starts a new trail.
 * @param {TrailMarker} marker
 */
function extendTrail({ name, curve, x, y }) {
  const trail = trails[name];
  const tried = trail?.curve === curve ? trail.tried : {};
  tried[x] = y;
  trails[name] = { curve, tried };
  return tried;
}

/**
 * The path of a trail. Its lines have no length, so their round caps are the dots.
 * @param {Record<string, number>} tried
 * @param {PlotArea} area
 */
function dotsPath(tried, area) {
  return Object.entries(tried)
    .map(([x, y]) => ({ x: area.x(Number(x)), y: area.y(y) }))
    .filter(({ x, y }) => x >= area.left && y <= area.bottom)
    .map(({ x, y }) => `M${x},${y}h0`)
    .join("");
}

/**
 * Adds a figure's markers to their trails, and draws those over the figure's holder.
 * @param {Element} holder
 * @param {Layout} layout
 */
export function showTrails(holder, layout) {
  holder.querySelector(".trail")?.remove();
  const markers = layout.meta?.trails;
  if (!markers) return;

  const area = plotArea(layout);
  const width = 2 * DOT_RADIUS * layout.xaxis.tickfont.size;
  const paths = markers.map((marker) => {
    const dots = dotsPath(extendTrail(marker), area);
    return `<path d="${dots}" stroke="${marker.colour}" stroke-width="${width}"/>`;
  });
  holder.insertAdjacentHTML("beforeend", `<svg class="trail">${paths.join("")}</svg>`);
}

function storeTrails() {
  if (Object.keys(trails).length === 0) return;
  store(STORED_AS, JSON.stringify(trails), { onlyThisTab: true });
}

addEventListener("pagehide", storeTrails);

// A new room starts without dots, or a lecturer's rehearsal would show the class the best toll.
on("click", `#${ids.RESET}, #${ids.OPEN_ROOM}`, () => {
  trails = {};
  store(STORED_AS, "{}", { onlyThisTab: true });
  for (const trail of document.querySelectorAll(".trail")) trail.remove();
});
