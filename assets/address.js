// The one owner of the address bar. Sliders replace the history entry, and clicks add one.
window.geowv ??= {};

geowv.address = (() => {
  const QUIET_MS = 320; // Safari refuses more than about three writes a second
  const base = JSON.parse(document.getElementById("_dash-config").textContent).requests_pathname_prefix;
  let timer = null;
  let behind = false;
  let writtenAt = -Infinity;

  const pageOf = (path) => (`${path}/`.startsWith(base) ? path.slice(base.length) : path.slice(1)).slice(0, 200);
  const settingsOf = (element) => Object.fromEntries(new URLSearchParams(element.dataset.set));

  function addressOf(page, changes = {}) {
    const { link, edits } = geowv.gate.state();
    const { pin, ...settings } = { ...edits, ...changes };
    if (!pin && !Object.keys(settings).length) return `${base}${page}?${link}`;
    const query = new URLSearchParams(link);
    for (const [name, text] of Object.entries(settings)) text ? query.set(name, text) : query.delete(name);
    if (pin === "off") [...query.keys()].filter((name) => name.startsWith("pin.")).forEach((name) => query.delete(name));
    return `${base}${page}?${query}`;
  }

  // Links carry the scenario too, for a new tab or the browser's own "copy link".
  function refreshLinks() {
    for (const link of document.querySelectorAll("a[data-set]")) link.href = addressOf(pageOf(link.pathname), settingsOf(link));
  }

  function write() {
    behind = false;
    const address = addressOf(geowv.gate.state().page);
    if (address !== location.pathname + location.search) {
      history.replaceState(null, "", address);
      writtenAt = performance.now();
    }
    refreshLinks();
  }

  // At once after a quiet spell, and then at most every QUIET_MS.
  function record() {
    behind = true;
    timer ??= setTimeout(() => {
      timer = null;
      if (behind) write();
    }, Math.max(writtenAt + QUIET_MS - performance.now(), 0));
  }

  function arrive() {
    behind = false;
    geowv.gate.go(pageOf(location.pathname), location.search.slice(1));
  }

  function follow(element) {
    const { page: from, link, edits } = geowv.gate.state();
    const page = element.href ? pageOf(element.pathname) : from;
    const changes = settingsOf(element);
    write();
    history.pushState(null, "", addressOf(page, changes));
    geowv.gate.go(page, link, { ...edits, ...changes });
    if (page !== from || "lesson" in changes || "step" in changes) scrollTo({ top: 0, behavior: "instant" });
  }

  geowv.started = () => void arrive(); // Dash calls this once the sliders are in place
  addEventListener("popstate", arrive);
  return { root: location.origin + base, follow, record, refreshLinks };
})();
