// Dash gives up on a request that is lost. No callback does anything that a repeat could spoil, so we send it again
// until the server is back, and say meanwhile what is wrong.

(() => {
  const [STALE_MS, SLOW_MS, TIMEOUT_MS, LONGEST_PAUSE_MS] = [600, 2500, 6000, 2000];
  const PROXY_FAULTS = [502, 503, 504];
  const LOGIN_NEEDED = [401, 403, 407, 511];
  const LOST =
    "The server is not answering, so what is faded is out of date. What you have set is kept, and the " +
    "page will catch up by itself.";
  const FOREIGN =
    "Something else answered in geowv's place, so what you do here is not arriving. A login may have expired: " +
    "log in again in another tab, and this page will catch up. Or reload it.";
  const SLOW = "The server is slow to answer, so the faded figures are out of date. Still trying.";
  const BUSY =
    "The server is solving other visitors' queues, so the faded figures are out of date. Yours will follow.";
  const UPGRADED =
    "The server was upgraded, so parts of this page may be missing. Reload it: your sliders are kept.";
  const DASH = document.querySelector("meta[name=dash-version]")?.getAttribute("content");
  const send = window.fetch.bind(window);
  /** @type {Set<{stale: boolean, message: string}>} */
  const open = new Set();
  let refusal = "";
  let everSigned = false;

  /** @param {Response} response */
  function refusalOf({ ok, status }) {
    if (ok) return "";
    if (status >= 500) {
      return `The server failed at these values (HTTP ${status}), so the faded figures are out of date. Try others, \
and tell whoever runs it: its log has the cause.`;
    }
    return `The server refused a request (HTTP ${status}), perhaps because it was updated. Reload: your sliders are kept.`;
  }

  /** Our server signs its replies with a header. @param {Response} response */
  const signatureOf = ({ headers }) => headers.get("Server-Timing")?.match(/geowv[^,]*/)?.[0] ?? "";

  /** Behind a proxy that drops the signature, only a reply's type can tell. @param {Response} response */
  function isForeign(response) {
    const [{ type, ok, status, headers }, signed] = [response, Boolean(signatureOf(response))];
    everSigned ||= signed;
    if (signed) return false;
    if (!ok) return type === "opaqueredirect" || LOGIN_NEEDED.includes(status);
    return everSigned || !(status === 204 || /json|css/.test(headers.get("Content-Type") ?? ""));
  }

  function report() {
    const message = [...open].find((request) => request.message)?.message ?? refusal;
    document.body.classList.toggle(
      "stale",
      Boolean(message) || [...open].some((request) => request.stale),
    );
    Boot.say("request", message);
  }

  /** The whole reply, or else why there is none. @param {string} url @param {RequestInit} options @param {number} ms */
  async function attempt(url, options, ms) {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), ms);
    options.signal?.addEventListener("abort", () => deadline.abort());
    try {
      const response = await send(url, { ...options, redirect: "manual", signal: deadline.signal });
      if (isForeign(response)) return FOREIGN;
      const signature = signatureOf(response);
      if (signature && response.status === 503 && response.headers.has("Retry-After")) return BUSY;
      // The page fetches parts of Dash as it needs them, and those of another version do not fit.
      const version = signature.match(/desc="dash (.*?)"/)?.[1];
      if (version) Boot.say("upgrade", version === DASH ? "" : UPGRADED);
      if (PROXY_FAULTS.includes(response.status)) return LOST;
      const bytes = await response.arrayBuffer();
      // Reading a body a second time would wait behind the next screen frame.
      const json = async () => JSON.parse(new TextDecoder().decode(bytes));
      return Object.assign(new Response(bytes.byteLength ? bytes : null, response), { json });
    } catch {
      return LOST;
    } finally {
      clearTimeout(timer);
    }
  }

  window.fetch = async (url, options = {}) => {
    if (typeof url !== "string" || new URL(url, location.href).origin !== location.origin)
      return send(url, options);
    const request = { stale: false, message: "" };
    /** @param {object} news */
    const note = (news) => Object.assign(request, news) && report();
    const timers = [
      setTimeout(
        () => note({ stale: options.method === "POST" || options.priority === "high" }),
        STALE_MS,
      ),
      setTimeout(() => note({ message: request.message || SLOW }), SLOW_MS),
    ];
    open.add(request);
    try {
      for (let tries = 1; !options.signal?.aborted; tries += 1) {
        const outcome = await attempt(url, options, TIMEOUT_MS * Math.min(tries, 5));
        if (outcome instanceof Response) {
          if (!outcome.ok || options.method === "POST") refusal = refusalOf(outcome); // a late frame mends nothing
          return outcome;
        }
        if (tries > 1) note({ message: outcome });
        await pause(Math.min(50 * 2 ** tries, LONGEST_PAUSE_MS));
      }
      throw options.signal?.reason;
    } finally {
      timers.forEach(clearTimeout);
      open.delete(request);
      report();
    }
  };
})();
