// The title of a new release, in the form of an earlier one's: its words, its link and its date.
import { parseReleaseHeading } from "../../project/changelog/release_heading.ts";
import { parseOtherSpelling } from "../../project/spellings.ts";
import { parseVersion, type Version } from "../../project/version.ts";
import { spellingsOf } from "../../project/spellings.ts";
import { DATE } from "./dates.ts";

interface TitleParts {
  /** As its tag spells it. */
  readonly version: string;
  /** Written as the file writes its dates. */
  readonly date: string;
  /** Undefined if the release has no page. */
  readonly url: string | undefined;
}

/** These stand in for the parts of a title while the rest is trimmed. They are private-use characters. */
const [VERSION_SLOT, DATE_SLOT, URL_SLOT] = ["\ue000", "\ue001", "\ue002"];
const VERSION_OR_DATE_SLOT = new RegExp(`([${VERSION_SLOT}${DATE_SLOT}])`);

export const INLINE_LINK = /(?<=\])\(([^()\s]*)\)/;
/** An anchor in HTML, or the `{#id}` of kramdown and Pandoc. */
const ANCHOR = /<a (?:name|id)=[^<>]*>(?:\s*<\/a>)?| *\{[:#][^{}]*\}/;
/** What closes the brackets, emphasis, link or tag around a version or a date. */
const CLOSING_MARKUP = new RegExp(`^(?:[)\\]*_\`${URL_SLOT}]|</\\w+>)*`);
/** Words that join a version and its date. Any others there are about that one release: a code name, say. */
const JOINING_WORDS = /\b(?:released?|date|on|version|v)\b|<\/?\w+>/gi;

/** Puts a version in place of an earlier one, also where dots are written as "-" or "_". Undefined if it is not there. */
export function withVersion(text: string, earlier: Version, version: string): string | undefined {
  for (const spelling of spellingsOf(earlier.raw)) {
    for (const dot of [".", "-", "_"]) {
      const old = spelling.replaceAll(".", dot);
      if (text.includes(old)) return text.replaceAll(old, version.replaceAll(".", dot));
    }
  }
  return undefined;
}

/** The title with slots for its version, date and link, and without the words that are about that one release. */
function titleForm(title: string, { major, minor }: Version): string | undefined {
  const slotted = title.replace(INLINE_LINK, URL_SLOT)
    // A link in reStructuredText is not copied.
    .replace(/`([^`<]*?) *(?:<[^<>]*>)?`__?|(?<=\d)_\b/, "$1")
    .replace(new RegExp(String.raw`(?<![\d.])${major}\.0*${minor}(?:[\w.+-]*[^\W_])?`), VERSION_SLOT)
    .replace(DATE, DATE_SLOT);
  if (!slotted.includes(VERSION_SLOT)) return undefined;
  const [before, first, between, second, after] = slotted.split(VERSION_OR_DATE_SLOT);
  const closing = (text: string): string => CLOSING_MARKUP.exec(text)![0];
  const ending = (text: string): string => closing(text) + (/^\W*:$/.test(text) ? ":" : "");
  if (second === undefined) return before + first + ending(between);
  const hasOwnWords = /[\p{L}\p{N}]/u.test(between.replace(JOINING_WORDS, ""));
  const punctuation = /\s[\s([–—/|-]*$/.exec(between)?.[0] ?? " ";
  return before + first + (hasOwnWords ? closing(between) + punctuation : between) + second + ending(after);
}

function isBalanced(text: string): boolean {
  const count = (piece: string): number => text.split(piece).length - 1;
  return count("(") === count(")") && count("[") === count("]") && count("**") % 2 === 0;
}

/** `model` is the title of the release `earlier`. Undefined if its form cannot be copied. */
export function titleLike(
  model: string,
  earlier: Version,
  { version, date, url }: TitleParts,
): string | undefined {
  const anchor = ANCHOR.exec(model.trim());
  let form = titleForm(model.trim().replace(ANCHOR, "").trim(), earlier);
  if (form === undefined || !isBalanced(form)) return undefined;
  if (url === undefined) form = form.replace(new RegExp(`\\[([^[\\]]*)\\]${URL_SLOT}`), "$1");
  const text = form.replace(VERSION_SLOT, version).replace(DATE_SLOT, date)
    .replace(URL_SLOT, () => `(${url})`);
  const ownAnchor = (anchor && withVersion(anchor[0], earlier, version)) ?? "";
  const title = anchor?.index === 0 ? ownAnchor + text : text + ownAnchor;
  // The next run must find the release under this title.
  const named = parseReleaseHeading({ title, level: 2 }, true);
  const wanted = parseVersion(version) ?? parseOtherSpelling(version);
  return typeof named === "object" && named.raw === wanted?.raw ? title : undefined;
}
