// Where git looks for hooks, the settings that move them, and running one as git would.
import { resolve } from "../host/paths.ts";
import { askGit, git, type GitOptions, type GitResult, type Repository, tryGit } from "./git.ts";
import { gitSettings } from "./repository.ts";
import { gitHas } from "./version.ts";

/** The folder whose hooks git runs here. It follows core.hooksPath, worktrees and submodules. */
export async function hooksFolder(repository: Repository): Promise<string> {
  return resolve(repository.path ?? ".", await git(repository, ["rev-parse", "--git-path", "hooks"]));
}

/** Whether core.hooksPath comes from outside this repository, and names one folder for all. */
export async function hooksPathIsShared(repository: Repository): Promise<boolean> {
  const setting = await askGit(repository, [
    "config",
    "--show-scope",
    "--type=path",
    "--get",
    "core.hooksPath",
  ]);
  return /^(?:global|system)\t(?:[a-z]:)?(?:[/\\]|\.\.)/i.test(setting ?? "");
}

/** Whether a path below a folder is in some working tree and not ignored there, so that it may be committed. */
export async function mayBeCommitted(repository: Repository, folder: string, path: string): Promise<boolean> {
  return (await tryGit({ ...repository, path: folder }, ["check-ignore", "--quiet", "--", path])).code === 1;
}

/** A path in the user's own git config, with `~` expanded. */
export function globalPath(name: string): Promise<string | undefined> {
  return askGit({}, ["config", "--global", "--includes", "--type=path", "--get", name]);
}

/** Sets a value in the user's own git config or, without a value, removes it. */
export async function setGlobal(name: string, value?: string): Promise<void> {
  await git({}, ["config", "--global", ...value === undefined ? ["--unset", name] : [name, value]]);
}

/** A hook that is set in git's config: see hook.<friendly-name>.command in git-config(1). */
export interface ConfigHook {
  readonly name: string;
  readonly command: string;
  /** `unsupported`: this git is too old to read it. */
  readonly state: "enabled" | "disabled" | "unsupported";
}

export interface EventConfig {
  /** In the order in which git runs them, which is before the one in the hooks folder. */
  readonly hooks: readonly ConfigHook[];
  /** hook.EVENT.enabled turns off every hook for it. */
  readonly disabled: boolean;
}

/** Reads what git's config says about hooks, and returns it by event, such as "commit-msg". */
export async function readHookConfig(repository: Repository): Promise<(event: string) => EventConfig> {
  const settings = await gitSettings(repository, "^hook\\..*\\.(command|event|enabled)$");
  const [supported, eventsSwitch] = await Promise.all([gitHas("configHooks"), gitHas("disabledEvents")]);
  const last = (key: string): string | undefined =>
    settings.findLast(([name]) => name === `hook.${key}`)?.[1];
  const isOff = (name: string): boolean => /^(?:false|no|off|0|)$/i.test(last(`${name}.enabled`) ?? "true");
  return (event) => {
    const names = new Set<string>();
    for (const [key, value] of settings.filter(([key]) => key.endsWith(".event"))) {
      const name = key.slice("hook.".length, -".event".length);
      // An empty value clears the hook's events, and a repeated one moves it to the end.
      if (value === "" || value === event) names.delete(name);
      if (value === event) names.add(name);
    }
    return {
      disabled: eventsSwitch && isOff(event),
      hooks: Array.from(names, (name) => ({
        name,
        command: last(`${name}.command`) ?? "",
        state: !supported ? "unsupported" : isOff(name) ? "disabled" : "enabled",
      })),
    };
  };
}

/** Git's own objection to the hooks in its config, with which it runs none and ends the command. */
export async function hookConfigError(repository: Repository, event: string): Promise<string | undefined> {
  if (!await gitHas("configHooks")) return undefined;
  return /^fatal: (.*)/m.exec((await tryGit(repository, ["hook", "list", event])).stderr)?.[1];
}

/** Runs a shell command with a hook's arguments. As an alias, it gets the shell, folder and PATH that a hook does. */
export function runAsHook(
  repository: Repository,
  command: string,
  args: readonly string[],
  options: GitOptions,
): Promise<GitResult> {
  return tryGit(
    repository,
    ["-c", `alias.commitwright-hook=!${command}`, "commitwright-hook", ...args],
    options,
  );
}
