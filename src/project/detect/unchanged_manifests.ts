// Manifests that the last releases left alone, and that therefore stay as they are.
import { readFilesAt } from "../../git/files.ts";
import { type FileVersion, readFolderVersions } from "../version_files/file_versions.ts";
import type { Package } from "../package.ts";
import type { ProjectSources } from "../sources.ts";
import { includesVersion } from "../version.ts";
import { memberAt } from "../workspaces.ts";
import { SKIPPED_RELEASES } from "./draft.ts";

/**
 * The manifests without a version of the last releases: a placeholder that publishing fills in, a private one
 * that holds only tools, or one beside the manifest that has the version. A published package's only manifest is
 * not among them, since a tag must not contradict it.
 */
async function findCandidates({ files, release }: ProjectSources, pkg: Package): Promise<FileVersion[]> {
  const recent = pkg.tags.slice(-SKIPPED_RELEASES).map(({ version }) => version);
  if (recent.length < SKIPPED_RELEASES) return [];
  const manifests = (await readFolderVersions(files, release, pkg.path)).filter(({ kind }) =>
    kind === "manifest"
  );
  const current = manifests.filter(({ version }) => version && includesVersion(recent, version));
  if (current.length > 0) return manifests.filter(({ file }) => !current.some((each) => each.file === file));
  const member = await memberAt(files, pkg.path);
  return manifests.filter(({ file, version }) =>
    version === undefined || (member?.private && member.manifest === file)
  );
}

export async function findUnchangedManifests(
  sources: ProjectSources,
  packages: readonly Package[],
): Promise<string[]> {
  const found = await Promise.all(
    packages.map(async (pkg) =>
      (await findCandidates(sources, pkg)).map(({ file, text }) => (
        { file, text, name: `${pkg.tags.at(-SKIPPED_RELEASES)!.sha}:${file}` }
      ))
    ),
  );
  const candidates = found.flat();
  const before = await readFilesAt(sources.repository, candidates.map(({ name }) => name));
  const unchanged = await Promise.all(candidates.map(async ({ file, text, name }) => {
    const line = (await sources.files.read(file)).split("\n").find((each) => each.includes(text));
    return line !== undefined && before.get(name)?.includes(line.trim().replace(/,$/, "")) ? file : [];
  }));
  return [...new Set(unchanged.flat())];
}
