import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { readCommit } from "../git/log.ts";
import { resolveCommit } from "../git/repository.ts";
import { parse } from "../grammar/parse.ts";
import { faultsOf, structureOf } from "../grammar/structure.ts";
import { print, printError } from "../host/terminal.ts";
import { inMegabytes, LIMITS } from "../limits.ts";
import { repositoryOf } from "../setup/setup.ts";
import { printable, printableJson } from "../text/printable.ts";
import { defineCommand } from "./command.ts";
import { INPUT_FLAGS, MESSAGE_OPERAND, readInput, requireOneSource } from "./input.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

async function messageOf(repository: Repository, revision: string): Promise<string> {
  const entry = await readCommit(repository, await resolveCommit(repository, revision));
  if (!entry?.oversized) return entry?.message ?? "";
  throw new Failure("state", `the message is over the limit of ${inMegabytes(LIMITS.messageBytes)}`);
}

export default defineCommand({
  brief: "Print a message's structure as JSON",
  details:
    'With no source, parses HEAD. If it does not parse, exits 1 and adds "faults" to the best reading.',
  examples: [['"feat(api)!: add paging"', "Parse one message"], [
    "--commit HEAD~1",
    "Parse a commit's message",
  ]],
  flags: { ...INPUT_FLAGS, ...REPOSITORY_FLAGS },
  operands: [MESSAGE_OPERAND],
  async run(flags, [message]) {
    requireOneSource(flags, message);
    const repository = repositoryOf(flags);
    const input = await readInput(flags, message, repository);
    const commit = parse(input?.message ?? await messageOf(repository, flags.commit ?? "HEAD"));
    const faults = faultsOf(commit);
    print(`${printableJson({ ...structureOf(commit), ...faults.length > 0 && { faults } }, 2)}\n`);
    for (const { line, column, message, hint } of faults) {
      printError(`${printable(`${line}:${column}: ${message} (${hint})`)}\n`);
    }
    return faults.length > 0 ? 1 : 0;
  },
});
