// Collects what the visitor sets, for callbacks/parts/scenario.py to check, and shows its answer in the controls.
// Edits wait in a list until the server has seen them, so that a slow or lost reply loses none.

/** @typedef {Record<string, string> | string} Edit Settings as text, or the id of a button. */
/** @typedef {{serial: number, link: string, controls: Record<string, Record<string, unknown>>, problems: string,
 * pinned: string}} Answer */

const Scenario = (() => {
  const MOST_EDITS = 40;
  const LONGEST_TEXT = 100;
  let link = "";
  /** @type {Edit[]} */
  let edits = [];
  let serial = 0;
  let answeredSerial = 0;
  /** The value that each control is known to have, which tells our own writing from the visitor's. */
  const known = new Map();

  function send() {
    serial += 1;
    dash_clientside.set_props("request", { data: { link, edits, serial, page: Address.page() } });
  }

  /** @param {Edit} edit */
  function add(edit) {
    const last = edits.at(-1);
    const merges = typeof edit === "object" && typeof last === "object";
    edits = merges
      ? [...edits.slice(0, -1), { ...last, ...edit }]
      : [...edits.slice(1 - MOST_EDITS), edit];
    send();
  }

  /** @param {string} id @param {Record<string, unknown>} props */
  function show(id, props) {
    if ("value" in props) known.set(id, String(props.value));
    const present = document.getElementById(id) && propsOf(id);
    if (present && Object.keys(props).some((name) => props[name] !== present[name]))
      dash_clientside.set_props(id, props);
  }

  /** A slider was let go. @param {string} name @param {string} text */
  function slide(name, text) {
    known.set(`slider-${name}`, text);
    show(`value-${name}`, { value: text });
    add({ [name]: text });
    Address.record(link, Object.assign({}, ...edits.filter((edit) => typeof edit === "object")));
  }

  return {
    slide,
    state: () => ({ link, edits }),

    /** The edits that the server has yet to see, unless one is not from a slider.
     * @returns {Record<string, string> | null} */
    slid() {
      const all = Object.assign(
        {},
        ...edits.map((edit) => (typeof edit === "object" ? edit : { button: edit })),
      );
      return Object.entries(all).every(([name, text]) => known.get(`slider-${name}`) === text)
        ? all
        : null;
    },

    /** @param {string} query @param {boolean} keepEdits */
    open(query, keepEdits) {
      link = query;
      if (!keepEdits) edits = [];
      send();
    },

    edited() {
      const { triggered } = dash_clientside.callback_context;
      if (triggered.some((input) => input.prop_id === "view.data")) return; // a page brought its controls
      for (const { prop_id, value } of triggered) {
        const [, kind, name] = prop_id.match(/^(slider|value)-(.+)\.value$/) ?? [];
        const [id, text] = [`${kind}-${name}`, String(value ?? "")];
        if (!document.getElementById(id) || known.get(id) === text) continue; // it may have left with its page
        known.set(id, text);
        if (kind === "slider") slide(name, text);
        else {
          if (!(document.getElementById(id) instanceof HTMLInputElement)) Address.branch(); // a choice, not a number
          add({ [name]: text.slice(0, LONGEST_TEXT) });
        }
      }
    },

    /** @param {number | undefined} clicks */
    clicked(clicks) {
      const button = dash_clientside.callback_context.triggered_id;
      const isMove = document.getElementById(button)?.matches(".once"); // of a game, which in a room is the room's
      if (!clicks || (isMove && !Address.holdsScenario())) return;
      if (!isMove) Address.branch(); // Back takes no move back
      add(button);
    },

    /** A click on the map. @param {{points: {x: number, y: number}[]}} click @param {string} x @param {string} y */
    picked(click, x, y) {
      if (click) add({ [x]: String(click.points[0].x), [y]: String(click.points[0].y) });
    },

    /** A resize brings the same answer again, which must not bring back its messages. @param {Answer[]} answers */
    answered([answer]) {
      if (answer?.serial !== serial || serial === answeredSerial)
        throw dash_clientside.PreventUpdate;
      answeredSerial = serial;
      dash_clientside.set_props("problems", {
        children: answer.problems,
        is_open: Boolean(answer.problems),
      });
      return [answer.link, answer, answer.pinned ? "Unpin" : "Pin", answer.pinned];
    },

    /** @param {Answer} answer */
    checked(answer) {
      if (answer?.serial !== serial) return;
      [link, edits] = [answer.link, []];
      document.body.dataset.answers = new URLSearchParams(link).get("answers") ?? "shown";
      for (const [id, props] of Object.entries(answer.controls)) {
        if (!document.getElementById(id)?.closest(".slider-row")?.querySelector(".moving"))
          show(id, props);
      }
      Address.record(link);
    },
  };
})();
