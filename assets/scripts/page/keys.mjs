// The keys that every page has: Escape leaves full screen, and A hides or shows the answers.

import { find } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";

/** A student in a room cannot show the answers. */
const ANSWERS_BUTTON = `body:not([data-page=seat]) #${ids.SHOW_ANSWERS}`;
const HIDDEN_ANSWERS = `#${ids.SHOW_ANSWERS}[value=hidden]`;
/** The slides have such a link too, but a presenter's remote sends Escape in mid-lecture. */
const LEAVE_FULL_SCREEN = ".leave:not(.leave-slides)";

/**
 * The key that was pressed as a shortcut, in lower case. It is "" while the visitor is typing or a
 * dialog is open. On a keyboard of another alphabet, it is the Latin letter at the key's place.
 * @param {KeyboardEvent} event
 */
export function shortcutKey(event) {
  const { key, code, target } = event;
  const isTyping =
    target instanceof Element && target.matches("input[type=text], select, textarea");
  if (isTyping || event.repeat || hasModifier(event) || find(".modal")) return "";
  const letter = /^[a-z.]$/i.test(key) ? key : code.replace("Key", "");
  return letter.toLowerCase();
}

/**
 * Whether Ctrl, Command or Alt is down, which makes the key the browser's.
 * @param {KeyboardEvent} event
 */
export function hasModifier({ ctrlKey, metaKey, altKey }) {
  return ctrlKey || metaKey || altKey;
}

/** On a page without answers, the key would hide those of later pages, with no sign of it. */
function hasAnswers() {
  const isProse = find("body[data-kind=text], body[data-kind=plain]");
  return Boolean(!isProse || find(".plot") || find(HIDDEN_ANSWERS));
}

addEventListener("keydown", (event) => {
  // An open dialog or popover takes Escape for itself.
  if (event.key === "Escape" && !find(".modal, .popover")) find(LEAVE_FULL_SCREEN)?.click();
  if (shortcutKey(event) === "a" && hasAnswers()) find(ANSWERS_BUTTON)?.click();
});
