// Proves that a bad message would be refused, by running the real hooks on one in a scratch copy of the repository.
import type { Repository } from "../../git/git.ts";
import { readHookConfig, runAsHook } from "../../git/hooks.ts";
import { checkedOutBranch, layoutOf } from "../../git/repository.ts";
import { fileInfo, writeAtomically } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { REJECTED_FILE } from "../../lint/rejected.ts";
import { applyFixes } from "../../rules/fixes/apply.ts";
import { lintMessage, type LintResult, passes } from "../../rules/lint_message.ts";
import type { Policy } from "../../rules/policy.ts";
import { shellWord } from "../../text/shell.ts";
import { withoutColour } from "../../text/wrap.ts";
import { isExecutable } from "../install.ts";
import { failureLine } from "./failure_line.ts";
import { TIMEOUT_MILLISECONDS, withScratchCopy } from "./scratch_copy.ts";

export type Trial =
  | { readonly outcome: "refused" | "accepted" | "no-bad-message" }
  /** A hook failed, and not with our findings. `reason` is its most telling line. */
  | { readonly outcome: "failed"; readonly reason: string };

const BAD_MESSAGES = [
  "this message is only a trial",
  `unheardof(nowhere): ${"This Is Only A Trial ".repeat(20)}WIP.\n${"x".repeat(400)}`,
  "feat: x",
];

/** A message that the policy refuses, and that hooks.fix could not save. */
async function badMessage(policy: Policy, branch: string): Promise<LintResult | undefined> {
  for (const text of BAD_MESSAGES) {
    const input = { message: `${text}\n`, branch };
    await policy.prepare?.(input);
    const result = await applyFixes(policy, lintMessage(policy, input));
    if (!passes(result)) return result;
  }
  return undefined;
}

function judgeFailure(output: string, { findings }: LintResult, kept: boolean): Trial {
  const lines = withoutColour(output).split("\n").map((line) => line.trim()).filter(Boolean);
  const named = /\b(?:error|fatal)\[[\w-]+\]/.test(output) ||
    findings.some(({ rule }) => output.includes(`[${rule}]`));
  const complaint = lines.find((line) => /commitwright.*(?:: |not found)/.test(line));
  // A manager may be set to show no output.
  if (named || (kept && complaint === undefined)) return { outcome: "refused" };
  return { outcome: "failed", reason: complaint ?? failureLine(lines) ?? "it printed nothing" };
}

/** Tries commit-msg or, in a bare repository, pre-receive: the hooks in git's config, then the one in the folder. */
export async function tryBadMessage(repository: Repository, policy: Policy): Promise<Trial> {
  const [layout, configOf, branch = "main"] = await Promise.all([
    layoutOf(repository),
    readHookConfig(repository),
    checkedOutBranch(repository),
  ]);
  const bad = await badMessage(policy, branch);
  if (bad === undefined) return { outcome: "no-bad-message" };
  const { message } = bad.input;
  const bare = layout.root === undefined;
  const event = bare ? "pre-receive" : "commit-msg";
  const { hooks: configured, disabled } = configOf(event);
  if (disabled) return { outcome: "accepted" };

  return await withScratchCopy(repository, message, async ({ copy, gitFolder, hooks }) => {
    writeAtomically(join(gitFolder, "COMMIT_EDITMSG"), message);
    const options = bare
      ? { env: copy.env, input: `${"0".repeat(copy.commit.length)} ${copy.commit} refs/heads/${branch}\n` }
      : { env: { ...copy.env, GIT_INDEX_FILE: join(gitFolder, "index"), GIT_EDITOR: ":" } };
    const commands = [
      ...configured.filter(({ state }) => state === "enabled").map(({ command }) => command),
      ...isExecutable(join(hooks, event)) && fileInfo(join(hooks, event))
        ? [`${shellWord(join(hooks, event))} `]
        : [],
    ];
    let trial: Trial = { outcome: "accepted" };
    for (const command of commands) {
      const args = bare ? [] : [".git/COMMIT_EDITMSG"];
      const { code, stdout, stderr } = await runAsHook(copy, command, args, {
        ...options,
        timeout: TIMEOUT_MILLISECONDS,
      });
      if (code !== 0) {
        trial = judgeFailure(stdout + stderr, bad, fileInfo(join(gitFolder, REJECTED_FILE)) !== undefined);
      }
      if (trial.outcome === "refused") break;
    }
    return trial;
  });
}
