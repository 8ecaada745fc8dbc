// The last lines that `init` prints in a working tree.
import { CONFIG_NAME } from "../config/starter.ts";
import type { Repository } from "../git/git.ts";
import { usesJujutsu } from "../git/jujutsu.ts";
import { layoutOf } from "../git/repository.ts";
import { tagNames } from "../git/tags.ts";

export interface InitOutcome {
  /** The starter config was written, since there was none. */
  readonly wroteConfig: boolean;
  /** The config is the starter, unchanged, so `config infer --write` may replace it. */
  readonly hasStarter: boolean;
  /** What the user must still do before their hook manager runs us. */
  readonly managerStep: string | undefined;
}

async function hasReleaseTags(repository: Repository): Promise<boolean> {
  return (await tagNames(repository)).some((name) => /\d+\.\d+/.test(name));
}

/** The most urgent step comes last, where it is seen. */
export async function nextStep(
  repository: Repository,
  { wroteConfig, hasStarter, managerStep }: InitOutcome,
): Promise<string> {
  const infer = hasStarter && await hasReleaseTags(repository)
    ? "This repository has release tags. For a config that fits them and your history, " +
      'run "commitwright config infer --write".\n'
    : "";
  const commit = wroteConfig ? `commit ${CONFIG_NAME}` : "make a commit";
  const how = usesJujutsu((await layoutOf(repository)).root)
    ? "and check it as above"
    : 'with "git commit" or "commitwright commit"';
  return `${infer}Next: ${managerStep ?? `${commit}, ${how}.`}`;
}
