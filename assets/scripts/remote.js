// A presenter's remote sends PageDown and PageUp. They press the first usable .remote-on or .remote-back of a page.

const Remote = (() => {
  const [PAUSE_MS, LONGEST_DRAW_MS] = [700, 10_000];
  /** @type {Record<string, string>} */
  const CONTROLS = { PageDown: ".remote-on", PageUp: ".remote-back" };
  const AGAIN = ["v", "b", "."]; // a remote's button for a blank screen sends one of the last two
  const NEVER = ":disabled, .host .pager *, [data-stage=over] #next-round"; // a room turns its parts itself
  let readyAt = 0;
  let awaited = false;
  let cameBack = false;

  /** @param {string} selector @returns {HTMLElement | null} */
  const usable = (selector) => document.querySelector(`${selector}:not(${NEVER})`);

  /** In a slide deck, the remote's next press is then the deck's again. */
  function handBack() {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    parent.focus();
  }
  on("pointerup", "[data-kind=embedded] .track input", () => setTimeout(handBack, 100));

  /** On a long page, the key first does what a reader expects. @param {string} key */
  function scrolled(key) {
    const end = document.querySelector(".onward")?.getBoundingClientRect().bottom ?? 0;
    const goesOn = key === "PageDown" ? end > innerHeight + 1 : end && scrollY > 0;
    if (goesOn) scrollBy(0, (key === "PageDown" ? 0.8 : -0.8) * innerHeight);
    return goesOn;
  }

  /** @param {KeyboardEvent} event */
  function stepped(event) {
    const isOurs = Boolean(document.querySelector(".remote-on"));
    if (!isOurs && document.body.dataset.kind !== "embedded") return;
    event.preventDefault(); // or a slider would take it
    event.stopPropagation();
    if (!isOurs) return handBack();
    if (event.repeat || event.timeStamp < readyAt) return;
    if (document.querySelector(".modal"))
      return dash_clientside.set_props("dialog", { is_open: false });
    if (scrolled(event.key)) return;
    // A box would swallow the remote's other key.
    if (document.activeElement?.matches("body, [type=text]"))
      first("#page").focus({ preventScroll: true });
    const control = usable(CONTROLS[event.key]);
    cameBack = event.key === "PageUp" && control instanceof HTMLAnchorElement;
    control?.click();
  }

  /** @param {KeyboardEvent} event */
  function pressed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in CONTROLS) stepped(event);
    else if (AGAIN.includes(Shell.shortcut(event))) usable("#vote-again")?.click();
  }
  addEventListener("keydown", pressed, true);

  return {
    isReady: () => performance.now() >= readyAt,

    /** A vote or a round has just come up. A press that follows at once was meant for the screen before.
     * @param {boolean} isComing Whether Dash has yet to draw it, which `drawn` then reports. */
    pause(isComing = false) {
      [readyAt, awaited] = [performance.now() + (isComing ? LONGEST_DRAW_MS : PAUSE_MS), isComing];
    },

    /** @param {View} view */
    drawn(view) {
      if (awaited || (view.path === "lessons" && view.step === "predict")) Remote.pause();
    },

    /** Whether this page was reached by going back. It answers once. */
    cameBack() {
      const answer = cameBack;
      cameBack = false;
      return answer;
    },
  };
})();
