// package.json, and the workspaces of npm, pnpm, Yarn, Bun and lerna.
import { baseName, folderOf, type ProjectFiles } from "../../files.ts";
import { readJson } from "../../formats/json.ts";
import { type Located, placesOf } from "../../formats/located.ts";
import { readYaml } from "../../formats/yaml.ts";
import type { Ecosystem, Member, VersionPlace } from "../ecosystem.ts";
import { membersIn } from "../members.ts";
import { dependencies, updateLockfiles } from "./dependencies.ts";

/** Some manifests have the string "true", which npm accepts. */
const isPrivate = (manifest: Located): boolean => `${manifest.get("private").content}` === "true";

export async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const manifest = files.find(path, "package.json");
  if (manifest === undefined) return undefined;
  const data = await readJson(files, manifest);
  const name = data.get("name").text;
  // npm cannot publish a package without a name or a version.
  const isPublished = !isPrivate(data) && name !== undefined && data.get("version").exists;
  return { name: name ?? baseName(path), path, ecosystem: "npm", manifest, private: !isPublished };
}

/** The globs of a workspace's members. pnpm ignores package.json's, and lerna's default is packages/*. */
async function memberGlobs(files: ProjectFiles, root: string): Promise<string[] | undefined> {
  const lerna = files.find(root, "lerna.json");
  const workspaces = (await readJson(files, files.find(root, "package.json"))).get("workspaces");
  const lists = [
    (await readYaml(files, files.find(root, "pnpm-workspace.yaml"))).get("packages").texts,
    [...workspaces.texts, ...workspaces.get("packages").texts],
    (await readJson(files, lerna)).get("packages").texts,
    lerna ? ["packages/*"] : [],
  ];
  return lists.find(({ length }) => length > 0);
}

function lernaVersion(lerna: Located): VersionPlace[] {
  return placesOf(lerna.get("version")).filter(({ text }) => text !== "independent");
}

async function workspaceMembers(files: ProjectFiles, root: string): Promise<Member[]> {
  const globs = await memberGlobs(files, root);
  if (globs === undefined) return [];
  const members = await membersIn(files, root, globs, member);
  // lerna.json may list fewer packages than the package manager has, such as all but the examples.
  const lerna = await readJson(files, files.find(root, "lerna.json"));
  const lernaGlobs = lerna.get("packages").texts;
  const managed = lernaGlobs.length > 0 ? await membersIn(files, root, lernaGlobs, member) : members;
  const byPath = new Map(members.map((each) => [each.path, each]));
  for (const each of managed) byPath.set(each.path, { ...each, sharedVersion: lernaVersion(lerna)[0]?.file });
  return [...byPath.values()];
}

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const data = await readJson(files, manifest);
  if (baseName(manifest).toLowerCase() === "lerna.json") return lernaVersion(data);
  // The private root of a workspace often keeps whatever version `npm init` gave it.
  const isPrivateRoot = isPrivate(data) && await memberGlobs(files, folderOf(manifest)) !== undefined;
  const role = isPrivateRoot ? "fallback" : undefined;
  return placesOf(data.get("version")).map((place) => ({ ...place, role, private: isPrivate(data) }));
}

export const npm: Ecosystem = {
  name: "npm",
  tagSeparator: "@",
  declaresSharedVersion: true,
  manifests: /^(?:package|lerna)\.json$/,
  lockfiles: /^(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lock)$/,
  versions,
  member,
  workspaceMembers,
  dependencies,
  updateLockfiles,
};
