// Keeps the scenario in the address and in every link. Sliders replace the history entry, and clicks add one.
// dcc.Location can only add entries, and each would build the page anew.

const Address = (() => {
  const QUIET_MS = 320; // Safari refuses more than about three writes a second
  const base = document.querySelector("meta[name=base-path]")?.getAttribute("content") ?? "/";
  let seen = "";
  let visitors = ""; // the link that the visitor last had on a page without values of its own
  let writtenAt = -Infinity;
  /** @type {string | null} */
  let waiting = null;

  const here = () => location.pathname + location.search;

  const page = () => location.pathname.slice(base.length);
  const holdsScenario = () => !page().includes("/"); // a room's address is only its code

  /** An empty setting is left out. @param {string} link @param {Record<string, string>} settings */
  function changed(link, settings) {
    const query = new URLSearchParams(link);
    for (const [name, text] of Object.entries(settings))
      text ? query.set(name, text) : query.delete(name);
    return String(query).replaceAll("%2C", ",");
  }

  /** @param {boolean} keepEdits */
  function arrive(keepEdits) {
    if (here() === seen) return;
    [seen, waiting] = [here(), null];
    Kept.carry();
    Scenario.open(location.search.slice(1), keepEdits);
  }

  function write() {
    if (here() !== seen) arrive(true); // a link was followed in the meantime
    if (waiting === null) return;
    if (holdsScenario() && location.search !== `?${waiting}`) {
      history.replaceState(history.state, "", `${location.pathname}?${waiting}`);
      writtenAt = performance.now();
    }
    [seen, waiting] = [here(), null];
  }

  // A page's name may come in capitals, or with the end of a sentence stuck to it.
  const meant = page().replace(/(\/|[.,;:!)\]]|%29|%5D)+$/i, "");
  history.replaceState(
    history.state,
    "",
    base + meant.toLowerCase() + location.search + location.hash,
  );
  addEventListener("popstate", () => {
    Sweep.stop(); // first, or its last value would land on the earlier page
    arrive(false);
  });
  addEventListener("click", write, true); // the entry that a link leaves behind must be up to date

  return {
    base,
    page,
    holdsScenario,
    arrived: () => arrive(true),

    /** @param {string} link @param {Record<string, string>} settings */
    record(link, settings = {}) {
      if (waiting === null) setTimeout(write, writtenAt + QUIET_MS - performance.now());
      waiting = changed(link, settings);
    },

    /** Lets Back undo what comes next. */
    branch() {
      write();
      if (holdsScenario()) history.pushState(history.state, "", here());
    },

    /** A lesson and the class have values of their own. A link that leaves the lesson leaves those too.
     * @param {string | undefined} link @param {{link: string, settings: string}[]} ids */
    links(link, ids) {
      if (!page().startsWith("class") && !new URLSearchParams(link ?? "").has("lesson"))
        visitors = link ?? "";
      return ids.map((id) => {
        const settings = Object.fromEntries(new URLSearchParams(id.settings));
        return `${base}${id.link}?${changed(settings.lesson === "" ? visitors : (link ?? ""), settings)}`;
      });
    },
  };
})();
