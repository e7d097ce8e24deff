// Puts a reply on the page. Only what changed is handed to Dash, which charges for every update.
window.geowv ??= {};

(() => {
  let painted = {};
  let focused = "";
  let lastKind = "";

  document.addEventListener("focusin", ({ target }) => (focused = target.id));

  // The element that had the focus may have been replaced or hidden.
  function keepFocus(kind) {
    const before = document.getElementById(focused);
    if (kind === "focused" && lastKind && lastKind !== kind) document.querySelector(".in-focus .leave")?.focus();
    else if (lastKind === "focused" && kind !== lastKind) document.getElementById(focused.replace("leave", "enlarge"))?.focus();
    else if (document.activeElement === document.body && focused) (before ?? document.getElementById("page")).focus({ preventScroll: true });
    lastKind = kind;
  }

  geowv.paint = (reply, remounted) => {
    if (remounted) painted = {};
    const reshaped = remounted || document.body.dataset.kind !== reply.kind;
    if (reshaped) {
      document.title = reply.title;
      document.body.dataset.kind = reply.kind;
      document.body.toggleAttribute("data-slow", reply.slow);
    }
    for (const [id, props] of Object.entries(geowv.playback.prepare(reply, remounted))) {
      const text = JSON.stringify(props);
      if (text === painted[id] || !document.getElementById(id)) continue;
      painted[id] = text;
      dash_clientside.set_props(id, props);
    }
    if (!reshaped) return;
    geowv.address.refreshLinks();
    requestAnimationFrame(() => keepFocus(reply.kind));
  };
})();
