import { Failure } from "../failure.ts";
import { diffOptions, type DiffRequest } from "./change.ts";
import { gitLines, type Repository, streamGit } from "./git.ts";
import { type LogEntry, logFormat, LogReader } from "./log_reader.ts";

export interface LogRequest {
  /** Arguments that choose commits: revisions, limits and, after `--`, paths. */
  readonly args: readonly string[];
  /** More revisions, passed on standard input so that any number fits. */
  readonly revisions?: readonly string[];
  /** Format placeholders that each expand to one line, such as `%an <%ae>` or `%ct`. */
  readonly fields?: readonly string[];
  readonly diff?: DiffRequest;
}

const SETTINGS = [
  "log.follow=false",
  "log.showRoot=true",
  "log.mailmap=false",
  "log.diffMerges=separate",
  "core.quotePath=false",
];
const PLAIN = ["--no-show-signature", "--no-notes", "--no-color", "--no-decorate", "--encoding=UTF-8"];

/** Options that would change or divert the output we parse, and that no later option undoes. */
const RESHAPING =
  /^(?:-z$|-L|-R$|--(?:graph|output|line-prefix|log-size|word-diff|color-words|end-of-options|help|quiet|show-linear-break|check|name-only|name-status|no-patch))|^-[hsq]$/;

/** Options whose value may be the next argument, where it could be mistaken for a revision. */
const TAKES_VALUE =
  /^(?:-[nSG]|--(?:max-count|skip|since(?:-as-filter)?|after|until|before|m(?:ax|in)-age|author|committer|grep(?:-reflog)?|glob|exclude|diff-filter|find-object))$/;

/** Splits a user's `git log` arguments at `--`, with each option joined to its value. */
export function splitLogArguments(args: readonly string[]): [options: string[], paths: string[]] {
  const options: string[] = [];
  let at = 0;
  for (; at < args.length && args[at] !== "--"; at++) {
    const word = args[at];
    const joins = TAKES_VALUE.test(word) && at + 1 < args.length;
    options.push(joins ? `${word}${word.startsWith("--") ? "=" : ""}${args[++at]}` : word);
  }
  return [options, args.slice(at)];
}

/** Refuses a user's `git log` arguments if they do more than choose commits. */
export function checkLogArguments(args: readonly string[]): void {
  const refused = splitLogArguments(args)[0].find((option) => RESHAPING.test(option));
  if (refused) {
    throw new Failure("usage", `${refused} changes git's output; pass only arguments that select commits`);
  }
}

/** Only the last format counts, and ours must come first, since git takes no option after a bare path. */
export function withoutFormats(args: readonly string[]): string[] {
  const [options, paths] = splitLogArguments(args);
  const styling = /^--(?:oneline|pretty|format|encoding|color|show-signature|notes|patch|stat)\b|^-p$/;
  return [...options.filter((option) => !styling.test(option)), ...paths];
}

/** Leaves out a commit and its ancestors. Git would then no longer assume HEAD, so that is spelt out. */
export async function leavingOut(
  repository: Repository,
  sha: string,
  args: readonly string[],
): Promise<readonly string[]> {
  const named = await gitLines(repository, ["rev-parse", "--revs-only", ...splitLogArguments(args)[0]]);
  return [`^${sha}`, ...named.some((word) => !word.startsWith("-")) ? [] : ["HEAD"], ...args];
}

/** Runs one `git log`, whatever the user's git config says, and hands over each commit as it arrives. */
export async function readLog(
  repository: Repository,
  { args, revisions, fields = [], diff }: LogRequest,
  onEntry: (entry: LogEntry) => void,
): Promise<void> {
  const ours = [...PLAIN, `--format=tformat:${logFormat(fields)}`];
  if (diff) ours.push(...diffOptions(diff), "--full-diff", ...diff.merges ? ["--cc"] : []);
  if (revisions) ours.push("--stdin");
  const reader = new LogReader(fields.length, diff, onEntry);
  await streamGit(
    repository,
    [...SETTINGS.flatMap((setting) => ["-c", setting]), "log", ...ours, ...withoutFormats(args)],
    (text) => reader.push(text),
    { input: revisions?.map((revision) => `${revision}\n`).join("") },
  );
  reader.end();
}

/** One commit, by its hash. */
export async function readCommit(
  repository: Repository,
  sha: string,
  diff?: DiffRequest,
): Promise<LogEntry | undefined> {
  let found: LogEntry | undefined;
  await readLog(repository, { args: ["-1", sha, "--"], diff }, (entry) => found = entry);
  return found;
}
