// Sends a drag's requests. On a slow network several are under way at once, so that frames still come often. Only the
// network's delay widens that window, and the server's own time narrows it, so a busy server is not sent more.

/** Asks `request` for the latest values whenever one may be sent, and hands the newest reply to `deliver`.
 * @param {() => {url: string, body: string}} request @param {(reply: Record<string, any>) => void} deliver */
function frameRequests(request, deliver) {
  const [MOST_IN_FLIGHT, FRAME_MS, SAMPLES] = [5, 25, 4];
  /** Oldest first. @type {AbortController[]} */
  let inFlight = [];
  /** The last few round trips, less the server's part. */
  let delays = [0];
  let serverMs = 0;
  let sentAt = 0;
  let wanted = false;
  let timer = 0;

  function pump() {
    const delay = Math.min(...delays);
    const width = Math.min(1 + Math.floor(delay / Math.max(serverMs, FRAME_MS)), MOST_IN_FLIGHT);
    if (!wanted || inFlight.length >= width) return;
    // Evenly spaced, or their replies would come in a bunch, of which only the last is seen.
    const pause = inFlight.length ? sentAt + (delay + serverMs) / width - performance.now() : 0;
    clearTimeout(timer);
    if (pause > 0) timer = setTimeout(pump, pause);
    else send();
  }

  async function send() {
    const [own, start, { url, body }] = [new AbortController(), performance.now(), request()];
    [wanted, sentAt] = [false, start];
    inFlight.push(own);
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body, signal: own.signal };
    const response = await fetch(url, options).catch(() => null);
    if (!response || own.signal.aborted) return;
    serverMs = Number(response.headers.get("Server-Timing")?.match(/geowv;dur=([\d.]+)/)?.[1] ?? Infinity);
    delays = [...delays.slice(1 - SAMPLES), Math.max(performance.now() - start - serverMs, 0)];
    if (response.ok) deliver(await response.json());
    const place = inFlight.indexOf(own);
    for (const overtaken of inFlight.slice(0, place)) overtaken.abort();
    inFlight = inFlight.slice(place + 1);
    pump();
  }

  return {
    busy: () => wanted || inFlight.length > 0,
    want() {
      wanted = true;
      pump();
    },
  };
}
