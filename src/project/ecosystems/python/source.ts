// Versions in Python source, found without running it.
import { Failure } from "../../../failure.ts";
import { baseName, pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { matchesIn, readSource, type TextPlace } from "../../formats/located.ts";
import { isProductPath } from "../../globs.ts";
import type { VersionPlace } from "../ecosystem.ts";

/** The files in which packages usually keep `__version__`. */
const VERSION_MODULES = [
  "__init__.py",
  "__version__.py",
  "_version.py",
  "version.py",
  "__about__.py",
  "_meta.py",
];
/** The flat layout, the src layout, and the folders of projects that have other languages too. */
const SOURCE_FOLDERS = [".", "src", "lib", "python"];

/** A project's name as it is imported. */
export function moduleName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "_");
}

const firstNumbers = ({ text }: TextPlace): string => text.match(/\d+/g)?.slice(0, 3).join(".") ?? "";

/** A place for each number of a tuple such as (1, 2, 3). If it is `alone`, no string holds the version too. */
function tuplePlaces(tuple: TextPlace, alone: boolean): VersionPlace[] {
  return matchesIn(tuple, /\d+/dg).map((place, at) => {
    function spell(version: string): string {
      if (!alone || !version.includes("-")) return version.split(/[.+-]/)[at];
      const fact = `${tuple.file} has its version as three numbers`;
      throw new Failure("state", `${fact}, which cannot hold ${version}`);
    }
    const isMain = alone && at === 0;
    return isMain ? { ...place, spell, value: firstNumbers(tuple) } : { ...place, spell, role: "component" };
  });
}

function tuplesIn(source: TextPlace, name: string): TextPlace[] {
  const numbers = String.raw`[([] *(\d+, *\d+, *\d+),? *[)\]]`;
  return matchesIn(source, new RegExp(`^(?:${name})(?: *:[^=\\n]+)? *= *${numbers}`, "dgm"));
}

/** Only at the top level: an indented one is a fallback for when the package is not installed. */
async function assignments(
  files: ProjectFiles,
  path: string | undefined,
  name: string,
): Promise<VersionPlace[]> {
  const file = await readSource(files, path);
  // Docstrings may show an assignment. They are blanked, so that the offsets stay.
  const source = { ...file, text: file.text.replace(/("""|''')[^]*?\1/g, (text) => " ".repeat(text.length)) };
  const targets = `(?:\\w+ *= *)*(?:${name})(?: *:[^=\\n]+)?[ \\t]*=(?: *\\w+ *=)*`;
  const pattern = new RegExp(`^${targets}[ \\t]*u?["'](v?\\d[\\w.+!-]*)["'][ \\t]*(?:[#;]|$)`, "dgm");
  const strings = matchesIn(source, pattern);
  if (strings.length > 0) {
    // __version_info__ = (1, 2, 3) repeats the string.
    const copies = tuplesIn(source, "_*(?:version|VERSION)(?:_info|_INFO|_tuple)?_*")
      .filter((tuple) => firstNumbers(tuple) === firstNumbers(strings[0]));
    return [...strings, ...copies.flatMap((tuple) => tuplePlaces(tuple, false))];
  }
  // The name is a tuple, or is made from one: __version__ = ".".join(map(str, VERSION))
  const used = new RegExp(`^${targets}(.*)`, "m").exec(source.text)?.[1].match(/\w*version\w*/gi) ?? [];
  const [tuple] = tuplesIn(source, [name, ...used].join("|"));
  return tuple ? tuplePlaces(tuple, true) : [];
}

/** The version in a file that a build backend is pointed to: a constant with one of the usual names, or all its text. */
export async function filePlaces(files: ProjectFiles, path: string): Promise<VersionPlace[]> {
  for (const name of ["__version__", "VERSION", "version"]) {
    const found = await assignments(files, path, name);
    if (found.length > 0) return found;
  }
  return matchesIn(await readSource(files, path), /^\s*(v?\d[\w.+!-]*)\s*$/dg);
}

/** The version that "shop.about.VERSION" names, also if a package imports it from a module of its own. */
export async function attributePlaces(
  files: ProjectFiles,
  folder: string,
  dotted: string,
): Promise<VersionPlace[]> {
  const parts = dotted.split(".");
  const name = (parts.pop() ?? "").replace(/\W/g, "");
  const candidates = SOURCE_FOLDERS.map((source) => pathFrom(folder, [source, ...parts].join("/")))
    .flatMap((module) => [`${module}.py`, ...VERSION_MODULES.map((file) => `${module}/${file}`)]);
  const found = await Promise.all(candidates.map((path) => assignments(files, files.find(".", path), name)));
  return found.find(({ length }) => length > 0) ?? [];
}

/** Each `__version__` of the top-level packages and modules in a folder, with its module's name. */
export async function modulePlaces(
  files: ProjectFiles,
  folder: string,
  project: string,
): Promise<(VersionPlace & { module: string })[]> {
  const roots = SOURCE_FOLDERS.map((source) => pathFrom(folder, source));
  const candidates: [module: string, path: string][] = [];
  for (const [path, own] of files.folders) {
    const root = roots.findLast((each) => each === "." || path === each || path.startsWith(`${each}/`));
    if (root === undefined) continue;
    const below = path === root ? [] : (root === "." ? path : path.slice(root.length + 1)).split("/");
    // A deeper package counts if it has the project's name, as google/cloud/storage does. tests/ never counts.
    const isTop = below.length < 2 || moduleName(below.join("_")) === moduleName(project);
    if (!isTop || !isProductPath(below.join("/") || ".")) continue;
    for (const file of own) {
      const name = baseName(file);
      if (below.length > 0 && VERSION_MODULES.includes(name)) candidates.push([below.join("_"), file]);
      if (below.length === 0 && name.endsWith(".py")) candidates.push([name.slice(0, -3), file]);
    }
  }
  return await flatMapAsync(candidates, async ([module, path]) => {
    const places = await assignments(files, path, "__version__");
    return places.map((place) => ({ ...place, module: moduleName(module) }));
  });
}
