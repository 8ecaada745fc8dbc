// What commitlint finds inside a message's lines: references to issues, notes and trailers.
import { choiceOf, type CommitlintCommit, type CommitlintParser } from "./parser.ts";

export interface Reference {
  readonly raw: string;
  readonly action: string | null;
  readonly owner: string | null;
  readonly repository: string | null;
  readonly prefix: string;
  readonly issue: string;
}

/** A line is cut into clauses at words such as "closes". A clause that holds a URL has no references. */
export function referencesOf(reader: CommitlintParser, { commit }: CommitlintCommit): Reference[] {
  const { options, note } = reader;
  const reference = new RegExp(
    `(?<![\\w./-])([\\w./-]+(?![\\w./-]))?(${
      choiceOf(options.issuePrefixes)
    })(?=[\\w-]*\\d)([\\w-]+)(?![^\\s,;.)\\]])`,
    options.issuePrefixesCaseSensitive ? "g" : "gi",
  );
  const action = `(?<!\\w)(?:${choiceOf(options.referenceActions)})(?=:?\\s)`;
  const [beforeAction, openingAction] = [new RegExp(`(?=${action})`, "i"), new RegExp(`^${action}`, "i")];
  return [...reader.lines(commit)].filter(({ text }, index) => index === 0 || !text.match(note))
    .flatMap(({ text }) => text.split(beforeAction))
    .filter((clause) => !/\bhttps?:\/\/[\w@:%+.~#?&/=-]/.test(clause))
    .flatMap((clause) =>
      Array.from(clause.matchAll(reference), ([raw, place, prefix, issue]) => {
        const [, owner = null, repository] = /^(?:([^/]*)\/)?(.*)$/.exec(place ?? "")!;
        return {
          raw,
          action: openingAction.exec(clause)?.[0] ?? null,
          owner,
          repository: repository || null,
          prefix,
          issue,
        };
      })
    );
}

function notesOf(
  { note, token, options }: CommitlintParser,
  { header, footer, subject }: CommitlintCommit,
): object[] {
  const notes: { title: string; text: string }[] = [];
  let open = false;
  for (const line of footer?.text.split("\n") ?? []) {
    const [, title, text] = line.match(note) ?? [];
    open = title !== undefined || (open && !token.test(line));
    if (title !== undefined) notes.push({ title, text });
    else if (open) notes.at(-1)!.text += `\n${line}`;
  }
  const marked = options.breakingHeaderPattern && header?.text.match(options.breakingHeaderPattern);
  if (marked && notes.length === 0) return [{ title: "BREAKING CHANGE", text: subject?.text ?? "" }];
  return notes.map(({ title, text }) => ({ title, text: text.trim() }));
}

/** The object that the rules of a plugin are given. */
export function parsedCommit(reader: CommitlintParser, reading: CommitlintCommit, raw: string): object {
  const { revertPattern, revertCorrespondence, headerCorrespondence } = reader.options;
  const { captured, header, body, footer, type, scope, subject } = reading;
  const names = Object.fromEntries((headerCorrespondence ?? []).map((name) => [name, undefined]));
  const parts = { ...names, ...captured, header, body, footer, type, scope, subject };
  const reverted = revertPattern ? raw.match(revertPattern) : null;
  return {
    ...Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, part?.text ?? null])),
    merge: null,
    revert: reverted &&
      Object.fromEntries(
        (revertCorrespondence ?? []).map((name, index) => [name, reverted[index + 1] || null]),
      ),
    notes: notesOf(reader, reading),
    mentions: Array.from(raw.matchAll(/@([\w-]+)/g), (match) => match[1]),
    references: referencesOf(reader, reading),
    raw,
  };
}

/** The lines after the last blank one, without comments. */
export function lastParagraph(lines: readonly string[]): string[] {
  const kept = lines.filter((line) => !line.startsWith("#"));
  const end = kept.findLastIndex((line) => line.trim() !== "") + 1;
  return kept.slice(kept.slice(0, end).findLastIndex((line) => line.trim() === "") + 1, end);
}

const TRAILER = /^([A-Za-z0-9-]+)[ \t]*:[ \t]*/;
const WRITTEN_BY_GIT = /^(?:Signed-off-by: |\(cherry picked from commit )/;

/** What `git interpret-trailers --parse` prints, by the rules in its manual. */
export function gitTrailers(message: string): string[] {
  const lines = message.split(/^---(?:\s|$)/m, 1)[0].split("\n");
  const afterTitle = lines.findIndex((line) => line.trim() === "");
  const block = afterTitle < 0 ? [] : lastParagraph(lines.slice(afterTitle));
  let trailers = 0;
  let others = 0;
  let continues = false;
  for (const line of block) {
    if (continues && /^\s/.test(line)) continue;
    continues = TRAILER.test(line) || WRITTEN_BY_GIT.test(line);
    if (continues) trailers++;
    else others++;
  }
  const counts = others === 0 || (block.some((line) => WRITTEN_BY_GIT.test(line)) && trailers * 3 >= others);
  return counts
    ? block.filter((line) => TRAILER.test(line)).map((line) => line.replace(TRAILER, "$1: "))
    : [];
}
