// Draws a figure of geowv/charts/plotly_figure.py as plain SVG, which takes about a millisecond.
// Such a sketch is shown before Plotly is there, in mid-drag, and in print.
//
// The small offsets below put each text where Plotly puts it. tests/browser/parts/test_sliders.py
// checks that both draw the same.

import { LINE_HEIGHT, plotArea, strokeMarkup, textMarkup } from "./svg.mjs";
import { tracesMarkup } from "./traces.mjs";
import { showTrails } from "./trail.mjs";

/** @import {PlotArea} from "./svg.mjs" */

/**
 * The horizontal lines of the grid.
 * @param {Axis} yAxis
 * @param {PlotArea} area
 */
function gridMarkup(yAxis, area) {
  if (yAxis.showgrid === false) return "";
  const values = [...yAxis.tickvals];
  // Zero has a line even where its tick has made room for the tick "never".
  if (!values.includes(0) && yAxis.range[0] < 0) values.push(0);
  const lines = values.map((value) => {
    const color = value === 0 ? yAxis.zerolinecolor : yAxis.gridcolor;
    return strokeMarkup(`M${area.left},${area.y(value)}H${area.right}`, { color, width: 1 });
  });
  return lines.join("");
}

/**
 * @param {Axis} axis
 * @param {PlotArea} area
 */
function xTicksMarkup({ tickvals, ticktext, tickfont: font }, area) {
  const y = area.bottom + font.size + 1;
  const labels = tickvals.map((value, i) => textMarkup(ticktext[i], { x: area.x(value), y, font }));
  return labels.join("");
}

/**
 * @param {Axis} axis
 * @param {PlotArea} area
 */
function yTicksMarkup({ tickvals, ticktext, tickfont: font }, area) {
  const labels = tickvals.map((value, i) => {
    const y = area.y(value) + 0.35 * font.size;
    return textMarkup(ticktext[i], { x: area.left - 4, y, font, anchor: "end" });
  });
  return labels.join("");
}

/**
 * @param {Axis} axis
 * @param {PlotArea} area
 */
function xTitleMarkup({ title, tickfont }, area) {
  const x = (area.left + area.right) / 2;
  const y = area.bottom + LINE_HEIGHT * tickfont.size + 0.75 * title.font.size + 6;
  return textMarkup(title.text, { x, y, font: title.font });
}

/**
 * @param {Layout} layout
 * @param {PlotArea} area
 */
function axesMarkup({ xaxis, yaxis }, area) {
  if (xaxis.visible === false) return "";
  return (
    gridMarkup(yaxis, area) +
    xTicksMarkup(xaxis, area) +
    yTicksMarkup(yaxis, area) +
    xTitleMarkup(xaxis, area)
  );
}

/**
 * An annotation is either the vertical axis's title, at the top left, or a message in the middle.
 * @param {Annotation} annotation
 * @param {PlotArea} area
 */
function annotationMarkup({ text, font, xanchor, xshift }, area) {
  if (xanchor === "left") {
    const x = area.left + xshift + 2;
    const y = area.top - 0.42 * font.size - 1;
    return textMarkup(text, { x, y, font, anchor: "start" });
  }
  const x = (area.left + area.right) / 2;
  const y = (area.top + area.bottom) / 2 + 0.3 * font.size;
  return textMarkup(text, { x, y, font });
}

/**
 * One entry of the legend, which lies above the axes: a sample of a line, and then its name.
 * @param {LegendShape} shape
 * @param {PlotArea} area
 */
function legendEntryMarkup({ x0, x1, y0, line, label }, area) {
  const { text, font, padding } = label;
  const y = area.top - y0;
  const end = area.left + x1;
  const sample = strokeMarkup(`M${area.left + x0},${y}H${end}`, line);
  const placing = { x: end + padding, y: y + 0.35 * font.size, font };
  return sample + textMarkup(text, { ...placing, anchor: "start" });
}

/**
 * Wraps markup in an inner `<svg>`, which cuts off what leaves the plot's area.
 * @param {string} markup
 * @param {PlotArea} area
 */
function clipped(markup, { left, right, top, bottom }) {
  const width = right - left;
  const height = bottom - top;
  const box = `x="${left}" y="${top}" width="${width}" height="${height}"`;
  return `<svg ${box} viewBox="${left} ${top} ${width} ${height}">${markup}</svg>`;
}

/** @param {Figure} figure */
function figureMarkup({ data, layout }) {
  const { width, height, annotations = [], shapes: legend = [] } = layout;
  const area = plotArea(layout);
  const { shapes, points } = tracesMarkup(data, area);
  const notes = annotations.map((annotation) => annotationMarkup(annotation, area));
  const entries = legend.map((shape) => legendEntryMarkup(shape, area));
  return [
    `<svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<g>${axesMarkup(layout, area)}</g>`,
    clipped(shapes, area),
    `<g>${notes.join("")}</g>`,
    `<g>${entries.join("")}</g>`,
    points,
    "</svg>",
  ].join("");
}

/**
 * Makes an element on the page equal to a new one.
 * @param {Element} shown
 * @param {Element} wanted
 */
function patchElement(shown, wanted) {
  if (shown.tagName !== wanted.tagName || shown.attributes.length !== wanted.attributes.length) {
    shown.replaceWith(wanted);
    return;
  }
  if (shown.isEqualNode(wanted)) return;
  for (const { name, value } of wanted.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  if (wanted.tagName !== "text") patchChildren(shown, wanted);
  else if (shown.innerHTML !== wanted.innerHTML) shown.replaceChildren(...wanted.childNodes);
}

/**
 * Gives an element the children of a new one, changing only what differs. Laying out text is most
 * of a frame's cost, so replacing the whole picture would cost a drag a sixth of its frames.
 * @param {Element} shown
 * @param {Element} wanted
 */
function patchChildren(shown, wanted) {
  const shownChildren = [...shown.children];
  const wantedChildren = [...wanted.children];
  for (const extra of shownChildren.slice(wantedChildren.length)) extra.remove();
  for (const [i, child] of wantedChildren.entries()) {
    if (i < shownChildren.length) patchElement(shownChildren[i], child);
    else shown.append(child);
  }
}

/**
 * Draws a figure into a holder's sketch. The holder's classes decide whether that is visible.
 * It first sends a "sketch" event, whose listeners may put another figure in `detail.figure`.
 * @param {Element} holder
 * @param {Figure} figure
 * @param {(markup: string) => string} recolour
 */
export function sketch(holder, figure, recolour = (markup) => markup) {
  const detail = { figure };
  holder.dispatchEvent(new CustomEvent("sketch", { detail, bubbles: true }));
  const wanted = document.createElement("div");
  wanted.innerHTML = recolour(figureMarkup(detail.figure));
  const shown = holder.querySelector(".sketch");
  if (shown) patchChildren(shown, wanted);
  showTrails(holder, figure.layout);
}
