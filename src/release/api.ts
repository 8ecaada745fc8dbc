// The next version and the changelog, for the commands and the library alike. Nothing here prints or writes.
import type { Config } from "../config/config.ts";
import type { Repository } from "../git/git.ts";
import { resolveCommit } from "../git/repository.ts";
import { readHistory } from "./commits/history.ts";
import { choosePackage, readSettings } from "./settings.ts";
import { decideVersion, type NextVersion, type VersionRequest } from "./versions/next.ts";

export { changelog } from "./changelog/whole.ts";
export type { NextVersion };

export interface NextVersionOptions extends VersionRequest {
  /** Needed if the config has several packages. */
  readonly package?: string;
}

export async function nextVersion(
  repository: Repository,
  config: Config,
  options: NextVersionOptions = {},
): Promise<NextVersion> {
  const settings = readSettings(config);
  const pkg = choosePackage(settings, options.package);
  const history = await readHistory(repository, settings, await resolveCommit(repository, "HEAD"));
  return await decideVersion(history, pkg, options);
}
