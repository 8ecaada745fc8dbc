// Packages that no workspace lists, and that only their tags show: Helm charts, Go modules, services.
import type { Member } from "../ecosystems/ecosystem.ts";
import { baseName } from "../files.ts";
import type { ProjectSources } from "../sources.ts";
import type { TagFamily } from "../tags.ts";
import { memberAt } from "../workspaces.ts";
import { SKIPPED_RELEASES } from "./draft.ts";
import { nameIn, plainFamilies, readableFamilies } from "./tag_owners.ts";

/** As in "charts/web". A deeper folder with a tag's name is more likely a fixture. */
const DEEPEST = 2;

/** The folder that a family's tags are named after, if there is just one. */
export function folderNamedBy(
  { files }: ProjectSources,
  family: Pick<TagFamily, "prefix">,
): string | undefined {
  const name = nameIn(family);
  if (files.folders.has(name)) return name;
  const found = [...files.folders.keys()].filter((path) =>
    baseName(path) === baseName(name) && path.split("/").length <= DEEPEST
  );
  return found.length === 1 ? found[0] : undefined;
}

/** Whether the root has releases of its own: plain tags that it has not given up for the folders', or a package. */
async function isRootReleased(sources: ProjectSources, named: readonly TagFamily[]): Promise<boolean> {
  if ((await memberAt(sources.files, "."))?.private === false) return true;
  const plain = plainFamilies(sources).flatMap(({ tags }) => tags);
  if (plain.length === 0) return false;
  const lastTime = plain.reduce((latest, { time }) => Math.max(latest, time), 0);
  const later = named.flatMap(({ tags }) => tags).filter(({ time }) => time > lastTime);
  // A Go module at the root is in use however rarely it is tagged.
  const isModule = sources.files.find(".", "go.mod") !== undefined;
  return isModule || new Set(later.map(({ sha }) => sha)).size < SKIPPED_RELEASES;
}

/** In a repository with no workspace, the folders with a manifest that tags are named after become its members. */
export async function withTaggedFolders(sources: ProjectSources): Promise<ProjectSources> {
  const { files, release } = sources;
  if (sources.members.length > 0 || !release["detect-files"]) return sources;
  const named = readableFamilies(sources).filter((family) => folderNamedBy(sources, family));
  if (named.length === 0 || await isRootReleased(sources, named)) return sources;
  const members: Member[] = [];
  for (const path of [...new Set(named.map((family) => folderNamedBy(sources, family)!))].sort()) {
    const manifest = files.find(path, "go.mod");
    const member = await memberAt(files, path) ??
      (manifest && { name: path, path, ecosystem: "go", manifest });
    if (member) members.push({ ...member, private: false });
  }
  return { ...sources, members };
}
