// deno.json and jsr.json.
import { folderOf, type ProjectFiles } from "../../files.ts";
import { readJson } from "../../formats/json.ts";
import { placesOf } from "../../formats/located.ts";
import type { Ecosystem, Member, VersionPlace } from "../ecosystem.ts";
import { membersIn } from "../members.ts";
import { dependencies, updateLockfiles } from "./dependencies.ts";
import { member, workspaceMember } from "./members.ts";

async function workspaceMembers(files: ProjectFiles, root: string): Promise<Member[]> {
  const listed = (await readJson(files, files.find(root, "deno.json", "deno.jsonc"))).get("workspace");
  const globs = [...listed.texts, ...listed.get("members").texts];
  return globs.length === 0 ? [] : membersIn(files, root, globs, workspaceMember);
}

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const data = await readJson(files, manifest);
  // Nobody updates the version of a workspace's root that is not published.
  const isPrivateRoot = data.get("workspace").exists &&
    (await member(files, folderOf(manifest)))?.private !== false;
  return placesOf(data.get("version")).map((place) => isPrivateRoot ? { ...place, role: "fallback" } : place);
}

export const deno: Ecosystem = {
  name: "deno",
  tagSeparator: "@",
  manifests: /^(?:deno|jsr)\.jsonc?$/,
  lockfiles: /^deno\.lock$/,
  versions,
  member,
  workspaceMembers,
  dependencies,
  updateLockfiles,
};
