// A figure's marker can be dragged, and moves its slider. `layout.meta.handles` says which, and where it stands.

(() => {
  const REACH = 18; // pixels
  const SLACK = 3; // before a press becomes a drag

  /** The marker under the pointer, with the slider and the scale of each of its axes.
   * @param {Element} holder @param {PointerEvent} event */
  function grip(holder, { clientX, clientY }) {
    const layout = Sketch.graph(holder)?.layout;
    if (!layout?.meta || document.body.dataset.kind === "still") return null;
    const [box, at] = [holder.getBoundingClientRect(), Sketch.frame(layout)];
    const [x, y] = [clientX - box.x, clientY - box.y];
    const span = (/** @type {{range: number[]}} */ { range }) => range[1] - range[0];
    const perPixel = [
      span(layout.xaxis) / (at.right - at.left),
      span(layout.yaxis) / (at.top - at.bottom),
    ];
    /** @type {[string, number][][]} */
    const handles = y > at.top - REACH && y < at.bottom + REACH ? layout.meta.handles : [];
    const axes = handles
      .find(([across, up]) => Math.hypot(at.x(across[1]) - x, up ? at.y(up[1]) - y : 0) <= REACH)
      ?.map(([name, value], axis) => ({
        input: first(`#slider-${name} input`),
        value,
        perPixel: perPixel[axis],
      }));
    return axes?.every(({ input }) => input) ? axes : null;
  }

  on(
    "pointermove",
    ".plot",
    (plot, move) => move.buttons || plot.classList.toggle("grippable", !!grip(plot, move)),
  );
  on("pointerdown", ".plot", (holder, press) => {
    const axes = press.button === 0 && grip(holder, press);
    if (!axes) return;
    press.preventDefault();
    holder.setPointerCapture(press.pointerId);
    holder.classList.add("held");
    const listeners = new AbortController();
    const { signal } = listeners;
    let started = false;
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const moved = [event.clientX - press.clientX, event.clientY - press.clientY];
      const [across, up] = moved.map(Math.abs);
      started ||=
        press.pointerType === "touch" ? across > Math.max(up, SLACK) : across + up > SLACK;
      if (started)
        for (const [i, axis] of axes.entries())
          moveRange(axis.input, axis.value + moved[i] * axis.perPixel);
    };
    const release = () => {
      listeners.abort();
      holder.classList.remove("held");
      for (const { input } of axes) input.dispatchEvent(new Event("change"));
    };
    addEventListener("pointermove", follow, { signal });
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { signal });
  });
})();
