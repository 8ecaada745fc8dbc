// Work on the lines of a text that may have millions, where an array of them would take gigabytes.

const BATCH = 1 << 16;

/** Changes a text a batch of whole lines at a time. Each batch but the last ends in `newline`. */
export function mapLineBatches(text: string, change: (batch: string) => string, newline = "\n"): string {
  if (text.length <= BATCH) return change(text);
  const batches: string[] = [];
  let same = true;
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf(newline, start + BATCH) + 1 || text.length;
    const batch = text.slice(start, end);
    const changed = change(batch);
    // A slice shares the memory of its text, and an equal copy does not.
    batches.push(changed === batch ? batch : changed);
    same &&= changed === batch;
  }
  return same ? text : batches.join("");
}

export function lineCount(text: string): number {
  let count = 1;
  for (let at = 0; (at = text.indexOf("\n", at) + 1) > 0;) count++;
  return count;
}

/** With LF for each CRLF, or for whatever else `lineEnd` matches. */
export function withPlainLineEnds(text: string, lineEnd: RegExp = /\r\n/): string {
  return text.includes("\r") ? mapLineBatches(text, (batch) => batch.split(lineEnd).join("\n")) : text;
}

/** The pieces that `split` would give, one at a time. */
export function* piecesOf(text: string, separator: string): Generator<string, void> {
  for (let start = 0, end; start <= text.length; start = end + separator.length) {
    if ((end = text.indexOf(separator, start)) < 0) end = text.length;
    yield text.slice(start, end);
  }
}

/** Joins pieces as they come, a few thousand at a time. */
export function joinPieces(pieces: Iterable<string>, separator: string): string {
  const batches: string[] = [];
  let batch: string[] = [];
  for (const piece of pieces) {
    if (batch.length === 4096) {
      batches.push(batch.join(separator));
      batch = [];
    }
    batch.push(piece);
  }
  return [...batches, batch.join(separator)].join(separator);
}
