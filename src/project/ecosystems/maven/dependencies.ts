// Where one pom.xml names another: as its parent, a dependency or a plugin, or in a plugin's configuration.
import { folderOf, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { type Located, unlessBroken } from "../../formats/located.ts";
import type { DeclaredDependency, PackageFolders } from "../ecosystem.ts";
import { artifactKey, findValue, type Pom, pomVersion, readPom } from "./pom.ts";
import { MAVEN_RANGES } from "./ranges.ts";

/** Every element below this one that names an artifact. */
function references(element: Located): Located[] {
  return element.entries.flatMap(([name, children]) => name === "exclusions" ? [] : children.items)
    .flatMap((child) => [...child.get("artifactId").exists ? [child] : [], ...references(child)]);
}

function readPoms(files: ProjectFiles, folders: readonly string[]): Promise<Pom[]> {
  return flatMapAsync(folders, (folder) => readPom(files, files.find(folder, "pom.xml")));
}

/** The references of some poms to `siblings`. One that excludes the sibling's version is to a published one. */
async function findReferences(
  files: ProjectFiles,
  poms: Pom[],
  siblings: Pom[],
): Promise<DeclaredDependency[]> {
  const byKey = new Map(siblings.map((pom) => [pom.key, pom]));
  const found: DeclaredDependency[] = [];
  for (const pom of poms) {
    for (const element of references(pom.project)) {
      const sibling = byKey.get(artifactKey(element, pom.key.split(":")[0]));
      const target = await pomVersion(files, sibling);
      if (sibling === undefined || target === undefined) continue;
      const range = await findValue(files, pom, element.get("version"));
      if (range !== undefined && !MAVEN_RANGES.allows(range.text, target.text)) continue;
      const name = element.get("artifactId").text ?? "";
      const kind = element.get("scope").text === "test" ? "dev" : "runtime";
      const [from, to] = [pom.file, sibling.file].map(folderOf);
      found.push({ from, to, name, kind, target, range, syntax: MAVEN_RANGES });
    }
  }
  return found;
}

export async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const poms = await readPoms(files, folders);
  const all = await findReferences(files, poms, poms);
  // A parent that lists its modules in <dependencyManagement> makes a cycle. It must still be published first.
  const parents = new Map(poms.map(({ file, parent }) => [folderOf(file), parent && folderOf(parent.file)]));
  const isOnParent = ({ from, to }: DeclaredDependency): number => Number(parents.get(from) === to);
  return all.sort((a, b) => isOnParent(b) - isOnParent(a));
}

/** A pom that <modules> does not list, such as a distribution's, still needs its parent's current version. */
export async function otherRanges({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const poms = await readPoms(files, folders);
  if (poms.length === 0) return [];
  const members = new Set(poms.map(({ file }) => file));
  const isDescendant = ({ parent }: Pom): boolean =>
    parent !== undefined && (members.has(parent.file) || isDescendant(parent));
  // Some projects keep a second pom beside the first: pom-bom.xml or release-pom.xml.
  const paths = [...files.source.tracked.keys()].filter((path) =>
    /(?:^|[/-])pom(?:-[^/]*)?\.xml$/.test(path) && !members.has(path)
  );
  const readable = await flatMapAsync(paths, (path) => unlessBroken(readPom(files, path)));
  const others = readable.filter(isDescendant);
  // Such a pom inherits the new version, so the references to it change too.
  const toOthers = await findReferences(files, poms, others);
  return [...toOthers, ...await findReferences(files, others, [...others, ...poms])];
}
