// Shows a lesson's text one part at a time, and shrinks a part that would not fit.

const Slides = (() => {
  const [SMALLER, SMALLEST] = [0.94, 0.3];

  /** The stylesheets decide how far `--fit` may shrink the type. */
  function fit() {
    const box = first(".fitted");
    for (let scale = 1; box && scale > SMALLEST; scale *= SMALLER) {
      box.style.setProperty("--fit", String(scale));
      if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) break;
    }
  }
  const sizes = new ResizeObserver(() => requestAnimationFrame(fit)); // Markdown and TeX are set a moment later

  return {
    mounted() {
      sizes.disconnect();
      for (const each of document.querySelectorAll(".fitted, .fitted > *")) sizes.observe(each);
    },

    /** Which parts are hidden, their count, and whether each of the two buttons is disabled.
     * @param {number} part @param {number} _back @param {number} _on @param {boolean[]} hidden */
    turned(part, _back, _on, hidden) {
      const { triggered, triggered_id: cause } = dash_clientside.callback_context;
      const [last, step] = [
        hidden.length - 1,
        Number(cause === "part-on") - Number(cause === "part-back"),
      ];
      const wanted =
        step && triggered[0].value ? hidden.indexOf(false) + step : Remote.cameBack() ? last : part;
      const at = Math.min(Math.max(wanted, 0), last);
      return [
        hidden.map((_, i) => i !== at),
        last ? `${at + 1} of ${last + 1}` : "",
        at === 0,
        at === last,
      ];
    },
  };
})();
