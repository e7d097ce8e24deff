// Looks after the page's own files, and owns the alert at the top of the page. A lost script or
// stylesheet is fetched until it arrives, and then the page reloads.
//
// This script is written into index.html, because any file may be the one that is lost. So it is no
// module, and the modules reach it through the global `Boot`.

// biome-ignore lint/correctness/noUnusedVariables: the modules use it.
const Boot = (() => {
  /** A file that takes longer than this is late. */
  const SLOW_MS = 8000;
  /** The first try's time limit. The second try gets twice as long, and so on. */
  const TIMEOUT_MS = 25_000;
  const PAUSE_MS = 250;
  const LONGEST_PAUSE_MS = 2000;
  const MOST_RELOADS = 3;

  const LOST =
    "A part of this page did not arrive. It will load by itself when the network is back.";
  const SLOW = "A part of this page is slow to arrive. Still waiting for it.";
  const HOPELESS =
    "A part of this page keeps getting lost, so it may not work. " +
    "Check the network, and then reload.";

  /** The browser's own `fetch`, before assets/scripts/common/connection.mjs wraps it. */
  const plainFetch = window.fetch.bind(window);
  /** The messages that still apply, by their cause, oldest first. @type {Map<unknown, string>} */
  const alerts = new Map();
  /** The scripts and stylesheets that are under way. @type {Set<EventTarget | null>} */
  const loadingFiles = new Set();
  /** Then the page says only that, since neither a better network nor a reload would help. */
  let isBrowserTooOld = !("structuredClone" in window); // start.js shows the message for this
  let isRecovering = false;
  let haveModulesRun = false;

  // Our reloads hand their count on in the history's entry, so that they cannot go on for ever.
  // A visitor's own reload finds 0 there, and so starts a new count.
  const earlierReloads = history.state?.reloads ?? 0;
  history.replaceState({ ...history.state, reloads: 0 }, "");

  function showOldestAlert() {
    const [message = ""] = isBrowserTooOld ? [] : alerts.values();
    const box = document.getElementById("connection");
    const text = box?.firstElementChild;
    if (!box || !text || text.textContent === message) return;
    text.textContent = message;
    box.hidden = !message;
  }

  /**
   * Sets the message about one cause of trouble. The page shows the oldest that still applies.
   * @param {unknown} cause Any value that identifies the trouble.
   * @param {string} message "" says that the trouble is over.
   */
  function setAlert(cause, message) {
    if (message) alerts.set(cause, message);
    else alerts.delete(cause);
    showOldestAlert();
  }

  /** @param {number} reloads How many reloads in a row this one makes. */
  function reload(reloads) {
    history.replaceState({ ...history.state, reloads }, "");
    location.reload();
  }

  /**
   * Fetches a script or stylesheet once. Says whether it came whole, and not as a login page.
   * @param {string} url
   * @param {RequestCache} cache
   * @param {number} timeoutMs
   */
  async function tryToFetch(url, cache, timeoutMs) {
    const deadline = new AbortController();
    setTimeout(() => deadline.abort(), timeoutMs);
    try {
      const response = await plainFetch(url, { cache, redirect: "error", signal: deadline.signal });
      if (!response.ok) return false;
      const content = await response.blob();
      return /script|css/.test(content.type);
    } catch {
      return false; // the network is still away
    }
  }

  /**
   * Fetches a script or stylesheet until it arrives, which leaves it in the browser's cache.
   * @param {string} url
   * @param {RequestCache} firstCache How the first try uses the cache. Later tries bypass it.
   */
  async function waitForFile(url, firstCache) {
    for (let tries = 1; ; tries += 1) {
      const cache = tries === 1 ? firstCache : "reload";
      if (await tryToFetch(url, cache, tries * TIMEOUT_MS)) return;
      const pauseMs = Math.min(tries * PAUSE_MS, LONGEST_PAUSE_MS);
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
  }

  /** @param {string} url */
  function isOurs(url) {
    return url.startsWith(`${location.origin}/`);
  }

  function moduleUrls() {
    const modules = [...document.scripts].filter((script) => script.type === "module");
    return modules.map((script) => script.src).filter(isOurs);
  }

  /**
   * Waits until a lost file can be had, and then reloads the page.
   * @param {string} url
   */
  async function recover(url) {
    if (isRecovering || isBrowserTooOld || !isOurs(url)) return;
    isRecovering = true;
    setAlert("lost file", LOST);
    await waitForFile(url, "reload");
    // A module also fails if one that it imports is lost, and the browser does not say which.
    if (moduleUrls().includes(url)) {
      await Promise.all(moduleUrls().map((moduleUrl) => waitForFile(moduleUrl, "default")));
    }
    if (earlierReloads < MOST_RELOADS) reload(earlierReloads + 1);
    else setAlert("lost file", HOPELESS);
  }

  /** @param {Event} event The "load" or "error" of any element. */
  function fileEnded({ type, target }) {
    const wasLoading = loadingFiles.delete(target);
    if (!wasLoading) return;
    setAlert(target, "");
    if (type !== "error") return;
    if (target instanceof HTMLScriptElement) recover(target.src);
    if (target instanceof HTMLLinkElement) recover(target.href);
  }

  /** @param {Element} file */
  function checkIfLate(file) {
    if (!loadingFiles.has(file)) return;
    if (file instanceof HTMLLinkElement) {
      file.remove(); // while a stylesheet hangs, nothing is painted
      recover(file.href);
    } else {
      setAlert(file, SLOW);
    }
  }

  /** @param {Node} node */
  function watchIfFile(node) {
    if (!(node instanceof Element && node.matches("script[src], link[rel=stylesheet]"))) return;
    loadingFiles.add(node);
    setTimeout(() => checkIfLate(node), SLOW_MS);
  }

  /**
   * Deals with a classic script that the browser cannot parse. If it stumbled over a "<", it got a
   * login page in the script's place. Otherwise the script's syntax is too new for it.
   * @param {string} url
   * @param {string} message
   */
  function scriptUnreadable(url, message) {
    if (message.includes("'<'")) {
      recover(url);
      return;
    }
    isBrowserTooOld = true;
    showOldestAlert();
    document.getElementById("too-old")?.removeAttribute("hidden");
  }

  /** @param {string} url */
  function isLoading(url) {
    return [...document.scripts].some((script) => script.src === url && loadingFiles.has(script));
  }

  /** @param {ErrorEvent} event An error that no script has caught. */
  function scriptFailed({ error, filename, lineno, message }) {
    if (!moduleUrls().includes(filename)) {
      const isUnreadable = error instanceof SyntaxError && isOurs(filename) && isLoading(filename);
      if (isUnreadable) scriptUnreadable(filename, message);
    } else if (!haveModulesRun) {
      const name = filename.split("/").pop();
      setAlert("broken module", `The script ${name} failed at line ${lineno}. ${message}`);
    }
  }

  const additions = new MutationObserver((changes) => {
    for (const change of changes) change.addedNodes.forEach(watchIfFile);
  });
  additions.observe(document, { childList: true, subtree: true });

  addEventListener("DOMContentLoaded", () => {
    haveModulesRun = true;
    // From now on files are added only at the top level, while the rest changes with every frame.
    additions.disconnect();
    additions.observe(document.head, { childList: true });
    additions.observe(document.body, { childList: true });
  });
  document.addEventListener("load", fileEnded, { capture: true });
  document.addEventListener("error", fileEnded, { capture: true });
  addEventListener("error", scriptFailed);
  addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.matches("#connection button")) reload(0);
  });

  return { setAlert, waitForFile };
})();
