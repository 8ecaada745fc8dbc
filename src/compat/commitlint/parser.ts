// Where commitlint sees a message's fields. Its header is a pattern that a config may replace, and its footer
// starts at the first line that looks like one, so the parts of a Commit cannot stand in for them.
import type { Commit, Part } from "../../grammar/commit.ts";
import { escapeRegExp } from "../../text/regexp.ts";
import { linesOf, piece } from "../pieces.ts";
import { ANGULAR_PARSER, type ParserOptions } from "./conventional.ts";

export type CommitlintFieldName = "header" | "type" | "scope" | "subject" | "body" | "footer";

/** A field is absent rather than empty. */
export interface CommitlintCommit extends Readonly<Partial<Record<CommitlintFieldName, Part>>> {
  readonly commit: Commit;
  /** What the header pattern captured, by the names in headerCorrespondence. */
  readonly captured: Readonly<Record<string, Part | undefined>>;
  /** The lines that count, with the header first. */
  readonly lines: readonly Part[];
}

function withoutEmptyEnds(lines: readonly Part[]): Part[] {
  const filled = ({ text }: Part): boolean => text !== "";
  return lines.slice(Math.max(0, lines.findIndex(filled)), lines.findLastIndex(filled) + 1);
}

function joined(lines: readonly Part[]): Part | undefined {
  const kept = withoutEmptyEnds(lines);
  return kept.length === 0 ? undefined : piece(kept.map(({ text }) => text).join("\n"), kept[0].start);
}

/** The words as alternatives in a pattern. With none, it matches nothing. */
export function choiceOf(words: readonly (string | RegExp)[] | null | undefined): string {
  return (words ?? []).map((word) => typeof word === "string" ? escapeRegExp(word.trim()) : word.source)
    .filter(Boolean).join("|") || "(?!)";
}

const ASCII_TYPE = "^(\\w*)";

/** A header pattern that gives offsets. One that opens in the usual way also takes a type in any script. */
function headerPatterns(written: RegExp | string): { plain: RegExp; wide?: RegExp } {
  const { source, flags } = new RegExp(written);
  const plain = new RegExp(source, `${flags.replace(/[dgy]/g, "")}d`);
  if (typeof written === "string" || !source.startsWith(ASCII_TYPE)) return { plain };
  try {
    return {
      plain,
      wide: new RegExp(`^([\\p{L}\\p{M}\\p{N}_]*)${source.slice(ASCII_TYPE.length)}`, `${plain.flags}u`),
    };
  } catch {
    return { plain };
  }
}

/** The patterns of one config. The constructor throws a SyntaxError if one is not valid. */
export class CommitlintParser {
  readonly options: ParserOptions;
  /** A line that opens a note, such as "BREAKING CHANGE: …". */
  readonly note: RegExp;
  /** A line that opens any other footer. */
  readonly token: RegExp;
  readonly #headers: ReturnType<typeof headerPatterns>[];
  #last: CommitlintCommit | undefined;

  constructor(written: ParserOptions) {
    const options = this.options = { ...ANGULAR_PARSER, ...written } as ParserOptions;
    const keywords = choiceOf(options.noteKeywords);
    this.note = options.notesPattern?.(keywords) ?? new RegExp(`^(?:\\*\\s+)?(${keywords}):\\s*(.*)`, "i");
    this.token = new RegExp(
      `^(?:BREAKING CHANGE|[\\w-]+)(?::\\s|\\s+(?:${choiceOf(options.issuePrefixes)})).`,
      "i",
    );
    this.#headers = [options.breakingHeaderPattern, options.headerPattern].flatMap((pattern) =>
      pattern ? headerPatterns(pattern) : []
    );
  }

  #capture(header: Part, kind: "plain" | "wide"): CommitlintCommit["captured"] {
    for (const patterns of this.#headers) {
      const { indices } = patterns[kind]?.exec(header.text) ?? {};
      if (indices === undefined) continue;
      return Object.fromEntries((this.options.headerCorrespondence ?? []).map((name, index) => {
        const [from, to] = (indices.groups ? indices.groups[name] : indices[index + 1]) ?? [0, 0];
        return [name, from === to ? undefined : piece(header.text.slice(from, to), header.start + from)];
      }));
    }
    return {};
  }

  /** Every rule asks about the same commit in turn, so the last reading is kept. */
  read(commit: Commit): CommitlintCommit {
    if (this.#last?.commit === commit) return this.#last;
    const { commentChar } = this.options;
    const lines = withoutEmptyEnds(linesOf({ text: commit.text, start: 0 }))
      .filter(({ text }) => !/^\s*gpg:/.test(text) && !(commentChar && text.startsWith(commentChar)));
    const header = lines[0]?.text ? lines[0] : undefined;
    let captured = header ? this.#capture(header, "plain") : {};
    if (header && !captured.type && /[\u0080-\uffff]/.test(header.text)) {
      const wide = this.#capture(header, "wide");
      if (wide.type) captured = wide;
    }
    const opening = lines.findIndex(({ text }, index) =>
      index > 0 && (this.token.test(text) || text.match(this.note))
    );
    const cut = opening < 0 ? lines.length : opening;
    const { type, scope, subject } = captured;
    const [body, footer] = [joined(lines.slice(1, cut)), joined(lines.slice(cut))];
    return this.#last = { commit, lines, captured, header, type, scope, subject, body, footer };
  }
}
