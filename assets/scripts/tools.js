// What the other scripts share. As declarations, these are there from the start of the joined file.

/** Hands over the event's target, or what is around it, that matches `selector`.
 * @param {string} type @param {string} selector @param {(found: any, event: any) => unknown} handle */
function on(type, selector, handle, capture = false) {
  /** @param {Event} event */
  function listener(event) {
    const found = event.target instanceof Element && event.target.closest(selector);
    if (found) handle(found, event);
  }
  addEventListener(type, listener, capture);
}

/** @param {string} selector @returns {any} The first such element, if there is one. */
function first(selector) {
  return document.querySelector(selector);
}

/** @param {string} id What Dash knows of a component, which must be on the page. */
function propsOf(id) {
  return dash_component_api.getLayout(id)?.props;
}

/** @returns {Promise<void>} */
function pause(ms = 0) {
  return new Promise((resume) => setTimeout(resume, ms));
}
