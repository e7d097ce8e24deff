// Reads a run that the server has simulated (geowv/figures/runs.py): the counts, the scene and the
// narration after any number of slots.

/**
 * The queue between two slots, and what happened in the slot before.
 * @typedef {object} Moment
 * @property {number} inside How many customers are in the system.
 * @property {boolean} isBusy Whether the server is busy, and not on vacation.
 * @property {number | undefined} threshold The longest queue that an arrival joins, if it sees one.
 * @property {boolean} serviceEnded
 * @property {{joins: boolean, thought: string} | null} arrival
 */

// The bits of a slot's character.
const ARRIVED = 1;
const JOINED = 2;
const LEFT = 4;
const BUSY = 8;

/**
 * Whether an event happened in a slot. Nothing happens outside the run.
 * @param {Run} run
 * @param {number} slot
 * @param {number} event
 */
function happened(run, slot, event) {
  return Boolean(run.slots.charCodeAt(slot) & event);
}

/**
 * Counts the customers of a run's first slots.
 * @param {Run} run
 * @param {number} played How many slots have been played.
 */
export function countsAfter(run, played) {
  let arrived = 0;
  let balked = 0;
  let served = 0;
  for (let slot = 0; slot < played; slot += 1) {
    if (happened(run, slot, ARRIVED)) {
      arrived += 1;
      if (!happened(run, slot, JOINED)) balked += 1;
    }
    if (happened(run, slot, LEFT)) served += 1;
  }
  return { arrived, balked, served, inside: arrived - balked - served };
}

/**
 * What a slot's arrival saw, before that slot's service could end. The words differ between a
 * sentence and a thought bubble.
 * @param {Run} run
 * @param {number} slot
 */
function sightAt(run, slot) {
  if (run.level === "observable") {
    const ahead = `${countsAfter(run, slot).inside} ahead`;
    return { inSentence: ahead, inBubble: ahead };
  }
  if (run.level === "partial") {
    const phase = happened(run, slot, BUSY) ? "busy" : "on vacation";
    return { inSentence: `the server ${phase}`, inBubble: `server ${phase}` };
  }
  return { inSentence: "nothing", inBubble: "?" };
}

/**
 * The text in the bubble of a slot's arrival.
 * @param {Run} run
 * @param {number} slot
 * @param {boolean} isBusyAfter Whether the server is busy after the slot.
 */
function thoughtAt(run, slot, isBusyAfter) {
  const sight = sightAt(run, slot).inBubble;
  if (happened(run, slot, JOINED)) return `${sight}\n✓ joins`;

  // One who balks stays in view beside a queue that may have changed since, so the bubble says how.
  const thought = `${sight}\n✕ balks`;
  if (happened(run, slot, LEFT)) return `${thought}\n(then one left)`;
  if (isBusyAfter !== happened(run, slot, BUSY)) return `${thought}\n(then the vacation ended)`;
  return thought;
}

/**
 * @param {Run} run
 * @param {number} played How many slots have been played.
 * @param {number} inside How many customers are then in the system.
 * @returns {Moment}
 */
export function momentAfter(run, played, inside) {
  const lastSlot = played - 1;
  const nextSlot = Math.min(played, run.slots.length - 1);
  const isBusy = inside > 0 && happened(run, nextSlot, BUSY);
  const [vacationThreshold, busyThreshold] = run.thresholds ?? [];

  let arrival = null;
  if (happened(run, lastSlot, ARRIVED)) {
    arrival = { joins: happened(run, lastSlot, JOINED), thought: thoughtAt(run, lastSlot, isBusy) };
  }
  return {
    inside,
    isBusy,
    threshold: isBusy ? busyThreshold : vacationThreshold,
    serviceEnded: happened(run, lastSlot, LEFT),
    arrival,
  };
}

/**
 * A sentence about the last slot that was played.
 * @param {Run} run
 * @param {number} played How many slots have been played.
 */
export function narrationAfter(run, played) {
  if (!run.slots) return "There is nothing to play.";
  if (played === 0) return "Nobody is here yet, and the server is on vacation. Press Play or Step.";

  const slot = played - 1;
  const isOver = played === run.slots.length;
  const wasBusy = happened(run, slot, BUSY);
  const events = [];
  if (happened(run, slot, ARRIVED)) {
    const choice = happened(run, slot, JOINED) ? "joins" : "balks";
    events.push(`a customer sees ${sightAt(run, slot).inSentence} and ${choice}`);
  }
  if (happened(run, slot, LEFT)) events.push("a service ends");
  if (!isOver && wasBusy !== happened(run, played, BUSY)) {
    events.push(wasBusy ? "a vacation starts" : "the vacation ends");
  }
  if (events.length === 0) events.push("nothing happens");

  const sentence = `Slot ${played}: ${events.join("; then ")}.`;
  return isOver ? `${sentence} The run is over: restart it, or change the seed.` : sentence;
}
