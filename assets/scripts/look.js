// The theme and the figures' sizes. The server draws figures to suit, so a change asks for them again.

/** @typedef {{path: string, kind: string, slow: boolean, sliders: string[], formulas: boolean, folded: boolean,
 * step: string, manner: string}} View What layouts/parts/page.py says of a page. */

const Look = (() => {
  const [SETTLE_MS, FONT_MS] = [80, 3000];
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => matchMedia(dark.media).matches; // reading dark.matches can swallow its next change event
  /** @type {{dark: boolean, sizes: Record<string, number[]>, serial: number}} */
  let look = { dark: isDark(), sizes: {}, serial: 0 };
  let timer = 0;
  let printing = false;

  /** Each holds a Plotly graph, and a sketch over it. @returns {HTMLElement[]} */
  const holders = () => [
    .../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".plot")),
  ];
  const shown = () => holders().filter((holder) => holder.clientWidth);

  function measured() {
    const sizes = shown().map((holder) => [
      holder.dataset.figure,
      [holder.clientWidth, holder.clientHeight],
    ]);
    return { dark: isDark(), sizes: Object.fromEntries(sizes), serial: look.serial };
  }

  const changed = () => !printing && JSON.stringify(measured()) !== JSON.stringify(look);

  function renewed() {
    look = { ...measured(), serial: look.serial + 1 };
    return look;
  }

  function update() {
    document.documentElement.dataset.bsTheme = isDark() ? "dark" : "light";
    clearTimeout(timer);
    timer = setTimeout(
      () => changed() && dash_clientside.set_props("look", { data: renewed() }),
      SETTLE_MS,
    );
  }

  const resizes = new ResizeObserver(update);
  dark.addEventListener("change", update);
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      printing = type === "beforeprint";
      update();
    });
  }
  update();

  return {
    holders,
    shown,
    changed,
    current: () => look,

    /** @param {View} view */
    async mounted(view) {
      // For the stylesheets. Asking with :has() instead costs a drag a fifth of its frames.
      const { kind, path, formulas, step, manner } = view;
      Object.assign(document.body.dataset, { kind, page: path, formulas, step, manner });
      document.body.classList.toggle("slow", view.slow);
      await pause(); // React has then put the page in place
      Slides.mounted();
      Remote.drawn(view);
      await Promise.race([document.fonts.ready, pause(FONT_MS)]);
      resizes.disconnect();
      for (const holder of holders()) resizes.observe(holder);
      return renewed();
    },
  };
})();
