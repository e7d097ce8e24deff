// Opens and closes a group of the menu, or on a phone the whole menu. One set of links serves both,
// which a ready-made dropdown cannot do.

import { find, findAll, on } from "../common/dom.mjs";

const OPEN_BUTTON = "header [aria-expanded=true]";

function closeMenus() {
  for (const button of findAll(OPEN_BUTTON)) button.setAttribute("aria-expanded", "false");
}

on("click", "*", (clicked) => {
  const button = clicked.closest("header [aria-expanded]");
  const wasOpen = button?.getAttribute("aria-expanded") === "true";
  closeMenus();
  if (!wasOpen) button?.setAttribute("aria-expanded", "true");
});

on("focusin", "main, aside, .modal", closeMenus);

addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  find(OPEN_BUTTON)?.focus();
  closeMenus();
});
