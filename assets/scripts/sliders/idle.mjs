// Asks the server whether it is idle, so that frames may be fetched ahead.
//
// The question has a request of its own, which no cache stores. A busy server is asked ever more
// seldom, so that a full hall adds little to its work.

import { basePath } from "../scenario/address.mjs";

const SHORTEST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 60_000;

let latestAnswer = Promise.resolve(false);
let nextQuestionAt = 0;
let pauseMs = SHORTEST_PAUSE_MS;

async function ask() {
  nextQuestionAt = Infinity;
  const response = await fetch(`${basePath}idle`, { priority: "low" }).catch(() => null);
  const isIdle = Boolean(response?.headers.has("Geowv-Idle"));
  if (isIdle) pauseMs = SHORTEST_PAUSE_MS;
  nextQuestionAt = performance.now() + pauseMs;
  if (!isIdle) pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
  return isIdle;
}

/** Whether the server is idle, by its latest answer, or by a new one if that is too old. */
export function serverIsIdle() {
  if (performance.now() >= nextQuestionAt) latestAnswer = ask();
  return latestAnswer;
}
