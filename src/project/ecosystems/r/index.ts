// The DESCRIPTION file of an R package.
import { Failure } from "../../../failure.ts";
import type { ProjectFiles } from "../../files.ts";
import { matchesIn, readSource, unlessBroken } from "../../formats/located.ts";
import type { Ecosystem, VersionPlace } from "../ecosystem.ts";

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const source = await unlessBroken(readSource(files, manifest));
  // Other projects have prose in a file of this name.
  if (source === undefined || !/^Package:/m.test(source.text)) return [];
  function spell(version: string): string {
    if (/^[\d.]+$/.test(version)) return version;
    throw new Failure("state", `${manifest} cannot hold ${version}, since R's versions have only numbers`);
  }
  return matchesIn(source, /^Version:[ \t]*(\d\S*)/dgm).map((place) => ({ ...place, spell }));
}

export const r: Ecosystem = { name: "r", manifests: /^description$/, versions };
