// pubspec.yaml, for Dart and Flutter.
import { folderOf, pathFrom, type ProjectFiles } from "../../files.ts";
import { type Located, placesOf, unlessBroken } from "../../formats/located.ts";
import { readYaml } from "../../formats/yaml.ts";
import { parseVersion } from "../../version.ts";
import {
  type DeclaredDependency,
  type Ecosystem,
  type ManifestChanges,
  type Member,
  type PackageFolders,
  replaceCopies,
  type Replacement,
  type VersionPlace,
} from "../ecosystem.ts";
import { membersIn } from "../members.ts";
import { comparisonRanges } from "../ranges.ts";

const DART_RANGES = comparisonRanges(parseVersion);

function readPubspec(files: ProjectFiles, folder: string): Promise<Located> {
  return readYaml(files, files.find(folder, "pubspec.yaml"));
}

/** The number after "+" is an app's version code, which the stores require to rise with each upload. */
async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const data = await readYaml(files, manifest);
  return placesOf(data.get("version")).map((place) => {
    const [value, build] = place.text.split("+");
    function spell(version: string): string {
      if (build === undefined || version.includes("+")) return version;
      return `${version}+${/^\d+$/.test(build) && version !== value ? BigInt(build) + 1n : build}`;
    }
    return { ...place, value, spell, private: data.get("publish_to").text === "none" };
  });
}

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const manifest = files.find(path, "pubspec.yaml");
  const data = await readYaml(files, manifest);
  const name = data.get("name").text;
  if (manifest === undefined || name === undefined) return undefined;
  const isPrivate = data.get("publish_to").text === "none" || !data.get("version").exists;
  return { name, path, ecosystem: "dart", manifest, private: isPrivate };
}

/** Pub's own workspaces, and those of Melos before version 7. */
async function workspaceMembers(files: ProjectFiles, root: string): Promise<Member[]> {
  const listed = (await readPubspec(files, root)).get("workspace").texts;
  const melos = await readYaml(files, files.find(root, "melos.yaml"));
  const globs = [...listed, ...melos.get("packages").texts];
  const ignored = melos.get("ignore").texts.map((glob) => `!${glob}`);
  return globs.length === 0 ? [] : membersIn(files, root, [...globs, ...ignored], member);
}

/** A sibling is taken from its folder in a workspace, or where the dependency gives a path. */
async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const all = await Promise.all(
    folders.map(async (folder) => ({ folder, data: await readPubspec(files, folder) })),
  );
  const byName = new Map(all.map((each) => [each.data.get("name").text, each]));
  const found: DeclaredDependency[] = [];
  for (const { folder: from, data } of all) {
    const inWorkspace = data.get("resolution").text === "workspace" || data.get("workspace").exists ||
      files.nearest(from, "melos.yaml") !== undefined;
    for (const [field, kind] of [["dependencies", "runtime"], ["dev_dependencies", "dev"]] as const) {
      for (const [name, entry] of data.get(field).entries) {
        const sibling = byName.get(name);
        if (sibling === undefined || !inWorkspace && !entry.get("path").exists) continue;
        const range = entry.place ?? entry.get("version").place;
        const target = sibling.data.get("version").place;
        // A range that excludes the sibling asks for a published version.
        if (range && target && !DART_RANGES.allows(range.text, target.text)) continue;
        found.push({ from, to: sibling.folder, name, kind, target, range, syntax: DART_RANGES });
      }
    }
  }
  return found;
}

/** An example app locks the version of the package around it. */
async function updateLockfiles({ files, folders, changeAt }: ManifestChanges): Promise<Replacement[]> {
  const found: Replacement[] = [];
  for (const lock of files.named("pubspec.lock")) {
    for (const locked of (await unlessBroken(readYaml(files, lock)))?.get("packages").values ?? []) {
      const folder = pathFrom(folderOf(lock), locked.get("description", "path").text ?? "");
      if (locked.get("source").text !== "path" || !folders.includes(folder)) continue;
      const change = changeAt((await readPubspec(files, folder)).get("version").place);
      if (change) found.push(...replaceCopies(change, locked.get("version")));
    }
  }
  return found;
}

export const dart: Ecosystem = {
  name: "dart",
  tagSeparator: "-v",
  manifests: /^pubspec\.yaml$/,
  lockfiles: /^pubspec\.lock$/,
  ranges: DART_RANGES,
  versions,
  member,
  workspaceMembers,
  dependencies,
  updateLockfiles,
};
