// Each ecosystem's manifest, and the lock files that repeat its version.
import type { Span } from "../../grammar/commit.ts";
import { dirname, join, relative } from "../../host/paths.ts";
import type { FileEdits } from "../edits.ts";
import { jsonPlaces, readToml, type Toml, tomlPlaces } from "../places.ts";

export interface Tree {
  readonly edits: FileEdits;
  /** The paths that git tracks. */
  readonly tracked: ReadonlySet<string>;
}

export type Found = readonly [path: string, places: readonly Span[]];

/** The manifest's own places come first. */
type Finder = (path: string, tree: Tree) => Found[];

/** The nearest tracked file of this name, in the manifest's folder or above: a workspace has one lock. */
function nearest(name: string, manifest: string, { edits, tracked }: Tree): string[] {
  for (let folder = dirname(manifest);; folder = dirname(folder)) {
    const path = edits.find(join(folder, name));
    if (path !== undefined && tracked.has(path)) return [path];
    if (folder === ".") return [];
  }
}

const json: Finder = (path, { edits }) => [[path, jsonPlaces(edits.read(path), path, [["version"]])]];

const npm: Finder = (path, tree) => [
  ...json(path, tree),
  ...["package-lock.json", "npm-shrinkwrap.json"].flatMap((name) => nearest(name, path, tree)).map(
    (lock): Found => {
      const key = relative(`/${dirname(lock)}`, `/${dirname(path)}`);
      const keys = [["packages", key, "version"], ...key === "" ? [["version"]] : []];
      return [lock, jsonPlaces(tree.edits.read(lock), lock, keys)];
    },
  ),
];

function toml(path: string, { edits }: Tree, pick: (data: Toml) => unknown[]): Found {
  return [path, tomlPlaces(edits.read(path), path, pick)];
}

function lockedVersions(data: Toml, isOurs: (locked: Toml) => boolean): unknown[] {
  return (Array.isArray(data.package) ? data.package : []).filter(isOurs).map(({ version }) => version);
}

/** The crates whose version is written in this manifest: its own, and members that take the workspace's. */
function cratesOf(path: string, { edits, tracked }: Tree): unknown[] {
  const { package: own, workspace } = readToml(edits.read(path), path);
  const names = typeof own?.version === "string" ? [own.name] : [];
  if (workspace?.package?.version === undefined) return names;
  const folder = dirname(path) === "." ? "" : `${dirname(path)}/`;
  for (const member of tracked) {
    if (!member.startsWith(folder) || !/(?:^|\/)Cargo\.toml$/.test(member)) continue;
    // Only these are parsed, since test fixtures may hold broken manifests.
    if (!/\bversion\b.{0,20}workspace/.test(edits.read(member))) continue;
    const { package: crate } = readToml(edits.read(member), member);
    if (crate?.version?.workspace === true) names.push(crate.name);
  }
  return names;
}

const cargo: Finder = (path, tree) => {
  const own = toml(path, tree, (data) => [data.package?.version, data.workspace?.package?.version]);
  const crates = cratesOf(path, tree);
  const isOurs = ({ name, source }: Toml): boolean => crates.includes(name) && source === undefined;
  const locks = nearest("Cargo.lock", path, tree);
  return [own, ...locks.map((lock) => toml(lock, tree, (data) => lockedVersions(data, isOurs)))];
};

const python: Finder = (path, tree) => [
  toml(path, tree, (data) => [data.project?.version, data.tool?.poetry?.version]),
];

/** By file name in lower case. */
export const MANIFESTS: ReadonlyMap<string, Finder> = new Map([
  ["package.json", npm],
  ["deno.json", json],
  ["deno.jsonc", json],
  ["cargo.toml", cargo],
  ["pyproject.toml", python],
]);
