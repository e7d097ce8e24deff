// Records the time of each screen frame in which a figure visibly changes, and when the pointer
// went down and up. It returns a function that ends the recording and gives the result.
() => {
  /** @type {{frames: number[], pointerdown?: number, pointerup?: number}} */
  const recording = { frames: [] };
  const cards = document.querySelector(".cards") ?? document.body;

  /**
   * Whether a change is in the layer on show: the sketch during a drag, and otherwise Plotly's.
   * @param {MutationRecord} change
   */
  function isVisible({ target }) {
    if (!(target instanceof Element)) return false;
    const showsSketch = target.closest(".plot")?.matches(".sketched");
    const isInSketch = Boolean(target.closest(".sketch"));
    return showsSketch === isInSketch;
  }

  // A ResizeObserver reports just before the next paint. An animation frame would come one late
  // after a change made within one, and so count two frames in a row as one.
  const nextPaint = new ResizeObserver(() => {
    nextPaint.disconnect();
    recording.frames.push(performance.now());
  });
  const changeObserver = new MutationObserver((changes) => {
    if (changes.some(isVisible)) nextPaint.observe(cards);
  });
  changeObserver.observe(cards, {
    subtree: true,
    childList: true,
    attributeFilter: ["d", "transform", "href"],
  });

  /** @param {Event} event */
  function recordTime({ type, timeStamp }) {
    Object.assign(recording, { [type]: timeStamp });
  }
  addEventListener("pointerdown", recordTime, { capture: true, once: true });
  addEventListener("pointerup", recordTime, { capture: true, once: true });

  return () => {
    changeObserver.disconnect();
    return recording;
  };
};
