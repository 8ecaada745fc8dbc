// Settings for the notes that are valid, and yet have no effect in this repository.
import { findCommit, layoutOf } from "../git/repository.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { firstFew } from "../text/wording.ts";
import { findForge } from "./forge.ts";
import { loadConfiguredTemplate } from "./render.ts";

/** A rebase or a squash leaves a correction with the hash of a commit that is gone. */
async function staleCorrections({ repository, changelog }: ReleaseSettings): Promise<string[]> {
  const hashes = Object.keys(changelog.corrections);
  if (hashes.length === 0 || (await layoutOf(repository)).shallow) return [];
  const stale = [];
  for (const hash of hashes) if (await findCommit(repository, hash) === undefined) stale.push(hash);
  return stale.length === 0
    ? []
    : [`changelog.corrections has hashes that match no commit: ${firstFew(stale)}`];
}

async function missingLinks(settings: ReleaseSettings): Promise<string[]> {
  const { forge, remote } = settings.changelog;
  const wantsLinks = forge !== "none" && (forge !== undefined || remote !== undefined);
  if (!wantsLinks || await findForge(settings)) return [];
  return forge === undefined
    ? ["changelog.remote gives no links, since its host is not a known forge; set changelog.forge"]
    : ["changelog.forge gives no links, since there is no remote with a web address; set changelog.remote"];
}

export async function changelogWarnings(settings: ReleaseSettings): Promise<string[]> {
  const hidesBreaking = Object.entries(settings.changelog.sections)
    .some(([key, title]) => title === false && /^breaking(?:\(|$)/.test(key));
  return [
    ...(await loadConfiguredTemplate(settings))?.warnings ?? [],
    ...await staleCorrections(settings),
    ...await missingLinks(settings),
    ...hidesBreaking ? ["changelog.sections cannot hide breaking changes"] : [],
  ];
}
