// Shows a page's first figures as sketches, and only then loads Plotly, which is most of a first
// visit's bytes and seconds. A phone in a room keeps its sketches, and never loads Plotly. This
// script also sketches the figures for print.
//
// `Plot` is a Dash component around a dcc.Graph, which stays out of the page until Plotly is there.

import { propsOf, registerComponents } from "../common/dash.mjs";
import { find, sleep } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { basePath } from "../scenario/address.mjs";
import { allHolders } from "./look.mjs";
import { sketch } from "./sketch.mjs";
import { showTrails } from "./trail.mjs";

/** Starting Plotly stops a phone for seconds, so it waits for this long a pause in the dragging. */
const CALM_MS = 1200;
const CALM_POLL_MS = 100;

/** The figures that Plotly has not drawn, by holder. @type {WeakMap<Element, Figure>} */
const standIns = new WeakMap();
/** @type {Promise<void> | undefined} */
let plotlyLoading;
let sliderTouchedAt = -Infinity;

/** Whether this page is a student's in a room, where a whole class would fetch Plotly at once. */
function keepsSketches() {
  const page = /** @type {PageInfo | undefined} */ (propsOf(ids.VIEW)?.data);
  return page?.manner === "phone";
}

/**
 * Plotly's element in a holder. Once Plotly has drawn, the element has the figure's fields.
 * @param {Element} holder
 */
function plotlyFigureIn(holder) {
  return /** @type {(Element & Figure) | null} */ (holder.querySelector(".js-plotly-plot"));
}

/**
 * The figure that a holder shows at rest, whether as a sketch or by Plotly.
 * @param {Element} holder
 * @returns {Figure | null}
 */
export function figureIn(holder) {
  return standIns.get(holder) ?? plotlyFigureIn(holder);
}

/**
 * Whether a holder has a figure that Plotly has yet to draw.
 * @param {Element} holder
 */
export function awaitsPlotly(holder) {
  return standIns.has(holder) && !keepsSketches();
}

async function waitForCalm() {
  while (find(".track .held") || performance.now() - sliderTouchedAt < CALM_MS) {
    if (find(".sweep[aria-pressed=true]")) return; // a sweep may go on for ever
    await sleep(CALM_POLL_MS);
  }
}

async function fetchAndRunPlotly() {
  const url = `${basePath}vendor/plotly.js`;
  // Let the browser paint the sketch first.
  await new Promise(requestAnimationFrame);
  await sleep(0);
  // This brings the file into the browser's cache, from where the script below takes it.
  await Boot.waitForFile(url, "default");
  await waitForCalm();
  await new Promise((resolve) => {
    const script = document.createElement("script");
    script.src = url;
    script.addEventListener("load", resolve);
    document.body.append(script);
  });
}

/** Loads Plotly, unless that has been done or begun, and waits until it is there. */
export function loadPlotly() {
  plotlyLoading ??= fetchAndRunPlotly();
  return plotlyLoading;
}

/**
 * Sketches the figure that Plotly has not drawn, if any, unless a drag shows a newer one.
 * @param {Element} holder
 */
export function showStandIn(holder) {
  const figure = standIns.get(holder);
  holder.classList.toggle("early", Boolean(figure));
  if (figure && !holder.matches(".sketched")) sketch(holder, figure);
}

/**
 * Shows a figure as a sketch until Plotly has drawn in its holder.
 * @param {Element} holder
 * @param {Figure} figure
 * @returns {() => void} A function that stops the watching.
 */
function standInUntilPlotted(holder, figure) {
  const observer = new MutationObserver(check);

  function check() {
    const isPlotted = Boolean(plotlyFigureIn(holder)?.layout?.meta);
    const isBlank = !figure.layout.meta;
    if (isPlotted || isBlank) standIns.delete(holder);
    else standIns.set(holder, figure);

    if (isPlotted) observer.disconnect();
    if (isPlotted || !holder.matches(".early")) showStandIn(holder);
  }

  observer.observe(holder, { childList: true, subtree: true });
  holder.classList.remove("early");
  check();
  return () => observer.disconnect();
}

/**
 * The component that layouts/parts/cards.py uses.
 * @param {object} props
 * @param {string} props.holder The id of the element around this component.
 * @param {string} props.graph The id of the dcc.Graph.
 * @param {unknown} props.children The dcc.Graph.
 */
function Plot({ holder, graph, children }) {
  const [hasPlotly, setHasPlotly] = React.useState("Plotly" in window);
  const figure = /** @type {Figure | undefined} */ (propsOf(graph)?.figure);
  const isBlank = !figure?.layout.meta;
  const wantsPlotly = !keepsSketches();

  React.useLayoutEffect(() => {
    if (wantsPlotly && !isBlank && !hasPlotly) loadPlotly().then(() => setHasPlotly(true));
    const element = document.getElementById(holder);
    if (!element || !figure) return undefined;
    showTrails(element, figure.layout);
    return standInUntilPlotted(element, figure);
  }, [figure]);

  const note = React.createElement("p", { className: "loading" }, "Loading the figure…");
  return React.createElement(
    React.Fragment,
    null,
    wantsPlotly && hasPlotly ? children : null,
    isBlank ? note : null,
  );
}
// With this, Dash renders the component again when the graph inside it gets a figure.
Plot.dashChildrenUpdate = true;

/**
 * Sketches every figure on the page.
 * @param {Record<string, string>} colours Replacements for colours, each as "red,green,blue".
 */
function sketchAll(colours) {
  /** @param {string} markup */
  function recolour(markup) {
    return markup.replace(/\((\d+,\d+,\d+)/g, (_match, rgb) => `(${colours[rgb] ?? rgb}`);
  }
  for (const holder of allHolders()) {
    const figure = figureIn(holder);
    if (figure?.layout?.meta) sketch(holder, figure, recolour);
  }
}

// Plotly cannot follow the paper's size in time, but a sketch scales. On paper it is always light.
addEventListener("beforeprint", () => {
  sketchAll(/** @type {Record<string, string>} */ (propsOf(ids.PRINT_COLOURS)?.data));
});
addEventListener("afterprint", () => sketchAll({}));

for (const type of ["input", "release"]) {
  addEventListener(type, (event) => {
    sliderTouchedAt = event.timeStamp;
  });
}

registerComponents({ Plot });
