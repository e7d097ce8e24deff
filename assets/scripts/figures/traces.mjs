// Turns the traces of a Plotly figure into SVG markup: lines, areas, bars, heat maps and points.
// A new kind of trace in geowv/charts/ must be added here too.

import { roundPixel, strokeMarkup, textMarkup } from "./svg.mjs";

/** @import {PlotArea} from "./svg.mjs" */

/** A bar's width, as a share of the distance between bars. */
const BAR_WIDTH = 0.9;

/**
 * The corners of a shape around the origin, at equal angles and clockwise from the top.
 * @param {number} count
 * @param {number} turn How far the first corner is from the top, in steps between corners.
 * @param {(corner: number) => number} radiusOf
 */
function corners(count, turn, radiusOf) {
  return Array.from({ length: count }, (_, corner) => {
    const angle = (2 * Math.PI * (corner + turn)) / count;
    return { x: radiusOf(corner) * Math.sin(angle), y: -radiusOf(corner) * Math.cos(angle) };
  });
}

/**
 * Plotly's symbols, for a marker of radius 1. Any other symbol is drawn as a circle.
 * @type {Record<string, {x: number, y: number}[] | undefined>}
 */
const SYMBOLS = {
  square: corners(4, 0.5, () => Math.SQRT2),
  octagon: corners(8, 0.5, () => 1),
  hexagon2: corners(6, 0.5, () => 1),
  star: corners(10, 0, (corner) => (corner % 2 === 0 ? 1.4 : 0.535)),
  x: corners(12, 0, (corner) => (corner % 3 === 0 ? 0.57 : 1.26)),
};

/**
 * One point's value of a style.
 * @param {PerPoint<string>} style
 * @param {number} i
 */
function styleOfPoint(style, i) {
  return Array.isArray(style) ? style[i] : style;
}

/**
 * The path through a trace's points, with a gap at each null.
 * @param {ScatterTrace} trace
 * @param {PlotArea} area
 */
function pathThrough({ x, y, line }, area) {
  const isStaircase = line?.shape === "hvh";
  let path = "";
  for (let i = 0; i < x.length; i += 1) {
    const value = y[i];
    if (value === null) continue;
    if (i === 0 || y[i - 1] === null) {
      path += `M${area.x(x[i])},${area.y(value)}`;
    } else if (isStaircase) {
      const halfway = (x[i - 1] + x[i]) / 2;
      path += `H${area.x(halfway)}V${area.y(value)}H${area.x(x[i])}`;
    } else {
      path += `L${area.x(x[i])},${area.y(value)}`;
    }
  }
  return path;
}

/**
 * @param {Marker} marker
 * @param {number} i The point's index in its trace.
 * @param {{x: number, y: number}} centre In pixels.
 */
function markerMarkup(marker, i, centre) {
  const radius = marker.size / 2;
  const fill = styleOfPoint(marker.color, i);
  const outline = styleOfPoint(marker.line.color, i);
  const paint = `fill="${fill}" stroke="${outline}" stroke-width="${marker.line.width}"`;

  const shape = SYMBOLS[styleOfPoint(marker.symbol, i)];
  if (!shape) return `<circle cx="${centre.x}" cy="${centre.y}" r="${radius}" ${paint}/>`;
  const points = shape.map((corner) => {
    const x = roundPixel(centre.x + corner.x * radius);
    const y = roundPixel(centre.y + corner.y * radius);
    return `${x},${y}`;
  });
  return `<polygon points="${points.join(" ")}" ${paint}/>`;
}

/**
 * @param {{width: number, color: string}} style The width is that of half a cap.
 * @param {{x: number, y: number}} centre In pixels.
 * @param {number[]} ends The heights of the two caps, in pixels.
 */
function errorBarMarkup({ width, color }, centre, ends) {
  const halves = ends.map((end) => `M${centre.x},${centre.y}V${end}m${-width},0h${2 * width}`);
  return strokeMarkup(halves.join(""), { color, width: 2 });
}

/**
 * Whether a position is inside the plot's area, or within a pixel of it.
 * @param {{x: number, y: number}} position
 * @param {PlotArea} area
 */
function isInside({ x, y }, area) {
  return x >= area.left - 1 && x <= area.right + 1 && y >= area.top - 1 && y <= area.bottom + 1;
}

/**
 * One point of a trace: its marker and error bar, or its text if the trace has no markers.
 * @param {ScatterTrace} trace
 * @param {number} i
 * @param {PlotArea} area
 */
function pointMarkup(trace, i, area) {
  const value = trace.y[i];
  if (value === null) return "";
  const centre = { x: area.x(trace.x[i]), y: area.y(value) };
  if (!isInside(centre, area)) return "";

  if (!trace.marker) {
    const font = { ...trace.textfont, color: styleOfPoint(trace.textfont.color, i) };
    return textMarkup(trace.text[i], { x: centre.x, y: centre.y + 0.25 * font.size, font });
  }

  const marker = markerMarkup(trace.marker, i, centre);
  if (!trace.error_y) return marker;
  const error = trace.error_y.array[i];
  const ends = [area.y(value + error), area.y(value - error)];
  return errorBarMarkup(trace.error_y, centre, ends) + marker;
}

/**
 * A trace's bars, stacked on those of the traces before it.
 * @param {BarTrace} trace
 * @param {number[]} stackTops How high each stack is so far. This function adds its bars to them.
 * @param {PlotArea} area
 */
function barsMarkup({ x, y, marker }, stackTops, area) {
  const spacing = x[1] - x[0] || 1; // a lone bar has no neighbour
  const halfWidth = (BAR_WIDTH / 2) * spacing;
  let path = "";
  for (const [i, height] of y.entries()) {
    const foot = stackTops[i] ?? 0;
    stackTops[i] = foot + height;
    const left = area.x(x[i] - halfWidth);
    const right = area.x(x[i] + halfWidth);
    path += `M${left},${area.y(foot)}V${area.y(stackTops[i])}H${right}V${area.y(foot)}Z`;
  }
  return `<path d="${path}" fill="${marker.color}"/>`;
}

/**
 * The edges of a row of cells, which are one more than the cells. Each lies halfway between two
 * centres. The outer cells are as wide as their neighbours, and a lone cell has the width 1.
 * @param {number[]} centres
 */
function cellEdges(centres) {
  const first = centres[0];
  const last = centres[centres.length - 1];
  const beforeFirst = 2 * first - (centres[1] ?? first + 1);
  const afterLast = 2 * last - (centres[centres.length - 2] ?? first - 1);
  const padded = [beforeFirst, ...centres, afterLast];
  return padded.slice(1).map((centre, i) => (padded[i] + centre) / 2);
}

/**
 * Makes the function that gives a heat map's colour for a value. Its scale has flat bands.
 * @param {HeatTrace} trace
 * @returns {(value: number | null) => string}
 */
function bandColours({ zmin, zmax, colorscale }) {
  const bands = colorscale.slice(1).map(([end, colour]) => ({ end, colour }));
  const topBand = bands[bands.length - 1];
  return (value) => {
    if (value === null) return "none";
    const share = (value - zmin) / (zmax - zmin);
    const band = bands.find(({ end }) => end > share) ?? topBand;
    return band.colour;
  };
}

/**
 * A heat map, as one path for each colour. Neighbours of one colour in a row share a rectangle.
 * @param {HeatTrace} trace
 * @param {PlotArea} area
 */
function heatMapMarkup(trace, area) {
  const colourOf = bandColours(trace);
  const xEdges = cellEdges(trace.x).map(area.x);
  const yEdges = cellEdges(trace.y).map(area.y);

  /** @type {Record<string, string>} */
  const pathsByColour = {};
  for (let row = 0; row < trace.y.length; row += 1) {
    const colours = trace.z[row].map(colourOf);
    let start = 0;
    for (let end = 1; end <= trace.x.length; end += 1) {
      const colour = colours[start];
      if (colours[end] === colour) continue;
      const left = xEdges[start];
      pathsByColour[colour] ??= "";
      pathsByColour[colour] += `M${left},${yEdges[row]}H${xEdges[end]}V${yEdges[row + 1]}H${left}Z`;
      start = end;
    }
  }
  const elements = Object.entries(pathsByColour).map(
    ([colour, path]) => `<path d="${path}" fill="${colour}" shape-rendering="crispEdges"/>`,
  );
  return elements.join("");
}

/**
 * The markup of all traces, in two layers. The `shapes` are to be clipped to the plot's area. The
 * `points` lie above them, and may reach over the area's edge.
 * @param {Trace[]} traces
 * @param {PlotArea} area
 */
export function tracesMarkup(traces, area) {
  let shapes = "";
  let points = "";
  /** @type {number[]} */
  const stackTops = [];
  for (const trace of traces) {
    if (trace.type === "heatmap") {
      shapes += heatMapMarkup(trace, area);
    } else if (trace.type === "bar") {
      shapes += barsMarkup(trace, stackTops, area);
    } else if (trace.mode === "lines") {
      shapes += strokeMarkup(pathThrough(trace, area), trace.line);
    } else if (trace.mode === "none") {
      shapes += `<path d="${pathThrough(trace, area)}Z" fill="${trace.fillcolor}"/>`;
    } else {
      for (let i = 0; i < trace.x.length; i += 1) points += pointMarkup(trace, i, area);
    }
  }
  return { shapes, points };
}
