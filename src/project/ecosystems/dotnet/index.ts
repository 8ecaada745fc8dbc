// MSBuild projects, and the Directory.Build.props that they inherit from.
import { folderOf, pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { unlessBroken } from "../../formats/located.ts";
import { readXml } from "../../formats/xml.ts";
import { isProductPath } from "../../globs.ts";
import {
  type DeclaredDependency,
  type Ecosystem,
  onlyIfMatching,
  type PackageFolders,
  type VersionPlace,
} from "../ecosystem.ts";
import { SEMVER_RANGES } from "../ranges.ts";
import { updateLockfiles } from "./locks.ts";
import { member } from "./member.ts";
import { PROJECT_FILE, SHARED_PROPS } from "./msbuild.ts";
import { fromFourNumbers, placesInProject, versions } from "./versions.ts";

/** A solution keeps its projects in folders. Where they agree on a version, that is the repository's. */
async function versionsBelow(files: ProjectFiles, rootHasVersion: boolean): Promise<VersionPlace[]> {
  const paths = [...files.source.tracked.keys()].filter((path) =>
    path.includes("/") && (PROJECT_FILE.test(path) || path.endsWith(SHARED_PROPS)) &&
    isProductPath(folderOf(path))
  );
  const all = await flatMapAsync(paths, (path) => unlessBroken(placesInProject(files, path)));
  const allAgree = new Set(all.flatMap(({ role, text, value = text }) => role ? [] : value)).size === 1;
  // Where the root has a version, a project below may be a tool or a binding with a version of its own.
  return allAgree && !rootHasVersion ? all : all.map(onlyIfMatching);
}

/** A ProjectReference has no range. NuGet publishes it as "this version or later". */
async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const members = await flatMapAsync(folders, (folder) => member(files, folder));
  const found: DeclaredDependency[] = [];
  for (const { path: from, manifest } of members) {
    const groups = (await readXml(files, manifest)).get("Project", "ItemGroup").items;
    for (const { attributes } of groups.flatMap((group) => group.get("ProjectReference").items)) {
      const to = folderOf(pathFrom(from, attributes?.get("Include")?.text ?? ""));
      const name = members.find(({ path }) => path === to)?.name;
      if (name !== undefined) found.push({ from, to, name, kind: "runtime", syntax: SEMVER_RANGES });
    }
  }
  return found;
}

export const dotnet: Ecosystem = {
  name: "dotnet",
  manifests: /\.(?:cs|fs|vb)proj$|^directory\.build\.props$/,
  lockfiles: /^packages\.lock\.json$/,
  listable: /\.(?:props|targets)$/,
  parseVersion: fromFourNumbers,
  versions,
  versionsBelow,
  member,
  dependencies,
  updateLockfiles,
};
