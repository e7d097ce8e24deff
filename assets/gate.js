// Keeps one request in flight, then sends the latest values. Dash drops every superseded reply,
// so without this a drag would draw nothing until it ended.
window.geowv ??= {};
window.dash_clientside ??= {};
window.dash_clientside.geowv = window.geowv;

geowv.gate = (() => {
  const PATIENCE_MS = 700;
  let place = null; // the page, and the last link that the server approved
  let edits = {}; // set since the last request, still as text
  let dialog = "";
  let frame = "";
  let serial = 0;
  let flight = null;
  let wanted = false;
  let held = false;
  let watchdog;

  function send() {
    const retried = flight?.current ? flight.message : { edits: {}, dialog: "" };
    const message = {
      serial: ++serial,
      ...place,
      edits: { ...retried.edits, ...edits },
      dialog: dialog || retried.dialog,
      frame,
      root: geowv.address.root,
      ...geowv.look(),
    };
    flight = { message, current: true, sentAt: Date.now(), tries: (flight?.tries ?? 0) + 1 };
    [edits, dialog, wanted] = [{}, "", false];
    dash_clientside.set_props("request", { data: message });
    clearTimeout(watchdog);
    watchdog = setTimeout(check, PATIENCE_MS, flight);
  }

  // A reply is late. Ask whether the server is there, and send again when it returns or after a back-off.
  async function check(late) {
    document.body.classList.add("stale");
    const alive = await fetch(`${geowv.address.root}healthz`, { signal: AbortSignal.timeout(2000) }).then(
      (response) => response.ok,
      () => false,
    );
    if (late !== flight) return;
    const overdue = Date.now() - late.sentAt > Math.min(1000 * 2 ** late.tries, 16000);
    if (!alive || late.tries > 1) geowv.messages.connection(alive ? "slow" : "lost");
    late.lost ||= !alive;
    if (alive && (late.lost || overdue)) send();
    else watchdog = setTimeout(check, PATIENCE_MS, late);
  }

  function ask() {
    wanted = true;
    if (held) document.body.classList.add("stale");
    else if (!flight && place) send();
  }

  geowv.received = (reply) => {
    if (!reply) return void geowv.address.arrive();
    // Dash has the reply's components by now, but React may draw them a moment later.
    if (!document.getElementById(reply.frame)) return void setTimeout(geowv.received, 5, reply);
    const answered = flight?.message.serial === reply.serial ? flight : null;
    const remounted = frame !== reply.frame;
    frame = reply.frame;
    if (answered) {
      clearTimeout(watchdog);
      flight = null;
      geowv.messages.connection("");
      document.body.classList.toggle("stale", held && wanted);
    }
    if (answered?.current) {
      const { edits: sent, link, dialog: opened } = answered.message;
      place.link = reply.link;
      if (Object.keys(sent).length || link !== reply.link) geowv.messages.problems(reply.problems);
      geowv.controls.show(reply.values, sent, edits, remounted);
      geowv.address.record();
      if (opened) dash_clientside.set_props("dialog", { is_open: true });
    }
    geowv.paint(reply, remounted);
    if (wanted) ask();
  };

  return {
    ask,
    busy: () => Boolean(flight),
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
      if (flight) flight.current = false;
      [place, edits] = [{ page, link: link.slice(0, 8000) }, changes];
      geowv.messages.problems([]);
      ask();
    },
    // Slow figures wait for the slider's release.
    hold(holding) {
      held = holding;
      if (!held && wanted) ask();
    },
    // Where the visitor stands, with what the server has not approved yet.
    state: () => ({ ...place, edits: { ...(flight?.current && flight.message.edits), ...edits } }),
  };
})();
