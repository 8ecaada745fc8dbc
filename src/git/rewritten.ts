// The list that git gives the post-rewrite hook, from the records that git keeps while that hook runs.
import { fileInfo, readBytes } from "../host/files.ts";
import { type Repository, tryGit } from "./git.ts";
import { parseRewrites } from "./latest.ts";
import { layoutOf } from "./repository.ts";

const REBASE_LISTS = ["rebase-merge/rewritten-list", "rebase-apply/rewritten"];

export async function recordedRewrites(
  repository: Repository,
  command: string | undefined,
): Promise<[from: string, to: string][]> {
  if (command === "amend") {
    const { code, stdout } = await tryGit(repository, ["rev-parse", "HEAD@{1}", "HEAD"]);
    return code === 0 ? parseRewrites(stdout.replace("\n", " ")) : [];
  }
  if (command !== "rebase") return [];
  const { gitFolder } = await layoutOf(repository);
  const list = REBASE_LISTS.map((name) => `${gitFolder}/${name}`).find((path) => fileInfo(path));
  return list === undefined ? [] : parseRewrites(new TextDecoder().decode(readBytes(list)));
}
