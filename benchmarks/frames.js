// Notes each screen frame in which the page's last figure shows new data, and when the pointer went down and up.
() => {
  const drawn = (window.drawn = { frames: [] });
  const plot = [...document.querySelectorAll(".js-plotly-plot")].at(-1);
  let [shown, fresh] = [JSON.stringify(plot.data), false];
  plot.on("plotly_afterplot", () => {
    const data = JSON.stringify(plot.data);
    if (window.drawn !== drawn || data === shown) return;
    shown = data;
    if (fresh) return;
    fresh = true;
    requestAnimationFrame(() => {
      fresh = false;
      drawn.frames.push(performance.now());
    });
  });
  addEventListener("pointerdown", (event) => (drawn.pressed ??= event.timeStamp), true);
  addEventListener("pointerup", (event) => (drawn.released ??= event.timeStamp), true);
}
