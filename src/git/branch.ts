import { fileInfo, readBytes } from "../host/files.ts";
import { runtime } from "../host/runtime.ts";
import { gitLines, type Repository } from "./git.ts";
import { checkedOutBranch, layoutOf } from "./repository.ts";

/** Where CI services name the branch. A pull request's source comes before the ref that was checked out. */
const NAME_VARIABLES = [
  "GITHUB_HEAD_REF",
  "CI_MERGE_REQUEST_SOURCE_BRANCH_NAME",
  "CI_COMMIT_BRANCH",
  "BITBUCKET_BRANCH",
  "SYSTEM_PULLREQUEST_SOURCEBRANCH",
  "CIRCLE_BRANCH",
  "BUILDKITE_BRANCH",
  "CHANGE_BRANCH",
  "BRANCH_NAME",
];

/** These hold a full ref, which may be a tag. */
const REF_VARIABLES = ["GITHUB_REF", "BUILD_SOURCEBRANCH"];

const HEADS = "refs/heads/";

function branchFromCi(): string | undefined {
  const named = NAME_VARIABLES.map(runtime.env).find(Boolean) ??
    REF_VARIABLES.map(runtime.env).find((ref) => ref?.startsWith(HEADS));
  return named?.startsWith(HEADS) ? named.slice(HEADS.length) : named;
}

async function branchUnderRebase(repository: Repository): Promise<string | undefined> {
  const { gitFolder } = await layoutOf(repository);
  const path = ["merge", "apply"].map((kind) => `${gitFolder}/rebase-${kind}/head-name`).find((file) =>
    fileInfo(file)
  );
  const ref = path && new TextDecoder().decode(readBytes(path)).trim();
  return ref?.startsWith(HEADS) ? ref.slice(HEADS.length) : undefined;
}

async function onlyBranchAtHead(repository: Repository): Promise<string | undefined> {
  const format = "--format=%(if)%(symref)%(then)%(else)%(refname)%(end)";
  const refs = await gitLines(repository, [
    "for-each-ref",
    "--points-at=HEAD",
    format,
    HEADS,
    "refs/remotes/",
  ]);
  const names = new Set(refs.map((ref) => ref.replace(/^refs\/(?:heads|remotes\/[^/]+)\//, "")));
  return names.size === 1 ? [...names][0] : undefined;
}

/** The branch being worked on, also where a rebase or a CI checkout has detached HEAD. */
export async function currentBranch(repository: Repository): Promise<string | undefined> {
  return await checkedOutBranch(repository) ?? await branchUnderRebase(repository) ?? branchFromCi() ??
    await onlyBranchAtHead(repository);
}
