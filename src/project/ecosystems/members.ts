import type { ProjectFiles } from "../files.ts";
import { flatMapAsync } from "../flat_map_async.ts";
import { expandFolders } from "../globs.ts";
import type { Ecosystem, Member } from "./ecosystem.ts";

/** The packages that a workspace's globs name. Its root comes first, unless it is private and only holds tools. */
export async function membersIn(
  files: ProjectFiles,
  root: string,
  globs: readonly string[],
  member: NonNullable<Ecosystem["member"]>,
): Promise<Member[]> {
  const folders = new Set([root, ...expandFolders(files, globs, root)]);
  const found = await flatMapAsync(folders, (folder) => member(files, folder));
  return found.filter((each) => each.path !== root || !each.private);
}
