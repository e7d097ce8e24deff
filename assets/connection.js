// Dash gives up on a request that is lost. No callback does anything that a repeat could spoil, so we send it again
// until the server is back, and say meanwhile what is wrong.

(() => {
  const [STALE_MS, SLOW_MS, TIMEOUT_MS, LONGEST_PAUSE_MS] = [600, 2500, 6000, 2000];
  const PROXY_FAULTS = [502, 503, 504];
  const LOST =
    "The server is not answering, so what is faded is out of date. What you have set is kept, and the " +
    "page will catch up by itself.";
  const SLOW = "The server is slow to answer, so the faded figures are out of date. Still trying.";
  const send = window.fetch.bind(window);
  /** @type {Set<{stale: boolean, message: string}>} */
  const open = new Set();
  let refusal = "";
  let said = "";

  /** @param {Response} response */
  function refusalOf({ ok, status }) {
    if (ok) return "";
    if (status >= 500) {
      return `The server failed at these values (HTTP ${status}), so the faded figures are out of date. Try others, \
and tell whoever runs it: its log has the cause.`;
    }
    return `The server refused a request (HTTP ${status}), perhaps because it was updated. Reload: your sliders are kept.`;
  }

  function report() {
    const message = [...open].find((request) => request.message)?.message ?? refusal;
    document.body.classList.toggle("stale", Boolean(message) || [...open].some((request) => request.stale));
    if (message !== said) dash_clientside.set_props("connection", { children: message, is_open: Boolean(message) });
    said = message;
  }

  /** The whole reply, or null if there is none in time. @param {RequestInfo | URL} url @param {RequestInit} options @param {number} ms */
  async function attempt(url, options, ms) {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), ms);
    try {
      const response = await send(url, { ...options, signal: deadline.signal });
      const text = await response.text();
      // Reading a body a second time would wait behind the next screen frame.
      const whole = Object.assign(new Response(text || null, response), { json: async () => JSON.parse(text) });
      return PROXY_FAULTS.includes(response.status) ? null : whole;
    } catch {
      return null;
    } finally {
      clearTimeout(timer);
    }
  }

  window.fetch = async (url, options) => {
    if (options?.method !== "POST") return send(url, options);
    const request = { stale: false, message: "" };
    /** @param {object} news */
    const note = (news) => Object.assign(request, news) && report();
    const timers = [
      setTimeout(() => note({ stale: true }), STALE_MS),
      setTimeout(() => note({ message: request.message || SLOW }), SLOW_MS),
    ];
    open.add(request);
    for (let tries = 1; ; tries += 1) {
      const response = await attempt(url, options, TIMEOUT_MS * Math.min(tries, 5));
      if (response) {
        timers.forEach(clearTimeout);
        open.delete(request);
        refusal = refusalOf(response);
        report();
        return response;
      }
      if (tries > 1) note({ message: LOST });
      await new Promise((resume) => setTimeout(resume, Math.min(50 * 2 ** tries, LONGEST_PAUSE_MS)));
    }
  };
})();
