// Lists every text that is cut off, leaves its card, or lies under another text or a control.
() => {
  const CONTAINERS =
    "td, th, .btn, .plot, #scene, .readout, .figure-card, .text-card, .stage, header, .panel, main";
  const SCROLLERS = "nav, .scrolls, #working";

  function isSeen(textNode) {
    const element = textNode.parentElement;
    if (element.closest(".visually-hidden, .skip, select, mjx-container")) return false;
    if (getComputedStyle(element).clipPath !== "none") return false;
    if (!textNode.data.replaceAll("\u200b", "").trim()) return false;
    return element.checkVisibility({ visibilityProperty: true });
  }

  /** A part is a line of text or a control. Only parts of one region can cover each other. */
  function newPart(element, name, box) {
    const scroller = element.closest(SCROLLERS);
    const region = scroller ?? element.closest("header, .panel, main");
    return { element, name, box, scroller, region };
  }

  function linesOfText() {
    const lines = [];
    const walker = document.createTreeWalker(document.querySelector(".app"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (!isSeen(node)) continue;
      const range = document.createRange();
      range.selectNode(node);
      for (const { x, y, width, height } of range.getClientRects()) {
        // A line's box is much taller than its letters.
        const letters = new DOMRect(x + 0.5, y + 0.27 * height, width - 1, 0.5 * height);
        lines.push(newPart(node.parentElement, node.data, letters));
      }
    }
    return lines;
  }

  function controlPart(control) {
    const { x, y, width, height } = control.getBoundingClientRect();
    const inner = new DOMRect(x + 1, y + 1, width - 2, height - 2);
    return newPart(control, control.id || control.title, inner);
  }

  function isCutOff(control) {
    return control.matches(".box") && control.scrollWidth > control.clientWidth + 1;
  }

  function leavesContainer({ element, box, scroller }) {
    let container = element.parentElement;
    while (!(container.matches(CONTAINERS) && container.clientWidth)) {
      container = container.parentElement;
    }
    const canScrollIntoView = scroller && (scroller === container || !scroller.contains(container));
    if (canScrollIntoView) return false;
    const outer = container.getBoundingClientRect();
    return (
      box.left < outer.left ||
      box.right > outer.right ||
      box.top < outer.top ||
      box.bottom > outer.bottom
    );
  }

  function overlap(a, b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  }

  function clash(a, b) {
    if (a.region !== b.region || !overlap(a.box, b.box)) return false;
    return !a.element.contains(b.element) && !b.element.contains(a.element);
  }

  const allControls = [...document.querySelectorAll(".btn, .box, select, .track")];
  const controls = allControls.filter((control) => control.checkVisibility());
  const parts = [...linesOfText(), ...controls.map(controlPart)];

  const faults = [];
  for (const control of controls.filter(isCutOff)) faults.push(`cut off: ${control.value}`);
  for (const part of parts.filter(leavesContainer)) faults.push(`outside: ${part.name}`);
  for (const [i, part] of parts.entries()) {
    for (const earlier of parts.slice(0, i)) {
      if (clash(part, earlier)) faults.push(`covered: ${part.name} / ${earlier.name}`);
    }
  }
  return faults;
};
