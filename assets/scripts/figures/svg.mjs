// The building blocks of a sketch: where a figure's values lie in pixels, and the SVG markup of a
// text and of a line.

/**
 * The rectangle between a figure's axes, in pixels from the figure's top left corner.
 * @typedef {object} PlotArea
 * @property {number} left
 * @property {number} right
 * @property {number} top
 * @property {number} bottom
 * @property {(value: number) => number} x The pixel of a value on the horizontal axis.
 * @property {(value: number) => number} y The pixel of a value on the vertical axis.
 */

const FARTHEST_PIXEL = 1e5;
/** As a multiple of the font's size. */
export const LINE_HEIGHT = 1.3;
/** The second tspan holds a space without width, and returns to the baseline. */
const SUBSCRIPT = '<tspan dy=".3em" font-size="70%">$1</tspan><tspan dy="-.21em">\u200b</tspan>';

/**
 * Rounds a position to a tenth of a pixel, and keeps it within what browsers can draw.
 * @param {number} pixel
 */
export function roundPixel(pixel) {
  const bounded = Math.min(Math.max(pixel, -FARTHEST_PIXEL), FARTHEST_PIXEL);
  return Math.round(bounded * 10) / 10;
}

/**
 * Makes the function that turns an axis's values into pixels.
 * @param {number[]} range The values at the axis's two ends.
 * @param {number} startPixel
 * @param {number} endPixel
 * @returns {(value: number) => number}
 */
function linearScale([low, high], startPixel, endPixel) {
  return (value) => {
    const share = (value - low) / (high - low);
    return roundPixel(startPixel + share * (endPixel - startPixel));
  };
}

/**
 * @param {Layout} layout
 * @returns {PlotArea}
 */
export function plotArea({ width, height, margin, xaxis, yaxis }) {
  const left = margin.l;
  const right = width - margin.r;
  const top = margin.t;
  const bottom = height - margin.b;
  return {
    left,
    right,
    top,
    bottom,
    x: linearScale(xaxis.range, left, right),
    y: linearScale(yaxis.range, bottom, top),
  };
}

/**
 * Escapes one line of a text, except for Plotly's subscripts, which become SVG's.
 * @param {string} line
 */
function lineMarkup(line) {
  const escaped = line.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return escaped.replace(/&lt;sub>(.*?)&lt;\/sub>/g, SUBSCRIPT);
}

/**
 * The markup of a text. Its lines, which "<br>" separates, are centred around the baseline `y`.
 * @param {string} words
 * @param {{x: number, y: number, font: Font, anchor?: "start" | "middle" | "end"}} placing
 */
export function textMarkup(words, { x, y, font, anchor = "middle" }) {
  const { size, color, weight = 400, shadow = "" } = font;
  const halo = shadow.match(/rgba.*?\)/)?.[0] ?? "none"; // an outline paints faster than a shadow
  const style =
    `font-size="${size}" fill="${color}" font-weight="${weight}" ` +
    `text-anchor="${anchor}" stroke="${halo}"`;

  const lines = words.split("<br>");
  const middleLine = (lines.length - 1) / 2;
  const elements = lines.map((line, i) => {
    const baseline = y + LINE_HEIGHT * size * (i - middleLine);
    return `<text x="${x}" y="${baseline}" ${style}>${lineMarkup(line)}</text>`;
  });
  return elements.join("");
}

/**
 * The markup of a line along a path.
 * @param {string} path In the language of SVG's `d` attribute.
 * @param {LineStyle} style
 */
export function strokeMarkup(path, { color, width, dash = "solid" }) {
  const dashes = dash === "solid" ? "none" : dash;
  const style = `stroke="${color}" stroke-width="${width}" stroke-dasharray="${dashes}"`;
  return `<path d="${path}" fill="none" ${style}/>`;
}
