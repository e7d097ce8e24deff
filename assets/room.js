// Sends a room's requests to callbacks/room.py, and keeps this browser's secrets: its seat, and the keys of its rooms.

const Room = (() => {
  const GIVE_UP_MS = 15_000; // on an answer that was refused; connection.js repeats one that was lost
  const NOTICE_MS = 8000;
  const BOXES = { "find-room": "room-code", "set-room-toll": "room-toll", "set-room-simulated": "room-simulated" };
  /** For a browser that stores nothing. @type {Map<string, string>} */
  const remembered = new Map();
  let requests = 0;
  let sentAt = 0;

  const props = (/** @type {string} */ id) => dash_component_api.getLayout(id).props;
  const random = () =>
    [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(16).padStart(8, "0")).join("");

  const tab = random();

  function roomInView() {
    const { role, code = "" } =
      /** @type {HTMLElement | null} */ (document.querySelector("[data-code]"))?.dataset ?? {};
    return role ? { view: role, code } : null;
  }

  /** @param {string} name @param {string} [secret] The one to keep from now on. */
  function kept(name, secret) {
    if (secret) remembered.set(name, secret);
    try {
      if (secret) localStorage.setItem(`geowv ${name}`, secret);
      return localStorage.getItem(`geowv ${name}`) ?? remembered.get(name);
    } catch {
      return remembered.get(name);
    }
  }

  /** A private link has the key after its #, which must leave the projected address bar at once. */
  function takeKey() {
    const [, code, key] = `${Address.page()}${location.hash}`.match(/^class\/(\w+)\/host#([0-9a-f]{32})/i) ?? [];
    if (!key) return;
    kept(`key ${kept("last room", code.toUpperCase())}`, key);
    history.replaceState(null, "", location.pathname);
  }
  takeKey();
  addEventListener("hashchange", takeKey);

  /** @param {{view: string, code: string}} room */
  const secretOf = ({ view, code }) =>
    view === "host" ? (kept(`key ${code}`) ?? random()) : (kept("seat") ?? kept("seat", random()));

  /** @param {string} action @param {string} text */
  function send(action = "", text = "") {
    const room = roomInView();
    if (!room) return;
    [requests, sentAt] = [requests + 1, performance.now()];
    const seen = { ...props(`${room.view}-seen`).data, look: Look.current(), tab };
    if (seen.link && seen.link !== Scenario.state().link) Scenario.open(seen.link, false); // for the menu's links
    const data = { code: room.code, secret: secretOf(room), action, text, at: requests, seen };
    dash_clientside.set_props(`${room.view}-request`, { data });
  }

  async function copyPrivateLink() {
    const room = roomInView();
    if (!room) return;
    const copied = await TakeHome.copyText(`${location.origin}${location.pathname}#${secretOf(room)}`);
    const children = copied
      ? "The private link is copied. Whoever has it can run this room, so do not show it."
      : "This browser did not let the link be copied.";
    dash_clientside.set_props("host-notice", { children });
    setTimeout(() => roomInView() && dash_clientside.set_props("host-notice", { children: "" }), NOTICE_MS);
  }

  return {
    /** Only when the last request is answered: Dash would drop an answer that a newer request overtakes. */
    poll() {
      const view = roomInView()?.view;
      const request = view && props(`${view}-request`).data;
      if (
        view &&
        (!request || props(`${view}-answered`).data === request.at || performance.now() - sentAt > GIVE_UP_MS)
      )
        send();
    },

    pressed() {
      const { triggered, triggered_id: id } = dash_clientside.callback_context;
      if (!triggered[0]?.value) return;
      const [action, box] = Object.entries(BOXES).find((pair) => pair.includes(id)) ?? [id];
      const text = box ? /** @type {HTMLInputElement} */ (document.getElementById(box)).value : "";
      const code = text.normalize("NFKC").replace(/[^\p{L}\p{N}]/gu, "");
      if (action === "open-room") dash_clientside.set_props("lobby-request", { data: random() });
      else if (action === "copy-private-link") copyPrivateLink();
      else if (action !== "find-room") send(action, text);
      else if (code) location.assign(`${Address.base}class/${encodeURIComponent(code)}`);
      else document.getElementById("room-code")?.focus();
    },

    /** Goes to a new room, and gives the lobby a way back to the last. @param {{code: string, key: string}} [room] */
    opened(room) {
      const code = kept("last room", room?.code);
      const address = `${Address.base}class/${code?.toLowerCase()}/host`;
      if (room) {
        kept(`key ${code}`, room.key);
        history.pushState(null, "", address);
        dispatchEvent(new PopStateEvent("popstate")); // Dash Pages follows it, without a reload
      }
      return [`Back to your room ${code}`, address, !code];
    },
  };
})();

window.dash_clientside = { ...window.dash_clientside, Room };
