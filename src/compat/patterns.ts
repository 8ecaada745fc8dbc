// Pieces of regular expressions for RE2, which mean the same to JavaScript.
import { escapeRegExp } from "../text/regexp.ts";

export function anyOf(texts: readonly string[]): string {
  return `(?:${texts.map(escapeRegExp).join("|")})`;
}

/** Any one of a scope's delimiters, where a space may follow a comma. */
export function anyDelimiter(delimiters: readonly string[]): string {
  return delimiters.map((delimiter) => delimiter === "," ? ", ?" : escapeRegExp(delimiter)).join("|");
}

/** RE2 repeats at most this often. */
const MOST_REPEATS = 1000;

/** From `least` to `most` characters of one line. */
export function anyCharacters(least: number, most = Infinity): string {
  if (least > MOST_REPEATS) {
    return `.{${MOST_REPEATS}}${anyCharacters(least - MOST_REPEATS, most - MOST_REPEATS)}`;
  }
  if (most > 100 * MOST_REPEATS) return `.{${least},}`;
  if (most <= MOST_REPEATS) return `.{${least},${most}}`;
  return `.{${least},${MOST_REPEATS}}${anyCharacters(0, most - MOST_REPEATS)}`;
}
