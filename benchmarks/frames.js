// Notes each screen frame in which a figure visibly changes, and when the pointer went down and up.
() => {
  /** @type {{frames: number[], pointerdown?: number, pointerup?: number}} */
  const drawn = { frames: [] };
  const cards = document.querySelector(".cards") ?? document.body;
  let fresh = false;
  /** @param {MutationRecord} change */
  const isVisible = ({ target }) =>
    target instanceof Element && target.closest(".plot")?.matches(".sketched") === Boolean(target.closest(".sketch"));
  const observer = new MutationObserver((changes) => {
    if (fresh || !changes.some(isVisible)) return;
    fresh = true;
    requestAnimationFrame(() => {
      fresh = false;
      drawn.frames.push(performance.now());
    });
  });
  observer.observe(cards, { subtree: true, childList: true, attributeFilter: ["d", "transform", "href"] });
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
