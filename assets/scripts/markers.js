// A figure's marker can be dragged, and moves its slider. `layout.meta.handles` says which, and where it stands.

(() => {
  const REACH = 18; // pixels
  const SLACK = 3; // before a press becomes a drag

  /** The marker under the pointer, with the slider and the scale of each of its axes. @param {PointerEvent} event */
  function grip({ target, clientX, clientY }) {
    const holder = target instanceof Element ? target.closest(".plot") : null;
    const layout = holder && Sketch.graph(holder)?.layout;
    if (!holder || !layout?.meta || document.body.dataset.kind === "still") return null;
    const [box, at] = [holder.getBoundingClientRect(), Sketch.frame(layout)];
    const [x, y] = [clientX - box.x, clientY - box.y];
    const span = (/** @type {{range: number[]}} */ { range }) => range[1] - range[0];
    const perPixel = [span(layout.xaxis) / (at.right - at.left), span(layout.yaxis) / (at.top - at.bottom)];
    /** @type {[string, number][][]} */
    const handles = y > at.top - REACH && y < at.bottom + REACH ? layout.meta.handles : [];
    const axes = handles
      .find(([across, up]) => Math.hypot(at.x(across[1]) - x, up ? at.y(up[1]) - y : 0) <= REACH)
      ?.map(([name, value], axis) => {
        const input = /** @type {HTMLInputElement} */ (document.querySelector(`#slider-${name} input`));
        return { input, value, perPixel: perPixel[axis] };
      });
    return axes?.every(({ input }) => input) ? { holder, axes } : null;
  }

  document.addEventListener("pointermove", (event) => {
    if (event.buttons || !(event.target instanceof Element)) return;
    event.target.closest(".plot")?.classList.toggle("grippable", Boolean(grip(event)));
  });

  document.addEventListener("pointerdown", (press) => {
    const held = press.button === 0 && grip(press);
    if (!held) return;
    press.preventDefault();
    held.holder.setPointerCapture(press.pointerId);
    held.holder.classList.add("held");
    const listeners = new AbortController();
    const { signal } = listeners;
    let started = false;
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const moved = [event.clientX - press.clientX, event.clientY - press.clientY];
      const [across, up] = moved.map(Math.abs);
      started ||= press.pointerType === "touch" ? across > Math.max(up, SLACK) : across + up > SLACK;
      if (started)
        for (const [i, axis] of held.axes.entries()) moveRange(axis.input, axis.value + moved[i] * axis.perPixel);
    };
    const release = () => {
      listeners.abort();
      held.holder.classList.remove("held");
      for (const { input } of held.axes) input.dispatchEvent(new Event("change"));
    };
    addEventListener("pointermove", follow, { signal });
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { signal });
  });
})();
