// Draws figures. Plotly.react, and so dcc.Graph, rebuilds axes and legend for every change, which held a drag
// to 4 frames a second. So when only the curves moved, only they are drawn again.
window.geowv ??= {};

geowv.plots = (() => {
  const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false };
  // The arrays of a trace that may move, and Plotly's name for each in its table of points.
  const MOVING = { x: "x", y: "y", text: "tx", hovertext: "htx", "marker.color": "mc", "textfont.color": "tc" };
  const SMALLEST = 150; // pixels; hidden or squeezed figures wait
  const states = new Map();

  const resizing = new ResizeObserver((entries) => entries.forEach(({ target }) => draw(target)));

  // All that a figure is, but for what may move. Null if the axes follow the curves.
  function outline({ data, layout }) {
    const isStill = (axis) => axis.range || axis.autorangeoptions;
    if (!isStill(layout.xaxis) || !isStill(layout.yaxis)) return null;
    const moving = ["z", ...Object.keys(MOVING).map((path) => path.split(".").at(-1))];
    const grids = data.filter((trace) => trace.z).map(({ x, y, text }) => [x, y, text]);
    return JSON.stringify([layout, grids]) + JSON.stringify(data, (key, value) => (Array.isArray(value) && moving.includes(key) ? value.length : value));
  }

  // This reaches into Plotly, whose public calls all validate the whole figure first. A browser test
  // compares the result with a full redraw, and draw() falls back to one if the internals change.
  function moveCurves(plot, data) {
    data.forEach((trace, index) => {
      if (trace.z) {
        plot.data[index].z = plot._fullData[index].z = trace.z;
        plot.calcdata[index][0].z = trace.z.map((row) => row.map((value) => value ?? undefined));
        return;
      }
      for (const [path, name] of Object.entries(MOVING)) {
        const [key, group] = path.split(".").reverse();
        const holder = (each) => (group ? each[group] : each);
        const values = holder(trace)?.[key];
        if (!Array.isArray(values)) continue;
        holder(plot.data[index])[key] = holder(plot._fullData[index])[key] = values;
        if (plot._fullData[index].visible === true) plot.calcdata[index].forEach((point, i) => (point[name] = values[i] ?? undefined));
      }
    });
    const stacked = [];
    for (const bars of plot.calcdata.filter(([{ trace }]) => trace.type === "bar" && trace.visible === true)) {
      bars.forEach((bar, i) => {
        const [base, height] = [stacked[i] ?? 0, bar.y];
        Object.assign(bar, { b: base, s: height, s0: base, s1: (stacked[i] = base + height), y: base + height });
      });
    }
    plot._fullLayout._basePlotModules[0].plot(plot);
    plot.emit("plotly_afterplot");
  }

  function draw(plot) {
    const state = states.get(plot);
    const { offsetWidth: width, offsetHeight: height } = plot;
    if (!state || width < SMALLEST || (state.drawn === state.figure && state.size === `${width} ${height}`)) return;
    const { data, layout } = structuredClone(state.figure); // Plotly writes into what it is given
    const [size, shape] = [`${width} ${height}`, outline(state.figure)];
    const onlyCurves = shape && shape === state.shape && size === state.size;
    const resized = state.size && size !== state.size;
    Object.assign(state, { drawn: state.figure, shape, size });
    try {
      if (onlyCurves) return moveCurves(plot, data);
    } catch (error) {
      console.warn("Plotly's internals have changed, so figures redraw slowly.", error);
    }
    const dragmode = matchMedia("(pointer: coarse)").matches ? false : "zoom"; // a swipe must scroll the page
    Plotly.react(plot, data, { ...layout, width, height, dragmode }, CONFIG);
    if (resized) Plotly.redraw(plot); // the first pass places the legend by the old size
  }

  return {
    show(id, figure) {
      for (const gone of [...states.keys()].filter((plot) => !plot.isConnected)) {
        resizing.unobserve(gone);
        states.delete(gone);
        Plotly.purge(gone);
      }
      const holder = document.getElementById(id);
      const plot = holder.firstChild ?? holder.appendChild(document.createElement("div"));
      const state = Object.assign(states.get(plot) ?? {}, { figure });
      states.set(plot, state);
      draw(plot);
      resizing.observe(plot);
      if (id === "figure-map" && plot.on) state.clickable ??= plot.on("plotly_click", ({ points }) => geowv.controls.moveTo(points[0]));
    },
  };
})();
