// A fixup and a revert name another commit, by its subject or its hash. Both change when it is reworded.

/** Git's subject is the first paragraph, on one line. */
function subjectOf(message: string): string {
  return message.trimStart().split(/\n\s*\n/, 1)[0].split("\n").map((line) => line.trimEnd()).join(" ")
    .trim();
}

const NAMES_SUBJECT = /^((?:(?:fixup|squash|amend)! )+)(.*)|^((?:Revert|Reapply) ")(.*)(?="$)/;
const NAMES_HASH =
  /(?<=^This reverts commit |^changes made to |^(?:fixup|squash|amend)! )[0-9a-f]{7,64}(?=[.,]|$)/gm;

/** What became of each subject so far. Of two commits with one subject, git takes a fixup to mean the first. */
export class Subjects {
  readonly #renamed = new Map<string, string>();

  record(before: string, after: string): void {
    const subject = subjectOf(before);
    if (!this.#renamed.has(subject)) this.#renamed.set(subject, subjectOf(after));
  }

  /** The message, with the new subject of the commit that its header names. */
  follow(message: string): string {
    const [header] = message.split("\n", 1);
    const match = NAMES_SUBJECT.exec(header);
    const renamed = match ? this.#renamed.get(match[2] ?? match[4]) : undefined;
    return match && renamed ? (match[1] ?? match[3]) + renamed + message.slice(match[0].length) : message;
  }
}

/** The message, with the new hash of each replaced commit that it reverts or fixes up. */
export function followHashes(message: string, rewrites: ReadonlyMap<string, string>): string {
  return message.replace(NAMES_HASH, (hash) => {
    const named = [...rewrites].filter(([from]) => from.startsWith(hash));
    return named.length === 1 ? named[0][1].slice(0, hash.length) : hash;
  });
}
