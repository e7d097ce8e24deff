// Plays the run that the server simulated (geowv/figures/runs.py). It only counts, and asks the server for nothing.

const Playback = (() => {
  const [ARRIVED, JOINED, LEFT, BUSY] = [1, 2, 4, 8];
  const SPANS = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];
  const FASTEST_WALK = 2; // slots a second
  const NO_RUN = { slots: "", thresholds: /** @type {number[] | null} */ (null), level: "" };
  let run = NO_RUN;
  /** @type {Figure | null} */
  let figure = null;
  /** @type {Element | null} */
  let stage = null;
  let slot = 0;
  let speed = 1;
  let nextFrame = 0;

  const happened = (/** @type {number} */ at, /** @type {number} */ event) =>
    Boolean(run.slots.charCodeAt(at) & event);

  const onStage = () => stage !== null && stage === document.getElementById("stage");

  const sketch = () =>
    figure && first("#figure-average") && Sketch.show(first("#figure-average"), figure);

  function counts(until = slot) {
    let [arrived, balked, served] = [0, 0, 0];
    for (let at = 0; at < until; at += 1) {
      arrived += Number(happened(at, ARRIVED));
      balked += Number(happened(at, ARRIVED) && !happened(at, JOINED));
      served += Number(happened(at, LEFT));
    }
    return { arrived, balked, served, inside: arrived - balked - served };
  }

  /** The running average as far as playback has come. Any other figure stays as it is. @param {Figure} whole */
  function soFar(whole) {
    if (!onStage() || whole.layout.xaxis.range[1] !== run.slots.length) return whole;
    const span = SPANS.find((each) => each >= slot) ?? slot;
    const data = whole.data.map((trace) => {
      if (trace.name.endsWith("Running average")) {
        const length = trace.x.filter((/** @type {number} */ at) => at <= slot).length;
        return { ...trace, x: trace.x.slice(0, length), y: trace.y.slice(0, length) };
      }
      return {
        ...trace,
        x: trace.x.map((/** @type {number} */ at) => (at * span) / run.slots.length),
      };
    });
    const tickvals = [0, 1, 2, 3, 4, 5].map((i) => (i * span) / 5);
    const ticktext = tickvals.map((at) => at.toLocaleString("en"));
    const xaxis = { ...whole.layout.xaxis, range: [0, span], tickvals, ticktext };
    return { data, layout: { ...whole.layout, xaxis } };
  }

  /** What the last slot's arrival saw, before that slot's service could end. */
  function sight() {
    if (run.level === "observable") return `${counts(slot - 1).inside} ahead`;
    return run.level === "partial"
      ? `the server ${happened(slot - 1, BUSY) ? "busy" : "on vacation"}`
      : "nothing";
  }

  function narration() {
    const last = slot - 1;
    if (!run.slots) return "There is nothing to play.";
    if (last < 0) return "Nobody is here yet, and the server is on vacation. Press Play or Step.";
    const [over, wasBusy] = [slot === run.slots.length, happened(last, BUSY)];
    const events = [
      happened(last, ARRIVED) &&
        `a customer sees ${sight()} and ${happened(last, JOINED) ? "joins" : "balks"}`,
      happened(last, LEFT) && "a service ends",
      !over &&
        wasBusy !== happened(slot, BUSY) &&
        (wasBusy ? "a vacation starts" : "the vacation ends"),
    ];
    const end = over ? " The run is over: restart it, or change the seed." : "";
    return `Slot ${slot}: ${events.filter(Boolean).join("; then ") || "nothing happens"}.${end}`;
  }

  /** @param {number} seconds How long the last slot's events may take to show. */
  function draw(seconds = 0) {
    if (!onStage()) return;
    const now = counts();
    const busy = now.inside > 0 && happened(Math.min(slot, run.slots.length - 1), BUSY);
    const joins = happened(slot - 1, JOINED);
    const seen = sight().replace("the ", "").replace("nothing", "?");
    // Who balks stays in view after the slot's later events, beside a queue that is no longer the one they saw.
    const since = happened(slot - 1, LEFT)
      ? "one left"
      : busy !== happened(slot - 1, BUSY) && "the vacation ended";
    const thought = `${seen}\n${joins ? "✓ joins" : "✕ balks"}${since && !joins ? `\n(then ${since})` : ""}`;
    const arrival = happened(slot - 1, ARRIVED) ? { joins, thought } : null;
    const threshold = run.thresholds?.[Number(busy)];
    drawMoment({
      inside: now.inside,
      busy,
      threshold,
      served: happened(slot - 1, LEFT),
      arrival,
      seconds,
    });
    for (const [name, count] of Object.entries(now)) first(`#count-${name}`).textContent = count;
    document.getElementById("narration")?.replaceChildren(narration());
    sketch();
  }

  /** Full screen builds the controls anew, while the run goes on. */
  function showControls(playing = Boolean(nextFrame)) {
    const [play, menu] = ["play", "speed"].map(propsOf);
    const label = playing ? "Pause" : "Play";
    if (play?.children !== label)
      dash_clientside.set_props("play", { children: label, "data-playing": `${playing}` });
    if (menu?.value !== `${speed}`) dash_clientside.set_props("speed", { value: `${speed}` });
    stage?.classList.toggle("playing", playing);
    document.getElementById("narration")?.setAttribute("aria-live", playing ? "off" : "polite");
  }

  /** @param {boolean} playing */
  function setPlaying(playing) {
    cancelAnimationFrame(nextFrame);
    nextFrame = 0;
    if (!onStage()) return;
    showControls(playing);
    let [before, owed] = [performance.now(), 1];
    /** @param {number} now */
    const tick = (now) => {
      nextFrame = requestAnimationFrame(tick);
      owed += (Math.min(Math.max(now - before, 0), 250) * speed) / 1000;
      if (owed >= 1 && run.slots) {
        slot = Math.min(slot + Math.floor(owed), run.slots.length);
        draw(speed <= FASTEST_WALK ? 1 / speed : 0);
      }
      [before, owed] = [now, owed % 1];
      if (!onStage() || (run.slots && slot === run.slots.length)) setPlaying(false);
    };
    if (playing) nextFrame = requestAnimationFrame(tick);
  }

  /** Other values give another run, which goes on from the same slot. @param {Figure | undefined} next */
  function drawn(next) {
    if (!next?.layout.meta || next === figure) return;
    if (!onStage())
      [stage, slot, speed] = [first("#stage"), 0, Number(propsOf("speed")?.value ?? 1)];
    showControls();
    const before = run;
    [figure, run] = [next, next.layout.meta.run ?? NO_RUN];
    if (run.slots !== before.slots || !nextFrame) draw();
    else sketch();
  }

  on("sketch", "#figure-average", (_, event) => {
    drawn(event.detail.figure); // a frame in mid-drag
    event.detail.figure = soFar(event.detail.figure);
  });

  // Not a callback: Dash would also report the menu's default when it builds the page anew.
  on("change", "#speed", (menu) => {
    speed = Number(menu.value);
  });

  return {
    drawn,
    soFar,

    /** A lesson's run has no figure, and starts by itself. @param {typeof NO_RUN | null} next */
    alone(next) {
      const isNew = !onStage();
      drawn({ data: [], layout: { meta: { run: next } } });
      if (isNew && !matchMedia("(prefers-reduced-motion: reduce)").matches) setPlaying(true);
    },

    play() {
      if (slot === run.slots.length) slot = 0;
      setPlaying(!nextFrame);
    },

    step() {
      setPlaying(false);
      slot = Math.min(slot + 1, run.slots.length);
      draw(1);
    },

    restart() {
      setPlaying(false);
      slot = 0;
      draw();
    },
  };
})();
