// Every text that is cut off, leaves its card, or lies under another text or a control.
() => {
  const faults = [];
  const parts = [];
  const walker = document.createTreeWalker(document.querySelector(".app"), NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const [node, parent] = [walker.currentNode, walker.currentNode.parentElement];
    const unseen =
      parent.closest(".visually-hidden, .skip, select, mjx-container") ||
      getComputedStyle(parent).clipPath !== "none";
    if (
      unseen ||
      !node.data.replaceAll("\u200b", "").trim() ||
      !parent.checkVisibility({ visibilityProperty: true })
    )
      continue;
    const range = document.createRange();
    range.selectNode(node);
    for (const { x, y, width, height } of range.getClientRects()) {
      // A line's box is much taller than its letters.
      parts.push({
        parent,
        name: node.data,
        box: new DOMRect(x + 0.5, y + 0.27 * height, width - 1, 0.5 * height),
      });
    }
  }
  for (const parent of document.querySelectorAll(".btn, .box, select, .track")) {
    if (!parent.checkVisibility()) continue;
    const { x, y, width, height } = parent.getBoundingClientRect();
    parts.push({
      parent,
      name: parent.id || parent.title,
      box: new DOMRect(x + 1, y + 1, width - 2, height - 2),
    });
    if (parent.matches(".box") && parent.scrollWidth > parent.clientWidth + 1)
      faults.push(`cut off: ${parent.value}`);
  }
  for (const part of parts) {
    const scroller = part.parent.closest("nav, .scrolls, #working");
    part.region = scroller ?? part.parent.closest("header, .panel, main");
    const around =
      "td, th, .btn, .plot, #scene, .readout, .figure-card, .text-card, .stage, header, .panel, main";
    let frame = part.parent.parentElement;
    while (!(frame.matches(around) && frame.clientWidth)) frame = frame.parentElement;
    const [outer, { box }] = [frame.getBoundingClientRect(), part];
    const outside =
      box.left < outer.left ||
      box.right > outer.right ||
      box.top < outer.top ||
      box.bottom > outer.bottom;
    if (outside && (!scroller || (scroller !== frame && scroller.contains(frame))))
      faults.push(`outside: ${part.name}`);
  }
  for (const [i, a] of parts.entries()) {
    for (const b of parts.slice(0, i)) {
      const related = a.parent.contains(b.parent) || b.parent.contains(a.parent);
      const meet =
        a.box.left < b.box.right &&
        b.box.left < a.box.right &&
        a.box.top < b.box.bottom &&
        b.box.top < a.box.bottom;
      if (meet && !related && a.region === b.region) faults.push(`covered: ${a.name} / ${b.name}`);
    }
  }
  return faults;
};
