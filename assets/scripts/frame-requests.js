// Sends a drag's requests. On a slow network several are under way at once, so that frames still come often. Only the
// network's delay widens that window, and the server's own time narrows it, so a busy server is not sent more.

/** Asks `needed` for an address whenever one may be fetched, and hands each reply to `deliver`. While the server says
 * that it is idle and nothing is needed, it fetches `likely` ones, one at a time. Both may have none to give.
 * @param {() => string | undefined} needed @param {() => string | undefined} likely
 * @param {(url: string, reply: Record<string, any>) => void} deliver */
function frameRequests(needed, likely, deliver) {
  const [MOST_IN_FLIGHT, FRAME_MS, SAMPLES] = [5, 25, 4];
  /** Oldest first. @type {{url: string, ahead: boolean, stop: AbortController}[]} */
  let inFlight = [];
  /** The last few round trips, less the server's part. */
  let delays = [0];
  let serverMs = 0;
  let sentAt = 0;
  let wanted = false;
  let idle = false;
  let timer = 0;

  function pump() {
    const delay = Math.min(...delays);
    const width = Math.min(1 + Math.floor(delay / Math.max(serverMs, FRAME_MS)), MOST_IN_FLIGHT);
    if (!wanted && idle && !inFlight.length) send(likely(), true);
    if (!wanted || inFlight.length >= width) return;
    // Evenly spaced, or their replies would come in a bunch, of which only the last is seen.
    const pause = inFlight.length ? sentAt + (delay + serverMs) / width - performance.now() : 0;
    clearTimeout(timer);
    if (pause > 0) timer = setTimeout(pump, pause);
    else {
      wanted = false;
      send(needed(), false);
      pump();
    }
  }

  /** @param {string | undefined} url @param {boolean} ahead */
  async function send(url, ahead) {
    if (!url) return;
    const same = inFlight.find((each) => each.url === url);
    if (same) return Object.assign(same, { ahead });
    const [own, start] = [{ url, ahead, stop: new AbortController() }, performance.now()];
    sentAt = start;
    inFlight.push(own);
    // connection.js fades the figures while one of high priority is late.
    const response = await fetch(url, {
      signal: own.stop.signal,
      priority: ahead ? "low" : "high",
    }).catch(() => null);
    if (!response || own.stop.signal.aborted) return;
    serverMs = Number(
      response.headers.get("Server-Timing")?.match(/geowv;dur=([\d.]+)/)?.[1] ?? Infinity,
    );
    idle = response.ok && response.headers.has("Geowv-Idle");
    delays = [...delays.slice(1 - SAMPLES), Math.max(performance.now() - start - serverMs, 0)];
    if (response.ok) deliver(url, await response.json());
    const place = inFlight.indexOf(own);
    for (const overtaken of inFlight.slice(0, place)) overtaken.stop.abort();
    inFlight = inFlight.slice(place + 1);
    pump();
  }

  return {
    busy: () => wanted || inFlight.some((each) => !each.ahead),
    want() {
      wanted = true;
      pump();
    },
  };
}
