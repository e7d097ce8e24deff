// Loads MathJax when the first formula needs it, and typesets one formula at a time.

import { basePath } from "../scenario/address.mjs";
import { makeFlexible, withNumberInLine } from "./wrapping.mjs";

/** The size in pixels that MathJax is told an ex has. The result scales with the type. */
const EX = 8;
/** A `multline` spreads over the container, so that is about as narrow as a phone. */
const METRICS = { ex: EX, em: 2 * EX, containerWidth: 36 * EX };
const MOST_KEPT = 500;
/** The commands whose effect MathJax would remember in later formulas. */
const DEFINITION = /\\(def|let|(re)?newcommand|(re)?newenvironment|DeclareMathOperator)/;

const CONFIGURATION = {
  startup: { typeset: false },
  options: { enableMenu: false },
  tex: {
    // These would fetch extensions, which we do not serve, or show a mistake in red.
    packages: { "[-]": ["autoload", "require", "noundefined"] },
    /** @type {(jax: unknown, error: Error) => never} */
    formatError: (_jax, error) => {
      throw error;
    },
  },
  svg: { fontCache: "none" }, // the cache gives glyphs ids, which copies would repeat
};

/** The typeset formulas, by style and TeX. @type {Map<string, Element | null>} */
const kept = new Map();
/** @type {Promise<void> | undefined} */
let loading;
let isLoaded = false;

async function fetchAndRunMathJax() {
  const url = `${basePath}vendor/mathjax.js`;
  // This brings the file into the browser's cache, from where the script below takes it.
  await Boot.waitForFile(url, "default");
  Object.assign(window, { MathJax: CONFIGURATION });
  await new Promise((resolve) => {
    const script = document.createElement("script");
    script.src = url;
    script.addEventListener("load", resolve);
    document.body.append(script);
  });
  await MathJax.startup.promise;
  isLoaded = true;
}

/** Loads MathJax, unless that has been done or begun, and waits until it is there. */
export function loadMathJax() {
  loading ??= fetchAndRunMathJax();
  return loading;
}

export function hasMathJax() {
  return isLoaded;
}

/**
 * Typesets a formula, and then makes MathJax forget its labels and definitions.
 * @param {string} tex
 * @param {boolean} display
 */
function convert(tex, display) {
  try {
    const container = MathJax.tex2svg(withNumberInLine(tex), { display, ...METRICS });
    if (container.querySelector("a, [data-mjx-error]")) return null; // a formula is never a link
    makeFlexible(container, EX);
    return container;
  } catch {
    return null;
  } finally {
    if (DEFINITION.test(tex)) MathJax.startup.getComponents();
    MathJax.texReset();
  }
}

/**
 * A new element that shows a formula, or null if MathJax refuses it. MathJax must be loaded.
 * @param {string} tex
 * @param {boolean} display
 */
export function typeset(tex, display) {
  const key = `${display} ${tex}`;
  if (kept.size > MOST_KEPT) kept.clear();
  if (!kept.has(key)) kept.set(key, convert(tex, display));
  return kept.get(key)?.cloneNode(true) ?? null;
}
