import { Failure } from "../../failure.ts";
import { layoutOf } from "../../git/repository.ts";
import { writeAtomically } from "../../host/files.ts";
import { displayPath } from "../../host/paths.ts";
import { print, printError, printProse } from "../../host/terminal.ts";
import { proposalPath } from "../../infer/destination.ts";
import type { LintProposal } from "../../infer/lint_proposal.ts";
import { proposeConfig } from "../../infer/proposal.ts";
import { replaySummary } from "../../release/replay/report.ts";
import { repositoryOf } from "../../setup/setup.ts";
import { printable } from "../../text/printable.ts";
import { counted } from "../../text/wording.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { countIn } from "../input.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";

const RECENT = 1000;

function save(path: string, text: string | undefined, lint: LintProposal | undefined): void {
  const recent = lint?.recentThatFit;
  const learnRecent = `"commitwright config infer --write --max-commits ${recent}"`;
  if (text === undefined) {
    throw new Failure(
      "state",
      "nothing was written, because most commits would fail the proposed rules; " +
        'to check new commits with the recommended rules, run "commitwright init"' +
        (recent ? `; to learn from the latest commits, which fit better, run ${learnRecent}` : ""),
    );
  }
  writeAtomically(path, text);
  const file = printable(displayPath(path));
  if (lint?.fitsHistory !== false) return printProse(`✓ ${file}: written\n`);
  printProse(`✓ ${file}: written, with release settings only\n`);
  printError(
    "note: most commits would fail the proposed lint rules, so none were saved; " +
      "new commits are checked with the recommended rules\n",
  );
  if (recent) {
    printError(
      `note: the latest commits fit better; to learn from those, delete ${file} and run ${learnRecent}\n`,
    );
  }
}

export default defineCommand({
  brief: "Propose a config that fits your commits and releases",
  examples: [["", "Print the proposal"], ["--write", "Save it as commitwright.yaml"]],
  flags: {
    write: toggle(
      "Save it as commitwright.yaml, unless you have a config; lint rules that most commits fail are left out",
    ),
    "max-commits": value("N", `Learn from the last N commits (${RECENT} by default; 0 for all)`),
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    const repository = repositoryOf(flags);
    const most = countIn(flags["max-commits"], "--max-commits") ?? RECENT;
    const path = flags.write ? await proposalPath(repository) : undefined;
    const { text, textToSave, lint, replays, notes } = await proposeConfig(repository, most);
    if (path === undefined) print(text);
    if (lint !== undefined) {
      const { passing, checked, broken } = lint;
      printError(
        `${passing} of ${counted(checked, "commit")} (${Math.floor(100 * passing / checked)}%) would pass\n`,
      );
      for (const [rule, count] of broken) printError(`  ${rule}: ${counted(count, "commit")}\n`);
    }
    for (const line of notes) printError(`note: ${printable(line)}\n`);
    if ((await layoutOf(repository)).shallow) {
      printError("note: this is a shallow clone, so only the commits it has were read\n");
    }
    if (path !== undefined) save(path, textToSave, lint);
    printError(replaySummary(replays));
  },
});
