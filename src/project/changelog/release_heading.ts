// What a changelog's release heading is, whichever tool or person wrote it.
import { parseOtherSpelling } from "../spellings.ts";
import { parseVersion, type Version } from "../version.ts";
import type { Heading } from "./headings.ts";

const { raw } = String;

/** A version within the first three words: "Soup Kitchen v1.2.0", "@kitchen/units@1.2.0". */
const SEMVER =
  /^(?:\S{1,80} ){0,2}?\S{0,80}?(?<![\d.])(\d+\.\d+\.\d+(?:-[\da-z.-]*[\da-z])?(?:\+[\da-z.-]*[\da-z])?)(?!\.?\d)(.{0,12})/i;
/** "1.2" is a release only at the start of a heading, so that "Python 3.8" is none. */
const TWO_PARTS = /^\W{0,3}(?:v|version |release )?(\d+\.\d+)(?![.\d]*\d)(.{0,12})/i;
/** "Upgrading to 2.0.0" is part of a release's notes, but "Changes in 2.0.0" heads them. */
const ABOUT_A_VERSION =
  /^(?!(?:changes|news|new) (?:in|for) )(?:\S+ )?(?:to|from|in|for|since|before|with) /i;

/** Words that say that a release is still to come. */
const NOT_RELEASED =
  raw`unreleased|not (?:yet )?released|(?:in|under) development|development version|tb[ad]`;
/** A date that is left to fill in: "YYYY-MM-DD", "2024-xx-xx", "????-??-??". */
const BLANK_DATE = raw`[\dyx?]{4}-[\dmx?]{2}-[dx?]{2}`;
/** Words that can mean the same. They are so common that they count only above the newest release. */
const COMING =
  "v?next|upcoming|pending|wip|(?:work )?in progress|dev|devel|develop|development|master|main|head|trunk";

/** "Unreleased", "2.0.0 - TBD", "Version 2.0.0 (2024-xx-xx)". */
const PENDING = new RegExp(
  raw`^\W*unreleased\b|\d\.[\dx]\S*\W+(?:${NOT_RELEASED}|${BLANK_DATE})(?:\W*$|[,)])`,
  "i",
);
const PENDING_AT_TOP = new RegExp(
  [
    // "TBD", "dev", "Next release"
    raw`^\W*(?:${NOT_RELEASED}|${COMING})(?: (?:release|version|changes|branch))?\W*$`,
    // "shop (development version)", "master (unreleased)", "4.0.0 (Next)", "x.y.z - TBD"
    raw`(?:[(\[]|[-–—:/] )(?:${NOT_RELEASED}|${COMING}|${BLANK_DATE})\W*$`,
    // Dart's "1.2.0-wip", Elixir's "v1.2.0-dev", Maven's "1.2.0-SNAPSHOT" and R's "1.2.0.9000"
    raw`\d\.\d+(?:-wip|-dev|-snapshot|\.9\d{3})\W*$`,
  ].join("|"),
  "i",
);

/** A title without its HTML and its links' targets. */
export function visibleTitle(title: string): string {
  return title.slice(0, 400).replace(/<[^<>]*>|(?<=\])\([^()]*\)/g, "").trim();
}

/**
 * The release that a heading names, as in "[1.2.0](…) (2024-05-01)" or "Version 2.0.0rc1"; or "unreleased" if it
 * heads the notes of one that is still to come. `atTop` says that the file has no newer release.
 */
export function parseReleaseHeading(
  { title, level }: Pick<Heading, "title" | "level">,
  atTop = false,
): Version | "unreleased" | undefined {
  const words = visibleTitle(title);
  if (PENDING.test(words) || (atTop && PENDING_AT_TOP.test(words))) return "unreleased";
  const full = SEMVER.exec(words);
  const [, number, after] = full ?? TWO_PARTS.exec(words) ?? [];
  if (number === undefined || ABOUT_A_VERSION.test(words)) return undefined;
  // "### 2.0.0 migration" and "## 1.2 is coming" are part of a release's notes.
  if ((level > 2 || !full) && /^ [a-z]/i.test(after)) return undefined;
  // From level 4 on, a name and a version are one package of a workspace, as in melos's "#### `shop` - `v1.2.0`".
  if (level > 3 && !/^\W*(?:v|version |release )?\d/i.test(words)) return undefined;
  const written = number + /^[\w.]*/.exec(after)![0].replace(/\.$/, "");
  return parseOtherSpelling(written) ?? parseVersion(full ? number : `${number}.0`);
}
