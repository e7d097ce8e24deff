// The header, the panel of sliders, and where the keyboard's focus goes.

const Shell = (() => {
  /** @type {Element | null} */
  let clicked = null;
  let foldedByPage = false;
  addEventListener(
    "click",
    ({ target }) => {
      if (target instanceof Element && !target.closest(".modal")) clicked = target.closest("a, button");
    },
    true,
  );

  /** A dialog or a page that goes away takes the focus with it. */
  function restoreFocus() {
    if (!clicked || !document.activeElement?.matches("body, #page")) return;
    (document.getElementById(clicked.id) ?? document.getElementById("page"))?.focus({ preventScroll: true });
  }

  // The second tap of two would answer a question that has only just appeared.
  addEventListener(
    "click",
    (event) =>
      event.detail > 1 && event.target instanceof Element && event.target.closest(".once") && event.stopPropagation(),
    true,
  );

  addEventListener("keydown", ({ key }) => {
    const leave = document.querySelector(".leave");
    if (key === "Escape" && leave instanceof HTMLElement && !document.querySelector(".modal, .popover")) leave.click();
  });

  /** The letter that was pressed as a command, if any. On a keyboard of another alphabet, it goes by its place.
   * @param {KeyboardEvent} event */
  function shortcut({ key, code, target, repeat, ctrlKey, metaKey, altKey }) {
    const typing = target instanceof Element && target.matches("input[type=text], select, textarea");
    if (typing || repeat || ctrlKey || metaKey || altKey || document.querySelector(".modal")) return "";
    return (/^[a-z.]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();
  }

  addEventListener("keydown", (event) => {
    const reveal = document.querySelector("body:not([data-page=seat]) #show-answers[value=hidden]");
    if (shortcut(event) === "a" && reveal instanceof HTMLElement) reveal.click();
  });

  addEventListener("popstate", () => dash_clientside.set_props("dialog", { is_open: false }));

  const outputs = () => dash_clientside.callback_context.outputs_list.map((output) => output.id);

  return {
    shortcut,

    /** Marks the page in the menu, and brings its tab into view on a phone. @param {View} view */
    current(view) {
      setTimeout(() => {
        restoreFocus();
        // "Next" stays in place from step to step, so the keyboard would go on from the end of the new one.
        const story = document.querySelector(".story");
        if (clicked && !view.manner && story instanceof HTMLElement) story.focus({ preventScroll: true });
        for (const tab of document.querySelectorAll(".views [aria-current=page]")) {
          const [row, box] = [tab.closest("nav"), tab.getBoundingClientRect()];
          row?.scrollBy(box.x + box.width / 2 - row.getBoundingClientRect().x - row.clientWidth / 2, 0);
        }
      });
      return outputs().map((id) => (id === `nav-${view.path}` ? "page" : "false"));
    },

    /** Whether "More sliders" is hidden, and then each slider. @param {View} view */
    rows(view) {
      const all = dash_clientside.callback_context.triggered_id === "more-sliders";
      const hidden = outputs()
        .slice(1)
        .map((id) => !all && !view.sliders.includes(id.replace("row-", "")));
      return [!hidden.includes(true), ...hidden];
    },

    /** A visitor's own choice lasts until a page asks for something else than the one before.
     * @param {View} view @param {number} _clicks @param {string} open */
    unfolded(view, _clicks, open) {
      if (dash_clientside.callback_context.triggered_id === "fold") return String(open !== "true");
      const asksAnew = view.folded !== foldedByPage;
      foldedByPage = view.folded;
      return asksAnew ? String(!view.folded) : open;
    },

    /** @param {boolean} isOpen */
    dialogToggled(isOpen) {
      if (!isOpen) setTimeout(restoreFocus);
    },
  };
})();
