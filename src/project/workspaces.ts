// The workspaces of a repository, and their members.
import { ECOSYSTEMS } from "./ecosystems/all.ts";
import type { Member } from "./ecosystems/ecosystem.ts";
import { folderOf, foldersUp, type ProjectFiles } from "./files.ts";
import { flatMapAsync } from "./flat_map_async.ts";
import { isProductPath } from "./globs.ts";

/** The members of the workspaces whose root is this folder. One crate with an empty [workspace] is none. */
function membersDeclaredIn(files: ProjectFiles, root: string): Promise<Member[]> {
  return flatMapAsync(ECOSYSTEMS, async (ecosystem) => {
    const members = await ecosystem.workspaceMembers?.(files, root) ?? [];
    return members.some(({ path }) => path !== root) ? members : [];
  });
}

/** The members of the workspaces at these folders, and of those that the members declare in turn, by root. */
async function workspacesFrom(
  files: ProjectFiles,
  folders: readonly string[],
): Promise<Map<string, Member[]>> {
  const found = new Map<string, Member[]>();
  for (let roots = folders; roots.length > 0;) {
    const members = await Promise.all(roots.map((root) => files.once(membersDeclaredIn, root)));
    roots.forEach((root, at) => found.set(root, members[at]));
    roots = members.flat().map(({ path }) => path).filter((path) => !found.has(path));
  }
  return found;
}

/** A folder with several manifests, such as a crate with a private package.json, is the first that is published. */
function onePerFolder(members: readonly Member[]): Member[] {
  const byPath = new Map<string, Member>();
  for (const each of members) {
    const first = byPath.get(each.path);
    const chosen = first === undefined || first.private && !each.private ? each : first;
    // The crate's inherited version moves with the workspace's, whichever manifest names the package.
    byPath.set(each.path, { ...chosen, sharedVersion: first?.sharedVersion ?? each.sharedVersion });
  }
  return [...byPath.values()];
}

/** The members of all workspaces, one for each folder. Empty if the repository is one package. */
export async function findMembers(files: ProjectFiles): Promise<Member[]> {
  const membersFrom = async (roots: string[]) => [...(await workspacesFrom(files, roots)).values()].flat();
  const members = await membersFrom(["."]);
  if (members.length > 0 || await memberAt(files, ".") !== undefined) return onePerFolder(members);
  // A repository with no manifest at its root may have a workspace for each language: js/ and rust/.
  const below = [...files.folders.keys()].filter((path) => folderOf(path) === "." && isProductPath(path));
  return onePerFolder(await membersFrom(below));
}

/** The package whose manifest is in a folder, in a workspace or not. */
export async function memberAt(files: ProjectFiles, folder: string): Promise<Member | undefined> {
  return onePerFolder(await flatMapAsync(ECOSYSTEMS, ({ member }) => member?.(files, folder)))[0];
}

/** These folders, and the root and the members of each workspace in or above one of them. */
export async function withSiblings(files: ProjectFiles, folders: readonly string[]): Promise<string[]> {
  const all = new Set(folders);
  for (const [root, members] of await workspacesFrom(files, folders.flatMap(foldersUp))) {
    for (const { path } of members) all.add(root).add(path);
  }
  return [...all];
}
