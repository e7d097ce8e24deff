// Calls the server's redraw callback: one request in flight, and then the latest values.
// It posts to Dash's endpoint itself. Dash's renderer would drop every superseded reply, hide failures,
// and spend some fifty store updates on each call, more than all the drawing.
window.geowv ??= {};
window.dash_clientside ??= {};
window.dash_clientside.geowv = window.geowv;

geowv.gate = (() => {
  const STALE_MS = 600;
  const SLOW_MS = 2500;
  let place = null; // the page, and the last link that the server approved
  let edits = {}; // set since the last request, still as text
  let sent = {}; // the edits of the request in flight
  let dialog = "";
  let frame = "";
  let wanted = false;
  let running = false;
  let held = false;

  const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
  const setStale = (stale) => document.body.classList.toggle("stale", stale);

  async function post(value, failures) {
    const timers = [setTimeout(setStale, STALE_MS, true), setTimeout(geowv.messages.connection, SLOW_MS, failures ? "lost" : "slow")];
    try {
      const response = await fetch(`${geowv.address.root}_dash-update-component`, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        signal: AbortSignal.timeout(Math.min(5000 * 2 ** failures, 20000)),
        body: JSON.stringify({
          output: "reply.data",
          outputs: { id: "reply", property: "data" },
          inputs: [{ id: "request", property: "data", value }],
          changedPropIds: ["request.data"],
        }),
      });
      return response.ok ? (await response.json()).response.reply.data : response.status === 400 ? "refused" : "lost";
    } catch {
      return "lost";
    } finally {
      timers.forEach(clearTimeout);
    }
  }

  async function show(reply, asked) {
    if (reply.components) {
      dash_clientside.set_props("page", { children: reply.components });
      while (!document.getElementById(reply.frame)) await pause(5); // React draws them a moment later
      frame = reply.frame;
    }
    if (asked === place) {
      if (reply.problems.length) geowv.messages.problems(reply.problems);
      place.link = reply.link;
      geowv.controls.show(reply.values, sent, edits, Boolean(reply.components));
      geowv.address.record();
    }
    if (reply.dialog) dash_clientside.set_props("dialog", { is_open: true, children: reply.dialog });
    geowv.paint(reply);
  }

  async function run() {
    for (let failures = 0; wanted && !held; ) {
      const [asked, opened] = [place, dialog];
      [sent, edits, dialog, wanted] = [edits, {}, "", false];
      const reply = await post({ ...place, edits: sent, frame, dialog: opened, root: geowv.address.root, ...geowv.look() }, failures);
      const failed = typeof reply === "string";
      geowv.messages.connection(failed ? reply : "");
      setStale(failed || (held && wanted));
      if (failed) [edits, dialog, wanted] = [{ ...sent, ...edits }, dialog || opened, true];
      else await show(reply, asked);
      sent = {};
      failures = failed ? failures + 1 : 0;
      if (failed) await pause(Math.min(125 * 2 ** failures, 2000));
    }
  }

  function ask() {
    wanted = true;
    if (held) setStale(true);
    if (running || !place) return;
    running = true;
    run().finally(() => (running = false));
  }

  return {
    ask,
    busy: () => running,
    edit(changes) {
      Object.assign(edits, changes);
      geowv.address.record();
      ask();
    },
    open(name) {
      dialog = name;
      ask();
    },
    go(page, link, changes = {}) {
      [place, edits, sent] = [{ page, link: link.slice(0, 8000) }, changes, {}];
      geowv.messages.problems([]);
      ask();
    },
    // Slow figures wait for the slider's release.
    hold(holding) {
      held = holding;
      if (!held && wanted) ask();
    },
    // Where the visitor stands, with what the server has not approved yet.
    state: () => ({ ...place, edits: { ...sent, ...edits } }),
  };
})();
