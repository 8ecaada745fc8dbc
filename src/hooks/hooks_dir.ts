// The two places for hooks: a repository's own folder, and the template that git copies into new ones.
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { globalPath, hooksFolder, hooksPathIsShared, mayBeCommitted, setGlobal } from "../git/hooks.ts";
import { layoutOf } from "../git/repository.ts";
import { fileInfo, readFolder, remove, writeAtomically } from "../host/files.ts";
import { dirname, homeFolder, join, relative, resolve } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import type { HooksDir } from "./install.ts";

const TEMPLATE_SETTING = "init.templateDir";

/** Links are followed, since .git/hooks may be one to a folder in the working tree. */
async function isTracked(repository: Repository, folder: string): Promise<boolean> {
  let existing = folder;
  while (fileInfo(existing) === undefined && dirname(existing) !== existing) existing = dirname(existing);
  // No hook can be below a file, such as the /dev/null that turns hooks off.
  if (fileInfo(existing)?.kind !== "folder") return false;
  return await mayBeCommitted(
    repository,
    runtime.realPath(existing),
    relative(existing, join(folder, "commit-msg")),
  );
}

/** Where git runs this repository's hooks from. */
export async function hooksDirOf(repository: Repository): Promise<HooksDir> {
  const [{ commonFolder }, folder, shared] = await Promise.all([
    layoutOf(repository),
    hooksFolder(repository),
    hooksPathIsShared(repository),
  ]);
  return { folder, commonFolder, shared, tracked: await isTracked(repository, folder) };
}

function ownTemplate(): string {
  const home = homeFolder();
  const base = runtime.env("XDG_CONFIG_HOME") ?? (home && join(home, ".config"));
  if (base === undefined) {
    throw new Failure("state", "HOME is not set, so git's template folder cannot be created; set HOME");
  }
  return resolve(base, "commitwright/git-template");
}

function hooksDirIn(template: string): HooksDir {
  return { folder: resolve(template, "hooks") };
}

/** The hooks folder of the user's git template, if they have one. */
export async function templateHooksDir(): Promise<HooksDir | undefined> {
  const template = await globalPath(TEMPLATE_SETTING);
  return template ? hooksDirIn(template) : undefined;
}

/** The same, after making a template if there is none. */
export async function ensureTemplate(): Promise<HooksDir> {
  const existing = await templateHooksDir();
  if (existing) return existing;
  const template = ownTemplate();
  // A template replaces git's own, and tools expect this file of it.
  writeAtomically(join(template, "info/exclude"), "");
  await setGlobal(TEMPLATE_SETTING, template);
  return hooksDirIn(template);
}

/** Undoes ensureTemplate, unless the template is the user's or they have put something in it. */
export async function dropEmptyTemplate(): Promise<void> {
  const template = ownTemplate();
  if (await globalPath(TEMPLATE_SETTING) !== template) return;
  const namesIn = (folder: string): string[] => fileInfo(folder) ? readFolder(folder) : [];
  const files = namesIn(template).flatMap((name) =>
    name === "hooks" || name === "info" ? namesIn(join(template, name)) : name
  );
  if (files.some((name) => name !== "exclude") || fileInfo(join(template, "info/exclude"))?.size) return;
  await setGlobal(TEMPLATE_SETTING);
  remove(template);
}
