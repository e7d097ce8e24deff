// Lists every formula, table cell, option and title that is not whole on the page: it reaches out
// of the window or of a box that clips or frames it, or it breaks a number over two lines.
() => {
  const TEXTS = ".math svg[role], .math code, .prose :is(th, td, p, li, pre), .options li, h1";
  const FRAMES = "td, th, .btn, .options li, .text-card, .feedback, .heading";

  function leaves(box, outer) {
    const sideways = box.left < outer.left - 1 || box.right > outer.right + 1;
    return sideways || box.top < outer.top - 1 || box.bottom > outer.bottom + 1;
  }

  function isClipped(element) {
    const box = element.getBoundingClientRect();
    if (box.left < 0 || box.right > document.documentElement.clientWidth + 1) return true;
    const isBlock = element instanceof HTMLElement && element.clientWidth;
    if (isBlock && element.scrollWidth > element.clientWidth + 1) return true;
    const hidesOverflow = isBlock && getComputedStyle(element).overflowY !== "visible";
    if (hidesOverflow && element.scrollHeight > element.clientHeight + 1) return true;

    for (let outer = element.parentElement; outer !== document.body; outer = outer.parentElement) {
      if (outer.id === "working") return false; // it is made to scroll down
      const bounds = outer.matches(FRAMES) || getComputedStyle(outer).overflowX !== "visible";
      if (bounds && leaves(box, outer.getBoundingClientRect())) return true;
    }
    return false;
  }

  function breaksNumber(cell) {
    if (!/^[\d.]+$/.test(cell.textContent) || cell.querySelector(".math")) return false;
    const range = document.createRange();
    range.selectNodeContents(cell);
    return new Set([...range.getClientRects()].map((line) => line.top)).size > 1;
  }

  function describe(element) {
    return `${element.localName}: ${(element.closest(".math") ?? element).textContent}`;
  }

  // A phone's "Try it" leaves its title to screen readers.
  const shown = [...document.querySelectorAll(TEXTS)].filter(
    (element) => element.checkVisibility() && element.closest("h1")?.offsetWidth !== 1,
  );
  const faults = shown.filter((element) => isClipped(element) || breaksNumber(element));
  const isTooWide = document.documentElement.scrollWidth > document.documentElement.clientWidth;
  return [...faults.map(describe), ...(isTooWide ? ["the page is too wide"] : [])];
};
