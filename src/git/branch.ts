import { branchFromCi } from "../ci/services.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { gitLines, type Repository } from "./git.ts";
import { checkedOutBranch, layoutOf } from "./repository.ts";

const HEADS = "refs/heads/";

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
