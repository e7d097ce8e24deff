// Moves one slider to and fro, until its button or anything else that leads elsewhere is pressed.

const Sweep = (() => {
  const STEP_MS = 110;
  /** @type {{id: {sweep: string}, input: HTMLInputElement, timer: number} | null} */
  let running = null;

  function stop() {
    if (!running) return;
    clearInterval(running.timer);
    running.input.dispatchEvent(new Event("change"));
    dash_clientside.set_props(running.id, { "aria-pressed": "false" });
    running = null;
  }

  /** @param {{sweep: string}} id */
  function start(id) {
    const input = first(`#slider-${id.sweep} input`);
    let direction = 1;
    const advance = () => {
      if (Frames.busy()) return;
      if (input.value === input.max || input.value === input.min)
        direction = input.value === input.max ? -1 : 1;
      moveRange(input, input.valueAsNumber + direction * Number(input.step));
      if (Frames.slow()) input.dispatchEvent(new Event("change"));
    };
    running = { id, input, timer: setInterval(advance, STEP_MS) };
    dash_clientside.set_props(id, { "aria-pressed": "true" });
  }

  on("click", "a, button:not(.sweep, #pin, #fold, .stage button, .icon-help)", stop, true);
  on(
    "focusin",
    "input",
    (input) => running?.input.closest(".slider-row")?.contains(input) && stop(),
    true,
  );

  return {
    stop,

    toggle() {
      const id = dash_clientside.callback_context.triggered_id;
      const again = id.sweep !== running?.id.sweep;
      stop();
      if (again) start(id);
    },
  };
})();
