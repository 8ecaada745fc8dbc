// One Cargo.toml, read together with its workspace's.
import { folderOf, foldersUp, pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { type Located, type TextPlace, unlessBroken } from "../../formats/located.ts";
import { readToml } from "../../formats/toml.ts";
import type { DependencyKind } from "../ecosystem.ts";

export interface Crate {
  readonly folder: string;
  readonly manifest: string;
  readonly data: Located;
  /** Undefined for a workspace's root that is no crate. */
  readonly name: string | undefined;
  readonly version: TextPlace | undefined;
  readonly isPublished: boolean;
  /** Of every kind and for every target. */
  readonly dependencies: PathDependency[];
  /** The entries of [workspace.dependencies] and [patch], whether a member uses them or not. */
  readonly workspaceEntries: PathDependency[];
}

/** A dependency on the crate in a folder. */
export interface PathDependency {
  readonly folder: string;
  readonly range: TextPlace | undefined;
  readonly kind: DependencyKind;
  /** It names a registry, and [patch] leads it to the folder. */
  readonly patched: boolean;
}

/** The folder and the manifest of the crate's workspace, or its own if it is in none. */
async function workspaceRoot(files: ProjectFiles, folder: string, data: Located): Promise<[string, Located]> {
  const written = data.get("package", "workspace").text;
  for (const above of written === undefined ? foldersUp(folder) : [pathFrom(folder, written)]) {
    const candidate = await readToml(files, files.find(above, "Cargo.toml"));
    if (candidate.get("workspace").exists) return [above, candidate];
  }
  return [folder, data];
}

export async function readCrate(files: ProjectFiles, folder: string): Promise<Crate | undefined> {
  const manifest = files.find(folder, "Cargo.toml");
  if (manifest === undefined) return undefined;
  const data = await readToml(files, manifest);
  const [rootFolder, root] = await workspaceRoot(files, folderOf(manifest), data);

  /** A key of [package], or the workspace's if it says so. */
  function packageValue(key: string): Located {
    const own = data.get("package", key);
    return own.get("workspace").content === true ? root.get("workspace", "package", key) : own;
  }

  function pathDependencies(table: Located, kind: DependencyKind): PathDependency[] {
    return table.entries.flatMap(([key, own]) => {
      const inherits = own.get("workspace").content === true;
      const entry = inherits ? root.get("workspace", "dependencies", key) : own;
      const range = entry.place ?? entry.get("version").place;
      const path = entry.get("path").text;
      if (path !== undefined) {
        return { folder: pathFrom(inherits ? rootFolder : folder, path), range, kind, patched: false };
      }
      const patches = root.get("patch", entry.get("registry").text ?? "crates-io");
      const patch = patches.get(entry.get("package").text ?? key, "path").text;
      if (patch === undefined || entry.get("git").exists) return [];
      return { folder: pathFrom(rootFolder, patch), range, kind, patched: true };
    });
  }

  const tables = [data, ...data.get("target").values].flatMap(({ entries }) => entries);
  const dependencies = tables.filter(([name]) => /^(?:(?:dev|build)[-_])?dependencies$/.test(name))
    .flatMap(([name, table]) => pathDependencies(table, name.startsWith("dev") ? "dev" : "runtime"));
  const workspaceEntries = [data.get("workspace", "dependencies"), ...data.get("patch").values]
    .flatMap((table) => pathDependencies(table, "dev"));
  const name = data.get("package", "name").text;
  const version = packageValue("version").place;
  // `publish` is false, or a list of registries.
  const publish = packageValue("publish").content;
  const isPublished = version !== undefined &&
    (Array.isArray(publish) ? publish.length > 0 : publish !== false);
  return { folder, manifest, data, name, version, isPublished, dependencies, workspaceEntries };
}

export function allDependencies(crate: Crate): PathDependency[] {
  return [...crate.dependencies, ...crate.workspaceEntries];
}

/** The crates in these folders, by folder. */
export async function readCrates(
  files: ProjectFiles,
  folders: readonly string[],
): Promise<Map<string, Crate>> {
  const crates = await flatMapAsync(folders, (folder) => files.once(readCrate, folder));
  return new Map(crates.map((crate) => [crate.folder, crate]));
}

/** Examples and fuzzers outside the workspace that depend on one of its crates. A broken one is a fixture. */
export async function readOutsideCrates(
  files: ProjectFiles,
  crates: Map<string, Crate>,
): Promise<Crate[]> {
  if (crates.size === 0) return [];
  const folders = files.named("Cargo.toml").map(folderOf).filter((folder) => !crates.has(folder));
  const others = await flatMapAsync(folders, (folder) => unlessBroken(files.once(readCrate, folder)));
  return others.filter((crate) => allDependencies(crate).some(({ folder }) => crates.has(folder)));
}
