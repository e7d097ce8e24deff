// Saves a figure as an SVG or PNG image that carries our font.

import { registerCallbacks, setProps, triggeredField } from "../common/dash.mjs";
import { find } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { playedSoFar } from "../queue/playback.mjs";
import { basePath } from "../scenario/address.mjs";
import { loadPlotly } from "./plot.mjs";

/** The size of an image with our title. One for lecture notes brings its own. */
const TITLED_SIZE = { width: 1100, height: 700 };
/** A PNG has a whole number of dots for each pixel, and is at least this many dots wide. */
const LEAST_PNG_WIDTH = 1250;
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
  const { width, height } = { ...TITLED_SIZE, ...figure.layout };
  const dataUrl = await Plotly.toImage(figure, { format: "svg", width, height });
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
  const scale = Math.ceil(LEAST_PNG_WIDTH / image.naturalWidth);
  canvas.width = scale * image.naturalWidth;
  canvas.height = scale * image.naturalHeight;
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
 * Callback: the button for an SVG or a PNG was clicked.
 * @param {number[]} clicks Of each button.
 * @param {string} kind The chosen kind of image.
 * @param {Record<string, {url: string, stem: string}>} sources Each kind's figure and file name.
 */
async function saveImage(clicks, kind, sources) {
  const format = triggeredField("image");
  if (!format || !clicks.some(Boolean)) return;
  const { url, stem } = sources[kind];
  const hidesDotted = find(`#${ids.DOTTED}:not(:checked)`);
  try {
    const svg = await makeSvg(hidesDotted ? `${url}&dotted=hidden` : url);
    const image = format === "png" ? await convertToPng(svg) : svg;
    download(image, `${stem}.${format}`);
  } catch (error) {
    showFailure(error);
  }
}

/**
 * Callback: the caption that suits the image, with or without its dotted curves.
 * @param {boolean} drawsDotted
 * @param {{dotted: string, undotted: string}} captions
 */
function chooseCaption(drawsDotted, captions) {
  return drawsDotted ? captions.dotted : captions.undotted;
}

registerCallbacks("Images", { saveImage, chooseCaption });
