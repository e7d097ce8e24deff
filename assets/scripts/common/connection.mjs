// Wraps `fetch`, so that a lost request to our server is sent again until the server is back.
// Meanwhile the page fades its figures and says what is wrong.
//
// Dash itself gives up on a lost request. Because of this script, every callback must be safe to
// repeat.

import { find, sleep } from "./dom.mjs";

/** A request that takes longer than this fades the figures. */
const STALE_MS = 600;
/** A request that takes longer than this brings up a message. */
const SLOW_MS = 2500;
/** The first try's time limit. The second try gets twice as long, and so on. */
const TIMEOUT_MS = 6000;
const LONGEST_TIMEOUT_MS = 5 * TIMEOUT_MS;
const LONGEST_PAUSE_MS = 2000;
/** A busy server is left alone for once to twice this long, so that a class returns spread out. */
const BUSY_PAUSE_MS = 2000;

const PROXY_FAILURES = [502, 503, 504];
const LOGIN_NEEDED = [401, 403, 407, 511];

const LOST =
  "The server is not answering, so what is faded is out of date. What you have set is kept, " +
  "and the page will catch up by itself.";
const FOREIGN =
  "Something else answered in geowv's place, so what you do here is not arriving. " +
  "A login may have expired: log in again in another tab, and this page will catch up. " +
  "Or reload it.";
const SLOW = "The server is slow to answer, so the faded figures are out of date. Still trying.";
const BUSY =
  "The server is solving other visitors' queues, so the faded figures are out of date. " +
  "Yours will follow.";
const UPGRADED =
  "The server was upgraded, so parts of this page may be missing. " +
  "Reload it: your sliders are kept.";

const PAGES_DASH_VERSION = find("meta[name=dash-version]")?.getAttribute("content");
const plainFetch = window.fetch.bind(window);

/**
 * @typedef {object} PendingRequest
 * @property {boolean} isCallback
 * @property {boolean} fadesFigures Whether the request is late, and the figures depend on it.
 * @property {string | undefined} callback The outputs of the Dash callback that it calls, if any.
 * @property {boolean} isOvertaken Whether the same callback has been called again since.
 * @property {string} message What is wrong with the request, or "".
 */

/** @type {Set<PendingRequest>} */
const pending = new Set();
/** The message about the last request that the server refused, until a callback succeeds. */
let refusalMessage = "";
let hasSeenSignature = false;
let lastCallbackEndedAt = 0;

/** How long ago a callback was last on its way. It is 0 while one is being sent or repeated. */
export function msSinceLastCallback() {
  const isOnItsWay = [...pending].some((request) => request.isCallback);
  return isOnItsWay ? 0 : performance.now() - lastCallbackEndedAt;
}

/**
 * The message for a reply with an error status, or "" for a good reply.
 * @param {Response} response
 */
function describeRefusal({ ok, status }) {
  if (ok) return "";
  if (status >= 500) {
    return (
      `The server failed at these values (HTTP ${status}), so the faded figures are out of date. ` +
      "Try others, and tell whoever runs it: its log has the cause."
    );
  }
  return (
    `The server refused a request (HTTP ${status}), perhaps because it was updated. ` +
    "Reload: your sliders are kept."
  );
}

/**
 * The part of a header with which our server marks its replies, or "" if it is missing.
 * @param {Response} response
 */
function signatureOf({ headers }) {
  return headers.get("Server-Timing")?.match(/geowv[^,]*/)?.[0] ?? "";
}

/**
 * Whether a reply without our signature comes from something else, such as a login page.
 * @param {Response} response
 */
function isForeign({ type, ok, status, headers }) {
  if (!ok) return type === "opaqueredirect" || LOGIN_NEEDED.includes(status);
  if (hasSeenSignature) return true;
  // A proxy may drop every signature. Then only the reply's type can tell.
  const looksLikeOurs = status === 204 || /json|css/.test(headers.get("Content-Type") ?? "");
  return !looksLikeOurs;
}

/**
 * Asks for a reload if the server now has another version of Dash. The page fetches parts of Dash
 * as it needs them, and those of another version do not fit.
 * @param {string} signature
 */
function checkDashVersion(signature) {
  const version = signature.match(/desc="dash (.*?)"/)?.[1];
  if (!version) return;
  Boot.setAlert("upgrade", version === PAGES_DASH_VERSION ? "" : UPGRADED);
}

/**
 * The message that says why a request must be sent again, or "" if this reply is final.
 * @param {Response} response
 */
function reasonToRepeat(response) {
  const signature = signatureOf(response);
  if (signature) {
    hasSeenSignature = true;
    if (response.status === 503 && response.headers.has("Retry-After")) return BUSY;
    checkDashVersion(signature);
  } else if (isForeign(response)) {
    return FOREIGN;
  }
  return PROXY_FAILURES.includes(response.status) ? LOST : "";
}

/**
 * Waits for a reply's whole body, which may get lost too, and gives a reply that holds it.
 * @param {Response} response
 */
async function withWholeBody(response) {
  const bytes = await response.arrayBuffer();
  const whole = new Response(bytes.byteLength ? bytes : null, response);
  // The browser's own `json` would read the body again, and wait for the next screen frame.
  whole.json = async () => JSON.parse(new TextDecoder().decode(bytes));
  return whole;
}

/**
 * Sends a request once. Gives the whole reply, or else a message that says why there is none.
 * @param {string} url
 * @param {RequestInit} options
 * @param {number} timeoutMs
 */
async function tryOnce(url, options, timeoutMs) {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  options.signal?.addEventListener("abort", () => deadline.abort());
  try {
    const response = await plainFetch(url, {
      ...options,
      redirect: "manual",
      signal: deadline.signal,
    });
    const reason = reasonToRepeat(response);
    if (reason) return reason;
    return await withWholeBody(response);
  } catch {
    return LOST;
  } finally {
    clearTimeout(timer);
  }
}

/** Fades the figures and shows a message, or ends both, as the pending requests require. */
function showStatus() {
  const requests = [...pending];
  const message = requests.find((request) => request.message)?.message ?? refusalMessage;
  const isStale = Boolean(message) || requests.some((request) => request.fadesFigures);
  document.body.classList.toggle("stale", isStale);
  Boot.setAlert("request", message);
}

/**
 * Sends a request until it gets a final reply, or until its caller aborts it.
 * @param {string} url
 * @param {RequestInit} options
 * @param {PendingRequest} request
 */
async function repeatUntilAnswered(url, options, request) {
  for (let tries = 1; !options.signal?.aborted; tries += 1) {
    const outcome = await tryOnce(url, options, Math.min(tries * TIMEOUT_MS, LONGEST_TIMEOUT_MS));
    if (outcome instanceof Response) return outcome;
    if (tries > 1) {
      request.message = outcome;
      showStatus();
    }
    if (outcome === BUSY) {
      await sleep(BUSY_PAUSE_MS * (1 + Math.random()));
      // Dash would drop the answer, so it is told that there is no update.
      if (request.isOvertaken) return new Response(null, { status: 204 });
    } else {
      await sleep(Math.min(50 * 2 ** tries, LONGEST_PAUSE_MS));
    }
  }
  throw options.signal?.reason;
}

/**
 * The outputs of the Dash callback that a request calls, which name that callback. The page posts
 * nothing but callbacks.
 * @param {RequestInit} options
 * @returns {string | undefined}
 */
function callbackOf({ method, body }) {
  return method === "POST" ? JSON.parse(String(body)).output : undefined;
}

/**
 * Fetches from our own server, and tells the visitor if that takes long or fails.
 * @param {string} url
 * @param {RequestInit} options
 */
async function fetchFromServer(url, options) {
  const isCallback = options.method === "POST";
  const callback = callbackOf(options);
  const request = { isCallback, fadesFigures: false, callback, isOvertaken: false, message: "" };
  for (const earlier of pending) {
    if (callback && earlier.callback === callback) earlier.isOvertaken = true;
  }
  const staleTimer = setTimeout(() => {
    request.fadesFigures = isCallback || options.priority === "high";
    showStatus();
  }, STALE_MS);
  const slowTimer = setTimeout(() => {
    request.message ||= SLOW;
    showStatus();
  }, SLOW_MS);
  pending.add(request);
  try {
    const response = await repeatUntilAnswered(url, options, request);
    // Only a callback's success ends a refusal. A frame that arrives late mends nothing.
    if (!response.ok || isCallback) refusalMessage = describeRefusal(response);
    return response;
  } finally {
    clearTimeout(staleTimer);
    clearTimeout(slowTimer);
    pending.delete(request);
    if (isCallback) lastCallbackEndedAt = performance.now();
    showStatus();
  }
}

window.fetch = async (url, options = {}) => {
  const isOurs = typeof url === "string" && new URL(url, location.href).origin === location.origin;
  return isOurs ? fetchFromServer(url, options) : plainFetch(url, options);
};
