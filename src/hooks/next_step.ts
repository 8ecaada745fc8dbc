// The last lines that `init` prints in a working tree.
import { CONFIG_NAME } from "../config/starter.ts";
import type { Repository } from "../git/git.ts";
import { usesJujutsu } from "../git/jujutsu.ts";
import { layoutOf } from "../git/repository.ts";
import { hasReleaseTags } from "../infer/release_tags.ts";

/** What the user must still do before their hook manager runs us. */
export interface ManagerStep {
  readonly action: string;
  /** The files that it changes, which colleagues need too. */
  readonly files: readonly string[];
}

export interface InitOutcome {
  /** The starter config was written, since there was none. */
  readonly wroteConfig: boolean;
  /** The config is the starter, unchanged, so `config infer --write` may replace it. */
  readonly hasStarter: boolean;
  readonly managerStep: ManagerStep | undefined;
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
  if (managerStep) {
    const files = [...managerStep.files, ...wroteConfig ? [CONFIG_NAME] : []];
    const commit = files.length > 0 ? ` Then commit ${files.join(", ").replace(/, (?!.*, )/, " and ")}.` : "";
    return `${infer}Next: ${managerStep.action}.${commit}`;
  }
  const commit = wroteConfig ? `commit ${CONFIG_NAME}` : "make a commit";
  const how = usesJujutsu((await layoutOf(repository)).root)
    ? "and check it as above"
    : 'with "git commit" or "commitwright commit"';
  return `${infer}Next: ${commit}, ${how}.`;
}
