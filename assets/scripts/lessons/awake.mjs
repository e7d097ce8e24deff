// Keeps the projector's screen awake with a wake lock, where the browser has one and grants it.

let isWanted = false;
let isUpdating = false;
/** @type {WakeLockSentinel | null} */
let lock = null;

/** Takes the lock or gives it back, as the page now needs. */
async function updateLock() {
  if (isUpdating || !("wakeLock" in navigator)) return;
  isUpdating = true;
  try {
    const isHeld = lock !== null && !lock.released;
    if (isWanted && !isHeld && !document.hidden) lock = await navigator.wakeLock.request("screen");
    // The page may have changed while the browser was deciding.
    if (!isWanted) {
      lock?.release();
      lock = null;
    }
  } catch {
    // The browser has refused, as it may on a low battery. The lecture goes on without the lock.
  } finally {
    isUpdating = false;
  }
}

/**
 * Keeps the screen awake from now on, or lets it sleep again.
 * @param {boolean} wanted
 */
export function keepAwake(wanted) {
  isWanted = wanted;
  updateLock();
}

// A browser takes the lock away from a hidden tab.
document.addEventListener("visibilitychange", updateLock);
// Safari may refuse the lock until the visitor has pressed something.
addEventListener("keydown", updateLock, { capture: true });
addEventListener("click", updateLock, { capture: true });
