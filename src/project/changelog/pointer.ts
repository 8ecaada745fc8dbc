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
const KEPT_HERE =
  /(?:documented|recorded|listed|kept|tracked|noted)\s+(?:in\s+this\s+(?:file|document)|here|below)/i;
const GIVEN_UP = /\bmoved\b|\bno\s+longer\b|\bnot\s+(?:updated|maintained|kept)\b/i;
/** A page that is any longer holds something of its own. */
const LONGEST = 2000;

function namesOtherPlace(text: string): boolean {
  return text.length <= LONGEST && OTHER_PLACE.test(text.replace(CONVENTIONS, ""));
}

/** Whether an introduction says that releases are now listed somewhere else. */
export function saysMoved(introduction: string): boolean {
  return GIVEN_UP.test(introduction) && namesOtherPlace(introduction);
}

export function onlyPointsElsewhere(text: string, path: string): boolean {
  if (!namesOtherPlace(text) || (KEPT_HERE.test(text) && !GIVEN_UP.test(text))) return false;
  return readOutline(text, path).blocks.every(({ release }) => release === undefined);
}
