// Decides when a drag's requests for frames are sent.
//
// On a slow network several are under way at once, so that frames still come often. Only the
// network's delay allows more of them, and the server's own time allows fewer, so a busy server is
// not sent more. A server that is busy with a full hall drops frames, and asks for a rest.

const MOST_IN_FLIGHT = 5;
/** Frames need not come more often than this. */
const SHORTEST_FRAME_MS = 25;
/** How many round trips the estimate of the network's delay looks back. */
const DELAY_SAMPLES = 4;
/** The status with which the server drops a frame. */
const DROPPED = 204;

/**
 * @typedef {object} FrameRequest
 * @property {string} url
 * @property {boolean} isPrefetch Whether the frame is only likely to be needed.
 * @property {AbortController} controller
 */

/**
 * How long the server says that it worked on a reply.
 * @param {Response} response
 */
function serverTimeOf(response) {
  const duration = response.headers.get("Server-Timing")?.match(/geowv;dur=([\d.]+)/)?.[1];
  return Number(duration ?? Infinity);
}

/**
 * Makes the sender of a page's requests for frames.
 * @template Frame
 * @param {object} source
 * @param {() => string | undefined} source.neededUrl The frame to fetch now, if any.
 * @param {() => string | undefined} source.likelyUrl A frame to fetch ahead, if any. These are
 *   fetched one at a time, while nothing is needed and the server says that it is idle.
 * @param {() => Promise<boolean>} source.serverIsIdle
 * @param {(url: string, frame: Frame) => void} source.deliver Takes each frame that arrives.
 */
export function frameRequests({ neededUrl, likelyUrl, serverIsIdle, deliver }) {
  /** Oldest first. @type {FrameRequest[]} */
  let inFlight = [];
  /** The last few round trips, less the server's part. */
  let networkDelays = [0];
  let serverMs = 0;
  let lastReplyFailed = false;
  let lastSentAt = 0;
  let isFrameWanted = false;
  let isResting = false;
  let timer = 0;

  /** Fetches a likely frame, if neither this page nor the server has anything else to do. */
  async function prefetch() {
    if (inFlight.length > 0 || !likelyUrl()) return;
    const isIdle = await serverIsIdle();
    if (isIdle && !isFrameWanted && inFlight.length === 0) send(likelyUrl(), { isPrefetch: true });
  }

  /** Sends the next request if its time has come, or else sets a timer for it. */
  function sendWhenDue() {
    if (isResting) return;
    if (!isFrameWanted) {
      if (!lastReplyFailed) prefetch();
      return;
    }

    const networkMs = Math.min(...networkDelays);
    const framesPerDelay = Math.floor(networkMs / Math.max(serverMs, SHORTEST_FRAME_MS));
    const allowedInFlight = Math.min(1 + framesPerDelay, MOST_IN_FLIGHT);
    if (inFlight.length >= allowedInFlight) return;

    // Evenly spaced, or the replies would come in a bunch, of which only the last is seen.
    const dueAt = lastSentAt + (networkMs + serverMs) / allowedInFlight;
    const waitMs = inFlight.length > 0 ? dueAt - performance.now() : 0;
    clearTimeout(timer);
    if (waitMs > 0) {
      timer = setTimeout(sendWhenDue, waitMs);
      return;
    }
    isFrameWanted = false;
    send(neededUrl(), { isPrefetch: false });
    sendWhenDue();
  }

  /**
   * Learns the speed of the server and of the network from a reply.
   * @param {Response} response
   * @param {number} roundTripMs
   */
  function recordTimes(response, roundTripMs) {
    serverMs = serverTimeOf(response);
    lastReplyFailed = !response.ok;
    const networkMs = Math.max(roundTripMs - serverMs, 0);
    networkDelays = [...networkDelays, networkMs].slice(-DELAY_SAMPLES);
  }

  /**
   * Sends nothing for once to twice so long, so that a hall's phones do not all return together.
   * Then asks for the frame that is needed by then.
   * @param {number} seconds
   */
  function rest(seconds) {
    isFrameWanted = true;
    if (isResting) return;
    isResting = true;
    const resume = () => {
      isResting = false;
      sendWhenDue();
    };
    setTimeout(resume, 1000 * seconds * (1 + Math.random()));
  }

  /**
   * Takes an answered request off the list, and aborts the older ones that it has overtaken.
   * @param {FrameRequest} request
   */
  function finish(request) {
    const position = inFlight.indexOf(request);
    for (const overtaken of inFlight.slice(0, position)) overtaken.controller.abort();
    inFlight = inFlight.slice(position + 1);
  }

  /**
   * @param {string | undefined} url
   * @param {{isPrefetch: boolean}} options
   */
  async function send(url, { isPrefetch }) {
    if (!url) return;
    const sameRequest = inFlight.find((request) => request.url === url);
    if (sameRequest) {
      sameRequest.isPrefetch = isPrefetch;
      return;
    }

    const request = { url, isPrefetch, controller: new AbortController() };
    const { signal } = request.controller;
    const sentAt = performance.now();
    lastSentAt = sentAt;
    inFlight.push(request);
    // common/connection.mjs fades the figures while a request of high priority is late.
    const priority = isPrefetch ? "low" : "high";
    const response = await fetch(url, { signal, priority }).catch(() => null);
    if (!response || signal.aborted) return;

    recordTimes(response, performance.now() - sentAt);
    if (response.status === DROPPED) rest(Number(response.headers.get("Retry-After")) || 1);
    else if (response.ok) deliver(url, await response.json());
    finish(request);
    sendWhenDue();
  }

  return {
    /** Whether a needed frame has yet to be sent for, or to arrive. */
    isBusy: () => isFrameWanted || inFlight.some((request) => !request.isPrefetch),

    /** Whether the server has dropped a frame, so that none will come for a while. */
    isResting: () => isResting,

    /** Says that the slider has moved, so that `neededUrl` is asked as soon as may be. */
    wantFrame() {
      isFrameWanted = true;
      sendWhenDue();
    },
  };
}
