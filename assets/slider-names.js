// Dash's slider thumbs have no accessible name. They load late and come and go with pages, so watch for them.
new MutationObserver(() => {
  for (const thumb of document.querySelectorAll(".slider-row [role=slider]:not([aria-label])")) {
    thumb.setAttribute("aria-label", thumb.closest(".slider-row").dataset.label);
  }
}).observe(document.body, { childList: true, subtree: true });
