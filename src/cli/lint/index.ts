import { suggestion } from "../../config/schema.ts";
import { Failure } from "../../failure.ts";
import { fixCommand, rewordCommand } from "../../lint/commands.ts";
import type { CommitSelection } from "../../lint/history.ts";
import { type ReportOptions, reportResults } from "../../lint/run.ts";
import { checkMessage, printFixedMessage } from "../../lint/single.ts";
import { FORMAT_NAMES, type FormatName } from "../../report/formats.ts";
import { loadSetup, repositoryOf, type Setup } from "../../setup/setup.ts";
import { choice, defineCommand, type Parsed, toggle, value, values } from "../command.ts";
import { countIn, INPUT_FLAGS, MESSAGE_OPERAND, readInput, requireOneSource } from "../input.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";

const FLAGS = {
  ...INPUT_FLAGS,
  from: value("A", "Check the commits after A"),
  to: value("B", "End at B, not HEAD; without --from, check B's whole history"),
  ci: toggle("Check this CI run's commits (or those after --from), and refuse fixup commits"),
  "pr-title": toggle("Check the pull request's title (or MESSAGE) as a commit header"),
  "max-commits": value("N", "Skip a range of over N commits, with a warning; 0 for no limit"),
  ...SETUP_FLAGS,
  format: choice(FORMAT_NAMES, "What to print", "text"),
  report: values("FORMAT=PATH", "Also write a report to a file; repeatable"),
  fix: toggle(
    "Apply the safe fixes: rewrite the file, or print the message; alone, fix the last rejected message",
  ),
  strict: toggle("Fail on warnings too"),
};

type LintFlags = Parsed<typeof FLAGS>;
type LintReportOptions = Omit<ReportOptions, "source">;

function reportFile(argument: string): { format: FormatName; path: string } {
  const [, name, path] = /^([^=]*)=(.+)$/s.exec(argument) ?? [];
  if (path === undefined || path === "-") {
    throw new Failure("usage", `--report takes FORMAT=PATH with the path of a file, not "${argument}"`);
  }
  const format = FORMAT_NAMES.find((known) => known === name);
  if (format === undefined) {
    throw new Failure("usage", `unknown report format "${name}"; ${suggestion(name, FORMAT_NAMES)}`);
  }
  return { format, path };
}

function selectionOf(
  { commit, from, to }: LintFlags,
  logArguments: readonly string[] | undefined,
): CommitSelection {
  if (logArguments?.length) return { logArguments };
  return from === undefined && to === undefined ? { commit: commit ?? "HEAD" } : { from, to: to ?? "HEAD" };
}

function namesRange({ from, to }: LintFlags, logArguments: readonly string[] | undefined): boolean {
  return (from ?? to ?? logArguments?.[0]) !== undefined;
}

function refuseClashes(
  flags: LintFlags,
  message: string | undefined,
  logArguments: readonly string[] | undefined,
): void {
  const title = flags["pr-title"];
  const history = {
    "--from or --to": flags.from ?? flags.to,
    "git log arguments": logArguments?.[0],
    "--ci": flags.ci && !namesRange(flags, logArguments),
  };
  // A title is checked beside commits, and is then the only message.
  requireOneSource(flags, title ? undefined : message, history);
  requireOneSource({ ...flags, commit: undefined }, undefined, { "--pr-title": title });
  if (flags.stdin && flags.config === "-") {
    throw new Failure("usage", "--stdin and -c - cannot both read standard input");
  }
  if (!flags.fix) return;
  if (title || flags.commit !== undefined || Object.values(history).some(Boolean)) {
    throw new Failure(
      "usage",
      "--fix works only on a message, --stdin or -f FILE, and never rewrites history or a title; " +
        'to repair commits, run "commitwright reword"',
    );
  }
  if (flags.file === undefined && (flags.format !== "text" || flags.report.length > 0)) {
    throw new Failure(
      "usage",
      "--fix prints the fixed message, so --format and --report work with it only if you pass -f FILE",
    );
  }
}

async function checkHistory(
  flags: LintFlags,
  options: LintReportOptions,
  setup: Setup,
  title: string | undefined,
  logArguments: readonly string[] | undefined,
): Promise<boolean> {
  const [{ lintCi, lintTitle }, { lintRange, notingIgnoredInput }, { RewordSuggestion }] = await Promise.all([
    import("../../lint/ci/lint.ts"),
    import("../../lint/range.ts"),
    import("../../reword/suggestion.ts"),
  ]);
  const most = countIn(flags["max-commits"], "--max-commits") || undefined;
  const range = namesRange(flags, logArguments) ? selectionOf(flags, logArguments) : undefined;
  const named = flags.ci || flags.commit !== undefined || range !== undefined;
  const commits = named || !flags["pr-title"];
  const rewording = new RewordSuggestion(setup.repository, flags.strict);
  let reword: string | undefined;
  const { ok } = await reportResults(
    { ...options, source: commits ? "history" : "message", rewordCommand: () => reword },
    async (report, onSkip) => {
      const onResult: typeof report = (result) => {
        rewording.add(result);
        report(result);
      };
      const bound = { most, annotates: flags.format === "github", onSkip };
      if (flags["pr-title"]) await lintTitle(setup, title, onResult);
      if (flags.ci) await lintCi(setup, bound, onResult, range);
      else if (commits) {
        await lintRange(
          setup,
          selectionOf(flags, logArguments),
          bound,
          named ? onResult : notingIgnoredInput(onResult),
        );
      }
      const start = await rewording.findStart((flags.to ?? "HEAD") === "HEAD" ? flags.from : undefined);
      reword = start && rewordCommand(flags, start);
    },
  );
  return ok;
}

export default defineCommand({
  brief: "Check a message, a commit or a range of commits",
  details: "Checks HEAD if given no message or range. Exits 1 if it finds an error.",
  examples: [
    ['"feat: add paging"', "Check one message, and show how it is parsed"],
    ["--from origin/main", "Check the commits of this branch"],
    ["-f .git/COMMIT_EDITMSG", "Check what git is about to store"],
    ['--fix "Feat:Add paging."', "Print the fixed message"],
    ["--ci --pr-title", "In CI, check the new commits and the pull request's title"],
    ["--to HEAD --format json", "Check all of history, and print JSON"],
    ["-- --since=1.week --no-merges", "Let git log choose the commits"],
  ],
  flags: FLAGS,
  operands: [MESSAGE_OPERAND],
  passesOn: true,
  // These are commitlint's flags.
  adviceFor(word) {
    if (word === "--last" || word === "-l") return 'to check the last commit, use "--commit HEAD"';
    return word === "--edit" || word === "-e" ? 'to check a message file, use "--file FILE"' : undefined;
  },
  async run(flags, [message], logArguments) {
    refuseClashes(flags, message, logArguments);
    const { format, strict, file } = flags;
    const options = { format, reports: flags.report.map(reportFile), strict, file };
    const reading = flags["pr-title"] ? undefined : readInput(flags, message, repositoryOf(flags));
    // With -r, a config's code runs in another folder, where the file's path would lead elsewhere.
    if (flags.repository !== undefined) await reading;
    const [input, setup] = await Promise.all([reading, loadSetup(flags)]);
    if (flags.fix && file === undefined) return await printFixedMessage(setup, input, strict) ? 0 : 1;
    if (input === undefined) return await checkHistory(flags, options, setup, message, logArguments) ? 0 : 1;
    const source = file !== undefined ? "hook" : flags.stdin ? "message" : "argument";
    const reporting: ReportOptions = {
      ...options,
      source,
      fixCommand: (result) => fixCommand(result, flags, file),
    };
    const ok = await checkMessage(setup, input, reporting, flags.fix);
    if (message !== undefined && /^\S{1,1000}$/.test(message)) {
      await (await import("../../lint/not_a_message.ts")).noteIfNotAMessage(message, setup.repository, flags);
    }
    return ok ? 0 : 1;
  },
});
