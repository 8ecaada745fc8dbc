import { suggestion } from "../config/schema.ts";
import { Failure } from "../failure.ts";
import { tell } from "../host/terminal.ts";
import type { Selection } from "../lint/history.ts";
import { withContext } from "../lint/message.ts";
import { reportVerdicts } from "../lint/run.ts";
import { FORMAT_NAMES, type FormatName } from "../report/formats.ts";
import { judge } from "../rules/judge.ts";
import { choice, defineCommand, type Parsed, toggle, value, values } from "./command.ts";
import { INPUT_FLAGS, MESSAGE_OPERAND, readSubject, requireOneSource } from "./input.ts";
import { loadSetup, repositoryOf, SETUP_FLAGS } from "./setup.ts";

const FLAGS = {
  ...INPUT_FLAGS,
  from: value("A", "Check the commits after A, as A..B does"),
  to: value("B", "End at B instead of HEAD; without --from, check all of its history"),
  ...SETUP_FLAGS,
  format: choice(FORMAT_NAMES, "What to print", "text"),
  report: values("FORMAT=PATH", "Also write a report to a file; may be repeated"),
  strict: toggle("Fail on warnings too"),
};

function reportFile(argument: string): { format: FormatName; path: string } {
  const [, name, path] = /^([^=]*)=(.+)$/s.exec(argument) ?? [];
  if (path === undefined || path === "-") {
    throw new Failure("usage", `--report takes FORMAT=PATH with a real file, not "${argument}"`);
  }
  const format = FORMAT_NAMES.find((known) => known === name);
  if (format === undefined) {
    throw new Failure("usage", `unknown report format "${name}"; ${suggestion(name, FORMAT_NAMES)}`);
  }
  return { format, path };
}

function selectionOf(
  { commit, from, to }: Parsed<typeof FLAGS>,
  logArguments: readonly string[] | undefined,
): Selection {
  if (logArguments?.length) return { logArguments };
  return from === undefined && to === undefined ? { commit: commit ?? "HEAD" } : { from, to: to ?? "HEAD" };
}

export default defineCommand({
  brief: "Check a message, a commit or a range of commits",
  details: "With no source, checks HEAD. Exits 1 if there is a finding at the level error or above.",
  examples: [
    ['"feat: add paging"', "Check one message, and show how it is read"],
    ["--from origin/main", "Check the commits of this branch"],
    ["-f .git/COMMIT_EDITMSG", "Check what git is about to store"],
    ["--to HEAD --format json", "Check all of history, and print JSON"],
    ["-- --since=1.week --no-merges", "Let git log choose the commits"],
  ],
  flags: FLAGS,
  operands: [MESSAGE_OPERAND],
  passesOn: true,
  async run(flags, [message], logArguments) {
    requireOneSource(flags, message, {
      "--from or --to": flags.from ?? flags.to,
      "git log arguments": logArguments?.[0],
    });
    if (flags.stdin && flags.config === "-") {
      throw new Failure("usage", "--stdin and -c - cannot both read standard input");
    }
    const options = {
      format: flags.format,
      reports: flags.report.map(reportFile),
      strict: flags.strict,
      file: flags.file,
    };
    const [subject, { policy, repository }] = await Promise.all([
      readSubject(flags, message, repositoryOf(flags)),
      loadSetup(flags),
    ]);

    const fromFile = flags.file !== undefined;
    const source = subject === undefined
      ? "history"
      : fromFile
      ? "hook"
      : flags.stdin
      ? "message"
      : "argument";
    const { ok } = await reportVerdicts({ ...options, source }, async (onVerdict) => {
      if (subject === undefined) {
        const { lintHistory } = await import("../lint/history.ts");
        return await lintHistory(repository, policy, selectionOf(flags, logArguments), onVerdict);
      }
      // An empty edit is how people cancel a commit; git will say so itself.
      if (fromFile && subject.message.trim() === "") return;
      if (!fromFile && policy.needs.request()) {
        tell("note: a message alone has no diff, so assertions on diffs do not run\n");
      }
      onVerdict(judge(policy, await withContext(subject, policy, repository, fromFile)));
    });
    return ok ? 0 : 1;
  },
});
