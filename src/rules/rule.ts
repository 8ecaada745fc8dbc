import type { Schema } from "../config/schema.ts";
import type { Change } from "../git/change.ts";
import type { Mailmap } from "../git/mailmap.ts";
import type { Commit, Span } from "../grammar/commit.ts";
import type { Fix } from "./fixes/edit.ts";
import type { Level } from "./levels.ts";
import type { Needs } from "./needs.ts";

/** A message to lint, with what is known of its commit. */
export interface LintInput {
  readonly message: string;
  /** Absent for a message that is not a commit yet. */
  readonly sha?: string;
  readonly parents?: number;
  /** `Name <address>`. This, the branch and the change are present only if the policy needs them. */
  readonly author?: string;
  readonly branch?: string;
  readonly containingBranches?: readonly string[];
  readonly change?: Change;
  /** For a merge, what it changed from its first parent. */
  readonly firstParentChange?: Change;
  /** Whether the commit carries a signature, valid or not. */
  readonly signed?: boolean;
  /** The message is a pull request's title, which no merge wrote, however it reads. */
  readonly isTitle?: boolean;
  /** The names of the packages at this commit and its parent, where they may differ from today's. */
  readonly packageNames?: readonly string[];
  readonly mailmap?: Mailmap;
  readonly oversized?: boolean;
  /** For a message from a file, the file's line for each of its own. */
  readonly fileLines?: readonly number[];
}

/** What a rule saw. It knows nothing of levels or printing. */
export interface Problem {
  readonly message: string;
  readonly hint: string;
  /** Replaces a message that quotes a long pattern, if the config has a hint that explains the pattern. */
  readonly shortMessage?: string;
  /** Absent when the problem is the commit as a whole. */
  readonly span?: Span;
  readonly allowed?: readonly string[];
  /** A safe fix, which may run unattended: it cannot change the meaning, invent a word or lower a name. */
  readonly fix?: Fix;
  /** A fix that rests on a guess. Only a person may apply it: as a quick fix, or by answering a question. */
  readonly suggestion?: Fix;
  /** The word that should stand in the span; null if it must go, and the author must choose another. */
  readonly correction?: string | null;
  /** Puts any word for the span into the right letter case. */
  readonly recase?: (word: string) => string;
  /** The hint, where it quotes a word that another problem of the message corrects. */
  readonly rehint?: (spelling: Spelling) => string;
  /** The header has no type, so the allowed ones are worth listing. */
  readonly lacksType?: boolean;
}

/** How a word should read once every problem with it is put right; undefined if the author must choose. */
export type Spelling = (word: Span) => string | undefined;

export type Inspector = (commit: Commit, report: (problem: Problem) => void, input: LintInput) => void;

export type CommitTest = (commit: Commit, input: LintInput) => boolean;

/** A piece of a message that a rule can read. `message` is all of it, and `trailers` are git's. */
export type MessagePart =
  | "message"
  | "header"
  | "prefix"
  | "type"
  | "scope"
  | "mark"
  | "description"
  | "body"
  | "footer"
  | "trailers";

/** What callers choose rules by. They never look at a rule's name. */
export interface RuleTraits {
  /** Empty for a rule that reads only the commit's author, diff and so on. */
  readonly reads: readonly MessagePart[];
  /** It asks for something that text below the header could supply, so a header alone cannot fail it. */
  readonly needsWholeMessage?: boolean;
  /** Text added after the header, such as " (#12)", would hide what it looks for. */
  readonly hiddenBySuffix?: boolean;
  /** Its result depends on the branch. */
  readonly readsBranch?: boolean;
  /** It reports the faults of the grammar, in each part by itself. */
  readonly checksSyntax?: boolean;
  /** Its fix only moves line breaks. */
  readonly wraps?: boolean;
}

/** A rule and its documentation. `commitwright rules`, the docs and the JSON Schema all come from these. */
export interface RuleDefinition<T = unknown> {
  readonly name: string;
  readonly summary: string;
  /** The value it takes, if it takes one. */
  readonly option?: { readonly schema: Schema<T>; readonly about: string; readonly fallback?: T };
  /** What `never` makes it demand, if it can be inverted. */
  readonly never?: string;
  /** A value as it would be written in YAML. */
  readonly example: string;
  /** Most who set it mean `never`, so a bare level, which means `always`, is likely a mistake. */
  readonly usuallyNever?: boolean;
  /** Its values can come `from: packages`. */
  readonly takesPackages?: boolean;
  traits(negated: boolean): RuleTraits;
  /** Records what it must be told about each commit, beyond the message. */
  need?(value: T, needs: Needs): void;
  /** Runs once per run. May throw a SyntaxError about the value. */
  build(value: T, negated: boolean): Inspector | Promise<Inspector>;
}

export function defineRule<T = undefined>(definition: RuleDefinition<T>): RuleDefinition {
  return definition;
}

/** A problem with its rule, level and position. */
export interface Finding extends Problem {
  readonly rule: string;
  readonly level: Level;
  readonly severity: number;
  readonly line: number;
  readonly column: number;
  readonly banner?: string;
}

/** A user's hint or banner for one finding. */
export type Advice = (
  commit: Commit,
  input: LintInput,
  finding: Finding,
  findings: readonly Finding[],
) => string;

/** A rule that is ready to run. One that does not say what it reads, such as a plugin's, reads the message. */
export interface Rule extends Partial<RuleTraits> {
  readonly name: string;
  readonly severity: number;
  readonly inspect: Inspector;
  readonly hint?: Advice;
  readonly banner?: Advice;
  /** Also applies to messages that git or a forge wrote. */
  readonly generated?: boolean;
  /** Set if `overrides` change the rule: the commits for which this variant of it is the one in force. */
  readonly appliesTo?: CommitTest;
}
