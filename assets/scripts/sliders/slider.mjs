// The slider: a Dash component around the browser's own range input. It replaces dcc.Slider, each
// move of which costs a third of a frame's time.
//
// Its `value` changes only on release. Until then the input sends "input" events, and at the end
// one "release" event. Two classes on the input tell its state: "held" while a pointer or key is
// down, and "moving" from the first move until the release.

import { registerComponents } from "../common/dash.mjs";
import { findInput } from "../common/dom.mjs";
import { sliderId } from "../common/ids.mjs";

/** Lets a drag's last frame be drawn before Dash gets busy with the release. */
const RELEASE_DELAY_MS = 80;

/**
 * The range input of a setting's slider, or null if the page has none.
 * @param {string} name
 */
export function findSlider(name) {
  return findInput(`#${sliderId(name)} input`);
}

/**
 * Moves a slider as a drag would, without releasing it.
 * @param {HTMLInputElement} input
 * @param {number} value
 */
export function moveSlider(input, value) {
  const before = input.value;
  input.value = String(value);
  if (input.value !== before) input.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Releases a slider that `moveSlider` has moved, unless the visitor is holding it.
 * @param {HTMLInputElement} input
 */
export function releaseSlider(input) {
  input.dispatchEvent(new Event("change"));
}

/**
 * Where a value lies on a slider's track, from 0 to 1.
 * @param {HTMLInputElement} input
 * @param {number} value
 */
function shareOfTrack(input, value) {
  const min = Number(input.min);
  return (value - min) / (Number(input.max) - min);
}

/**
 * Fills the track as far as a value, and tells the value to screen readers.
 * @param {HTMLInputElement} input
 * @param {number} value
 */
function showValue(input, value) {
  input.setAttribute("aria-valuenow", String(value));
  // A toll may be negative, so its track is filled from 0. Others are filled from the far left.
  const start =
    input.name.startsWith("toll") && Number(input.min) < 0 ? shareOfTrack(input, 0) : -1;
  const end = shareOfTrack(input, value);
  input.style.setProperty("--from", String(Math.min(start, end)));
  input.style.setProperty("--share", String(Math.max(start, end)));
}

/**
 * Follows a range input through holding, moving and releasing.
 * @param {HTMLInputElement} input
 * @param {(value: number) => void} onRelease
 */
function watchInput(input, onRelease) {
  let valueBeforeHold = input.value;

  function hold() {
    input.classList.add("held");
    valueBeforeHold = input.value;
  }

  function move() {
    input.classList.add("moving");
    showValue(input, input.valueAsNumber);
  }

  function release() {
    input.classList.remove("held");
    if (!input.classList.contains("moving")) return;
    input.classList.remove("moving");
    input.dispatchEvent(new Event("release", { bubbles: true }));
    onRelease(input.valueAsNumber);
  }

  function releaseSoon() {
    setTimeout(release, RELEASE_DELAY_MS);
  }

  function releaseUnlessHeld() {
    if (!input.classList.contains("held")) release();
  }

  /** The browser has taken the touch for a scroll. */
  function cancel() {
    if (input.value !== valueBeforeHold) moveSlider(input, Number(valueBeforeHold));
    release();
  }

  input.addEventListener("pointerdown", hold);
  input.addEventListener("keydown", hold);
  input.addEventListener("input", move);
  input.addEventListener("keyup", release);
  input.addEventListener("blur", release);
  input.addEventListener("pointerup", releaseSoon);
  input.addEventListener("touchend", releaseSoon);
  input.addEventListener("change", releaseUnlessHeld);
  input.addEventListener("pointercancel", cancel);
}

/**
 * The component that layouts/parts/sliders.py uses. Scripts also read its prop `highest`, the
 * largest value that can be typed, which may lie beyond `max`.
 * @param {object} props
 * @param {string} props.id
 * @param {string} props.name The setting's name.
 * @param {string} props.label For screen readers.
 * @param {number} props.min
 * @param {number} props.max
 * @param {number} props.step
 * @param {number} props.value
 * @param {(props: object) => void} props.setProps
 */
function Slider({ id, name, label, min, max, step, value, setProps }) {
  const inputRef = React.useRef(/** @type {HTMLInputElement | null} */ (null));
  // The listeners are added once, and must reach the `setProps` of the latest render.
  const setPropsRef = React.useRef(setProps);
  setPropsRef.current = setProps;

  React.useEffect(() => {
    if (!inputRef.current) return;
    watchInput(inputRef.current, (released) => setPropsRef.current({ value: released }));
  }, []);

  React.useLayoutEffect(() => {
    const input = inputRef.current;
    if (!input || input.classList.contains("moving")) return;
    input.value = String(value);
    showValue(input, value);
  });

  const range = React.createElement("input", {
    ref: inputRef,
    type: "range",
    name,
    min,
    max,
    step,
    role: "slider",
    "aria-label": label,
    "aria-valuemin": min,
    "aria-valuemax": max,
  });
  return React.createElement("div", { id, className: "track" }, range);
}

registerComponents({ Slider });
