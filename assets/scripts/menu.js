// Opens a group of the menu, or on a phone the whole of it. One set of links serves both, which a dropdown cannot do.

(() => {
  /** Closes all but `kept`. @param {Element | null} kept */
  function close(kept = null) {
    for (const open of document.querySelectorAll("header [aria-expanded=true]"))
      if (open !== kept) open.setAttribute("aria-expanded", "false");
  }

  addEventListener("click", ({ target }) => {
    const opener = target instanceof Element ? target.closest("header [aria-expanded]") : null;
    close(opener);
    opener?.setAttribute("aria-expanded", String(opener.getAttribute("aria-expanded") !== "true"));
  });

  addEventListener("keydown", ({ key }) => {
    const open = document.querySelector("header [aria-expanded=true]");
    if (key !== "Escape" || !(open instanceof HTMLElement)) return;
    open.focus();
    close();
  });

  addEventListener("focusin", ({ target }) => target instanceof Element && !target.closest("header") && close());
})();
