// pom.xml and its modules.
import { folderOf, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import type { Ecosystem, Member } from "../ecosystem.ts";
import { dependencies, otherRanges } from "./dependencies.ts";
import { pomAt, pomVersion, readPom } from "./pom.ts";

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const pom = await readPom(files, files.find(path, "pom.xml"));
  const name = pom?.project.get("artifactId").text;
  if (pom === undefined || name === undefined) return undefined;
  const file = (await pomVersion(files, pom))?.file;
  // A module shares the version that it inherits, and a parent shares its own.
  const sharedVersion = file !== pom.file || pom.project.get("modules").exists ? file : undefined;
  const isPrivate = pom.project.get("properties", "maven.deploy.skip").text === "true";
  return { name, path, ecosystem: "maven", manifest: pom.file, private: isPrivate, sharedVersion };
}

async function workspaceMembers(files: ProjectFiles, root: string): Promise<Member[]> {
  const pom = await readPom(files, files.find(root, "pom.xml"));
  if (pom === undefined) return [];
  const scopes = [pom.project, ...pom.project.get("profiles", "profile").items];
  const modules = scopes.flatMap((scope) => scope.get("modules", "module").texts);
  const folders = new Set([root, ...modules.flatMap((each) => pomAt(files, root, each) ?? []).map(folderOf)]);
  const members = await flatMapAsync(folders, (folder) => member(files, folder));
  const [first, ...others] = await Promise.all(
    members.map(async ({ manifest }) => pomVersion(files, await readPom(files, manifest))),
  );
  // Modules may repeat the version that they would inherit.
  const allAgree = first !== undefined && others.every((each) => each?.text === first.text);
  return allAgree ? members.map((each) => ({ ...each, sharedVersion: first.file })) : members;
}

export const maven: Ecosystem = {
  name: "maven",
  manifests: /^pom\.xml$/,
  async versions(files, manifest) {
    const place = await pomVersion(files, await readPom(files, manifest));
    return place ? [place] : [];
  },
  member,
  workspaceMembers,
  dependencies,
  otherRanges,
};
