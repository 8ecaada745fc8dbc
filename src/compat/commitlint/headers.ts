// Reads a header as a commitlint config does, for the commands that work out versions and changelogs.
import { type Commit, isBreakingFooter, partOf } from "../../grammar/commit.ts";
import type { MessageParser } from "../../grammar/parse.ts";
import { hasUsualHeader } from "./native.ts";
import type { CommitlintParser } from "./parser.ts";

/** The "!" that the pattern captured, or that stands between the type and the subject, before the colon. */
function markIn(header: string, typeEnd: number, subjectStart: number): number {
  const found = /!(?=\s*(?::|$))/.exec(header.slice(typeEnd, subjectStart));
  return found ? typeEnd + found.index : -1;
}

/** Where the config's `headerPattern` finds a type, its reading replaces that of `native`. */
export function withHeaderPattern(native: MessageParser, reader: CommitlintParser): MessageParser {
  const usual = hasUsualHeader(reader);
  const { breakingHeaderPattern } = reader.options;
  return (message, parents): Commit => {
    const commit = native(message, parents);
    const { text, header } = commit;
    const below = commit.faults.filter(({ kind }) =>
      kind === "missing-blank-line" || kind === "empty-breaking-note"
    );
    // The usual pattern adds only odd scopes to the grammar, as in "fix(): …".
    if (usual && below.length === commit.faults.length) return commit;
    const { type, scope, captured } = reader.read({ ...commit, text: header.text });
    if (type === undefined) return commit;

    const part = (start: number, end: number) => partOf(text, header.start + start, header.start + end);
    const fieldsEnd = Math.max(type.end, scope?.end ?? 0);
    const subject = captured.subject ?? captured.description;
    const start = subject?.start ?? fieldsEnd + /^[\s)\]!:]*/.exec(header.text.slice(fieldsEnd))![0].length;
    const description = part(start, subject?.end ?? header.text.length);
    if (description.text === "") return commit;
    const bang = markIn(header.text, type.end - (type.text.endsWith("!") ? 1 : 0), start);
    const marked = bang >= 0 || captured.breaking !== undefined ||
      (breakingHeaderPattern && header.text.search(breakingHeaderPattern) >= 0);
    return {
      ...commit,
      prefix: undefined,
      type: part(type.start, bang === type.end - 1 ? bang : type.end),
      scope: scope?.text.trim() ? part(scope.start, scope.end) : undefined,
      mark: bang >= 0 ? part(bang, bang + 1) : undefined,
      description,
      breaking: Boolean(marked) || commit.footers.some(isBreakingFooter),
      faults: below,
    };
  };
}
