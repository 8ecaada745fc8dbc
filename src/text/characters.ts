// A character is what a person counts as one: a grapheme cluster.

/** Anything but Latin, Greek, Cyrillic, punctuation, symbols and CJK, where each unit is a whole character. */
const MAY_COMBINE =
  /\r|[^\0-\u02ff\u0370-\u0482\u2010-\u2027\u2100-\u2bff\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/;
const WINDOW = 1024;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text. Segments a window at a time, as Intl.Segmenter is quadratic on long strings. */
export function* characters(text: string): Generator<string> {
  if (!MAY_COMBINE.test(text)) return yield* text;
  segmenter ??= new Intl.Segmenter("en");
  for (let at = 0; at < text.length;) {
    const window = text.slice(at, at + WINDOW);
    const segments = MAY_COMBINE.test(window)
      ? Array.from(segmenter.segment(window), (part) => part.segment)
      : [...window];
    // The window may end inside a surrogate pair that would have joined the segment before it.
    if (at + WINDOW < text.length && segments.length > 2) segments.length -= 2;
    for (const segment of segments) at += segment.length;
    yield* segments;
  }
}

export function characterCount(text: string): number {
  if (!MAY_COMBINE.test(text)) return text.length;
  let count = 0;
  for (const _ of characters(text)) count++;
  return count;
}

/** The UTF-16 offset that follows the first `count` characters. */
export function offsetAfter(text: string, count: number): number {
  if (!MAY_COMBINE.test(text)) return Math.min(count, text.length);
  let offset = 0;
  for (const character of characters(text)) {
    if (count-- <= 0) break;
    offset += character.length;
  }
  return offset;
}

/** Cuts a text to `count` characters, the last being an ellipsis if anything was cut. */
export function shorten(text: string, count: number): string {
  if (text.length <= count || offsetAfter(text, count) === text.length) return text;
  return `${text.slice(0, offsetAfter(text, count - 1))}…`;
}
