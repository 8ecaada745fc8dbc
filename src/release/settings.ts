// Loads the settings that the engine obeys.
import { Failure } from "../failure.ts";
import { findCommit } from "../git/repository.ts";
import { filesAt } from "../project/files.ts";
import { type Config, readSection } from "../config/config.ts";
import { changelog as changelogSection } from "../config/sections/changelog.ts";
import type { Repository } from "../git/git.ts";
import { loadProject } from "../project/project.ts";
import type { ProjectView } from "../project/sources.ts";
import type { ReleaseSettings } from "../project/settings.ts";

export async function loadReleaseSettings(
  repository: Repository,
  own: Config,
  view?: ProjectView,
): Promise<ReleaseSettings> {
  const project = await loadProject(repository, own, view);
  const { config, release, packages } = project;
  return { repository, config, changelog: readSection(config, changelogSection), release, project, packages };
}

/**
 * A changelog is made from history, so a manifest that is half edited or has a merge conflict does not stop it:
 * the packages are then those of the last commit.
 */
export async function loadChangelogSettings(
  repository: Repository,
  config: Config,
): Promise<ReleaseSettings> {
  try {
    return await loadReleaseSettings(repository, config);
  } catch (error) {
    const head = error instanceof Failure ? await findCommit(repository, "HEAD") : undefined;
    if (head === undefined) throw error;
    return await loadReleaseSettings(repository, config, { files: await filesAt(repository, head) });
  }
}
