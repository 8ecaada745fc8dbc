// After `config migrate`, hooks and pipelines still run `as TOOL`, so that falls back on commitwright's config.
import { type Config, configuresLinting } from "../config/config.ts";
import { findConfig, isOwnConfigName, searchFolders } from "../config/discover.ts";
import { fileInfo } from "../host/files.ts";
import { dirname, displayPath, resolve } from "../host/paths.ts";
import type { Policy } from "../rules/policy.ts";
import { shellWord } from "../text/shell.ts";
import { printNote } from "./translation.ts";

/** Loads a commitwright config. That is the job of a higher layer, so the command passes it in. */
export type OwnConfigLoader = (path: string) => Promise<{ config: Config; policy: Policy }>;

export interface ConfigSearch {
  /** Where the command looks from. */
  readonly folder?: string;
  /** The file that a flag names. */
  readonly given?: string;
  /** The file that the tool itself would find. */
  readonly found?: string;
  /** A flag that was given, and that brings rules in the tool's own terms. */
  readonly rulesFlag?: string;
  /** The tool checks by rules of its own when it has no config, and scripts may rely on those. */
  readonly hasDefaultRules?: boolean;
}

/** The nearest commitwright config, unless the tool's own is as near. */
function findNearerConfig({ folder = ".", given, found }: ConfigSearch): string | undefined {
  const home = found === undefined || given !== undefined ? undefined : dirname(resolve(found));
  if (home === resolve(folder) || fileInfo(folder)?.kind !== "folder") return undefined;
  const folders = searchFolders(folder);
  const end = folders.findIndex((each) => each.folder === home);
  return findConfig(end < 0 ? folders : folders.slice(0, end));
}

/** The policy of commitwright's config, if that applies in place of the tool's. */
export async function findOwnPolicy(
  search: ConfigSearch,
  load: OwnConfigLoader,
): Promise<Policy | undefined> {
  const { given, rulesFlag } = search;
  if (given !== undefined && isOwnConfigName(given)) return (await load(given)).policy;
  if (given !== undefined && (given === "-" || fileInfo(given))) return undefined;
  const path = findNearerConfig(search);
  if (path === undefined) return undefined;
  if (search.hasDefaultRules) {
    printNote(`${displayPath(path)} is not used; to use it, pass --config ${shellWord(displayPath(path))}`);
    return undefined;
  }
  if (given !== undefined || rulesFlag !== undefined) {
    printNote(`${displayPath(path)} is not used; to use it, leave out ${rulesFlag ?? "--config"}`);
    return undefined;
  }
  const { config, policy } = await load(path);
  return configuresLinting(config) ? policy : undefined;
}
