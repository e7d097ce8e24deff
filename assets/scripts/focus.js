// When what has the keyboard's focus is removed, hidden or disabled, browsers drop the focus to the body. From there,
// Tab starts over at the menu, and a screen reader loses its place. So the page takes it instead.

(() => {
  /** @type {Element | null} */
  let focused = null;

  function check() {
    const isGone = focused && (!focused.getClientRects().length || focused.matches(":disabled"));
    if (!(isGone && [focused, document.body].includes(document.activeElement))) return;
    const heirs = [
      document.getElementById(focused?.id ?? ""),
      ...document.querySelectorAll(".modal, #page"),
    ];
    for (const heir of heirs) {
      if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
      if (heir === document.activeElement && !heir?.matches(":disabled")) return;
    }
  }

  const [size, state] = [new ResizeObserver(() => setTimeout(check)), new MutationObserver(check)];
  on("focusin", "*", (target) => {
    focused = target;
    size.disconnect();
    size.observe(target);
    state.disconnect();
    state.observe(target.closest("fieldset") ?? target, { attributeFilter: ["disabled"] });
  });
})();
