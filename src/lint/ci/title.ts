// A pull request's title, linted as the header of the squash commit that it will become.
import type { CiEvent } from "../../ci/service.ts";
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { readLog } from "../../git/log.ts";
import { relint } from "../../rules/fixes/apply.ts";
import { lintMessage, type LintResult } from "../../rules/lint_message.ts";
import type { Policy } from "../../rules/policy.ts";
import type { Finding } from "../../rules/rule.ts";
import { judgesHeaderAlone } from "../../rules/selection.ts";
import { withContext } from "../message.ts";
import { Clone } from "./clone.ts";
import { logArgumentsOf, rangeOf } from "./range.ts";

/** The authors of a pull request's commits, but for its merges; none if the clone cannot tell. */
async function commitAuthors(repository: Repository, policy: Policy, event: CiEvent): Promise<string[]> {
  const authors = new Set<string>();
  try {
    const clone = await Clone.open(repository, policy.deepening);
    const args = logArgumentsOf(await rangeOf(clone, event));
    await clone.complete(args);
    const request = { args: ["--no-merges", ...args], fields: ["%an <%ae>"] };
    await readLog(repository, request, ({ fields: [author] }) => authors.add(author));
  } catch (error) {
    // The title is then reported as it is, which a job without a checkout must be able to do.
    if (error instanceof Failure) return [];
    throw error;
  }
  return [...authors];
}

/**
 * Whether `ignore.authors` covers every commit of the request. That stands in for its author where the service
 * names none, or names an app, whose commits may carry another name than its account.
 */
async function isByIgnoredAuthors(
  repository: Repository,
  policy: Policy,
  { commit, input }: LintResult,
  event: CiEvent | undefined,
): Promise<boolean> {
  const request = event?.pullRequest;
  if (!request || !policy.needs.author || (request.author !== undefined && !request.byBot)) return false;
  const authors = await commitAuthors(repository, policy, event);
  return authors.length > 0 &&
    authors.every((author) => policy.ignores.some((ignores) => ignores(commit, { ...input, author })));
}

/** A suffix such as " (#12)" counts in the length, and must not hide a full stop or an empty description. */
async function withSuffix(policy: Policy, bare: LintResult, suffix: string): Promise<LintResult> {
  const hidden = new Set(policy.rules.filter((rule) => rule.hiddenBySuffix).map(({ name }) => name));
  const isHidden = ({ rule }: Finding): boolean => hidden.has(rule);
  const squashed = await relint(policy, bare, bare.input.message + suffix);
  const findings = [
    ...bare.findings.filter(isHidden),
    ...squashed.findings.filter((each) => !isHidden(each)),
  ];
  return { ...squashed, findings: findings.sort((a, b) => a.column - b.column) };
}

export async function lintPullRequestTitle(
  repository: Repository,
  whole: Policy,
  title: string,
  event: CiEvent | undefined,
): Promise<LintResult> {
  const policy = { ...whole, rules: whole.rules.filter(judgesHeaderAlone), shared: true };
  const message = title.trim().replace(/\s*\n\s*/g, " ");
  const input = await withContext({ message, isTitle: true }, policy, repository, false);
  // In CI, git's own identity is the job's, and not that of whoever wrote the title.
  const author = event ? event.pullRequest?.author : input.author;
  const bare = lintMessage(policy, { ...input, author, branch: event?.branch ?? input.branch });
  const suffix = event?.pullRequest?.suffix;
  const result = suffix && message !== "" ? await withSuffix(policy, bare, suffix) : bare;
  const excused = result.findings.length > 0 && await isByIgnoredAuthors(repository, policy, result, event);
  return excused ? { ...result, findings: [], skipped: true } : result;
}
