// Moves one slider to and fro by itself, until the visitor presses its button again or does
// something that leads elsewhere.

import { registerCallbacks, setProps, triggeredField } from "../common/dash.mjs";
import { findInput, on } from "../common/dom.mjs";
import { boxId, ids } from "../common/ids.mjs";
import { sliderReleased } from "../scenario/edits.mjs";
import { isAwaitingFrame, isSlowView } from "./frames.mjs";
import { findSlider, moveSlider, releaseSlider } from "./slider.mjs";

const STEP_MS = 110;
const HARMLESS_BUTTONS = `.sweep, #${ids.PIN}, #${ids.FOLD}, .stage button, .icon-help, .opener`;

/** @type {{name: string, input: HTMLInputElement, timer: number} | null} */
let running = null;

/** Ends the sweep, if there is one, and releases its slider. */
export function stopSweep() {
  if (!running) return;
  clearInterval(running.timer);
  releaseSlider(running.input);
  setProps({ sweep: running.name }, { "aria-pressed": "false" });
  running = null;
}

/** @param {string} name The name of the slider's setting. */
function startSweep(name) {
  const input = findSlider(name);
  if (!input) return;
  let direction = 1;

  const advance = () => {
    if (isAwaitingFrame()) return;
    if (input.value === input.max) direction = -1;
    else if (input.value === input.min) direction = 1;
    moveSlider(input, input.valueAsNumber + direction * Number(input.step));
    if (isSlowView()) releaseSlider(input);
  };

  running = { name, input, timer: setInterval(advance, STEP_MS) };
  setProps({ sweep: name }, { "aria-pressed": "true" });
}

/** Callback: a slider's sweep button was clicked. */
function toggle() {
  const name = triggeredField("sweep");
  const wasRunning = name === running?.name;
  stopSweep();
  if (name && !wasRunning) startSweep(name);
}

/**
 * Hands the slider back to a visitor who goes to it or to its box.
 * @param {Element} focused
 */
function stopIfInSweptRow(focused) {
  if (running?.input.closest(".slider-row")?.contains(focused)) stopSweep();
}

/**
 * Makes the value on the screen an edit, while the sweep goes on. The slider may be a step ahead of
 * the figures, but its box changes with them.
 */
function takeSweptValue() {
  if (!running) return;
  const box = findInput(`#${boxId(running.name)}`);
  if (box) sliderReleased(running.name, box.value);
}

on("click", `#${ids.PIN}`, takeSweptValue, { capture: true });
on("click", `a, button:not(${HARMLESS_BUTTONS})`, stopSweep, { capture: true });
on("focusin", "input", stopIfInSweptRow, { capture: true });

registerCallbacks("Sweep", { toggle });
