// Sends a room's requests to callbacks/parts/room.py, with this browser's seat or key, and leads into rooms.

const Room = (() => {
  const GIVE_UP_MS = 15_000; // on an answer that was refused; connection.js repeats one that was lost
  const NOTICE_MS = 8000;
  let requests = 0;
  let sentAt = 0;

  const random = () =>
    [...crypto.getRandomValues(new Uint32Array(4))]
      .map((n) => n.toString(16).padStart(8, "0"))
      .join("");

  const tab = random();
  const inHand = () => Boolean(document.querySelector(".track .held, .plot.held"));

  function roomInView() {
    const { role, code } = first("[data-code]")?.dataset ?? {};
    return role ? { view: role, code } : null;
  }

  /** A private link has the key after its #, which must leave the projected address bar at once.
   * Without a key, the lecturer's address leads to the student's page: someone has copied it from the projector. */
  function checkKey() {
    const [, typed, key] =
      (Address.page() + location.hash).match(/^class\/([^/]+)\/host(?:#([0-9a-f]{32}))?/i) ?? [];
    if (!typed) return;
    const code = typed.toUpperCase();
    if (key) Kept.set(`key ${Kept.set("last room", code)}`, key);
    const isHost = Boolean(Kept.get(`key ${code}`));
    document.documentElement.classList.toggle("without-key", !isHost);
    history.replaceState(
      history.state,
      "",
      isHost ? location.pathname : `${Address.base}class/${typed}`,
    );
  }
  checkKey();
  addEventListener("hashchange", checkKey);

  /** Without a reload, which would lose what a browser without storage knows. @param {string} path */
  function go(path) {
    history.pushState(history.state, "", `${Address.base}class/${path}`);
    checkKey();
    dispatchEvent(new PopStateEvent("popstate")); // Dash Pages follows it
  }

  on("click", "#own-room, #own-seat", (link, event) => {
    event.preventDefault();
    go(link.getAttribute("href")?.slice(`${Address.base}class/`.length) ?? "");
  });

  /** @param {string} text A code, or a link that has one. */
  function find(text) {
    const [, linked, key = ""] = text.match(/\bclass\/([^/?#\s]+)(\/host#[0-9a-f]{32})?/i) ?? [];
    const code = linked ?? encodeURIComponent(text.replace(/[^\p{L}\p{N}]/gu, ""));
    code ? go(code + key) : document.getElementById("room-code")?.focus();
  }

  /** @param {{view: string, code: string}} room */
  const secretOf = ({ view, code }) =>
    view === "host"
      ? (Kept.get(`key ${code}`) ?? random())
      : (Kept.get("seat") ?? Kept.set("seat", random()));

  /** Sends a RoomRequest of callbacks/parts/room_protocol.py. Without an action, it is a poll.
   * @param {string} action @param {string} argument */
  function send(action = "", argument = "") {
    const room = roomInView();
    if (!room) return;
    requests += 1;
    sentAt = performance.now();
    const boxes = [...first("[data-code]").querySelectorAll("input[type=text]")];
    const data = {
      code: room.code,
      secret: secretOf(room),
      tab,
      serial: requests,
      look: Look.current(),
      seen: propsOf(`${room.view}-seen`).data ?? {},
      action,
      argument,
      boxes: Object.fromEntries(boxes.map((box) => [box.id, box.value])),
    };
    dash_clientside.set_props(`${room.view}-request`, { data });
  }

  /** Whether a press set off this callback, and not a page that brought its buttons. */
  const wasPressed = () => Boolean(dash_clientside.callback_context.triggered[0]?.value);

  async function copyPrivateLink() {
    const room = roomInView();
    if (!room) return;
    const copied = await TakeHome.copyText(`${propsOf("room-link").href}/host#${secretOf(room)}`);
    const children = copied
      ? "The private link is copied. Whoever has it can run this room, so do not show it."
      : "This browser did not let the link be copied.";
    dash_clientside.set_props("host-notice", { children });
    setTimeout(
      () => roomInView() && dash_clientside.set_props("host-notice", { children: "" }),
      NOTICE_MS,
    );
  }

  /** Only when the last request is answered: Dash would drop an answer that a newer request overtakes. */
  function poll() {
    const view = roomInView()?.view;
    if (!view || inHand()) return;
    const request = propsOf(`${view}-request`).data;
    if (
      !request ||
      propsOf(`${view}-answered`).data === request.serial ||
      performance.now() - sentAt > GIVE_UP_MS
    )
      send();
  }
  document.addEventListener("visibilitychange", () => document.hidden || poll()); // a phone wakes up

  return {
    poll,

    /** The holder's page and its key. It waits while a slider is in hand.
     * @param {{key: string, page: object, link?: string, part?: number, pause?: boolean} | null} slide
     * @param {string} key */
    async shown(slide, key) {
      if (!slide) throw dash_clientside.PreventUpdate;
      while (inHand()) await pause(50);
      if (slide.pause) Remote.pause(slide.key !== key);
      if (slide.key === key) {
        if (document.querySelector(".pager"))
          dash_clientside.set_props("part", { data: slide.part });
        return [dash_clientside.no_update, dash_clientside.no_update];
      }
      Sweep.stop();
      if (slide.link) Scenario.open(slide.link, false);
      scrollTo({ top: 0, behavior: "instant" });
      return [slide.page, slide.key];
    },

    /** Sends the press of a button, or of Enter in a box, that the server has declared an action. */
    pressed() {
      if (!wasPressed()) return;
      const id = dash_clientside.callback_context.triggered_id;
      if (typeof id === "object") send(...Object.entries(id)[0]);
      else send(id);
    },

    /** Asks the server for a new room, with a key that is drawn here. */
    open() {
      if (wasPressed()) dash_clientside.set_props("lobby-request", { data: random() });
    },

    /** Goes to the room whose code was typed. */
    find() {
      if (wasPressed()) find(first("#room-code").value);
    },

    copyPrivateLink() {
      if (wasPressed()) copyPrivateLink();
    },

    rememberSeat() {
      const room = roomInView();
      if (room && wasPressed()) Kept.set("last seat", room.code);
    },

    /** Goes to a new room, and gives the lobby its ways back. @param {{code: string, key: string}} [room] */
    opened(room) {
      if (room) {
        Kept.set(`key ${Kept.set("last room", room.code)}`, room.key);
        go(`${room.code.toLowerCase()}/host`);
      }
      const [hosted, entered] = [Kept.get("last room"), Kept.get("last seat")];
      return [
        ...[
          `Back to your room ${hosted}`,
          `${Address.base}class/${hosted?.toLowerCase()}/host`,
          !hosted,
        ],
        ...[`Back to your seat in room ${entered}`, `${Address.base}class/${entered}`, !entered],
      ];
    },
  };
})();
