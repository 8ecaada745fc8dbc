// The keys of a team's issue tracker, such as SHOP-12, and the pages that `changelog.links` gives them.
import { reasonOf } from "../failure.ts";
import type { Pattern } from "../text/pattern.ts";
import { percentEncode } from "../text/url.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { settingFailure } from "../project/config/package_config.ts";

export interface TextLink {
  readonly start: number;
  readonly end: number;
  /** Undefined for a reference that has no page. */
  readonly url: string | undefined;
}

/** The links in a text, in order and without overlaps. */
export type LinkFinder = (text: string) => TextLink[];

const GROUP = /\$(\d)/g;
const TWO_WORD_CHARACTERS = /[\p{L}\p{N}]{2}/u;

/** Where links overlap, the one that starts first wins, and then the one that is listed first. */
export function withoutOverlaps(links: readonly TextLink[]): TextLink[] {
  let reached = 0;
  return links.toSorted((a, b) => a.start - b.start).filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}

function findKeyLinks(pattern: Pattern, url: string, text: string): TextLink[] {
  return pattern.findAll(text).flatMap(({ start, end }, index) => {
    // SHOP-1 is not a key in WORKSHOP-1 or SHOP-1st, nor in the path of a URL.
    const splitsWord = [start, end].some((at) =>
      TWO_WORD_CHARACTERS.test(text.slice(Math.max(0, at - 1), at + 1))
    );
    const isInUrl = /:\/\/\S*$/.test(text.slice(Math.max(0, start - 200), start));
    if (start === end || splitsWord || isInUrl) return [];
    const filled = url.replace(GROUP, (_, group) => {
      const span = group === "0" ? { start, end } : pattern.findAll(text, Number(group))[index];
      return percentEncode(span.start < 0 ? "" : text.slice(span.start, span.end), /[^\w.~/-]/gu);
    });
    return { start, end, url: percentEncode(filled, /[\s()<>`\\]/gu) };
  });
}

/** Undefined if the config has no links. */
export async function trackerLinks({ config, changelog }: ReleaseSettings): Promise<LinkFinder | undefined> {
  if (changelog.links.length === 0) return undefined;
  const { compilePattern } = await import("../text/pattern.ts");
  const trackers = changelog.links.map(({ pattern: source, url }, index) => {
    const refuse = (key: string, why: string): Error =>
      settingFailure(config, ["changelog", "links", String(index), key], why);
    let pattern: Pattern;
    try {
      pattern = compilePattern(source);
    } catch (error) {
      throw refuse("pattern", reasonOf(error));
    }
    for (const [name, group] of url.matchAll(GROUP)) {
      try {
        // With "|", the pattern matches the empty text, so only a missing group can throw.
        compilePattern(`${source}|`).find("", Number(group));
      } catch {
        throw refuse("url", `the pattern has no group for ${name}; $0 is the whole match`);
      }
    }
    return { pattern, url };
  });
  return (text) => withoutOverlaps(trackers.flatMap(({ pattern, url }) => findKeyLinks(pattern, url, text)));
}
