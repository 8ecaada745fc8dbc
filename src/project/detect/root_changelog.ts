// A project that moved its one package into a folder, and added others, often keeps its changelog at the root.
import { DEFAULT_CHANGELOG, findChangelog } from "../changelog/find.ts";
import { versionsInChangelog } from "../changelog/outline.ts";
import type { ProjectSources } from "../sources.ts";
import { includesVersion } from "../version.ts";
import type { PackageDraft } from "./draft.ts";

/** Gives the root's changelog to the one member whose version it lists, if that has no changelog of its own. */
export async function withRootChangelog(
  { files, sides }: ProjectSources,
  drafts: PackageDraft[],
): Promise<PackageDraft[]> {
  const name = sides.own.forAll.changelog ?? DEFAULT_CHANGELOG;
  if (name === false || drafts.some(({ path }) => path === ".")) return drafts;
  const changelog = files.find(".", name);
  if (changelog === undefined) return drafts;
  // The first section may be that of the coming release.
  for (const version of versionsInChangelog(await files.read(changelog), changelog).slice(0, 2)) {
    const owners: PackageDraft[] = [];
    for (const draft of drafts) {
      if (draft.skipped || !includesVersion(draft.manifestVersions, version)) continue;
      if (!files.find(draft.path, name) && !await findChangelog(files, draft.path)) owners.push(draft);
    }
    if (owners.length === 1) {
      return drafts.map((draft) => draft === owners[0] ? { ...draft, changelog } : draft);
    }
    if (owners.length > 1) break;
  }
  return drafts;
}
