// Plotly is most of a first visit's bytes and seconds, so it is fetched only once a figure is on show as a sketch.
// `Plot` is a Dash component around a dcc.Graph, which stays out of the page until Plotly is there.

const Plots = (() => {
  const CALM_MS = 1200; // starting Plotly stops a phone for seconds, so that waits for a pause in the dragging
  /** The figures that Plotly has yet to draw, by holder. @type {WeakMap<Element, Figure>} */
  const early = new WeakMap();
  /** @type {Promise<unknown> | undefined} */
  let loading;
  let touchedAt = -Infinity;
  for (const type of ["input", "release"]) {
    addEventListener(type, ({ timeStamp }) => {
      touchedAt = timeStamp;
    });
  }

  async function load() {
    const src = `${Address.base}vendor/plotly.js`;
    await new Promise(requestAnimationFrame).then(() => pause(0)); // the sketch is then painted
    await Boot.arrival(src, "default");
    while (document.querySelector(".track .held") || performance.now() - touchedAt < CALM_MS) {
      if (document.querySelector(".sweep[aria-pressed=true]")) break; // that may go on for ever
      await pause(100);
    }
    const script = document.createElement("script");
    await new Promise((onload) => document.body.append(Object.assign(script, { src, onload })));
  }

  function loaded() {
    loading ??= load();
    return loading;
  }

  /** Shows the figure that Plotly has yet to draw, unless a drag has a newer one. @param {Element} holder */
  function refresh(holder) {
    const figure = early.get(holder);
    holder.classList.toggle("early", Boolean(figure));
    if (figure && !holder.matches(".sketched")) Sketch.show(holder, figure);
  }

  /** Until Plotly has drawn there. @param {Element} holder @param {Figure} figure */
  function standIn(holder, figure) {
    const watcher = new MutationObserver(check);
    function check() {
      const plotted = /** @type {any} */ (holder.querySelector(".js-plotly-plot"))?.layout?.meta;
      plotted || !figure.layout.meta ? early.delete(holder) : early.set(holder, figure);
      if (plotted) watcher.disconnect();
      if (plotted || !holder.matches(".early")) refresh(holder);
    }
    watcher.observe(holder, { childList: true, subtree: true });
    holder.classList.remove("early");
    check();
    return () => watcher.disconnect();
  }

  /** @param {{holder: string, graph: string, children: unknown}} props */
  function Plot({ holder, graph, children }) {
    const [ready, setReady] = React.useState("Plotly" in window);
    const figure = propsOf(graph)?.figure;
    React.useLayoutEffect(() => {
      const element = document.getElementById(holder);
      if (figure?.layout.meta && !ready) loaded().then(() => setReady(true));
      return element && figure ? standIn(element, figure) : undefined;
    }, [figure]);
    const note = React.createElement("p", { className: "loading" }, "Loading the figure…");
    return React.createElement(
      React.Fragment,
      null,
      ready && children,
      !figure?.layout.meta && note,
    );
  }
  Plot.dashChildrenUpdate = true; // Dash then calls it again when the graph gets a figure

  return { Plot, loaded, refresh, early: (/** @type {Element} */ holder) => early.get(holder) };
})();
