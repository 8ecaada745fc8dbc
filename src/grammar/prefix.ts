// The text that a team puts before the type, such as a ticket or an emoji.
import type { Cursor } from "./combinators.ts";
import { partOf, type PrefixPattern } from "./commit.ts";
import { conventional, type Header, header } from "./header.ts";

/** Enough of `type, ( scope | mark | ":" )`, in RE2 syntax, to make a greedy prefix stop short of it. */
export const TYPE_AHEAD: string = String.raw`\.?\pL[^\s:(!]*[:(!]`;

const TICKET = /^[A-Z][A-Z\d]*-\d+$/;

/**
 * prefixed header = [ prefix ], header
 *
 * A reading without faults wins, first with the prefix and then without, so a loose pattern cannot swallow the
 * type. But "SHOP-7: add paging" lacks a type, if the pattern matches its ticket.
 */
export function prefixedHeader(cursor: Cursor, pattern: PrefixPattern): Header {
  const { text, at: start, end } = cursor;
  const line = text.slice(start, end);
  const after = (length: number, production: typeof header): Header | undefined => {
    cursor.at = start + length;
    const parts = production(cursor);
    return parts && length > 0 ? { ...parts, prefix: partOf(text, start, start + length) } : parts;
  };
  const beforeType = pattern.lengthIn(line, true);
  const sound = after(beforeType, conventional) ?? after(0, conventional);
  if (sound && (sound.prefix || !TICKET.test(sound.type!.text))) return sound;
  return after(beforeType || pattern.lengthIn(line, false), header)!;
}
