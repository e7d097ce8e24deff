// Opens and closes menus: a page's dropdowns, the groups of the header's menu, and on a phone that
// whole menu. One set of links serves the last two, which a ready-made dropdown cannot do.

import { find, findAll, on } from "../common/dom.mjs";

const BUTTON = "header [aria-expanded], .opener";
const OPEN_BUTTON = `:is(${BUTTON})[aria-expanded=true]`;

function closeMenus() {
  for (const button of findAll(OPEN_BUTTON)) button.setAttribute("aria-expanded", "false");
}

/** Closes the open menu, and gives the focus back to its button. */
function leaveMenu() {
  find(OPEN_BUTTON)?.focus();
  closeMenus();
}

on("click", "*", (clicked) => {
  if (clicked.closest(".drop-items")) return; // its text can be selected
  const button = clicked.closest(BUTTON);
  const wasOpen = button?.getAttribute("aria-expanded") === "true";
  closeMenus();
  if (!wasOpen) button?.setAttribute("aria-expanded", "true");
});

on("click", ".drop-items button", leaveMenu);

on("focusin", ":is(main, aside, .modal) *, main, .modal", (focused) => {
  const openDropdown = find(OPEN_BUTTON)?.closest(".drop");
  // Safari gives a clicked button no focus, which goes to the page around it.
  const isRelated = openDropdown?.contains(focused) || focused.contains(openDropdown ?? null);
  if (!isRelated) closeMenus();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !find(OPEN_BUTTON)) return;
  event.stopPropagation(); // the same press must not leave full screen too
  leaveMenu();
});
