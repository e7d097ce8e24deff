// What this browser must remember: its seat, its rooms' keys, and the address that its lecturer chose for links.
// Where storage is blocked, that travels with the tab's history, which a reload keeps.

const Kept = (() => {
  const SHELVES = ["localStorage", "sessionStorage"];
  /** @type {Record<string, string>} */
  const carried = history.state?.kept ?? {};

  /** Null if the shelf is blocked or full. @template T @param {string} shelf @param {(storage: Storage) => T} use */
  function tried(shelf, use) {
    try {
      return use(Reflect.get(window, shelf));
    } catch {
      return null;
    }
  }

  /** Puts what no shelf would take in the history's present entry. */
  function carry() {
    if (Object.keys(carried).length) history.replaceState({ ...history.state, kept: carried }, "");
  }

  /** @param {string} name @returns {string | undefined} */
  const get = (name) =>
    carried[name] ??
    SHELVES.map((shelf) => tried(shelf, (storage) => storage.getItem(`geowv ${name}`))).find(
      Boolean,
    );

  /** @param {string} name @param {string} value */
  function set(name, value, shelves = SHELVES) {
    if (
      shelves.every(
        (shelf) => tried(shelf, (storage) => storage.setItem(`geowv ${name}`, value)) === null,
      )
    ) {
      carried[name] = value;
      carry();
    }
    return value;
  }

  const blocked = tried("localStorage", (storage) => storage.setItem("geowv", "")) === null;
  document.documentElement.classList.toggle("without-storage", blocked);

  on("change", "#root-picker input", (target) => {
    // Only for this tab, since tomorrow's network may be another.
    dash_clientside.set_props("root", { data: set("root", target.value, ["sessionStorage"]) });
    if (target.type === "text") dash_clientside.set_props("picked-root", { value: null });
  });

  return { get, set, carry, root: () => get("root") ?? "" };
})();
