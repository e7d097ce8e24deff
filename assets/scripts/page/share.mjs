// For handing a page on: copies text, and remembers the public URL that the lecturer has chosen
// for links and QR codes.

import { registerCallbacks, setProps } from "../common/dash.mjs";
import { onInput } from "../common/dom.mjs";
import { ids } from "../common/ids.mjs";
import { readStored, store } from "../common/storage.mjs";

/** The name of the public URL in browser storage. */
const STORED_URL = "root";

/**
 * Copies a text to the clipboard, and says whether that worked. It tries the old way first, because
 * navigator.clipboard exists only on HTTPS and localhost, and a classroom's address is neither.
 * @param {string} text
 */
export async function copyText(text) {
  /** @param {ClipboardEvent} event */
  function fillClipboard(event) {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }

  addEventListener("copy", fillClipboard);
  try {
    const isCopied = document.execCommand("copy");
    if (!isCopied) await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  } finally {
    removeEventListener("copy", fillClipboard);
  }
}

/**
 * Callback: selects and copies an element's text. Returns the message to show beside the button.
 * @param {number | undefined} clicks
 * @param {{copy: string}} buttonId Its `copy` is the id of the element.
 */
async function copyElementText(clicks, buttonId) {
  const source = document.getElementById(buttonId.copy);
  if (!clicks || !source) return "";
  getSelection()?.selectAllChildren(source);
  const isCopied = await copyText(source.textContent ?? "");
  return isCopied ? "Copied." : "It is selected: press Ctrl+C to copy.";
}

/** Callback: the public URL that was chosen in this tab, or "". */
function chosenPublicUrl() {
  return readStored(STORED_URL) ?? "";
}

onInput("change", `#${ids.ROOT_PICKER} input`, (input) => {
  store(STORED_URL, input.value, { onlyThisTab: true }); // tomorrow's network may be another
  setProps(ids.ROOT, { data: input.value });
  const wasTyped = input.type === "text";
  if (wasTyped) setProps(ids.PICKED_ROOT, { value: null });
});

registerCallbacks("Share", { copyElementText, chosenPublicUrl });
