import { configFrom } from "../config/config.ts";
import { configIn } from "../config/starter.ts";
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { compilePolicy } from "../rules/policy.ts";
import { loadSetup, type Setup } from "./setup.ts";

/** A server's policy is the config in the git folder itself: the one place that no push can write to. */
export async function loadServerSetup(repository: Repository): Promise<Setup> {
  const { commonFolder } = await layoutOf(repository);
  const path = configIn(commonFolder);
  if (path !== undefined) return { ...await loadSetup({ config: path, "no-config-code": true }), repository };
  const config = await configFrom(undefined);
  return { repository, config, policy: await compilePolicy(config) };
}
