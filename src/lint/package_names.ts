// Tells `scope-enum: { from: packages }` which packages each commit could name.
import type { Repository } from "../git/git.ts";
import { isAmending } from "../git/amend.ts";
import { scopesOf } from "../grammar/commit.ts";
import type { Policy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";

function scopesIn({ parse }: Policy, { message, parents }: LintInput): string[] {
  return [...new Set(scopesOf(parse(message, parents)).map(({ text }) => text.toLowerCase()))];
}

/** For each commit of a history, the names of the packages at that commit and its parent. */
export async function packageNamesOfCommits(
  policy: Policy,
  inputs: readonly LintInput[],
): Promise<(readonly string[])[]> {
  const listed = new Set(policy.needs.listedScopes.map((scope) => scope.toLowerCase()));
  const commits = inputs.map((input) => ({
    sha: input.sha!,
    scopes: scopesIn(policy, input).filter((scope) => !listed.has(scope)),
  }));
  return await (await policy.scopeHistory?.())?.ofCommits(commits) ?? [];
}

/** The names of the packages in the working tree and at the parent of the commit that is being made. */
export async function packageNamesOfNextCommit(
  policy: Policy,
  input: LintInput,
  repository: Repository,
  staged: boolean | "amend",
): Promise<readonly string[] | undefined> {
  const listed = new Set(policy.needs.listedScopes.map((scope) => scope.toLowerCase()));
  // An editor asks before anything is typed, so any scope may follow.
  const scopes = input.message === ""
    ? undefined
    : scopesIn(policy, input).filter((scope) => !listed.has(scope));
  const amends = async (): Promise<boolean> => staged === "amend" || (staged && await isAmending(repository));
  return await (await policy.scopeHistory?.())?.ofNextCommit(scopes, amends);
}
