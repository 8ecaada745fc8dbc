// The dependencies of packages with a package.json on each other, and their copies in the lock files.
import { Failure } from "../../../failure.ts";
import { groupBy } from "../../../group_by.ts";
import { foldersUp, pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { readJson } from "../../formats/json.ts";
import { groupIn, type Located, placeKey } from "../../formats/located.ts";
import type {
  DeclaredDependency,
  ManifestChange,
  ManifestChanges,
  PackageFolders,
  Replacement,
} from "../ecosystem.ts";
import { type RangeSyntax, SEMVER_RANGES } from "../ranges.ts";
import { findOverrides, resolveCatalog } from "./catalogs.ts";
import { bunLock } from "./locks/bun.ts";
import { DEPENDENCY_FIELDS, type NodeDependency, type NodeLock, type SpecifierChange } from "./locks/lock.ts";
import { npmLock } from "./locks/npm.ts";
import { pnpmLock } from "./locks/pnpm.ts";
import { yarnLock } from "./locks/yarn.ts";

/** npm, pnpm and Bun link a sibling for "*" even if it is a pre-release. Yarn does not. */
export const NPM_RANGES: RangeSyntax = {
  allows: (range, version) => ["*", ""].includes(range.trim()) || SEMVER_RANGES.allows(range, version),
};

const LOCKS: readonly NodeLock[] = [npmLock, pnpmLock, yarnLock, bunLock];

interface NodePackage {
  readonly folder: string;
  readonly data: Located;
}

type SiblingDependency = DeclaredDependency & NodeDependency;

/** "^1.0.0", "workspace:^1.0.0", an alias such as "npm:@shop/core@^1.0.0", or "workspace:../core". */
const SPECIFIER = /^(?:(workspace|npm):(?:(@?[^@\s]+)@)?)?([^:/]*)$|^workspace:(\..*)$/d;

function readPackages(files: ProjectFiles, folders: readonly string[]): Promise<NodePackage[]> {
  return flatMapAsync(folders, async (folder) => {
    const data = await readJson(files, files.find(folder, "package.json"));
    return data.exists ? { folder, data } : undefined;
  });
}

function locksAbove(files: ProjectFiles, folder: string): (readonly [path: string, lock: NodeLock])[] {
  return LOCKS.flatMap((lock) => {
    const paths = lock.names.flatMap((name) => files.nearest(folder, name) ?? []);
    return paths.map((path) => [path, lock] as const);
  });
}

/** A repository with several workspaces may have a name twice. The package fewest folders away is meant. */
function closestPackage(from: string, candidates: readonly NodePackage[]): NodePackage | undefined {
  for (const above of foldersUp(from)) {
    const found = candidates.find(({ folder }) => folder !== from && foldersUp(folder).includes(above));
    if (found) return found;
  }
}

/** Whether the package manager uses the sibling's folder. Only the registry knows a download's checksum. */
async function isLinked(files: ProjectFiles, dependency: NodeDependency): Promise<boolean> {
  if (dependency.specifier.startsWith("workspace:")) return true;
  const locks = locksAbove(files, dependency.from);
  const answers = await flatMapAsync(locks, ([path, lock]) => lock.isLinked(files, path, dependency));
  // Only pnpm may link an "npm:" alias, and its lock file says so.
  return dependency.specifier.startsWith("npm:") ? answers.includes(true) : !answers.includes(false);
}

export async function dependencies({ files, folders }: PackageFolders): Promise<SiblingDependency[]> {
  const packages = await readPackages(files, folders);
  const byName = groupBy(packages, ({ data }) => data.get("name").text);

  async function onSibling(from: string, field: string, key: string, written: Located) {
    const { place, catalog } = await resolveCatalog(files, from, key, written);
    const match = place && SPECIFIER.exec(place.text);
    if (!match) return undefined;
    const [specifier, protocol, alias, range = "", path] = match;
    const sibling = path === undefined
      ? closestPackage(from, byName.get(alias ?? key) ?? [])
      : packages.find(({ folder }) => folder === pathFrom(from, path));
    if (sibling === undefined) return undefined;
    const target = sibling.data.get("version").place;
    const current = target?.text ?? "0.0.0";
    const isWorkspace = specifier.startsWith("workspace:");
    // A range that excludes the sibling asks for another version, from the registry.
    if (!isWorkspace && !NPM_RANGES.allows(range, current)) return undefined;
    const kind = DEPENDENCY_FIELDS[field];
    const isResolvedByYarn = !protocol && kind !== "peer" && files.nearest(from, "yarn.lock") !== undefined;
    const dependency: SiblingDependency = {
      from,
      to: sibling.folder,
      name: sibling.data.get("name").text ?? key,
      kind,
      target,
      range: groupIn(place, match, 3),
      syntax: isResolvedByYarn ? SEMVER_RANGES : NPM_RANGES,
      onlyIfNeeded: isWorkspace,
      publishedAs: isWorkspace && /^[*^~]?$/.test(range) ? range.replace("*", "") + current : undefined,
      field,
      key,
      specifier,
      catalog,
    };
    return await isLinked(files, dependency) ? dependency : undefined;
  }

  const entries = packages.flatMap(({ folder, data }) =>
    Object.keys(DEPENDENCY_FIELDS).flatMap((field) =>
      data.get(field).entries.map(([key, written]) => [folder, field, key, written] as const)
    )
  );
  const all = await flatMapAsync(entries, (entry) => onSibling(...entry));
  // One entry of a catalog may serve as a peer's range and as others' too.
  const catalogPeers = new Set(
    all.flatMap(({ kind, catalog, range }) => kind === "peer" && catalog && range ? placeKey(range) : []),
  );
  return all.map((each) => ({ ...each, neverNarrow: each.range && catalogPeers.has(placeKey(each.range)) }));
}

/** An override also applies to downloaded packages, so we refuse the release and leave it to the user. */
async function checkOverrides(
  files: ProjectFiles,
  { from, key }: SiblingDependency,
  { place: current, version }: ManifestChange,
): Promise<void> {
  for (const { file, text } of await findOverrides(files, from, key)) {
    const range = text.replace(/^workspace:/, "");
    // An override that already excludes the sibling pins a published version on purpose.
    if (!NPM_RANGES.allows(range, current.text) || NPM_RANGES.allows(range, version)) continue;
    const fact = `${file} overrides ${key} with "${text}", which excludes ${version}`;
    throw new Failure("state", `${fact}; widen that range, then release`);
  }
}

export async function updateLockfiles({ files, folders, changeAt }: ManifestChanges): Promise<Replacement[]> {
  const packages = await readPackages(files, folders);
  const released = new Map<string, ManifestChange>();
  for (const { folder, data } of packages) {
    const change = changeAt(data.get("version").place);
    if (change) released.set(folder, change);
  }
  if (released.size === 0) return [];
  const specifiers: SpecifierChange[] = [];
  for (const dependency of await dependencies({ files, folders })) {
    const { specifier, range, to } = dependency;
    const sibling = released.get(to);
    if (sibling === undefined) continue;
    await checkOverrides(files, dependency, sibling);
    const change = changeAt(range);
    const prefix = specifier.slice(0, specifier.length - (range?.text.length ?? 0));
    const text = prefix + (change?.text ?? range?.text ?? "");
    specifiers.push({ ...dependency, text, cause: change?.cause ?? sibling.cause, sibling });
  }
  const locks = new Map(packages.flatMap(({ folder }) => locksAbove(files, folder)));
  return flatMapAsync(locks, ([lock, { update }]) => update({ files, lock, released, specifiers }));
}
