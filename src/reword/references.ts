// A fixup and a revert name another commit, by its subject or its hash. Both change when it is reworded.

/** Git's subject is the first paragraph, on one line. */
function subjectOf(message: string): string {
  return message.trimStart().split(/\n\s*\n/, 1)[0].split("\n").map((line) => line.trimEnd()).join(" ")
    .trim();
}

const FIXUP = /^((?:(?:fixup|squash|amend)! )+)(.+)/;
const REVERT = /^((?:Revert|Reapply) ")(.*)"$/;
const REVERTED_HASH = /^This reverts commit ([0-9a-f]{7,64})/m;
const NAMES_HASH =
  /(?<=^This reverts commit |^changes made to |^(?:(?:fixup|squash|amend)! )+)[0-9a-f]{7,64}(?=[.,]|$)/gm;

interface SubjectChange {
  readonly sha: string;
  readonly before: string;
  readonly after: string;
}

/** What became of each subject so far, oldest commit first. */
export class Subjects {
  readonly #changes: SubjectChange[] = [];

  record(sha: string, before: string, after: string): void {
    this.#changes.push({ sha, before: subjectOf(before), after: subjectOf(after) });
  }

  /** As `git rebase --autosquash` looks: for the first with that subject, for a hash, and for a subject's start. */
  #fixupTarget(name: string, when: "before" | "after"): SubjectChange | undefined {
    return this.#changes.find((change) => change[when] === name) ??
      this.#changes.find(({ sha }) => name.length >= 4 && sha.startsWith(name)) ??
      this.#changes.find((change) => change[when].startsWith(name));
  }

  /** Two subjects may become the same, and then only its hash names the later commit. */
  #fixupName(name: string): string {
    const target = this.#fixupTarget(name, "before");
    if (target === undefined) return name;
    return [name, target.after].find((each) => each && this.#fixupTarget(each, "after") === target) ??
      target.sha;
  }

  #revertedSubject(subject: string, message: string): string {
    const hash = REVERTED_HASH.exec(message)?.[1] ?? "";
    return this.#changes.find(({ sha, before }) => before === subject && sha.startsWith(hash))?.after ||
      subject;
  }

  /** The message, with a header that names the same commit as it did. */
  follow(message: string): string {
    const [header] = message.split("\n", 1);
    const [fixup, revert] = [FIXUP.exec(header), REVERT.exec(header)];
    const rest = message.slice(header.length);
    if (fixup) return fixup[1] + this.#fixupName(fixup[2]) + rest;
    return revert ? `${revert[1]}${this.#revertedSubject(revert[2], message)}"${rest}` : message;
  }
}

/** The message, with the new hash of each replaced commit that it reverts or fixes up. */
export function followHashes(message: string, rewrites: ReadonlyMap<string, string>): string {
  return message.replace(NAMES_HASH, (hash) => {
    const named = [...rewrites].filter(([from]) => from.startsWith(hash));
    return named.length === 1 ? named[0][1].slice(0, hash.length) : hash;
  });
}
