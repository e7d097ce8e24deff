// The header, the panel of sliders, and the keys that every page has.

const Shell = (() => {
  let foldedByPage = false;

  // The second tap of two would answer a question that has only just appeared.
  on("click", ".once", (_, event) => event.detail > 1 && event.stopPropagation(), true);
  addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && !first(".modal, .popover") && first(".leave")?.click(),
  );

  /** The letter that was pressed as a command, if any. On a keyboard of another alphabet, it goes by its place.
   * @param {KeyboardEvent} event */
  function shortcut({ key, code, target, repeat, ctrlKey, metaKey, altKey }) {
    const typing =
      target instanceof Element && target.matches("input[type=text], select, textarea");
    if (typing || repeat || ctrlKey || metaKey || altKey || document.querySelector(".modal"))
      return "";
    return (/^[a-z.]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();
  }

  const REVEAL = "body:not([data-page=seat]) #show-answers[value=hidden]";
  addEventListener("keydown", (event) => shortcut(event) === "a" && first(REVEAL)?.click());

  addEventListener("popstate", () => dash_clientside.set_props("dialog", { is_open: false }));

  const outputs = () => dash_clientside.callback_context.outputs_list.map((output) => output.id);

  return {
    shortcut,

    /** Marks the page in the menu, and brings its tab into view on a phone. @param {View} view */
    current(view) {
      const isFirstPage = !Look.current().serial;
      setTimeout(() => {
        // "Next" stays in place from step to step, so the keyboard would go on from the end of the new one.
        if (!isFirstPage && !view.manner) first(".story")?.focus({ preventScroll: true });
        for (const tab of document.querySelectorAll(".views [aria-current=page]")) {
          const [row, box] = [tab.closest("nav"), tab.getBoundingClientRect()];
          row?.scrollBy(
            box.x + box.width / 2 - row.getBoundingClientRect().x - row.clientWidth / 2,
            0,
          );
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
  };
})();
