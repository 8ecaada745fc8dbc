// `commitwright commit`: from the answers given so far to a commit.
import { Failure } from "../failure.ts";
import { asksToAmend } from "../git/amend.ts";
import { currentBranch } from "../git/branch.ts";
import { commitFrom } from "../git/commit.ts";
import { stagedChange } from "../git/staged.ts";
import { requireComposerRuntime } from "../host/oldest.ts";
import { runtime } from "../host/runtime.ts";
import { print, printError } from "../host/terminal.ts";
import { withContext } from "../lint/message.ts";
import { printFindings } from "../lint/print_findings.ts";
import { keepRejected, noteAmend, rejectedPath, retireRejected, retryAdvice } from "../lint/rejected.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { lintMessage, type LintResult, passes } from "../rules/lint_message.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import type { Rule } from "../rules/rule.ts";
import { readsOnly } from "../rules/selection.ts";
import type { Setup } from "../setup/setup.ts";
import { printable } from "../text/printable.ts";
import { type Answers, messageFrom, needsAsking, prefixFromBranch, spacedPrefix } from "./answers.ts";
import { type HeaderChoices, headerChoicesOf } from "./choices.ts";
import { type Choice, review } from "./review.ts";
import { suggestScope } from "./scope.ts";

export interface ComposeOptions {
  /** Take the scope that the staged paths suggest. */
  readonly takesScope: boolean;
  readonly dryRun: boolean;
  readonly gitArguments: readonly string[];
}

interface Composer extends Setup {
  readonly choices: HeaderChoices;
  readonly answers: Answers;
  readonly kept: string;
  readonly amends: boolean;
}

/** Git adds these trailers itself, after we have looked. */
function beforeGit(policy: Policy, gitArguments: readonly string[]): Policy {
  if (!gitArguments.some((word) => /^(?:--signoff|--trailer|-[anqv]*s[anqv]*$)/.test(word))) return policy;
  return { ...policy, rules: policy.rules.filter((rule) => !readsOnly(rule, "trailers")) };
}

/** Lints the answers, and applies the fixes of the rules that `fixes` chooses. */
async function lintAnswers(
  { policy, repository, answers, choices, amends }: Composer,
  fixes: (rule: Rule) => unknown,
): Promise<LintResult> {
  const message = messageFrom(answers, choices);
  const input = await withContext({ message }, policy, repository, amends ? "amend" : true);
  const fixPolicy = { ...policy, rules: policy.rules.filter(fixes) };
  const fixed = await applyFixes(fixPolicy, lintMessage(fixPolicy, input));
  return await relint(policy, fixed, fixed.input.message);
}

/** The message, or undefined if the author gave up. What they had typed by then is kept. */
async function composeAtTerminal(
  composer: Composer,
  suggestedScope: string | undefined,
): Promise<string | undefined> {
  const { repository, config, policy, answers, choices, kept } = composer;
  requireComposerRuntime(runtime);
  const [{ askForMissingParts }, { Cancelled, pick }] = await Promise.all([
    import("./prompts.ts"),
    import("../host/prompts.ts"),
  ]);
  const choose = (choices: readonly Choice[]): Promise<Choice> =>
    pick("This message does not pass yet", choices.map((value) => ({ value, label: value }))).catch(() =>
      "abort"
    );
  const branch = choices.prefix === "forbidden" ? undefined : await currentBranch(repository);
  try {
    // A check at every key cannot wait for a plugin, so plugins run only at the end.
    await askForMissingParts({
      policy: policy.prepare ? await compilePolicy(config) : policy,
      choices,
      suggestedPrefix: branch && prefixFromBranch(branch, policy.parse),
      suggestedScope,
      answers,
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    if (!answers.description) throw new Failure("state", "cancelled; nothing was committed");
    keepRejected(kept, messageFrom(answers, choices));
    return undefined;
  }
  const result = await lintAnswers(composer, () => true);
  printFindings(result);
  return await review({ ...composer, choose }, result);
}

async function composeFromFlags(composer: Composer, keeps: boolean): Promise<string | undefined> {
  const result = await lintAnswers(composer, ({ wraps }) => wraps);
  printFindings(result, keeps && !passes(result));
  if (passes(result)) return result.input.message;
  if (keeps) keepRejected(composer.kept, result.input.message);
  return undefined;
}

/** Asks for what is missing, lints the message and commits. Returns whether all of that succeeded. */
export async function composeCommit(
  setup: Setup,
  answers: Answers,
  { takesScope, dryRun, gitArguments }: ComposeOptions,
): Promise<boolean> {
  const { repository, config } = setup;
  const [asks, amends] = [needsAsking(answers), asksToAmend(gitArguments)];
  const [choices, kept] = await Promise.all([headerChoicesOf(config), rejectedPath(repository)]);
  const staged = await stagedChange(repository, { depth: "names", probes: [] }, amends);
  if (staged?.files.length === 0 && gitArguments.length === 0 && !dryRun) {
    throw new Failure("state", 'nothing is staged; run "git add", or "commitwright commit -- --all"');
  }
  const suggested = answers.scope === undefined && (asks || takesScope)
    ? await suggestScope(repository, config, choices.scopes, staged?.files.map(({ path }) => path) ?? [])
    : undefined;
  if (takesScope) answers.scope ??= suggested;
  answers.prefix &&= spacedPrefix(answers.prefix, setup.policy.parse);

  const composer = {
    ...setup,
    policy: beforeGit(setup.policy, gitArguments),
    choices,
    answers,
    kept,
    amends,
  };
  const message = await (asks ? composeAtTerminal(composer, suggested) : composeFromFlags(composer, !dryRun));
  if (message !== undefined && dryRun) {
    print(message);
    return true;
  }
  if (message !== undefined) {
    // It stays kept until git has it, since another hook or the signing may yet refuse.
    keepRejected(kept, message);
    if (await commitFrom(repository, kept, gitArguments) === 0) {
      retireRejected(kept);
      return true;
    }
    keepRejected(kept, message);
  }
  if (asks || !dryRun) {
    await noteAmend(repository, kept, amends);
    printError(`Your message is kept in ${printable(kept)}; ${await retryAdvice(repository, kept)}\n`);
  }
  return false;
}
