// The dependencies of Python projects on siblings that uv or Poetry takes from a folder.
import { foldersUp, type ProjectFiles } from "../../files.ts";
import { groupIn, type Located, placesOf } from "../../formats/located.ts";
import type { DeclaredDependency, DependencyKind, PackageFolders } from "../ecosystem.ts";
import { PYTHON_RANGES } from "./pep440.ts";
import { mainVersionPlace, readPyproject } from "./project.ts";
import { moduleName } from "./source.ts";

/** "shop-core[fast] >=1.0,<2 ; python_version > '3.9'" */
const REQUIREMENT = /^\s*([\w.-]+)\s*(?:\[[^\]]*\])?\s*\(?\s*([~=<>!][^;)]*?)?\s*(?:[;)@]|$)/d;

type Requirement = Pick<DeclaredDependency, "name" | "range" | "kind">;

/** The requirements in lists such as `dependencies`. */
export function parseRequirements(lists: readonly Located[], kind: DependencyKind): Requirement[] {
  return placesOf(...lists.flatMap(({ items }) => items)).flatMap((place) => {
    const match = REQUIREMENT.exec(place.text);
    return match ? { name: match[1], range: groupIn(place, match, 2), kind } : [];
  });
}

/** The dependencies that Poetry takes from a folder. */
function poetryPaths(pyproject: Located): Requirement[] {
  const withPath = (group: Located, kind: DependencyKind): Requirement[] =>
    group.get("dependencies").entries.flatMap(([name, source]) =>
      source.get("path").exists ? { name, kind } : []
    );
  const poetry = pyproject.get("tool", "poetry");
  return [
    ...withPath(poetry, "runtime"),
    ...poetry.get("group").values.flatMap((each) => withPath(each, "dev")),
  ];
}

/** The names that a project, or a uv workspace above it, takes from folders and not from an index. */
async function localNames(files: ProjectFiles, folder: string): Promise<Set<string>> {
  const all = await Promise.all(foldersUp(folder).map((above) => readPyproject(files, above)));
  const uv = all.flatMap((data) => data.get("tool", "uv", "sources").entries).filter(([, sources]) =>
    sources.items.some((source) => source.get("workspace").content === true || source.get("path").exists)
  );
  const names = [...uv.map(([name]) => name), ...poetryPaths(all[0]).map(({ name }) => name)];
  return new Set(names.map(moduleName));
}

function readRequirements(data: Located): Requirement[] {
  const runtime = [
    data.get("project", "dependencies"),
    ...data.get("project", "optional-dependencies").values,
  ];
  const dev = [...data.get("dependency-groups").values, data.get("tool", "uv", "dev-dependencies")];
  return [...parseRequirements(runtime, "runtime"), ...parseRequirements(dev, "dev"), ...poetryPaths(data)];
}

export async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const projects = await Promise.all(folders.map((folder) => readPyproject(files, folder)));
  const byName = new Map(projects.map((data, index) => {
    const name = data.get("project", "name").text ?? data.get("tool", "poetry", "name").text;
    return [name && moduleName(name), folders[index]];
  }));
  const found: DeclaredDependency[] = [];
  for (const [index, from] of folders.entries()) {
    if (!projects[index].exists) continue;
    const local = await localNames(files, from);
    for (const each of readRequirements(projects[index])) {
      const to = byName.get(moduleName(each.name));
      if (to === undefined || !local.has(moduleName(each.name))) continue;
      found.push({ ...each, from, to, target: await mainVersionPlace(files, to), syntax: PYTHON_RANGES });
    }
  }
  return found;
}
