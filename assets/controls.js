// Turns sliders, boxes and buttons into edits, and shows the values that the server approved.
window.geowv ??= {};

geowv.controls = (() => {
  const shown = {};
  let dragging = "";

  const exists = (selector) => document.querySelector(selector) !== null;
  const short = (value) => String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));

  function put(name, value, { slider }) {
    shown[name] = value;
    // A slider's own element appears only once its script has loaded, so look for its row.
    if (slider && exists(`.slider-row[data-name="${name}"]`)) dash_clientside.set_props(`slider-${name}`, { value });
    const box = document.getElementById(`value-${name}`);
    if (box && dragging && !slider) box.value = short(value); // Dash hears of it on release
    else if (box) dash_clientside.set_props(box.id, { value: short(value) });
  }

  function move(name, value, options) {
    put(name, value, options);
    geowv.gate.edit({ [name]: String(value) });
  }

  function slid(name, value) {
    if (name in shown && Number.isFinite(value) && value !== shown[name]) move(name, value, { slider: false });
  }

  // Dash reports a slider's keys and its release. During a drag its thumb is read directly, which costs far less.
  geowv.slid = () => {
    for (const { prop_id: id, value } of dash_clientside.callback_context.triggered) slid(id.match(/^slider-(.+)\.value$/)?.[1], value);
  };
  const thumbWatcher = new MutationObserver(([{ target }]) => slid(target.closest(".slider-row").dataset.name, Number(target.ariaValueNow)));

  document.addEventListener("change", ({ target }) => {
    if (target.id === `value-${target.name}`) geowv.gate.edit({ [target.name]: [...target.value].slice(0, 100).join("") });
  });

  document.addEventListener("click", (event) => {
    const element = event.target.closest("[data-set], [data-dialog], a.skip");
    if (!element || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (element.dataset.dialog) geowv.gate.open(element.dataset.dialog);
    else if (element.matches("a.skip")) document.getElementById("page").focus();
    else geowv.address.follow(element);
  });

  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && !document.querySelector(".modal")) document.querySelector(".in-focus .leave")?.click();
  }, true);

  document.addEventListener("pointerdown", ({ target }) => {
    const track = target.closest(".track");
    dragging = track?.parentElement.dataset.name ?? "";
    if (track) thumbWatcher.observe(track, { subtree: true, attributeFilter: ["aria-valuenow"] });
    geowv.gate.hold(Boolean(track) && "slow" in document.body.dataset);
  }, true);

  for (const type of ["pointerup", "pointercancel", "blur"]) {
    addEventListener(type, () => {
      const name = dragging;
      dragging = "";
      if (name in shown) put(name, shown[name], { slider: false });
      thumbWatcher.disconnect();
      geowv.gate.hold(false);
    });
  }

  geowv.dialogToggled = (open) => {
    // A table left in the layout would slow every later redraw.
    if (!open) dash_clientside.set_props("dialog", { children: null });
  };

  return {
    move,
    moveTo(point) {
      for (const axis of ["x", "y"]) move(document.getElementById(`value-${axis}`).value, point[axis], { slider: true });
    },
    value: (name) => shown[name],
    // A value that was set again since the request stays as it is. A typed one is always rewritten.
    show(values, sent, pending, remounted) {
      for (const [name, value] of Object.entries(values)) {
        const typed = name in sent && sent[name] !== String(shown[name]);
        const fresh = remounted && document.getElementById(`value-${name}`)?.value === "";
        if (!(name in pending) && (typed || fresh || value !== shown[name])) put(name, value, { slider: true });
      }
    },
  };
})();
