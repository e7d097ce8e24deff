// Redraws in mid-drag, where Dash's renderer and Plotly are too slow. It fetches frames by the name that the view's
// callback gave it, keeps them, and sketches them over the page until Dash has drawn the same.
// Without this script the page follows a slider on release.

const Frames = (() => {
  /** @typedef {Record<string, any>} Frame_ A view's outputs, by "id.property". */
  const [MOST_KEPT, STEPS_AROUND] = [450, 50]; // the longest track that is in common use has 401 steps
  /** The sliders in hand, and their values. @type {Record<string, string>} */
  const moving = {};
  /** By name, oldest first. @type {Map<string, Frame_>} */
  const kept = new Map();
  /** The names that the hand has passed since the frame on show, newest first. @type {string[]} */
  let trail = [];
  /** @type {Frame_ | null} */
  let onShow = null;
  /** The slider that moved last, and which way. @type {{input: HTMLInputElement, at: number, way: number} | null} */
  let hand = null;
  let latest = ""; // the name of the hand's position
  let holding = false;

  const slow = () => document.body.classList.contains("slow");
  const inHand = () => Object.keys(moving).length > 0;

  /** Whether Dash and Plotly show all that was set. */
  function drawn() {
    const { link, edits } = Scenario.state();
    const stamp = `${Look.current().serial} ${link}`;
    return (
      !edits.length &&
      Look.shown().every((holder) => Sketch.graph(holder)?.layout?.meta?.stamp === stamp)
    );
  }

  /** @param {string} name @param {string} slider @param {string} value */
  function withValue(name, slider, value) {
    const set = name.replace(new RegExp(`([?&]${slider}=)[^&]*`), `$1${value}`);
    /** @param {string} whole @param {string} start @param {string} size */
    const withinReward = (whole, start, size) =>
      Number(size) > Number(value) ? start + value : whole;
    return slider === "R" ? set.replace(/(&toll\w*=-?)([^&]*)/g, withinReward) : set;
  }

  /** The name of the hand's position. There is none while the server has yet to check something else that was set. */
  function nameInHand() {
    const [last, slid] = [
      document.querySelector(".view")?.getAttribute("data-frames"),
      Scenario.slid(),
    ];
    if (!last || !slid || slow() || !inHand()) return "";
    return Object.entries({ ...slid, ...moving }).reduce(
      (name, set) => withValue(name, ...set),
      Address.base + last,
    );
  }

  /** The nearest step that is not kept, sooner in the hand's direction. */
  function likely() {
    if (!hand || !latest || !(hand.input.name in moving)) return;
    const { input, at, way } = hand;
    const [step, min, max] = [input.step, input.min, input.max].map(Number);
    for (let distance = 1; distance <= STEPS_AROUND; distance += 1) {
      for (const steps of [2 * distance - 1, 2 * distance, -distance]) {
        const value = Number((at + way * steps * step).toFixed(9));
        const name = value >= min && value <= max && withValue(latest, input.name, `${value}`);
        if (name && !kept.has(name)) return name;
      }
    }
  }

  const needed = () => (kept.has(latest) ? "" : latest);
  const requests = frameRequests(needed, likely, (name, frame) => {
    kept.set(name, frame);
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value ?? "");
  });

  function follow() {
    const name = nameInHand();
    if (!name || name === latest) return;
    latest = name;
    trail.unshift(name);
    requests.want();
  }

  /** @param {(id: string, property: string, value: any) => any} pick */
  function write(pick) {
    for (const [key, sent] of Object.entries(onShow ?? {})) {
      const [id, property] = key.split(".");
      const element =
        property === "children" || property === "style" ? document.getElementById(id) : null;
      if (!element) continue;
      const value = pick(id, property, sent) ?? "";
      if (property === "style")
        for (const name of Object.keys(value)) element.style.setProperty(name, value[name]);
      else if (element.textContent !== value) element.textContent = value;
    }
  }

  function showValues() {
    for (const [name, text] of Object.entries(moving)) first(`#value-${name}`).value = text;
  }

  /** Sketches the newest frame of the trail that has come, at the figures' true sizes. */
  function sketch() {
    const place = trail.findIndex((name) => kept.has(name));
    if (place < 0) return;
    [onShow, trail] = [kept.get(trail[place]) ?? {}, trail.slice(0, place)];
    showValues();
    for (const holder of Look.holders()) {
      const figure = onShow[`${holder.dataset.graph}.figure`];
      const size = Look.current().sizes[`${holder.dataset.figure}`];
      if (!figure || !size) continue;
      Sketch.show(holder, {
        data: figure.data,
        layout: { ...figure.layout, width: size[0], height: size[1] },
      });
      holder.classList.add("sketched");
    }
  }

  /** Dash may still deliver an earlier position, so the frame's texts are put back until it has caught up. */
  function hold() {
    follow();
    sketch();
    holding = inHand() || requests.busy() || !drawn();
    if (holding) {
      write((_id, _property, sent) => sent);
      requestAnimationFrame(hold);
      return;
    }
    write((id, property) => propsOf(id)[property]);
    [onShow, trail, latest] = [null, [], ""];
    for (const holder of document.querySelectorAll(".sketched")) {
      holder.classList.remove("sketched");
      Plots.refresh(holder);
    }
    document.body.classList.remove("waiting");
  }

  on("input", ".track input", (target) => {
    const at = target.valueAsNumber;
    hand = { input: target, at, way: hand && hand.input === target && at < hand.at ? -1 : 1 };
    moving[target.name] = target.value;
    if (slow() || document.body.classList.contains("stale")) showValues();
    document.body.classList.toggle("waiting", slow());
    holding ? follow() : hold();
  });

  // Dash reports the release a moment later, and the page must not fall back in between.
  on("release", "input", (target) => {
    delete moving[target.name];
    Scenario.slide(target.name, target.value);
  });

  return {
    slow,
    busy: () => requests.busy() || (slow() && !drawn()),
    settled: () => !holding && drawn(),
  };
})();
