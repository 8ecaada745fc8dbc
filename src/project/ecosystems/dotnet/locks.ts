// packages.lock.json. For each referenced project, it lists the versions of that project's own references.
import { folderOf } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { readJson } from "../../formats/json.ts";
import { type Located, unlessBroken } from "../../formats/located.ts";
import type { ManifestChange, ManifestChanges, Replacement } from "../ecosystem.ts";
import { member } from "./member.ts";
import { PROJECT_FILE } from "./msbuild.ts";
import { versions } from "./versions.ts";

/** By name in lower case. Any project may inherit the released version from Directory.Build.props. */
async function changedProjects({ files, changeAt }: ManifestChanges): Promise<Map<string, ManifestChange>> {
  const found = new Map<string, ManifestChange>();
  for (const path of [...files.source.tracked.keys()].filter((path) => PROJECT_FILE.test(path))) {
    const project = await unlessBroken(member(files, folderOf(path)));
    const change = project && (await versions(files, project.manifest)).map(changeAt).find(Boolean);
    if (change) found.set(project.name.toLowerCase(), change);
  }
  return found;
}

function updateFramework(packages: Located, changed: ReadonlyMap<string, ManifestChange>): Replacement[] {
  const projects = new Map(packages.entries.filter(([, each]) => each.get("type").text === "Project"));
  const references = [...projects.values()].flatMap((each) => each.get("dependencies").entries);
  return references.flatMap(([name, { place }]) => {
    const change = changed.get(name.toLowerCase());
    if (change === undefined || place === undefined || !projects.has(name.toLowerCase())) return [];
    return { place, text: `[${change.version.replace(/\+.*/, "")}, )`, cause: change.cause };
  });
}

export async function updateLockfiles(changes: ManifestChanges): Promise<Replacement[]> {
  const { files } = changes;
  const locks = await flatMapAsync(
    files.named("packages.lock.json"),
    (path) => unlessBroken(readJson(files, path)),
  );
  const frameworks = locks.flatMap((lock) => lock.get("dependencies").values);
  if (frameworks.length === 0) return [];
  const changed = await changedProjects(changes);
  return frameworks.flatMap((packages) => updateFramework(packages, changed));
}
