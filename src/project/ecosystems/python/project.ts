// Where a Python project keeps its version, for each build backend.
import { pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { type Located, matchesIn, placesOf, readSource, type TextPlace } from "../../formats/located.ts";
import { readToml } from "../../formats/toml.ts";
import { onlyIfMatching, type VersionPlace } from "../ecosystem.ts";
import { attributePlaces, filePlaces, moduleName, modulePlaces } from "./source.ts";

interface PythonProject {
  readonly manifest: string;
  readonly pyproject: Located;
  readonly name: string | undefined;
  /** The value of `version` in setup.cfg, and the literal one in setup.py. */
  readonly setupVersions: VersionPlace[];
  /** The files that setup.py seems to read the version from: exec(open("shop/_version.py").read()). */
  readonly opened: string[];
  /** A plugin computes the version from the git tags, so no file holds it. */
  readonly fromTags: boolean;
}

const TAG_PLUGINS =
  /setuptools[-_]scm|use_scm_version|hatch-vcs|versioneer|versioningit|dynamic-versioning|git-versioning|\bpbr\b/;

/** A key's value in setup.cfg's [metadata]. */
function metadataPattern(key: string): RegExp {
  return new RegExp(`^\\[metadata\\](?:(?!^\\[)[^])*?^${key}[ \\t]*[=:]\\s*(\\S(?:.*\\S)?)`, "dgim");
}

/** A keyword argument of setup(), or the constant at the top of setup.py that is passed to it. */
function setupArgument(script: TextPlace, key: string): VersionPlace[] {
  const call = Math.max(script.text.search(/^[^#\n]*\bsetup\s*\(/m), 0);
  const constant = new RegExp(`\\b${key}\\s*=\\s*(\\w+)\\s*[,)]`).exec(script.text.slice(call))?.[1];
  const value = `\\s*=\\s*["']([^"'\\n]+)["']`;
  if (constant !== undefined) return matchesIn(script, new RegExp(`^${constant}${value}`, "dgm"));
  const literals = matchesIn(script, new RegExp(`^[^#\\n]*?(?<![\\w.])${key}${value}\\s*(?=[,)#]|$)`, "dgm"));
  // Code above the call may pass a version to something else.
  return literals.filter(({ start }) => start > call).slice(0, 1);
}

function isVersionFromTags(pyproject: Located, script: string, setupVersions: VersionPlace[]): boolean {
  const tool = pyproject.get("tool");
  if (tool.get("poetry-dynamic-versioning", "enable").content === true) return true;
  if (tool.get("pdm", "version", "source").text === "scm") return true;
  // A project may use setuptools-scm only to list its files, and state its version itself.
  const statesVersion = setupVersions.length > 0 || pyproject.get("project", "version").exists ||
    tool.get("hatch", "version", "path").exists || tool.get("setuptools", "dynamic", "version").exists;
  const texts = [
    ...pyproject.get("build-system", "requires").texts,
    script,
    ...tool.entries.map(([key]) => key),
  ];
  return !statesVersion && texts.some((text) => TAG_PLUGINS.test(text));
}

export async function readProject(files: ProjectFiles, folder: string): Promise<PythonProject | undefined> {
  const manifest = files.find(folder, "pyproject.toml", "setup.cfg", "setup.py");
  if (manifest === undefined) return undefined;
  const [pyproject, config, script] = await Promise.all([
    readPyproject(files, folder),
    readSource(files, files.find(folder, "setup.cfg")),
    readSource(files, files.find(folder, "setup.py")),
  ]);
  const setupValues = (key: string): VersionPlace[] =>
    [matchesIn(config, metadataPattern(key)), setupArgument(script, key)].flat();
  const name = pyproject.get("project", "name").text ?? pyproject.get("tool", "poetry", "name").text ??
    setupValues("name")[0]?.text;
  const setupVersions = setupValues("version");
  const opened = matchesIn(script, /["']([\w/.-]*(?:version|about)\w*\.py)["']/dg).map(({ text }) => text);
  const fromTags = isVersionFromTags(pyproject, script.text, setupVersions);
  return { manifest, pyproject, name, setupVersions, opened, fromTags };
}

/** The places that the build backend is told to read. */
async function declaredPlaces(
  files: ProjectFiles,
  folder: string,
  { pyproject, setupVersions, opened }: PythonProject,
): Promise<VersionPlace[]> {
  const tool = pyproject.get("tool");
  const setuptools = tool.get("setuptools", "dynamic", "version");
  const directive = (kind: string): string[] =>
    setupVersions.flatMap(({ text }) => text.split(`${kind}:`)[1]?.trim() ?? []);
  const settings = [
    tool.get("hatch", "version", "path"),
    tool.get("pdm", "version", "path"),
    setuptools.get("file"),
  ];
  const paths = [...settings.flatMap(({ texts }) => texts), ...directive("file"), ...opened];
  const attributes = [...setuptools.get("attr").texts, ...directive("attr")];
  return [
    ...placesOf(pyproject.get("project", "version"), tool.get("poetry", "version")),
    ...setupVersions.filter(({ text }) => /^v?\d/.test(text)),
    ...await flatMapAsync(paths, (path) => filePlaces(files, pathFrom(folder, path))),
    ...await flatMapAsync(attributes, (name) => attributePlaces(files, folder, name)),
  ];
}

export async function projectPlaces(files: ProjectFiles, folder: string): Promise<VersionPlace[]> {
  const project = await files.once(readProject, folder);
  if (project === undefined || project.fromTags) return [];
  const tool = project.pyproject.get("tool");
  const declared = await declaredPlaces(files, folder, project);
  const module = tool.get("flit", "module", "name").text ?? tool.get("flit", "metadata", "module").text ??
    tool.get("uv", "build-backend", "module-name").text ?? project.name;

  const inModules = await modulePlaces(files, folder, module ?? "");
  const own = inModules.filter((place) => place.module === moduleName(module ?? ""));
  // A pyproject.toml with only a linter's settings makes no project of the scripts beside it.
  const isProject = module !== undefined || files.find(folder, "setup.py") !== undefined;
  // A project's only module is its own, whatever it is called: beautifulsoup4 has bs4/.
  const isOnly = isProject && declared.length === 0 &&
    new Set(inModules.map((place) => place.module)).size === 1;
  // Other release tools keep a copy, and other modules may be vendored code.
  const copies = placesOf(tool.get("commitizen", "version"), tool.get("bumpversion", "current_version"));
  const whole = inModules.filter(({ role, value }) => role === undefined && value === undefined);
  return [...declared, ...isOnly ? inModules : own, ...[...whole, ...copies].map(onlyIfMatching)];
}

export function readPyproject(files: ProjectFiles, folder: string): Promise<Located> {
  return readToml(files, files.find(folder, "pyproject.toml"));
}

/** The one place that stands for the version of a project with a pyproject.toml. */
export async function mainVersionPlace(
  files: ProjectFiles,
  folder: string,
): Promise<VersionPlace | undefined> {
  if (files.find(folder, "pyproject.toml") === undefined) return undefined;
  return (await files.once(projectPlaces, folder)).find(({ role, value }) => !role && !value);
}
