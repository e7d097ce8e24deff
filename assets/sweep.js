// Play: moves one slider to and fro until the visitor touches anything that sets a value.
(() => {
  const STEP_MS = 110;
  let running = null;

  function stop() {
    clearInterval(running?.timer);
    running?.button.setAttribute("aria-pressed", "false");
    running = null;
  }

  function start(button) {
    const row = button.closest(".slider-row");
    const [name, step] = [row.dataset.name, Number(row.dataset.step)];
    const thumb = row.querySelector("[role=slider]");
    const [low, high] = [thumb.ariaValueMin, thumb.ariaValueMax].map((value) => Math.round(value / step));
    let direction = 1;
    const advance = () => {
      if (geowv.gate.busy()) return;
      const position = Math.round(geowv.controls.value(name) / step);
      direction = position >= high ? -1 : position <= low ? 1 : direction;
      geowv.controls.move(name, Number(((position + direction) * step).toFixed(6)), { slider: true });
    };
    button.setAttribute("aria-pressed", "true");
    running = { button, row, timer: setInterval(advance, STEP_MS) };
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-sweep]");
    const again = button && button !== running?.button;
    if (button || target.closest("a, #reset, .caption, [data-dialog]")) stop();
    if (again) start(button);
  });
  document.addEventListener("focusin", ({ target }) => running?.row.contains(target) && target !== running.button && stop());
  addEventListener("popstate", stop);
})();
