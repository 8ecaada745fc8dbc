import { Failure, hasCode } from "../failure.ts";
import { resolve } from "../host/paths.ts";
import { askGit, gitLines, type Repository } from "./git.ts";

/** A repository's folders, all absolute. */
export interface Layout {
  /** This worktree's own git folder. */
  readonly gitFolder: string;
  /** The git folder that all worktrees share. */
  readonly commonFolder: string;
  /** The top of the working tree; undefined in a bare repository. */
  readonly root: string | undefined;
  readonly shallow: boolean;
}

/** Throws if there is no repository, or git distrusts it. */
export async function layoutOf(repository: Repository): Promise<Layout> {
  const questions = [
    "--git-dir",
    "--git-common-dir",
    "--is-shallow-repository",
    "--is-inside-work-tree",
    "--show-cdup",
  ];
  const [own, common, shallow, inside, up = "."] = await gitLines(repository, ["rev-parse", ...questions], {
    quick: true,
  });
  const absolute = (path: string): string => resolve(repository.path ?? ".", path);
  return {
    gitFolder: absolute(own),
    commonFolder: absolute(common),
    root: inside === "true" ? absolute(up) : undefined,
    shallow: shallow === "true",
  };
}

/** Returns a user's revision if git cannot mistake it for an option. */
export function safeRevision(revision: string): string {
  if (revision === "") throw new Failure("usage", "a revision is empty; is a variable unset?");
  if (revision.startsWith("-")) {
    throw new Failure("usage", `"${revision}" looks like an option, not a revision`);
  }
  return revision;
}

/** The full hash of the commit that a revision names, or undefined. */
export async function findCommit(repository: Repository, revision: string): Promise<string | undefined> {
  const verify = (name: string): Promise<string | undefined> =>
    askGit(repository, ["rev-parse", "--verify", "--quiet", name]).catch((error) => {
      // Some forms, such as @{upstream} with no upstream, are fatal to git even when it is told to be quiet.
      if (hasCode(error, "git-failed") && name.includes("@{")) {
        return undefined;
      }
      throw error;
    });
  // In ":/text" a suffix would become part of the text.
  const found = await verify(safeRevision(revision).startsWith(":/") ? revision : `${revision}^{commit}`);
  return found?.startsWith("^") ? undefined : found;
}

/** The full hash of the commit that a revision names. */
export async function resolveCommit(repository: Repository, revision: string): Promise<string> {
  const sha = await findCommit(repository, revision);
  if (sha !== undefined) return sha;
  if (revision.startsWith("HEAD") && await findCommit(repository, "HEAD") === undefined) {
    throw new Failure("state", "the repository has no commits yet", { code: "no-commits" });
  }
  throw new Failure("missing", `unknown revision "${revision}"`, { code: "unknown-revision" });
}

/** The checked-out branch, or undefined on a detached HEAD. */
export async function checkedOutBranch(repository: Repository): Promise<string | undefined> {
  return (await askGit(repository, ["symbolic-ref", "--quiet", "HEAD"]))?.replace(/^refs\/heads\//, "");
}

/** Git's settings whose lower-case names match an expression, in the order git reads them. */
export async function gitSettings(
  repository: Repository,
  names: string,
): Promise<[name: string, value: string][]> {
  const output = await askGit(repository, ["config", "-z", "--get-regexp", names]) ?? "";
  return output.split("\0").filter(Boolean).map((entry) => {
    const cut = entry.indexOf("\n");
    return cut < 0 ? [entry, "true"] : [entry.slice(0, cut), entry.slice(cut + 1)];
  });
}

/** The top of the working tree, for a command that writes there. */
export async function workingRoot(repository: Repository): Promise<string> {
  const { root } = await layoutOf(repository);
  if (root === undefined) {
    throw new Failure(
      "state",
      "there is no working tree here; run this in a checkout, not in a bare repository or .git",
    );
  }
  return root;
}
