// Redraws in mid-drag, where Dash's renderer and Plotly are too slow. It calls the view's own callback at its
// api_endpoint, and sketches the reply over the page until Dash has drawn the same.
// Without this script the page follows a slider on release.

const Frames = (() => {
  /** The sliders in hand, and their values. @type {Record<string, string>} */
  const moving = {};
  /** The reply on show, by "id.property". @type {Record<string, any> | null} */
  let frame = null;
  /** It waits for the next screen frame, while the server works on another. @type {Record<string, any> | null} */
  let arrived = null;
  let dragged = ""; // the view
  let holding = false;

  const view = () => document.querySelector(".view")?.getAttribute("data-view");
  const slow = () => document.body.classList.contains("slow");
  const inHand = () => Object.keys(moving).length > 0;

  /** Whether Dash and Plotly show all that was set. */
  function drawn() {
    const { link, edits } = Scenario.state();
    const stamp = `${Look.current().serial} ${link}`;
    return !edits.length && Look.shown().every((holder) => Sketch.graph(holder)?.layout?.meta?.stamp === stamp);
  }

  /** @param {(id: string, property: string, value: any) => any} pick */
  function write(pick) {
    for (const [key, sent] of Object.entries(frame ?? {})) {
      const [id, property] = key.split(".");
      const element = property === "children" || property === "style" ? document.getElementById(id) : null;
      if (!element) continue;
      const value = pick(id, property, sent) ?? "";
      if (property === "style") for (const name of Object.keys(value)) element.style.setProperty(name, value[name]);
      else if (element.textContent !== value) element.textContent = value;
    }
  }

  /** Dash may still deliver an earlier position, so the frame's texts are put back until it has caught up. */
  function hold() {
    if (arrived) sketch(arrived);
    arrived = null;
    holding = inHand() || requests.busy() || !drawn();
    if (holding) {
      write((_id, _property, sent) => sent);
      requestAnimationFrame(hold);
      return;
    }
    write((id, property) => dash_component_api.getLayout(id).props[property]);
    frame = null;
    for (const holder of document.querySelectorAll(".sketched")) holder.classList.remove("sketched");
    document.body.classList.remove("waiting");
  }

  function showValues() {
    for (const [name, text] of Object.entries(moving)) {
      /** @type {HTMLInputElement} */ (document.getElementById(`value-${name}`)).value = text;
    }
  }

  /** @param {Record<string, any>} reply */
  function sketch(reply) {
    showValues();
    frame = reply;
    for (const key of Object.keys(reply).filter((each) => each.endsWith(".figure"))) {
      const holder = document.getElementById(key.split(".")[0])?.closest(".plot");
      if (holder) Sketch.show(holder, reply[key]);
      holder?.classList.add("sketched");
    }
  }

  function request() {
    const { link, edits } = Scenario.state();
    const body = JSON.stringify({ link, look: Look.current(), edits: [...edits, moving] });
    return { url: `${Address.base}frames/${dragged}`, body };
  }

  const requests = frameRequests(request, (reply) => {
    arrived = reply;
  });

  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.matches(".track input"))) return;
    moving[target.name] = target.value;
    if (slow() || document.body.classList.contains("stale")) showValues();
    dragged = view() ?? dragged;
    document.body.classList.toggle("waiting", slow());
    if (!slow()) requests.want();
    if (!holding) hold();
  });

  // Dash reports the release a moment later, and the page must not fall back in between.
  document.addEventListener("release", ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    delete moving[target.name];
    Scenario.slide(target.name, target.value);
  });

  return { slow, busy: () => requests.busy() || (slow() && !drawn()), settled: () => !holding && drawn() };
})();
