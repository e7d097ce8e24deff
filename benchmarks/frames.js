// Notes each screen frame in which a figure visibly changes, and when the pointer went down and up.
() => {
  /** @type {{frames: number[], pointerdown?: number, pointerup?: number}} */
  const drawn = { frames: [] };
  const cards = document.querySelector(".cards") ?? document.body;
  /** @param {MutationRecord} change */
  const isVisible = ({ target }) =>
    target instanceof Element &&
    target.closest(".plot")?.matches(".sketched") === Boolean(target.closest(".sketch"));
  // It reports just before the next paint. An animation frame would come one late after a change made within one,
  // and so count two frames in a row as one.
  const painting = new ResizeObserver(() => {
    painting.disconnect();
    drawn.frames.push(performance.now());
  });
  const observer = new MutationObserver(
    (changes) => changes.some(isVisible) && painting.observe(cards),
  );
  observer.observe(cards, {
    subtree: true,
    childList: true,
    attributeFilter: ["d", "transform", "href"],
  });
  for (const type of ["pointerdown", "pointerup"]) {
    addEventListener(type, ({ timeStamp }) => Object.assign(drawn, { [type]: timeStamp }), {
      capture: true,
      once: true,
    });
  }
  return () => {
    observer.disconnect();
    return drawn;
  };
};
