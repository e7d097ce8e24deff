// Lists every line of text, control and figure in the window that something else lies on.
() => {
  const WHOLES = ".btn, .box, select, .track, .plot, .math, #scene";
  const UNSEEN = ".visually-hidden, .skip, .btn-check";

  /** Whether an element is left to screen readers. */
  function isClipped(element) {
    if (!element) return false;
    return getComputedStyle(element).clipPath !== "none" || isClipped(element.parentElement);
  }

  function isSeen(element) {
    if (element.closest(UNSEEN) || isClipped(element)) return false;
    return element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  }

  /** The elements that hold text, each with the boxes of its lines. */
  function texts() {
    const found = [];
    const walker = document.createTreeWalker(document.querySelector(".app"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (!node.data.trim() || node.parentElement.closest(WHOLES)) continue;
      const range = document.createRange();
      range.selectNode(node);
      found.push({ element: node.parentElement, name: node.data, boxes: range.getClientRects() });
    }
    return found;
  }

  function wholes() {
    return [...document.querySelectorAll(WHOLES)].map((element) => ({
      element,
      name: element.id || element.textContent,
      boxes: element.getClientRects(),
    }));
  }

  /** Whether a point of an element is out of sight in a box that the visitor can scroll. */
  function isScrolledAway(element, x, y) {
    for (let box = element.parentElement; box !== document.body; box = box.parentElement) {
      if (!getComputedStyle(box).overflow.includes("auto")) continue;
      const { left, right, top, bottom } = box.getBoundingClientRect();
      if (x < left + 1 || x > right - 1 || y < top + 1 || y > bottom - 1) return true;
    }
    return false;
  }

  /** What lies on the middle of a box, or near either of its ends. */
  function coverOf(element, { left, top, width, height }) {
    const y = top + height / 2;
    for (const share of [0.1, 0.5, 0.9]) {
      const x = left + share * width;
      const hit = document.elementFromPoint(x, y); // null outside the window
      if (!hit || hit.contains(element) || element.contains(hit)) continue;
      if (!isScrolledAway(element, x, y)) return hit;
    }
    return null;
  }

  const faults = [];
  for (const { element, name, boxes } of [...texts(), ...wholes()]) {
    if (!isSeen(element)) continue;
    const drawnBoxes = [...boxes].filter((box) => box.width > 1);
    const cover = drawnBoxes.map((box) => coverOf(element, box)).find(Boolean);
    if (cover) faults.push(`${name.slice(0, 40)} / under ${cover.cloneNode().outerHTML}`);
  }
  return faults;
};
