// Which packages each commit changed, also from before a package's folder was moved.
import type { ChangedFile } from "../../git/change.ts";
import type { Graph } from "../../git/graph.ts";
import { ECOSYSTEMS } from "../../project/ecosystems/all.ts";
import { folderOf, foldersUp, type ProjectFiles } from "../../project/files.ts";
import type { Package } from "../settings.ts";

type ByFolder = ReadonlyMap<string, Package>;

const NOTHING: ReadonlySet<Package> = new Set();

const isManifest = (name: string): boolean =>
  ECOSYSTEMS.some(({ manifests }) => manifests.test(name.toLowerCase()));

function folderAround(path: string, packages: ByFolder): string | undefined {
  return foldersUp(path).find((folder) => packages.has(folder));
}

/** The folder from which a commit moved the files that it added to another; undefined if it made them anew. */
function formerFolder(
  tracked: ProjectFiles,
  packages: ByFolder,
  added: readonly string[],
  deleted: readonly string[],
): string | undefined {
  const wanted = new Set(added);
  const moved = new Map<string, string[]>();
  for (const path of deleted) {
    for (const folder of foldersUp(folderOf(path))) {
      const inside = folder === "." ? path : path.slice(folder.length + 1);
      if (wanted.has(inside)) moved.get(folder)?.push(inside) ?? moved.set(folder, [inside]);
    }
  }
  const [folder, paths] = [...moved].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  if (folder === undefined) return undefined;
  const most = paths.length * 2 >= added.length;
  const gone = !tracked.holds(folder);
  if (paths.some(isManifest) && (most || gone)) return folder;
  // A few files that went from one package to another take no history along.
  const around = folderAround(folder, packages);
  return most && (folder === "." ? around === undefined : gone && (around ?? ".") === ".")
    ? folder
    : undefined;
}

/** The former folders of the packages that a commit moved. */
function movesIn(
  tracked: ProjectFiles,
  packages: ByFolder,
  files: readonly ChangedFile[],
): [string, Package][] {
  const deleted = files.flatMap(({ status, path }) => status === "D" ? path : []);
  if (deleted.length === 0) return [];
  const added = new Map<string, string[]>();
  const existing = new Set<string | undefined>([undefined, "."]);
  for (const { status, path } of files) {
    const folder = folderAround(folderOf(path), packages);
    if (status === "M") existing.add(folder);
    if (status !== "A" || folder === undefined) continue;
    const inside = path.slice(folder.length + 1);
    added.get(folder)?.push(inside) ?? added.set(folder, [inside]);
  }
  return [...added].flatMap(([folder, paths]): [string, Package][] => {
    const former = existing.has(folder) ? undefined : formerFolder(tracked, packages, paths, deleted);
    return former === undefined ? [] : [[former, packages.get(folder)!]];
  });
}

/** Gives the packages that a file counts for: the innermost around it and, if that is a member, its owner. */
function ownerFinder(
  packages: ByFolder,
  owners: ReadonlyMap<Package, Package>,
): (path: string) => ReadonlySet<Package> {
  const known = new Map<string, ReadonlySet<Package>>();
  function ownersOf(folder: string): ReadonlySet<Package> {
    const pkg = packages.get(folderAround(folder, packages) ?? "");
    const excluded = pkg?.releasePlease?.excludePaths.some((path) => foldersUp(folder).includes(path));
    return pkg === undefined || excluded ? NOTHING : new Set([pkg, owners.get(pkg) ?? pkg]);
  }
  return (path) => {
    // A package may be a submodule, which git lists as a file.
    const folder = packages.has(path) ? path : folderOf(path);
    return known.get(folder) ?? known.set(folder, ownersOf(folder)).get(folder)!;
  };
}

/** `order` has every commit, parents first, and `changes` the files of each that was read. */
export function findTouched(
  tracked: ProjectFiles,
  packages: readonly Package[],
  graph: Graph,
  order: readonly number[],
  changes: readonly (readonly ChangedFile[] | undefined)[],
): Map<number, ReadonlySet<Package>> {
  const owners = new Map(packages.flatMap((pkg) => pkg.members.map((member) => [member, pkg] as const)));
  const today = new Map([...owners.keys(), ...packages].map((pkg) => [pkg.path, pkg]));
  const whole = packages[0].name === undefined ? new Set(packages) : NOTHING;
  // Newest first. A move applies to every commit that does not descend from it, as on a branch that is older.
  const moves: { later: Uint8Array; folders: [string, Package][] }[] = [];
  const layoutFor = (commit: number): [string, Package][] =>
    moves.flatMap(({ later, folders }) => later[commit] ? [] : folders);
  for (const commit of order.toReversed()) {
    const files = changes[commit];
    if (files === undefined || graph.parents[commit].length !== 1) continue;
    if (!files.some(({ status }) => status === "D") || !files.some(({ status }) => status === "A")) continue;
    const folders = movesIn(tracked, new Map([...today, ...layoutFor(commit)]), files);
    if (folders.length > 0) moves.push({ later: graph.descendants(commit, order), folders });
  }

  const finders = new Map<string, ReturnType<typeof ownerFinder>>();
  const touched = new Map<number, ReadonlySet<Package>>();
  for (const commit of order) {
    const key = moves.length === 0 ? "" : moves.map(({ later }) => later[commit]).join("");
    if (!finders.has(key)) finders.set(key, ownerFinder(new Map([...today, ...layoutFor(commit)]), owners));
    const [find, files] = [finders.get(key)!, changes[commit] ?? []];
    let found = files.length === 0 ? whole : NOTHING;
    for (const { path } of files) {
      const more = find(path);
      if (found.size === 0) found = more;
      else if (more !== found && [...more].some((pkg) => !found.has(pkg))) {
        found = new Set([...found, ...more]);
      }
    }
    touched.set(commit, found);
  }
  return touched;
}
