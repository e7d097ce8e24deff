// Makes the link that a reload of a lesson opens.
//
// The address holds a full link, whose meaning must not change once it has been handed out. But the
// lesson's author expects a reload to show the values that they have just saved. So a reload opens
// a short link, with only what the visitor has set. geowv/lessons/links.py reads it.

import { onArrival } from "./address.mjs";

/** Whether the visitor came to this lesson by a full link, whose values must stay. */
let cameByFullLink = false;
/** The latest full link. */
let previous = new URLSearchParams();
/** The names of the settings in it that the visitor has set. @type {string[]} */
let previouslyOwn = [];

/**
 * Whether the lesson gives two links the same values. Its last step may have other ones.
 * @param {URLSearchParams} one
 * @param {URLSearchParams} other
 */
function startAlike(one, other) {
  const isAtEnd = one.get("step") === "explain";
  const isOtherAtEnd = other.get("step") === "explain";
  return one.get("lesson") === other.get("lesson") && isAtEnd === isOtherAtEnd;
}

/**
 * Takes note of the latest full link, and returns its short link, or "" if it needs none.
 * @param {string} link
 * @param {Record<string, string> | null} differing The settings that differ from the lesson's.
 */
export function shortLinkFor(link, differing) {
  if (!differing) return "";
  const full = new URLSearchParams(link);
  // A value also comes to differ when the file is edited under the open page.
  const own = Object.entries(differing).filter(([name]) => {
    const isUntouched = full.get(name) === previous.get(name) && !previouslyOwn.includes(name);
    return !(isUntouched && startAlike(full, previous));
  });
  previous = full;
  previouslyOwn = own.map(([name]) => name);
  if (cameByFullLink) return "";

  const place = { lesson: full.get("lesson") ?? "", step: full.get("step") ?? "scene" };
  const short = new URLSearchParams([...Object.entries(place), ...own]);
  if (short.has("formulas")) short.set("rest", "lesson");
  return String(short);
}

onArrival((link) => {
  const query = new URLSearchParams(link);
  const isFull = query.has("formulas") && !query.has("rest");
  const isOtherLesson = query.get("lesson") !== previous.get("lesson");
  if (!isFull || isOtherLesson) cameByFullLink = isFull;
});
