import { git, gitLines, type Repository } from "./git.ts";

export interface Tag {
  readonly name: string;
  /** The commit that it leads to, through any number of tag objects. */
  readonly sha: string;
  /** That commit's time, in seconds. */
  readonly time: number;
}

/** A field with "*" is of an annotated tag's target. Only a commit has a committer's date. */
const FIELDS = [
  "%(refname:lstrip=2)",
  "%(objectname)",
  "%(committerdate:unix)",
  "%(*objecttype)",
  "%(*objectname)",
  "%(*committerdate:unix)",
];

/** Its hash and time; empty if it leads to no commit. */
async function commitOfNestedTag(repository: Repository, object: string): Promise<string[]> {
  return (await git(repository, ["rev-list", "--no-walk", "--timestamp", object, "--"])).split(" ").reverse();
}

/** Every tag that leads to a commit, and the names of all tags. */
export async function readAllTags(repository: Repository): Promise<{ tags: Tag[]; names: string[] }> {
  const lines = await gitLines(repository, ["for-each-ref", `--format=${FIELDS.join(" ")}`, "refs/tags/"]);
  const names: string[] = [];
  const tags: Tag[] = [];
  for (const line of lines) {
    const [name, object, objectTime, targetType, target, targetTime] = line.split(" ");
    names.push(name);
    // Before git 2.45, "*" goes through only one tag object.
    const [sha, time] = targetType === "tag"
      ? await commitOfNestedTag(repository, target)
      : [target || object, targetTime || objectTime];
    if (time) tags.push({ name, sha, time: Number(time) });
  }
  return { tags, names };
}

/** The names of all tags, whatever they lead to. */
export function tagNames(repository: Repository): Promise<string[]> {
  return gitLines(repository, ["for-each-ref", "--format=%(refname:lstrip=2)", "refs/tags/"]);
}
