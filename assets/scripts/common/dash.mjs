// The scripts' connection to Dash: offering it callbacks and components, and reading and setting
// the props of its components.

/**
 * Offers functions to Dash as clientside callbacks. After
 * `registerCallbacks("Sweep", { toggle })`, Python can write `script(app, "Sweep.toggle", ...)`.
 * By convention, the namespace is the name of the script's file.
 * @param {string} namespace
 * @param {Record<string, (...values: never[]) => unknown>} callbacks
 */
export function registerCallbacks(namespace, callbacks) {
  window.dash_clientside ??= {};
  window.dash_clientside[namespace] = { ...window.dash_clientside[namespace], ...callbacks };
}

/**
 * Offers React components to Dash. A layout names one as `{"namespace": "geowv", "type": name}`.
 * @param {Record<string, (props: never) => unknown>} components
 */
export function registerComponents(components) {
  window.geowv = { ...window.geowv, ...components };
}

/**
 * Gets a component's props. Dash may throw an error if the component is not on the page.
 * @param {string} id
 */
export function propsOf(id) {
  return dash_component_api.getLayout(id)?.props;
}

/**
 * Sets some of a component's props, which also triggers the callbacks that depend on them.
 * @param {DashId} id
 * @param {object} props
 */
export function setProps(id, props) {
  dash_clientside.set_props(id, props);
}

/** Inside a callback: the id of the component that triggered it. */
export function triggeredId() {
  return dash_clientside.callback_context.triggered_id;
}

/**
 * Inside a callback: one field of the pattern id that triggered it, such as "p" of `{sweep: "p"}`.
 * @param {string} field
 */
export function triggeredField(field) {
  const id = triggeredId();
  return typeof id === "object" ? id?.[field] : undefined;
}

/** Inside a callback: the inputs that triggered it, with their values. */
export function triggeredInputs() {
  return dash_clientside.callback_context.triggered;
}

/** Inside a callback: whether a press triggered it, and not a page that brought its buttons. */
export function wasPressed() {
  return Boolean(triggeredInputs()[0]?.value);
}

/** Inside a callback: the ids of its outputs, in order. */
export function outputIds() {
  return dash_clientside.callback_context.outputs_list.map((output) => output.id);
}
