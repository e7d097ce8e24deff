// Puts a reply on the page. Dash charges about 2 ms for each update, so texts and figures go straight
// into the empty elements that the layout keeps for them, and only changed props go through Dash.
window.geowv ??= {};

(() => {
  let painted = {};
  let focused = "";
  let lastKind = "";

  document.addEventListener("focusin", ({ target }) => (focused = target.id));

  // The element that had the focus may have been replaced or hidden.
  function keepFocus(kind) {
    const find = (id) => document.getElementById(id);
    if (kind === "focused" && lastKind && lastKind !== kind) document.querySelector(".in-focus .leave")?.focus();
    else if (lastKind === "focused" && kind !== lastKind) find(focused.replace("leave", "enlarge"))?.focus();
    else if (document.activeElement === document.body && focused) (find(focused) ?? find("page")).focus({ preventScroll: true });
    lastKind = kind;
  }

  function changed(kind, parts) {
    return Object.entries(parts).filter(([id, part]) => {
      const [before, now] = [painted[kind + id], JSON.stringify(part)];
      return document.getElementById(id) && (painted[kind + id] = now) !== before;
    });
  }

  geowv.paint = (reply) => {
    const remounted = Boolean(reply.components);
    if (remounted) painted = {};
    const reshaped = remounted || document.body.dataset.kind !== reply.kind;
    if (reshaped) {
      document.title = reply.title;
      document.body.dataset.kind = reply.kind;
      document.body.toggleAttribute("data-slow", reply.slow);
    }
    for (const [id, props] of changed("props", reply.props)) dash_clientside.set_props(id, props);
    for (const [id, text] of changed("text", reply.texts)) document.getElementById(id).textContent = text;
    for (const [id, figure] of changed("figure", geowv.playback.takeOver(reply, remounted))) geowv.plots.show(id, figure);
    if (!reshaped) return;
    geowv.address.refreshLinks();
    requestAnimationFrame(() => keepFocus(reply.kind));
  };
})();
