import { type Answers, isFooter, messageFrom } from "../compose/answers.ts";
import { type HeaderChoices, headerChoicesOf } from "../compose/choices.ts";
import { type Choice, printKeptNotice, review } from "../compose/review.ts";
import { suggestScope } from "../compose/scope.ts";
import { Failure } from "../failure.ts";
import { commitFrom } from "../git/commit.ts";
import { stagedChange } from "../git/staged.ts";
import { canAsk } from "../host/question.ts";
import { print } from "../host/terminal.ts";
import { withContext } from "../lint/message.ts";
import { printFindings } from "../lint/print_findings.ts";
import { keepRejected, rejectedPath, retireRejected } from "../lint/rejected.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { lintMessage, type LintResult, passes } from "../rules/lint_message.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import { loadSetup, type Setup } from "../setup/setup.ts";
import { quoted } from "../text/wording.ts";
import { defineCommand, type Parsed, toggle, value, values } from "./command.ts";
import { SETUP_FLAGS } from "./setup_flags.ts";

const FLAGS = {
  type: value("TYPE", "The type", "t"),
  scope: value("SCOPE", "The scope", "s"),
  "suggest-scope": toggle("Take the scope that the staged paths suggest, if they suggest one"),
  description: value("TEXT", "What changes", "m"),
  body: value("TEXT", "Why; prose is wrapped", "b"),
  breaking: value("TEXT", "What breaks for users"),
  footer: values("LINE", 'A footer, such as "Refs: #31"; may be repeated'),
  "dry-run": toggle("Print the message, and commit nothing"),
  ...SETUP_FLAGS,
};

type CommitFlags = Parsed<typeof FLAGS>;

interface Composer extends Setup {
  readonly choices: HeaderChoices;
  readonly answers: Answers;
  readonly kept: string;
}

function answersFrom({ type, scope, description, body, breaking, footer }: CommitFlags): Answers {
  const stray = footer.find((line) => !isFooter(line));
  if (stray !== undefined) {
    throw new Failure("usage", `--footer takes "Token: value" or "Token #value", not ${quoted(stray)}`);
  }
  if (breaking?.trim() === "") throw new Failure("usage", "--breaking needs to say what breaks");
  if (/\n/.test([type, scope, description].join(""))) {
    throw new Failure("usage", "the type, scope and description are one line; put the rest in --body");
  }
  return { type, scope, description, body, breaking, footers: footer.length > 0 ? footer : undefined };
}

/** Git adds these footers itself, after we have looked. */
function beforeGit(policy: Policy, gitArguments: readonly string[]): Policy {
  if (!gitArguments.some((word) => /^(?:--signoff|--trailer|-[anqv]*s[anqv]*$)/.test(word))) return policy;
  return {
    ...policy,
    rules: policy.rules.filter(({ name }) => !/^(?:signed-off-by|trailer-exists)$/.test(name)),
  };
}

/** Lints the answers, and applies the fixes of the rules that `fixes` names. */
async function lintAnswers(
  { policy, repository, answers, choices }: Composer,
  fixes: RegExp,
): Promise<LintResult> {
  const input = await withContext(
    { message: messageFrom(answers, choices.marks) },
    policy,
    repository,
    true,
  );
  const fixPolicy = { ...policy, rules: policy.rules.filter(({ name }) => fixes.test(name)) };
  const fixed = await applyFixes(fixPolicy, lintMessage(fixPolicy, input));
  const result = await relint(policy, fixed, fixed.input.message);
  printFindings(result);
  return result;
}

/** The message, or undefined if the author gave up. What they had typed by then is kept. */
async function composeAtTerminal(
  composer: Composer,
  suggestedScope: string | undefined,
): Promise<string | undefined> {
  const { config, policy, answers, choices, kept } = composer;
  const [{ askForMissingParts }, { Cancelled, pick }] = await Promise.all([
    import("../compose/prompts.ts"),
    import("../host/prompts.ts"),
  ]);
  const choose = (choices: readonly Choice[]): Promise<Choice> =>
    pick("This message does not pass yet", choices.map((value) => ({ value, label: value }))).catch(() =>
      "abort"
    );
  try {
    // A check at every key cannot wait for a plugin, so those have their say at the end.
    await askForMissingParts({
      policy: policy.prepare ? await compilePolicy(config) : policy,
      choices,
      suggestedScope,
      answers,
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    if (!answers.description) throw new Failure("state", "cancelled; nothing was committed");
    keepRejected(kept, messageFrom(answers, choices.marks));
    return undefined;
  }
  return await review({ ...composer, choose }, await lintAnswers(composer, /./));
}

async function composeFromFlags(composer: Composer, keeps: boolean): Promise<string | undefined> {
  const result = await lintAnswers(composer, /-max-line-length$/);
  if (passes(result)) return result.input.message;
  if (keeps) keepRejected(composer.kept, result.input.message);
  return undefined;
}

export default defineCommand({
  brief: "Compose a message with the config's types and scopes, and commit",
  details: "With --type and --description it asks nothing. What follows -- goes to git commit.",
  examples: [
    ["", "Answer a question for each part"],
    ['-t feat -s api -m "add paging" --footer "Refs: #31"', "Commit from a script"],
    ["-- --all --signoff", "Pass flags to git commit"],
  ],
  flags: FLAGS,
  passesOn: true,
  async run(flags, _, gitArguments = []) {
    const answers = answersFrom(flags);
    const asks = answers.type === undefined || answers.description === undefined;
    if (asks && !canAsk()) {
      throw new Failure("usage", "there is no terminal to ask at; give --type and --description");
    }
    const setup = await loadSetup(flags);
    const { repository, config } = setup;
    const [choices, kept] = await Promise.all([headerChoicesOf(config), rejectedPath(repository)]);
    const staged = await stagedChange(repository, { depth: "names", probes: [] });
    if (staged?.files.length === 0 && gitArguments.length === 0 && !flags["dry-run"]) {
      throw new Failure("state", 'nothing is staged; run "git add", or "commitwright commit -- --all"');
    }
    const suggested = answers.scope === undefined && (asks || flags["suggest-scope"])
      ? await suggestScope(repository, config, choices.scopes, staged?.files.map(({ path }) => path) ?? [])
      : undefined;
    if (flags["suggest-scope"]) answers.scope ??= suggested;

    const composer = { ...setup, policy: beforeGit(setup.policy, gitArguments), choices, answers, kept };
    const message =
      await (asks ? composeAtTerminal(composer, suggested) : composeFromFlags(composer, !flags["dry-run"]));
    if (message !== undefined && flags["dry-run"]) return print(message);
    if (message !== undefined) {
      // It stays kept until git has it, since another hook or the signing may yet refuse.
      keepRejected(kept, message);
      if (await commitFrom(repository, kept, gitArguments) === 0) return retireRejected(kept);
      keepRejected(kept, message);
    }
    if (asks || !flags["dry-run"]) printKeptNotice(kept);
    return 1;
  },
});
