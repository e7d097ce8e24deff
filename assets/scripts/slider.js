// A Dash component around the browser's range input. A move of dcc.Slider costs a third of a frame.
// Its `value` changes on release. Until then the input sends "input" events, and at the end one "release".

/** @typedef {{id: string, name: string, label: string, min: number, max: number, step: number, value: number}} Range_ */

/** @param {HTMLInputElement} input @param {number} value */
function showValue(input, value) {
  input.setAttribute("aria-valuenow", String(value));
  const share = (/** @type {number} */ at) =>
    (at - Number(input.min)) / (Number(input.max) - Number(input.min));
  const zero = input.name.startsWith("toll") ? share(0) : -1; // a toll's track is filled from 0
  input.style.setProperty("--from", String(Math.min(zero, share(value))));
  input.style.setProperty("--share", String(Math.max(zero, share(value))));
}

/** @param {HTMLInputElement} input @param {(value: number) => void} released */
function watchRange(input, released) {
  let before = input.value;
  const release = () => {
    input.classList.remove("held");
    if (!input.classList.contains("moving")) return;
    input.classList.remove("moving");
    input.dispatchEvent(new Event("release", { bubbles: true }));
    released(input.valueAsNumber);
  };
  input.addEventListener("input", () => {
    input.classList.add("moving");
    showValue(input, input.valueAsNumber);
  });
  for (const type of ["pointerdown", "keydown"]) {
    input.addEventListener(type, () => {
      input.classList.add("held");
      before = input.value;
    });
  }
  for (const type of ["keyup", "blur"]) input.addEventListener(type, release);
  // The pause lets a drag's last frame be drawn before Dash gets busy.
  for (const type of ["pointerup", "touchend"])
    input.addEventListener(type, () => setTimeout(release, 80));
  input.addEventListener("change", () => input.classList.contains("held") || release());
  input.addEventListener("pointercancel", () => {
    // The browser took the touch for a scroll.
    if (input.value !== before) moveRange(input, Number(before));
    release();
  });
}

/** Moves a slider as a hand would. @param {HTMLInputElement} input @param {number} value */
function moveRange(input, value) {
  const before = input.value;
  input.value = String(value);
  if (input.value !== before) input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {Range_ & {setProps: (props: object) => void}} props */
function Slider({ id, name, label, min, max, step, value, setProps }) {
  const input = React.useRef(null);
  const report = React.useRef(null);
  report.current = setProps;
  React.useEffect(() => watchRange(input.current, (to) => report.current({ value: to })), []);
  React.useLayoutEffect(() => {
    if (input.current.classList.contains("moving")) return;
    input.current.value = value;
    showValue(input.current, value);
  });
  const spoken = {
    role: "slider",
    "aria-label": label,
    "aria-valuemin": min,
    "aria-valuemax": max,
  };
  const range = React.createElement("input", {
    ref: input,
    type: "range",
    name,
    min,
    max,
    step,
    ...spoken,
  });
  return React.createElement("div", { id, className: "track" }, range);
}
