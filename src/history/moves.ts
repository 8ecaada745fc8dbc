// Where packages were before their folders were moved.
import type { ChangedFile } from "../git/change.ts";
import type { Graph } from "../git/graph.ts";
import { ECOSYSTEMS } from "../project/ecosystems/all.ts";
import { baseName, folderOf, foldersUp, type ProjectFiles } from "../project/files.ts";
import type { Package } from "../project/package.ts";
import { addTo } from "../group_by.ts";

export type PackageLayout = ReadonlyMap<string, Package>;

type Changes = readonly (readonly ChangedFile[] | undefined)[];

/** The former folders hold for every commit that does not descend from the move, as on a branch that is older. */
interface Move {
  /** A flag for each descendant of the commit that made it. */
  readonly later: Uint8Array;
  readonly folders: readonly [former: string, pkg: Package][];
}

const MANIFEST = new RegExp(ECOSYSTEMS.map(({ manifests }) => manifests.source).join("|"), "i");

const isManifest = (name: string): boolean => MANIFEST.test(name);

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
  if (paths.some(isManifest) && (isMostFiles || isGone)) return folder;
  if (!isMostFiles) return undefined;
  // With no manifest to go by, files that went from one package to another take no history along.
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
 * package's last release; the deletion is the nearest one that fits. Returns the later of the two commits.
 */
function twoCommitMovesIn(
  tracked: ProjectFiles,
  packages: PackageLayout,
  graph: Graph,
  order: readonly number[],
  changes: Changes,
  at: number,
): [commit: number, folders: Move["folders"]][] {
  const added = changes[order[at]]!.filter(({ status }) => status === "A");
  const arrived = added.flatMap(({ path }) =>
    packages.has(folderOf(path)) && isManifest(baseName(path)) ? folderOf(path) : []
  );
  return [...new Set(arrived)].flatMap((folder) => {
    const pkg = packages.get(folder)!;
    const release = pkg.tags.length > 0 ? order.indexOf(graph.find(pkg.tags.at(-1)!.sha) ?? -1) : -1;
    if (folder === "." || release < 0 || release >= at) return [];
    const own = added.filter(({ path }) => path.startsWith(`${folder}/`));
    const others = Array.from(order.keys()).slice(release + 1).sort((a, b) =>
      Math.abs(a - at) - Math.abs(b - at)
    );
    for (const other of others) {
      const deleted = changes[order[other]]?.filter(({ status }) => status === "D") ?? [];
      const found = movesIn(tracked, packages, [...own, ...deleted])
        .filter(([former]) => !tracked.isTracked(former) && !packages.has(former));
      if (found.length > 0) return [[order[Math.max(at, other)], found]];
    }
    return [];
  });
}

/** The packages by the folders that they had at a commit, and have today. */
export function layoutAt(commit: number, today: PackageLayout, moves: readonly Move[]): PackageLayout {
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
    const [commit, files = []] = [order[at], changes[order[at]]];
    if (graph.parents[commit].length !== 1) continue;
    const added = files.filter(({ status }) => status === "A");
    const deletes = added.length > 0 && files.some(({ status }) => status === "D");
    if (!deletes && !added.some(({ path }) => isManifest(baseName(path)))) continue;
    const layout = layoutAt(commit, today, moves);
    const whole = movesIn(tracked, layout, files);
    const found = whole.length > 0
      ? [[commit, whole] as const]
      : twoCommitMovesIn(tracked, layout, graph, order, changes, at);
    for (const [last, folders] of found) moves.push({ later: graph.descendants(last, order), folders });
  }
  return moves;
}
