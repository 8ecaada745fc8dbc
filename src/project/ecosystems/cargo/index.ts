// Cargo.toml: crates, workspaces, and what members inherit.
import { folderOf, foldersUp, pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { placesOf } from "../../formats/located.ts";
import { readToml } from "../../formats/toml.ts";
import { expandFolders } from "../../globs.ts";
import { type Ecosystem, type Member, onlyIfMatching, type VersionPlace } from "../ecosystem.ts";
import { readCrate, readCrates } from "./crate.ts";
import { CARGO_RANGES, dependencies, otherRanges } from "./dependencies.ts";
import { updateLockfiles } from "./locks.ts";

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const crate = await files.once(readCrate, path);
  if (crate?.name === undefined) return undefined;
  const { name, manifest, version, data } = crate;
  const sharedVersion = data.get("package", "version", "workspace").exists ? version?.file : undefined;
  return { name, path, ecosystem: "cargo", manifest, private: !crate.isPublished, sharedVersion };
}

async function workspaceMembers(files: ProjectFiles, root: string): Promise<Member[]> {
  const settings = (await readToml(files, files.find(root, "Cargo.toml"))).get("workspace");
  if (!settings.exists) return [];
  const listed = settings.get("members").texts.map((each) => pathFrom(root, each));
  const excluded = settings.get("exclude").texts.map((each) => pathFrom(root, each));
  // `exclude` takes whole trees away, but not a member that is listed by its own path.
  const isIncluded = (folder: string): boolean =>
    listed.includes(folder) || !foldersUp(folder).some((above) => excluded.includes(above));
  const folders = new Set(
    [root, ...expandFolders(files, settings.get("members").texts, root)].filter(isIncluded),
  );
  // Cargo makes a member of each crate in the workspace's folder that a member has a path to, but not of a fork in [patch].
  for (let count = 0; count < folders.size;) {
    count = folders.size;
    const crates = await readCrates(files, [...folders]);
    for (const { folder, patched } of [...crates.values()].flatMap((crate) => crate.dependencies)) {
      if (!patched && foldersUp(folder).includes(root) && isIncluded(folder)) folders.add(folder);
    }
  }
  const members = await flatMapAsync(folders, (folder) => member(files, folder));
  return members.filter((each) => each.path !== root || !each.private);
}

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const crate = await files.once(readCrate, folderOf(manifest));
  if (crate === undefined) return [];
  const { version, data, isPublished } = crate;
  const shared = placesOf(data.get("workspace", "package", "version"));
  if (version === undefined || version === shared[0]) return shared;
  // A version that a private crate inherits is also that of its published siblings.
  const own = { ...version, private: version.file === manifest && !isPublished };
  // An unpublished crate at a workspace's root, such as one for tests, has a version that nobody updates.
  const hasMembers = data.get("workspace", "members").texts.some((each) => each !== ".");
  if (!isPublished && hasMembers) return [{ ...own, role: "fallback" }, ...shared];
  // The root crate has its own version, so the members' may or may not move with it.
  return [own, ...shared.map(onlyIfMatching)];
}

export const cargo: Ecosystem = {
  name: "cargo",
  tagSeparator: "-v",
  declaresSharedVersion: true,
  manifests: /^cargo\.toml$/,
  lockfiles: /^cargo\.lock$/,
  ranges: CARGO_RANGES,
  versions,
  member,
  workspaceMembers,
  dependencies,
  otherRanges,
  updateLockfiles,
};
