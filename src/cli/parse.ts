import { configuredParser } from "../config/parser.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { readCommit } from "../git/log.ts";
import { resolveCommit } from "../git/repository.ts";
import { print, printError } from "../host/terminal.ts";
import { inMegabytes, LIMITS } from "../limits.ts";
import { faultLines, structureJson } from "../report/structure.ts";
import type { LintInput } from "../rules/rule.ts";
import { loadNativeSetup } from "../setup/setup.ts";
import { defineCommand } from "./command.ts";
import { INPUT_FLAGS, MESSAGE_OPERAND, readInput, requireOneSource } from "./input.ts";
import { SETUP_FLAGS } from "./setup_flags.ts";

async function messageOf(repository: Repository, revision: string): Promise<LintInput> {
  const entry = await readCommit(repository, await resolveCommit(repository, revision));
  if (!entry?.oversized) return { message: entry?.message ?? "", parents: entry?.parents.length };
  throw new Failure("state", `the message is over the limit of ${inMegabytes(LIMITS.messageBytes)}`);
}

export default defineCommand({
  brief: "Print a message's structure as JSON",
  details:
    'Parses HEAD if given no message. If the message is malformed, exits 1 and lists the errors under "faults".',
  examples: [['"feat(api)!: add paging"', "Parse one message"], [
    "--commit HEAD~1",
    "Parse a commit's message",
  ]],
  flags: { ...INPUT_FLAGS, ...SETUP_FLAGS },
  operands: [MESSAGE_OPERAND],
  async run(flags, [message]) {
    requireOneSource(flags, message);
    const { repository, config } = await loadNativeSetup(flags);
    const input = await readInput(flags, message, repository) ??
      await messageOf(repository, flags.commit ?? "HEAD");
    const commit = (await configuredParser(config))(input.message, input.parents ?? 1);
    for (const piece of structureJson(commit)) print(piece);
    printError(faultLines(commit));
    return commit.faults.length > 0 ? 1 : 0;
  },
});
