// Saves a figure as an SVG or PNG image that carries our font.

import { registerCallbacks, setProps, triggeredField } from "../common/dash.mjs";
import { find } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { playedSoFar } from "../queue/playback.mjs";
import { basePath } from "../scenario/address.mjs";
import { loadPlotly } from "./plot.mjs";

const SIZE = { width: 1100, height: 700 };
const PNG_SCALE = 2;
/** How long the browser may take to start a download. */
const DOWNLOAD_MS = 60_000;

/** @param {string} url */
async function fetchOrThrow(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response;
}

/**
 * Fetches a figure, and has Plotly draw it as an SVG file with the font inside.
 * @param {string} figureUrl
 */
async function makeSvg(figureUrl) {
  const [figureReply, fontReply] = await Promise.all([
    fetchOrThrow(figureUrl),
    fetchOrThrow(`${basePath}vendor/font.css`),
  ]);
  const figure = playedSoFar(await figureReply.json());
  const fontFace = await fontReply.text();

  await loadPlotly();
  const dataUrl = await Plotly.toImage(figure, { format: "svg", ...SIZE });
  const markup = decodeURIComponent(dataUrl.slice(dataUrl.indexOf(",") + 1));
  // The first ">" ends the opening <svg> tag.
  const withFont = markup.replace(">", () => `><style>${fontFace}</style>`);
  return new Blob([withFont], { type: "image/svg+xml" });
}

/**
 * @param {Blob} svg
 * @returns {Promise<Blob>}
 */
async function convertToPng(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();

  const canvas = document.createElement("canvas");
  canvas.width = PNG_SCALE * SIZE.width;
  canvas.height = PNG_SCALE * SIZE.height;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);

  const png = await new Promise((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("no memory");
  return png;
}

/**
 * @param {Blob} content
 * @param {string} fileName
 */
function download(content, fileName) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}

/** @param {unknown} error */
function showFailure(error) {
  // A TypeError is how `fetch` reports a network failure.
  const cause = error instanceof TypeError ? "the server did not answer" : Object(error).message;
  const message = `The image could not be made: ${cause}. Try again.`;
  setProps(ids.PROBLEMS, { children: message, is_open: true });
}

/**
 * Callback: the button for an SVG or a PNG was clicked. Each list has one entry for each button.
 * @param {number[]} clicks
 * @param {string[]} figureUrls
 * @param {string[]} fileStems
 */
async function saveImage(clicks, [figureUrl], [fileStem]) {
  const format = triggeredField("image");
  if (!format || !clicks.some(Boolean)) return;
  const hidesDotted = find(`#${ids.DOTTED}:not(:checked)`);
  try {
    const svg = await makeSvg(hidesDotted ? `${figureUrl}&dotted=hidden` : figureUrl);
    const image = format === "png" ? await convertToPng(svg) : svg;
    download(image, `${fileStem}.${format}`);
  } catch (error) {
    showFailure(error);
  }
}

registerCallbacks("Images", { saveImage });
