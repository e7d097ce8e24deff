// Takes the scenario along from page to page: into the page's links, and through Back and Forward.

import { registerCallbacks, triggeredInputs } from "../common/dash.mjs";
import { ids, prefixes } from "../common/ids.mjs";
import { readStored, store } from "../common/storage.mjs";
import { stopSweep } from "../sliders/sweep.mjs";
import { basePath, checkForArrival, pagePath, withSettings } from "./address.mjs";
import { abandonTyping } from "./edits.mjs";

/** The page whose choices the menu drops on the way out, and brings back on the way in. */
const BEYOND = "beyond";
const BEYOND_CHOICES = ["vacations", "service", "arrivals", "sees"];

/**
 * A link's id: the page that it leads to, the settings that it changes, and a name of its own.
 * @typedef {{link: string, settings: string, key: string}} LinkId
 */

/** The link that the visitor last had outside lessons and the class, which bring their own. */
let visitorsOwnLink = "";

/** Callback: Dash has gone to another address. */
function followAddress() {
  checkForArrival({ keepEdits: true });
}

/**
 * Stores the choices of "Beyond the paper" for this tab. One at its default is stored as empty.
 * @param {string} link
 */
function rememberChoices(link) {
  const query = new URLSearchParams(link);
  const choices = BEYOND_CHOICES.map((name) => `${name}=${query.get(name) ?? ""}`).join("&");
  if (choices !== readStored(BEYOND)) store(BEYOND, choices, { onlyThisTab: true });
}

/**
 * The settings that a link changes.
 * @param {LinkId} id
 */
function changesOf(id) {
  const remembered = id.key === prefixes.nav + BEYOND ? readStored(BEYOND) : undefined;
  return Object.fromEntries(new URLSearchParams(`${id.settings}&${remembered ?? ""}`));
}

/**
 * Callback: the `href` of each link on the page, with the scenario in it.
 * A link that leaves a lesson leaves the lesson's values too, and returns to the visitor's own.
 * @param {string | undefined} checkedLink
 * @param {LinkId[]} linkIds
 */
function linkTargets(checkedLink, linkIds) {
  const link = checkedLink ?? "";
  const pageHasOwnValues =
    pagePath().startsWith("class") || new URLSearchParams(link).has("lesson");
  if (!pageHasOwnValues) visitorsOwnLink = link;
  // When a page brings its links, the checked link is still that of the page before.
  const isNewlyChecked = triggeredInputs().some(
    ({ prop_id }) => prop_id === `${ids.SCENARIO}.data`,
  );
  if (isNewlyChecked && pagePath() === BEYOND) rememberChoices(link);

  return linkIds.map((id) => {
    const settings = changesOf(id);
    const leavesLesson = settings.lesson === "";
    const query = withSettings(leavesLesson ? visitorsOwnLink : link, settings);
    return `${basePath}${id.link}?${query}`;
  });
}

addEventListener("popstate", () => {
  stopSweep(); // first, or the sweep's last value would land on the earlier page
  abandonTyping();
  checkForArrival({ keepEdits: false });
});

registerCallbacks("Navigation", { followAddress, linkTargets });
