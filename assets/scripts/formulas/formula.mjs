// `Formula` is the Dash component of layouts/parts/formula.py.

import { registerComponents } from "../common/dash.mjs";
import { hasMathJax, loadMathJax, typeset } from "./mathjax.mjs";

/**
 * A formula's TeX as plain text.
 * @param {string} tex
 * @param {"awaited" | "refused"} reason Why it is not typeset.
 */
function asTyped(tex, reason) {
  const code = document.createElement("code");
  code.className = reason;
  code.textContent = tex;
  return code;
}

/**
 * Shows a formula. It shows as typed until MathJax is there, and if MathJax refuses it.
 * @param {object} props
 * @param {string} props.tex
 * @param {boolean} props.display
 */
function Formula({ tex, display }) {
  const holder = React.useRef(/** @type {Element | null} */ (null));
  const [isReady, setIsReady] = React.useState(hasMathJax());

  React.useLayoutEffect(() => {
    if (isReady) {
      holder.current?.replaceChildren(typeset(tex, display) ?? asTyped(tex, "refused"));
    } else {
      holder.current?.replaceChildren(asTyped(tex, "awaited"));
      loadMathJax().then(() => setIsReady(true));
    }
  }, [tex, display, isReady]);

  return React.createElement("span", { ref: holder });
}

registerComponents({ Formula });
