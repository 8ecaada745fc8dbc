import { configFrom } from "../../config/config.ts";
import { findConfig } from "../../config/discover.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { readFolder } from "../../host/files.ts";
import { compilePolicy } from "../../rules/policy.ts";
import { loadSetup, type Setup } from "../setup.ts";

/** A server's policy is the config in the git folder itself: the one place that no push can write to. */
export async function loadServerSetup(repository: Repository): Promise<Setup> {
  const { commonFolder: folder } = await layoutOf(repository);
  const path = findConfig([{ folder, names: readFolder(folder) }]);
  if (path !== undefined) return { ...await loadSetup({ config: path, "no-config-code": true }), repository };
  const config = await configFrom(undefined);
  return { repository, config, policy: await compilePolicy(config) };
}
