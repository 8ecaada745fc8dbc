import { baseName, type ProjectFiles } from "../../files.ts";
import { readJson } from "../../formats/json.ts";
import type { Member } from "../ecosystem.ts";
import { member as npmMember } from "../npm/index.ts";

const MANIFESTS = ["deno.json", "deno.jsonc", "jsr.json", "jsr.jsonc"];

/** A project may keep its tasks in a deno.json with no name, and its package in jsr.json. */
export async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  for (const manifest of MANIFESTS.flatMap((name) => files.find(path, name) ?? [])) {
    const data = await readJson(files, manifest);
    const name = data.get("name").text;
    if (name === undefined) continue;
    const isPrivate = data.get("publish").content === false || data.get("private").content === true;
    return { name, path, ecosystem: "deno", manifest, private: isPrivate || !data.get("version").exists };
  }
}

/** A workspace's member may have a package.json in place of a deno.json, or be an app with no name. */
export async function workspaceMember(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const named = await member(files, path) ?? await npmMember(files, path);
  const manifest = files.find(path, ...MANIFESTS);
  if (named !== undefined || manifest === undefined) return named;
  return { name: baseName(path), path, ecosystem: "deno", manifest, private: true };
}
