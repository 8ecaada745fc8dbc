// Where packages were before their folders were moved.
import type { ChangedFile } from "../git/change.ts";
import type { Graph } from "../git/graph.ts";
import { ECOSYSTEMS } from "../project/ecosystems/all.ts";
import { baseName, folderOf, foldersUp, type ProjectFiles } from "../project/files.ts";
import type { Package } from "../project/package.ts";
import { addTo } from "../group_by.ts";

export type PackageLayout = ReadonlyMap<string, Package>;

type Changes = readonly (readonly ChangedFile[] | undefined)[];

/** The former folders apply to every commit that does not descend from the move, such as those of an older branch. */
interface Move {
  /** A flag for each descendant of the commit that made it. */
  readonly later: Uint8Array;
  readonly folders: readonly [former: string, pkg: Package][];
}

const MANIFEST = new RegExp(ECOSYSTEMS.map(({ manifests }) => manifests.source).join("|"), "i");

const isManifestName = (name: string): boolean => MANIFEST.test(name);

export function innermostPackageFolder(path: string, packages: PackageLayout): string | undefined {
  return foldersUp(path).find((folder) => packages.has(folder));
}

/** The folder from which a commit moved the files that it added to another; undefined if it made them anew. */
function formerFolder(
  tracked: ProjectFiles,
  packages: PackageLayout,
  added: readonly string[],
  deleted: readonly string[],
): string | undefined {
  const wanted = new Set(added);
  const moved = new Map<string, string[]>();
  for (const path of deleted) {
    for (const folder of foldersUp(folderOf(path))) {
      const inside = folder === "." ? path : path.slice(folder.length + 1);
      if (wanted.has(inside)) addTo(moved, folder, inside);
    }
  }
  const [folder, paths] = [...moved].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  if (folder === undefined) return undefined;
  const isMostFiles = paths.length * 2 >= added.length;
  const isGone = !tracked.isTracked(folder);
  // The manifest moved: with most of the files, or in a commit that also rewrote the rest.
  if (paths.some(isManifestName) && (isMostFiles || isGone)) return folder;
  if (!isMostFiles) return undefined;
  // With no manifest to go by, files that went from one package to another take no history along. They do if they
  // came from a root that is no package, as when a repository becomes a monorepo, or from a whole folder of the root.
  const owner = innermostPackageFolder(folder, packages);
  if (folder === ".") return owner === undefined ? folder : undefined;
  return isGone && (owner === undefined || owner === ".") ? folder : undefined;
}

/** The former folders of the packages that a commit moved. */
function movesIn(
  tracked: ProjectFiles,
  packages: PackageLayout,
  files: readonly ChangedFile[],
): [string, Package][] {
  const deleted = files.flatMap(({ status, path }) => status === "D" ? path : []);
  if (deleted.length === 0) return [];
  const added = new Map<string, string[]>();
  // A package that has a modified file was already there, as the root always was.
  const existing = new Set<string | undefined>([undefined, "."]);
  for (const { status, path } of files) {
    const folder = innermostPackageFolder(folderOf(path), packages);
    if (status === "M") existing.add(folder);
    if (status !== "A" || folder === undefined) continue;
    addTo(added, folder, path.slice(folder.length + 1));
  }
  return [...added].flatMap(([folder, paths]): [string, Package][] => {
    const former = existing.has(folder) ? undefined : formerFolder(tracked, packages, paths, deleted);
    return former === undefined ? [] : [[former, packages.get(folder)!]];
  });
}

/**
 * A folder that was copied in one commit and deleted in another. The sign is a manifest that is added after the
 * package's last release; the deletion is the nearest one that fits. The move is made by the later of the two.
 */
function twoCommitMovesIn(
  tracked: ProjectFiles,
  packages: PackageLayout,
  graph: Graph,
  order: readonly number[],
  changes: Changes,
  at: number,
): Move[] {
  const filesWith = (status: string, place: number): ChangedFile[] =>
    changes[order[place]]?.filter((file) => file.status === status) ?? [];
  const added = filesWith("A", at);
  const manifests = added.filter(({ path }) => isManifestName(baseName(path)));
  return [...new Set(manifests.map(({ path }) => folderOf(path)))].flatMap((folder) => {
    const lastTag = packages.get(folder)?.tags.at(-1);
    const release = lastTag ? order.indexOf(graph.find(lastTag.sha) ?? -1) : -1;
    if (release < 0 || release >= at) return [];
    const own = added.filter(({ path }) => path.startsWith(`${folder}/`));
    const nearestFirst = [...order.keys()].slice(release + 1).sort((a, b) =>
      Math.abs(a - at) - Math.abs(b - at)
    );
    for (const other of nearestFirst) {
      // A folder that is still in use, or that another package moved from, was only the template for this one.
      const folders = movesIn(tracked, packages, [...own, ...filesWith("D", other)])
        .filter(([former]) => !tracked.isTracked(former) && !packages.has(former));
      if (folders.length > 0) return { later: graph.descendants(order[Math.max(at, other)], order), folders };
    }
    return [];
  });
}

/** The packages by the folders that they had at a commit, and have today. */
export function packageLayoutAt(commit: number, today: PackageLayout, moves: readonly Move[]): PackageLayout {
  const former = moves.flatMap(({ later, folders }) => later[commit] ? [] : folders);
  return former.length === 0 ? today : new Map([...today, ...former]);
}

/** Newest first. `order` has every commit, parents first, and `changes` the files of each that was read. */
export function findMoves(
  tracked: ProjectFiles,
  today: PackageLayout,
  graph: Graph,
  order: readonly number[],
  changes: Changes,
): Move[] {
  const moves: Move[] = [];
  for (let at = order.length - 1; at >= 0; at--) {
    const commit = order[at];
    const files = changes[commit] ?? [];
    // A merge only repeats the moves of its branch.
    if (graph.parents[commit].length !== 1) continue;
    const added = files.filter(({ status }) => status === "A");
    const addsAndDeletes = added.length > 0 && files.some(({ status }) => status === "D");
    if (!addsAndDeletes && !added.some(({ path }) => isManifestName(baseName(path)))) continue;
    const layout = packageLayoutAt(commit, today, moves);
    const folders = movesIn(tracked, layout, files);
    if (folders.length > 0) moves.push({ later: graph.descendants(commit, order), folders });
    else moves.push(...twoCommitMovesIn(tracked, layout, graph, order, changes, at));
  }
  return moves;
}
