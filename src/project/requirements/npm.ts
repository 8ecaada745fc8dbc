// What packages with a package.json ask of each other, and how that follows a release.
import type { NewVersions, Replacement, Requirement } from "../ecosystems/ecosystem.ts";
import { foldersUp, type ProjectFiles } from "../files.ts";
import { readJson } from "../formats/json.ts";
import type { Located, TextPlace } from "../formats/located.ts";
import { DEPENDENCY_FIELDS, type LinkChange, type NodeLock } from "../locks/lock.ts";
import { npmLock } from "../locks/npm.ts";
import { admits, followRange, NPM_RANGES } from "../ranges.ts";

const LOCKS: readonly NodeLock[] = [npmLock];

interface NodePackage {
  readonly folder: string;
  readonly data: Located;
}

interface Link extends Requirement {
  readonly from: string;
  /** The name under which it is asked for, which differs from the sibling's in an alias. */
  readonly key: string;
  readonly place: TextPlace;
  readonly sibling: NodePackage;
}

/** "^1.0.0", "workspace:^1.0.0" or an alias, "workspace:@shop/core@^1.0.0". */
const SPECIFIER = /^((workspace:)?(?:(?<=:)(@?[^@\s]+)@)?)([^:/]*)$/;

async function readPackages(files: ProjectFiles, folders: readonly string[]): Promise<NodePackage[]> {
  const all = await Promise.all(
    folders.map(async (folder) => ({
      folder,
      data: await readJson(files, files.find(folder, "package.json")),
    })),
  );
  return all.filter(({ data }) => data.exists);
}

function locksOf(files: ProjectFiles, folder: string): [NodeLock, string][] {
  return LOCKS.flatMap((lock) =>
    lock.names.flatMap((name): [NodeLock, string][] => {
      const path = files.nearest(folder, name);
      return path === undefined ? [] : [[lock, path]];
    })
  );
}

/** Of several packages with one name, the one that is fewest folders away. */
function closest(from: string, candidates: readonly NodePackage[]): NodePackage | undefined {
  for (const above of foldersUp(from)) {
    const found = candidates.find(({ folder }) => folder !== from && foldersUp(folder).includes(above));
    if (found) return found;
  }
}

function linkFor(
  from: string,
  field: string,
  key: string,
  value: Located,
  byName: Map<string, NodePackage[]>,
): Link[] {
  const [, prefix, protocol, name = key, range] = SPECIFIER.exec(value.text ?? ":") ?? [];
  const sibling = closest(from, byName.get(name) ?? []);
  if (range === undefined || sibling === undefined) return [];
  const current = sibling.data.get("version").text ?? "0.0.0";
  // A range that excludes the sibling asks for another version, from the registry.
  if (!protocol && !admits(NPM_RANGES, range, current)) return [];
  const place = value.place!;
  const link: Link = {
    on: sibling.folder,
    name,
    range: value.text!,
    development: field === "devDependencies",
    follow(version) {
      if (range === "" || protocol && (!/\d/.test(range) || admits(NPM_RANGES, range, version))) {
        return undefined;
      }
      const followed = followRange(NPM_RANGES, range, version, `${place.file}: the requirement on ${name}`);
      return followed && prefix + followed;
    },
    from,
    key,
    place,
    sibling,
  };
  return [link];
}

async function findLinks(files: ProjectFiles, packages: readonly NodePackage[]): Promise<Link[]> {
  const byName = new Map<string, NodePackage[]>();
  for (const each of packages) {
    const name = each.data.get("name").text;
    if (name !== undefined) byName.set(name, [...byName.get(name) ?? [], each]);
  }
  const links = packages.flatMap(({ folder, data }) =>
    DEPENDENCY_FIELDS.flatMap((field) =>
      data.get(field).entries.flatMap(([key, value]) => linkFor(folder, field, key, value, byName))
    )
  );
  // Only the registry knows the checksum of a version that is downloaded, so such a requirement must stay.
  const downloaded = await Promise.all(links.map(async ({ from, key, range }) => {
    if (range.startsWith("workspace:")) return false;
    const answers = locksOf(files, from).map(([lock, path]) =>
      lock.downloads(files, path, { from, key, range })
    );
    return (await Promise.all(answers)).includes(true);
  }));
  return links.filter((_, index) => !downloaded[index]);
}

export async function requirements(
  files: ProjectFiles,
  folders: readonly string[],
): Promise<Map<string, Requirement[]>> {
  const found = new Map<string, Requirement[]>();
  for (const link of await findLinks(files, await readPackages(files, folders))) {
    found.set(link.from, [...found.get(link.from) ?? [], link]);
  }
  return found;
}

export async function follow(
  files: ProjectFiles,
  folders: readonly string[],
  versions: NewVersions,
): Promise<Replacement[]> {
  const packages = await readPackages(files, folders);
  const newVersion = ({ data }: NodePackage): Replacement | undefined =>
    versions.at(data.get("version").place);
  const released = new Map(
    packages.flatMap((each) => newVersion(each) ? [[each.folder, newVersion(each)!]] : []),
  );
  if (released.size === 0) return [];
  const links = (await findLinks(files, packages)).map((link): LinkChange & Link => {
    const change = newVersion(link.sibling);
    return {
      ...link,
      text: (change && link.follow(change.text)) ?? link.range,
      cause: change?.cause ?? link.on,
    };
  });
  const changed = links.filter(({ text, range }) => text !== range);
  const touched = [...released.keys(), ...changed.map(({ from }) => from)];
  const locks = new Map(
    touched.flatMap((folder) => locksOf(files, folder)).map(([lock, path]) => [path, lock]),
  );
  const copies = await Promise.all(
    [...locks].map(([path, lock]) => lock.follow(files, path, released, links)),
  );
  return [...changed, ...copies.flat()];
}
