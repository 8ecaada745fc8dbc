// A changelog that only says where the real one is: on the forge's release pages, on a site or in another file.
import { readOutline } from "./outline.ts";

/** Links that the usual introductions have, to conventions and tools. */
const CONVENTIONS =
  /\[[^\]]*\]\([^)]*(?:keepachangelog|(?:conventional|common|auto)-changelog|changelog-generator)[^)]*\)|\S*keepachangelog\S*/gi;
const NOTES = "(?:releases?|release[-_ ]?notes|change-?logs?|changes|history|news)";
/** A link's label, a path or plain words that name such a place, or a directive that includes another file. */
const OTHER_PLACE = new RegExp(
  [
    String.raw`\[[^\]]*\b${NOTES}\b[^\]]*\][(\[:]`,
    String.raw`[/#]${NOTES}\b|\b${NOTES}\.(?:md|rst)\b`,
    String.raw`\bgit(?:hub|lab) releases\b|\breleases (?:page|tab)\b`,
    String.raw`^\.\. (?:md)?include::|\{include\}|--8<--`,
  ].join("|"),
  "im",
);
/** As in "All notable changes are documented in this file", beside which a link to releases is only an extra. */
const KEPT_HERE =
  /(?:documented|recorded|listed|kept|tracked|noted)\s+(?:in\s+this\s+(?:file|document)|here|below)/i;
const NO_LONGER_KEPT = /\bmoved\b|\bno\s+longer\b|\bnot\s+(?:updated|maintained|kept)\b/i;
/** A longer page has notes of its own, even if it has no release headings. */
const MAX_POINTER_LENGTH = 2000;

function namesOtherPlace(text: string): boolean {
  return text.length <= MAX_POINTER_LENGTH && OTHER_PLACE.test(text.replace(CONVENTIONS, ""));
}

/** Whether an introduction says that releases are now listed somewhere else. */
export function saysMoved(introduction: string): boolean {
  return NO_LONGER_KEPT.test(introduction) && namesOtherPlace(introduction);
}

export function onlyPointsElsewhere(text: string, path: string): boolean {
  if (!namesOtherPlace(text) || (KEPT_HERE.test(text) && !NO_LONGER_KEPT.test(text))) return false;
  return readOutline(text, path).blocks.every(({ release }) => release === undefined);
}
