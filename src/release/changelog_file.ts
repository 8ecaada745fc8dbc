// The changelog as a file in the working tree.
import type { Config } from "../config/config.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { writeAtomically } from "../host/files.ts";
import { join } from "../host/paths.ts";
import type { ChangelogOptions } from "./api.ts";
import { buildChangelog } from "./changelog.ts";
import type { Unparsed } from "./changes.ts";
import { Edits } from "./edits.ts";
import { findForge } from "./forge.ts";
import { type History, type VersionTag, versionTags } from "./history.ts";
import { mergeChangelog } from "./merge.ts";
import { readRange } from "./range.ts";
import { createRenderer } from "./render.ts";
import { choosePackages, type Package, readSettings } from "./settings.ts";

/** The top of the working tree, for a command that writes there. */
export async function workingRoot(repository: Repository): Promise<string> {
  const { root } = await layoutOf(repository);
  if (root === undefined) throw new Failure("state", "there is no working tree here to write to");
  return root;
}

/** Brings a package's changelog up to date with these tags. Returns the commits that do not parse. */
export async function editChangelog(
  edits: Edits,
  history: History,
  owner: Package,
  tags: readonly VersionTag[],
): Promise<readonly Unparsed[]> {
  if (owner.changelog === undefined) return [];
  const forge = await findForge(history.repository, history.settings);
  const render = await createRenderer(history.settings, forge);
  const { releases, unparsed } = buildChangelog(history, owner, tags, forge);
  const path = edits.find(owner.changelog) ?? owner.changelog;
  edits.update(path, (text) => mergeChangelog(text, path, releases, render));
  return unparsed;
}

/** Updates the changelog of the package, or of each. Returns the paths of the files that changed. */
export async function writeChangelogs(
  repository: Repository,
  config: Config,
  options: ChangelogOptions,
): Promise<{ written: string[]; unparsed: Unparsed[] }> {
  const settings = readSettings(config);
  const packages = choosePackages(settings, options.package);
  if (packages.every(({ changelog }) => changelog === undefined)) {
    throw new Failure("config", "the config turns the changelog's file off, so there is nothing to write");
  }
  const edits = new Edits(await workingRoot(repository));
  const history = await readRange(repository, settings, options);
  const unparsed = [];
  for (const owner of packages) {
    unparsed.push(await editChangelog(edits, history, owner, versionTags(history, owner)));
  }
  const changed = edits.list();
  for (const { path, after } of changed) writeAtomically(join(edits.root, path), after);
  return { written: changed.map(({ path }) => path), unparsed: unparsed.flat() };
}
