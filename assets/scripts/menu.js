// Opens a group of the menu, or on a phone the whole of it. One set of links serves both, which a dropdown cannot do.

(() => {
  /** Closes all but `kept`. @param {Element | null} kept */
  function close(kept = null) {
    for (const open of document.querySelectorAll("header [aria-expanded=true]"))
      if (open !== kept) open.setAttribute("aria-expanded", "false");
  }

  on("click", "*", (clicked) => {
    const opener = clicked.closest("header [aria-expanded]");
    close(opener);
    opener?.setAttribute("aria-expanded", opener.getAttribute("aria-expanded") !== "true");
  });
  on("focusin", "main, aside, .modal", () => close());
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    first("header [aria-expanded=true]")?.focus();
    close();
  });
})();
