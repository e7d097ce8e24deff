// Takes the scenario along from page to page: into the page's links, and through Back and Forward.

import { registerCallbacks } from "../common/dash.mjs";
import { stopSweep } from "../sliders/sweep.mjs";
import { basePath, checkForArrival, pagePath, withSettings } from "./address.mjs";

/** The link that the visitor last had outside lessons and the class, which bring their own. */
let visitorsOwnLink = "";

/** Callback: Dash has gone to another address. */
function followAddress() {
  checkForArrival({ keepEdits: true });
}

/**
 * Callback: the `href` of each link on the page, with the scenario in it.
 * A link that leaves a lesson leaves the lesson's values too, and returns to the visitor's own.
 * @param {string | undefined} checkedLink
 * @param {{link: string, settings: string}[]} linkIds Each names a page, and settings to change.
 */
function linkTargets(checkedLink, linkIds) {
  const link = checkedLink ?? "";
  const pageHasOwnValues =
    pagePath().startsWith("class") || new URLSearchParams(link).has("lesson");
  if (!pageHasOwnValues) visitorsOwnLink = link;

  return linkIds.map((id) => {
    const settings = Object.fromEntries(new URLSearchParams(id.settings));
    const leavesLesson = settings.lesson === "";
    const query = withSettings(leavesLesson ? visitorsOwnLink : link, settings);
    return `${basePath}${id.link}?${query}`;
  });
}

addEventListener("popstate", () => {
  stopSweep(); // first, or the sweep's last value would land on the earlier page
  checkForArrival({ keepEdits: false });
});

registerCallbacks("Navigation", { followAddress, linkTargets });
