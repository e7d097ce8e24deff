// Looks after the page's own files. It stands inside index.html, because any file may be the one that is lost.
// A lost script or stylesheet is fetched until it arrives, and then the page reloads.

const Boot = (() => {
  const [SLOW_MS, TOO_LATE_MS, MOST_RELOADS] = [8000, 25_000, 3];
  const LOST =
    "A part of this page did not arrive. It will load by itself when the network is back.";
  const SLOW = "A part of this page is slow to arrive. Still waiting for it.";
  const HOPELESS =
    "A part of this page keeps getting lost, so it may not work. Check the network, and then reload.";
  const send = window.fetch.bind(window);
  /** What is wrong, by whatever is wrong. @type {Map<unknown, string>} */
  const faults = new Map();
  /** The files under way. @type {Set<EventTarget | null>} */
  const awaited = new Set();

  /** Shows the oldest fault that still stands. An empty `text` ends one. @param {unknown} what @param {string} text */
  function say(what, text) {
    text ? faults.set(what, text) : faults.delete(what);
    const [alert, [first = ""]] = [document.getElementById("connection"), faults.values()];
    const words = alert?.firstElementChild;
    if (!alert || !words || words.textContent === first) return;
    [words.textContent, alert.hidden] = [first, !first];
  }

  // Our reloads hand their count on in the history's entry, so that they cannot go on for ever. A visitor's starts anew.
  const earlier = history.state?.reloads ?? 0;
  history.replaceState({ ...history.state, reloads: 0 }, "");

  function reload(reloads = earlier + 1) {
    if (reloads > MOST_RELOADS) return say("script", HOPELESS);
    history.replaceState({ ...history.state, reloads }, "");
    location.reload();
  }

  /** Waits until the file comes whole, and not as someone's login page.
   * @param {string} url @param {RequestCache} first How the first try uses the browser's cache. */
  async function arrival(url, first = "reload") {
    for (let tries = 1; ; tries += 1) {
      const deadline = new AbortController();
      setTimeout(() => deadline.abort(), tries * TOO_LATE_MS);
      try {
        const cache = tries > 1 ? "reload" : first;
        const response = await send(url, { cache, redirect: "error", signal: deadline.signal });
        if (response.ok && /script|css/.test((await response.blob()).type)) return;
      } catch {
        // The network is still away.
      }
      await new Promise((resume) => setTimeout(resume, Math.min(250 * tries, 2000)));
    }
  }

  /** @param {string} url */
  async function lost(url) {
    if (
      faults.has("script") ||
      !url.startsWith(`${location.origin}/`) ||
      !("structuredClone" in window)
    )
      return;
    say("script", LOST);
    await arrival(url);
    reload();
  }

  /** @param {Event} event */
  function ended({ type, target }) {
    if (!awaited.delete(target)) return;
    say(target, "");
    if (type === "error") lost(Object(target).src ?? Object(target).href);
  }

  /** @param {Element} file */
  function late(file) {
    if (!(file instanceof HTMLLinkElement)) return say(file, SLOW);
    file.remove(); // while a stylesheet hangs, nothing is painted
    lost(file.href);
  }

  /** @param {Node} node */
  function watch(node) {
    if (!(node instanceof Element && node.matches("script[src], link[rel=stylesheet]"))) return;
    awaited.add(node);
    setTimeout(() => awaited.has(node) && late(node), SLOW_MS);
  }

  const additions = new MutationObserver((changes) => {
    for (const { addedNodes } of changes) addedNodes.forEach(watch);
  });
  additions.observe(document, { childList: true, subtree: true });
  addEventListener("DOMContentLoaded", () => {
    additions.disconnect(); // from now on, files are added only at the top, and the rest changes at every frame
    for (const parent of [document.head, document.body])
      additions.observe(parent, { childList: true });
  });
  for (const type of ["load", "error"]) document.addEventListener(type, ended, true);
  // A login page in place of a script.
  addEventListener(
    "error",
    ({ error, filename }) => error instanceof SyntaxError && lost(filename),
  );

  return { say, reload, arrival };
})();
