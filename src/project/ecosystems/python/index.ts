// pyproject.toml, setup.cfg and setup.py, and uv's workspaces.
import { baseName, folderOf, type ProjectFiles } from "../../files.ts";
import type { Ecosystem, Member, PackageRelease, VersionPlace } from "../ecosystem.ts";
import { membersIn } from "../members.ts";
import { dependencies } from "./dependencies.ts";
import { updateLockfiles } from "./locks.ts";
import {
  fromPep440,
  isDevAfterPreRelease,
  PYTHON_RANGES,
  PYTHON_SPELLING,
  pythonPlace,
  requirePep440,
  toPep440,
} from "./pep440.ts";
import { projectPlaces, readProject, readPyproject } from "./project.ts";
import { filePlaces } from "./source.ts";

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const isManifest = python.manifests.test(baseName(manifest).toLowerCase());
  if (!isManifest) return (await filePlaces(files, manifest)).map(pythonPlace);
  const places = await files.once(projectPlaces, folderOf(manifest));
  const isPrivate = (await member(files, folderOf(manifest)))?.private;
  return places.map((place) => pythonPlace({ ...place, private: isPrivate }));
}

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const project = await files.once(readProject, path);
  if (project?.name === undefined) return undefined;
  const { name, manifest, pyproject } = project;
  const isPrivate =
    pyproject.get("project", "classifiers").texts.some((each) => each.startsWith("Private ::")) ||
    pyproject.get("tool", "uv", "package").content === false ||
    pyproject.get("tool", "poetry", "package-mode").content === false;
  return { name, path, ecosystem: "python", manifest, private: isPrivate };
}

async function workspaceMembers(files: ProjectFiles, root: string): Promise<Member[]> {
  const settings = (await readPyproject(files, root)).get("tool", "uv", "workspace");
  const excluded = settings.get("exclude").texts.map((glob) => `!${glob}`);
  return settings.exists
    ? membersIn(files, root, [...settings.get("members").texts, ...excluded], member)
    : [];
}

/** A version that comes from the tags or from Cargo.toml must suit Python too. */
async function checkVersion(
  files: ProjectFiles,
  { path, version, previous }: PackageRelease,
  warn: (message: string) => void,
): Promise<void> {
  const project = await files.once(readProject, path);
  if (project?.name === undefined) return;
  const { manifest, pyproject, fromTags } = project;
  // Only a warning, since a channel named "dev" may follow the merge of a beta.
  if (previous !== undefined && isDevAfterPreRelease(version, previous)) {
    warn(`pip sorts ${toPep440(version)} below ${toPep440(previous)}, so it will not upgrade to it`);
  }
  if (!fromTags && !pyproject.get("project", "dynamic").texts.includes("version")) return;
  requirePep440(version, manifest);
  // maturin takes the version from Cargo.toml, and a Jupyter extension from package.json.
  const isElsewhere = fromTags || files.find(path, "Cargo.toml") !== undefined ||
    pyproject.get("tool", "hatch", "version", "source").text === "nodejs";
  if (isElsewhere || (await files.once(projectPlaces, path)).some(({ role }) => !role)) return;
  warn(`${manifest} has a dynamic version, but the file that holds it was not found`);
}

export const python: Ecosystem = {
  name: "python",
  manifests: /^(?:pyproject\.toml|setup\.(?:cfg|py))$/,
  lockfiles: /^(?:uv|poetry)\.lock$/,
  listable: /\.py$/,
  scripts: /^setup\.py$/,
  textSpelling: PYTHON_SPELLING,
  ranges: PYTHON_RANGES,
  parseVersion: fromPep440,
  versions,
  member,
  workspaceMembers,
  checkVersion,
  dependencies,
  updateLockfiles,
};
