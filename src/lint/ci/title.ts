// A pull request's title, linted as the header of the squash commit that it will become.
import type { Config } from "../../config/config.ts";
import type { Repository } from "../../git/git.ts";
import { withContext } from "../message.ts";
import { relint } from "../../rules/fixes/apply.ts";
import { lintMessage, type LintResult } from "../../rules/lint_message.ts";
import { declarations, type Policy } from "../../rules/policy.ts";
import type { CiEvent } from "../../ci/service.ts";

/** What these ask for could still come below the header. */
const BELOW_THE_HEADER =
  /^(?:body-|footer|message-(?:pattern|min)|signed-off-by|trailer-|references-|breaking-change-)/;

/** A suffix such as " (#12)" would hide what these look for. */
const BEFORE_THE_SUFFIX = /^(?:header|description)-(?:syntax|empty|full-stop|min-length)$/;

async function forHeaders(config: Config, policy: Policy): Promise<Policy> {
  const { assertions } = await declarations(config);
  const below = assertions.filter((each) => /"(?:body|footer)":/.test(JSON.stringify(each.require))).map((
    { name },
  ) => name);
  const rules = policy.rules.filter(({ name }) => !BELOW_THE_HEADER.test(name) && !below.includes(name));
  return { ...policy, rules, shared: true };
}

export async function lintPullRequestTitle(
  { repository, config, policy: whole }: { repository: Repository; config: Config; policy: Policy },
  title: string,
  event: CiEvent | undefined,
): Promise<LintResult> {
  const policy = await forHeaders(config, whole);
  const header = title.trim().replace(/\s*\n\s*/g, " ");
  const input = await withContext({ message: header }, policy, repository, false);
  const bare = lintMessage(policy, { ...input, branch: event?.branch ?? input.branch });
  const suffix = event?.pullRequest?.suffix;
  if (!suffix || header === "") return bare;
  const squashed = await relint(policy, bare, header + suffix);
  const findings = [
    ...bare.findings.filter(({ rule }) => BEFORE_THE_SUFFIX.test(rule)),
    ...squashed.findings.filter(({ rule }) => !BEFORE_THE_SUFFIX.test(rule)),
  ];
  return { ...squashed, findings: findings.sort((a, b) => a.column - b.column) };
}
