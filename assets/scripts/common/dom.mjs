// Small helpers for finding elements, listening to events, and waiting.

/**
 * Listens for an event on every element that matches a selector, also on those that Dash adds
 * later. The handler gets the matching element: the event's target, or its nearest such ancestor.
 * @template {keyof WindowEventMap} Type
 * @param {Type} type
 * @param {string} selector
 * @param {(element: Element, event: WindowEventMap[Type]) => void} handler
 * @param {AddEventListenerOptions} [options]
 */
export function on(type, selector, handler, options) {
  /** @param {WindowEventMap[Type]} event */
  function listener(event) {
    if (!(event.target instanceof Element)) return;
    const element = event.target.closest(selector);
    if (element) handler(element, event);
  }
  addEventListener(type, listener, options);
}

/**
 * Like `on`, for a selector that matches `<input>` elements.
 * @param {keyof WindowEventMap} type
 * @param {string} selector
 * @param {(input: HTMLInputElement) => void} handler
 */
export function onInput(type, selector, handler) {
  on(type, selector, (element) => {
    if (element instanceof HTMLInputElement) handler(element);
  });
}

/**
 * Finds the first element that matches a selector.
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function find(selector) {
  return document.querySelector(selector);
}

/**
 * Finds all elements that match a selector.
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function findAll(selector) {
  return /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
}

/**
 * Finds the first `<input>` that matches a selector.
 * @param {string} selector
 * @returns {HTMLInputElement | null}
 */
export function findInput(selector) {
  return document.querySelector(selector);
}

/**
 * Gets an element by its id, and throws an error if the page has none.
 * @param {string} id
 */
export function requireElement(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element with the id "${id}".`);
  return element;
}

/**
 * Waits for some milliseconds. With 0, it lets the browser finish its present task.
 * @param {number} ms
 * @returns {Promise<void>}
 */
export function sleep(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
