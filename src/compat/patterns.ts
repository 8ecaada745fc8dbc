// Pieces of regular expressions that mean the same to JavaScript and to RE2.

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function anyOf(texts: readonly string[]): string {
  return `(?:${texts.map(literally).join("|")})`;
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
