/** Edits between two words, where swapping neighbours is one edit. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidates that a mistyped word most likely meant: none, one, or several that are equally near. */
export function likelyMeant(word: string, candidates: Iterable<string>): string[] {
  const typed = word.toLowerCase();
  let best = Math.max(1, Math.floor(typed.length / 3));
  let found: string[] = [];
  if (typed.length > 100) return found;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const [short, long] = typed.length < known.length ? [typed, known] : [known, typed];
    const edits = editDistance(typed, known);
    // "feature" for "feat" is as near as one slip of the finger.
    const distance = short.length >= 3 && long.startsWith(short) ? Math.min(edits, 1) : edits;
    if (distance < best) [best, found] = [distance, []];
    if (distance === best) found.push(candidate);
  }
  return found;
}

/** `did you mean "x"?`, or undefined if nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const [first] = likelyMeant(word, candidates);
  return first === undefined ? undefined : `did you mean "${first}"?`;
}
