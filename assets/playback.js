// Plays the path that the server simulated. It only counts, and asks the server for nothing.
window.geowv ??= {};

geowv.playback = (() => {
  const [ARRIVED, JOINED, LEFT, BUSY] = [1, 2, 4, 8];
  const MOST_DOTS = 14;
  const CHART_MS = 150;
  let script = "";
  let figure = null;
  let counts = null;
  let playing = false;
  let chartAt = 0;
  let nextFrame = 0;

  const element = (id) => document.getElementById(id);
  const happened = (slot, event) => Boolean(script.charCodeAt(slot) & event);

  function revealed() {
    const [average, exact] = ["Running-average", "Exact-value"].map((uid) => figure.data.find((trace) => trace.uid.startsWith(uid)));
    if (!average) return figure;
    const span = Math.min([20, 50, 100, 200, 500, 1000, 2000, 5000].find((slots) => slots >= counts.slot) ?? Infinity, script.length);
    const upTo = (trace, last) => {
      const length = trace.x.findLastIndex((slot) => slot <= last) + 1;
      return { ...trace, x: trace.x.slice(0, length), y: trace.y.slice(0, length), mode: "lines" };
    };
    const xaxis = { ...figure.layout.xaxis, autorange: true, autorangeoptions: { minallowed: 0, maxallowed: span } };
    const data = figure.data.map((trace) => upTo(trace, trace === exact ? span : counts.slot));
    return { data, layout: { ...figure.layout, xaxis } };
  }

  function customer(kind, text = "") {
    return Object.assign(document.createElement("span"), { className: `customer ${kind}`, textContent: text });
  }

  function narration() {
    const last = counts.slot - 1;
    if (!script) return "There is nothing to play.";
    if (last < 0) return "The system is empty, and the server is on vacation. Press Play or Step.";
    const events = [
      happened(last, ARRIVED) && (happened(last, JOINED) ? "a customer arrives and joins" : "a customer arrives and balks"),
      happened(last, LEFT) && "a service ends",
      counts.slot < script.length && happened(last, BUSY) !== happened(last + 1, BUSY) && (happened(last, BUSY) ? "a vacation starts" : "the vacation ends"),
    ];
    const end = counts.slot === script.length ? " The run is over: restart it, or change the seed." : "";
    return `Slot ${counts.slot}: ${events.filter(Boolean).join("; ") || "nothing happens"}.${end}`;
  }

  function draw() {
    const last = counts.slot - 1;
    const inside = counts.arrived - counts.balked - counts.served;
    const busy = inside > 0 && happened(Math.min(counts.slot, script.length - 1), BUSY);
    const joined = happened(last, JOINED);
    for (const [name, count] of Object.entries({ ...counts, inside })) element(`count-${name}`)?.replaceChildren(count);
    const waiting = Array.from({ length: Math.min(inside - 1, MOST_DOTS) }, (_, i) => customer(joined && i === 0 ? "new" : ""));
    if (inside - 1 > MOST_DOTS) waiting[1] = customer("more", `+${inside - MOST_DOTS}`);
    element("line").replaceChildren(...waiting);
    element("server").replaceChildren(...(inside ? [customer(joined && inside === 1 ? "new" : "")] : []));
    element("server").className = busy ? "busy" : "vacation";
    element("phase").textContent = busy ? "Server: busy" : "Server: on vacation";
    element("door").replaceChildren(...(happened(last, ARRIVED) ? [joined ? customer("joins", "→") : customer("balks", "✕")] : []));
    element("exit").replaceChildren(...(happened(last, LEFT) ? [customer("new served", "✓")] : []));
    element("narration").ariaLive = playing ? "off" : "polite";
    element("narration").textContent = narration();
    element("play").textContent = playing ? "Pause" : "Play";
    element("play").classList.toggle("playing", playing);
    for (const id of ["play", "step"]) element(id).disabled = !script;
  }

  function advance(slots) {
    for (const end = Math.min(counts.slot + slots, script.length); counts.slot < end; counts.slot++) {
      counts.arrived += happened(counts.slot, ARRIVED);
      counts.balked += happened(counts.slot, ARRIVED) && !happened(counts.slot, JOINED);
      counts.served += happened(counts.slot, LEFT);
    }
    playing &&= counts.slot < script.length;
    draw();
    if (playing && performance.now() - chartAt < CHART_MS) return;
    chartAt = performance.now();
    geowv.plots.show("figure-average", revealed());
  }

  function rewind() {
    playing = false;
    counts = { slot: 0, arrived: 0, balked: 0, served: 0 };
  }

  function play() {
    if (counts.slot === script.length) rewind();
    playing = true;
    let [before, owed] = [performance.now(), 1];
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(function tick(now) {
      if (!playing) return;
      if (!element("stage")) return rewind();
      owed += (Math.min(Math.max(now - before, 0), 250) * element("speed").value) / 1000;
      if (owed >= 1) advance(Math.floor(owed));
      [before, owed] = [now, owed % 1];
      nextFrame = requestAnimationFrame(tick);
    });
  }

  document.addEventListener("click", ({ target: { id } }) => {
    if (!element("stage") || !counts) return;
    if (id === "play" && !playing) return play();
    if (id === "restart" || id === "reset") rewind();
    if (["play", "step", "restart", "reset"].includes(id)) {
      playing = false;
      advance(id === "step" ? 1 : 0);
    }
  });

  return {
    // Returns the reply's other figures. The running average is drawn here, as far as playback has come.
    takeOver(reply, remounted) {
      const { "figure-average": average, ...others } = reply.figures;
      if (!average || !element("stage")) return reply.figures;
      if (remounted || reply.script !== script) rewind();
      [script, figure] = [reply.script, average];
      advance(0);
      return others;
    },
  };
})();
