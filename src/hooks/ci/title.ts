// A pull request's title, judged as the header of the squash commit that it will become.
import type { Config } from "../../config/config.ts";
import type { Repository } from "../../git/git.ts";
import { withContext } from "../../lint/message.ts";
import { rejudge } from "../../rules/fixes/mend.ts";
import { judge, type Verdict } from "../../rules/judge.ts";
import { declarations, type Policy } from "../../rules/policy.ts";
import type { CiEvent } from "./event.ts";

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

export async function judgeTitle(
  { repository, config, policy: whole }: { repository: Repository; config: Config; policy: Policy },
  title: string,
  event: CiEvent | undefined,
): Promise<Verdict> {
  const policy = await forHeaders(config, whole);
  const header = title.trim().replace(/\s*\n\s*/g, " ");
  const subject = await withContext({ message: header }, policy, repository, false);
  const bare = judge(policy, { ...subject, branch: event?.branch ?? subject.branch });
  const suffix = event?.pullRequest?.suffix;
  if (!suffix || header === "") return bare;
  const squashed = await rejudge(policy, bare, header + suffix);
  const findings = [
    ...bare.findings.filter(({ rule }) => BEFORE_THE_SUFFIX.test(rule)),
    ...squashed.findings.filter(({ rule }) => !BEFORE_THE_SUFFIX.test(rule)),
  ];
  return { ...squashed, findings: findings.sort((a, b) => a.column - b.column) };
}
