// `as ccval`
import { searchFolders } from "../../config/discover.ts";
import { EXIT_CODES, Failure, type FailureCode } from "../../failure.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import type { Repository } from "../../git/git.ts";
import { fileInfo } from "../../host/files.ts";
import type { CommitSelection } from "../../lint/history.ts";
import { readMessageFile, readMessageText } from "../../lint/message.ts";
import { passes } from "../../rules/lint_message.ts";
import type { Policy } from "../../rules/policy.ts";
import type { LintInput } from "../../rules/rule.ts";
import { findForeign } from "../detect.ts";
import { findOwnPolicy, type OwnConfigLoader } from "../own_config.ts";
import { lintAll, printCommitFindings } from "../run.ts";
import { applyForeignConfig } from "../translation.ts";
import { translateCcval } from "./translate.ts";

/** Named as ccval's flags. */
export interface CcvalOptions {
  readonly config?: string;
  readonly preset?: string;
  readonly repository?: string;
  readonly "trust-repo": boolean;
  readonly stdin: boolean;
  readonly file?: string;
  /** What follows "--". */
  readonly logArguments?: readonly string[];
}

const INVALID = 65;

/** To ccval, whatever git refuses to list is a usage error, and git itself is an input that can be missing. */
const EXIT_BY_CODE: Partial<Record<FailureCode, number>> = {
  "unknown-revision": EXIT_CODES.usage,
  "no-commits": EXIT_CODES.usage,
  "git-failed": EXIT_CODES.usage,
  "git-not-found": EXIT_CODES.missing,
};

export function ccvalExitCode({ kind, code }: Failure): number {
  return (code && EXIT_BY_CODE[code]) ?? EXIT_CODES[kind];
}

function checkOptions({ stdin, file, repository, "trust-repo": trusted, logArguments }: CcvalOptions): void {
  const inHistory = repository !== undefined || trusted || logArguments !== undefined;
  if ([stdin, file !== undefined, inHistory].filter(Boolean).length > 1) {
    throw new Failure(
      "usage",
      "--stdin and --file cannot be used together, nor with -r, -T or git arguments",
    );
  }
  if (logArguments?.length === 0) throw new Failure("usage", 'a git argument must follow "--"');
  if (repository !== undefined && fileInfo(repository)?.kind === "file") {
    throw new Failure("usage", `${repository} is not a folder`);
  }
}

async function sourceOf(options: CcvalOptions, repository: Repository): Promise<LintInput | CommitSelection> {
  if (options.file !== undefined) return readMessageFile(options.file, await cleanupSettings(repository));
  return options.stdin ? { message: readMessageText(0) } : { logArguments: options.logArguments ?? ["-1"] };
}

async function policyOf(options: CcvalOptions, loadOwn: OwnConfigLoader): Promise<Policy> {
  // Unlike our own commands, ccval looks only in the current folder, even with -r.
  const [found] = options.config === undefined
    ? findForeign(searchFolders().slice(0, 1), ["ccval"])
    : [{ tool: "ccval", path: options.config } as const];
  const own = await findOwnPolicy(
    { given: options.config, found: found?.path, hasDefaultRules: true },
    loadOwn,
  );
  if (own !== undefined) return own;
  const translation = await translateCcval(found, options.preset).catch((error) => {
    throw error instanceof Failure ? new Failure("config", error.message) : error;
  });
  return (await applyForeignConfig(translation)).policy;
}

/** Checks what the options choose, and returns ccval's exit code. */
export async function runCcval(options: CcvalOptions, loadOwn: OwnConfigLoader): Promise<number> {
  checkOptions(options);
  const policy = await policyOf(options, loadOwn);
  const repository = { path: options.repository, trusted: options["trust-repo"] };
  let valid = true;
  await lintAll(await sourceOf(options, repository), policy, repository, (result) => {
    valid &&= passes(result);
    printCommitFindings(result);
  });
  return valid ? 0 : INVALID;
}
