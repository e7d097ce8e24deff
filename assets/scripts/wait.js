// After Join in the game for one, shows the pictures of the stay in turn. layouts/pages/play.py draws them.

const Wait = (() => {
  /** @type {string | undefined} */
  let choices;
  /** @type {unknown[]} */
  let pictures = [];

  /** The button that had the keyboard's focus is gone, and this one is usable once Dash has drawn it.
   * @param {string} id */
  function focus(id, framesLeft = 30) {
    document.getElementById(id)?.focus({ preventScroll: true });
    if (document.activeElement?.id !== id && framesLeft)
      requestAnimationFrame(() => focus(id, framesLeft - 1));
  }

  return {
    /** The picture, whether the wait is on, and whether the choices and the clock are disabled.
     * @param {{choices: string, pictures: unknown[]} | undefined} stay */
    next(stay) {
      const cause = dash_clientside.callback_context.triggered_id;
      const wasWaiting = pictures.length > 0;
      if (cause === "play-clock") pictures.shift();
      else if (cause === "skip-wait" || !stay) pictures = [];
      // Not for a game that was opened or reloaded. The last picture stays a little longer.
      else if (stay.choices === `${choices}j`) pictures = [...stay.pictures, stay.pictures.at(-1)];
      choices = stay?.choices;
      const waiting = pictures.length > 0;
      if (waiting !== wasWaiting) focus(waiting ? "skip-wait" : "choose-join");
      return [pictures[0] ?? [], String(waiting), waiting, !waiting];
    },
  };
})();
