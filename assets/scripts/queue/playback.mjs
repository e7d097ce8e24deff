// Plays the animated queue: its buttons, its clock, and the chart of the running average.
// The server sends a whole simulated run at once, so playing asks the server for nothing.

import { propsOf, registerCallbacks, setProps } from "../common/dash.mjs";
import { on, requireElement } from "../common/dom.mjs";
import { ids, prefixes } from "../common/ids.mjs";
import { sketch } from "../figures/sketch.mjs";
import { countsAfter, momentAfter, narrationAfter } from "./run.mjs";
import { drawMoment } from "./scene.mjs";

/** The lengths, in slots, through which the chart's horizontal axis grows. */
const AXIS_SPANS = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];
const AXIS_STEPS = 5;
/** Above this many slots a second, the customers no longer walk. */
const FASTEST_WALK = 2;
/** A longer gap between screen frames, as in a hidden tab, is not made up for. */
const LONGEST_TICK_MS = 250;
const CHART_ID = `${prefixes.figure}average`;
/** @type {Run} */
const NO_RUN = { slots: "", thresholds: null, level: "" };

let run = NO_RUN;
/** The chart of the whole run. A lesson's animation has none. @type {Figure | null} */
let chart = null;
/** The element that the run is played in. @type {Element | null} */
let stage = null;
/** How many slots have been played. */
let played = 0;
let slotsPerSecond = 1;
/** The id of the requested animation frame, or 0 while paused. */
let frameRequest = 0;

function isPlaying() {
  return frameRequest !== 0;
}

/** Whether the stage that the run was loaded for is still on the page. */
function isOnStage() {
  return stage !== null && stage === document.getElementById(ids.STAGE);
}

/**
 * A trace of the chart as far as playback has come.
 * @param {Trace} trace
 * @param {number} span The length of the horizontal axis.
 * @returns {Trace}
 */
function traceSoFar(trace, span) {
  if (trace.name.endsWith("Running average")) {
    const length = trace.x.filter((slot) => slot <= played).length;
    const beginning = { x: trace.x.slice(0, length), y: trace.y.slice(0, length) };
    return /** @type {Trace} */ ({ ...trace, ...beginning });
  }
  // Level lines and labels keep their place on the screen.
  return { ...trace, x: trace.x.map((slot) => (slot * span) / run.slots.length) };
}

/**
 * The chart of the running average as far as playback has come. Any other figure stays as it is.
 * @param {Figure} figure
 * @returns {Figure}
 */
export function playedSoFar(figure) {
  if (!isOnStage() || figure.layout.xaxis.range[1] !== run.slots.length) return figure;
  const span = AXIS_SPANS.find((length) => length >= played) ?? played;
  const tickvals = Array.from({ length: AXIS_STEPS + 1 }, (_, i) => (i * span) / AXIS_STEPS);
  const ticktext = tickvals.map((slot) => slot.toLocaleString("en"));
  const xaxis = { ...figure.layout.xaxis, range: [0, span], tickvals, ticktext };
  return {
    data: figure.data.map((trace) => traceSoFar(trace, span)),
    layout: { ...figure.layout, xaxis },
  };
}

function drawChart() {
  const holder = document.getElementById(CHART_ID);
  if (chart && holder) sketch(holder, chart);
}

/**
 * Draws the scene, the counts, the narration and the chart.
 * @param {{seconds: number}} options How long the last slot's events may take to show.
 */
function draw({ seconds }) {
  if (!isOnStage()) return;
  const counts = countsAfter(run, played);
  drawMoment(momentAfter(run, played, counts.inside), seconds);
  for (const [name, count] of Object.entries(counts)) {
    requireElement(prefixes.count + name).textContent = String(count);
  }
  document.getElementById(ids.NARRATION)?.replaceChildren(narrationAfter(run, played));
  drawChart();
}

/** Makes the controls show the state. Full screen builds them anew, while the run goes on. */
function updateControls() {
  const playing = isPlaying();
  const label = playing ? "Pause" : "Play";
  if (propsOf(ids.PLAY)?.children !== label) {
    setProps(ids.PLAY, { children: label, "data-playing": String(playing) });
  }
  const speed = String(slotsPerSecond);
  if (propsOf(ids.SPEED)?.value !== speed) setProps(ids.SPEED, { value: speed });
  stage?.classList.toggle("playing", playing);
  // A screen reader could not keep up with a run that is playing.
  document.getElementById(ids.NARRATION)?.setAttribute("aria-live", playing ? "off" : "polite");
}

function pause() {
  cancelAnimationFrame(frameRequest);
  frameRequest = 0;
  if (isOnStage()) updateControls();
}

function resume() {
  cancelAnimationFrame(frameRequest);
  frameRequest = 0;
  if (!isOnStage()) return;
  let lastTickAt = performance.now();
  let slotsDue = 1; // the first slot is played at once

  /** @param {number} now */
  function tick(now) {
    frameRequest = requestAnimationFrame(tick);
    const elapsedMs = Math.min(Math.max(now - lastTickAt, 0), LONGEST_TICK_MS);
    lastTickAt = now;
    slotsDue += (elapsedMs * slotsPerSecond) / 1000;
    if (slotsDue >= 1 && run.slots) {
      played = Math.min(played + Math.floor(slotsDue), run.slots.length);
      draw({ seconds: slotsPerSecond <= FASTEST_WALK ? 1 / slotsPerSecond : 0 });
    }
    slotsDue %= 1;
    const isOver = run.slots !== "" && played === run.slots.length;
    if (isOver || !isOnStage()) pause();
  }

  frameRequest = requestAnimationFrame(tick);
  updateControls();
}

/**
 * Takes another run. On the same stage it goes on from the same slot, and on a new one from 0.
 * @param {Run} newRun
 * @param {Figure | null} newChart
 */
function load(newRun, newChart) {
  if (!document.getElementById(ids.STAGE)) return; // an embedded chart shows its whole run
  if (!isOnStage()) {
    stage = document.getElementById(ids.STAGE);
    played = 0;
    slotsPerSecond = Number(propsOf(ids.SPEED)?.value ?? 1);
  }
  updateControls();
  const hasSameSlots = newRun.slots === run.slots;
  run = newRun;
  chart = newChart;
  // Drawing the scene again would cut the customers' walk short.
  if (hasSameSlots && isPlaying()) drawChart();
  else draw({ seconds: 0 });
}

/**
 * Callback: the chart of the running average has arrived, with its run inside.
 * @param {Figure | undefined} figure
 */
function loadChart(figure) {
  if (!figure?.layout.meta || figure === chart) return;
  load(figure.layout.meta.run ?? NO_RUN, figure);
}

/**
 * Callback: a lesson's run has arrived. It has no chart, and starts by itself.
 * @param {Run | null} lessonRun
 */
function loadLessonRun(lessonRun) {
  const isNewStage = !isOnStage();
  load(lessonRun ?? NO_RUN, null);
  if (isNewStage && !matchMedia("(prefers-reduced-motion: reduce)").matches) resume();
}

/** Callback: the button for Play and Pause. At the run's end, it starts over. */
function play() {
  if (played === run.slots.length) played = 0;
  if (isPlaying()) pause();
  else resume();
}

/** Callback: plays one slot. */
function step() {
  pause();
  played = Math.min(played + 1, run.slots.length);
  draw({ seconds: 1 });
}

/** Callback: goes back to before the first slot. */
function restart() {
  pause();
  played = 0;
  draw({ seconds: 0 });
}

// Whoever sketches the chart gets only the part that has been played.
on("sketch", `#${CHART_ID}`, (_holder, { detail }) => {
  loadChart(detail.figure); // a frame in mid-drag brings another run
  detail.figure = playedSoFar(detail.figure);
});

// This is no callback, because Dash would also report the menu's default when it rebuilds the page.
on("change", `#${ids.SPEED}`, (menu) => {
  if (menu instanceof HTMLSelectElement) slotsPerSecond = Number(menu.value);
});

registerCallbacks("Playback", { loadChart, loadLessonRun, play, step, restart });
