// Which git this is, and what each version can do.
import { Failure } from "../failure.ts";
import { runtime } from "../host/runtime.ts";
import { isAtLeast } from "../text/version_number.ts";

/** The first version of git with each thing that we rely on. */
export const GIT_SINCE = {
  everything: "2.29",
  diffMerges: "2.31",
  trustFlag: "2.38",
  commentString: "2.45",
  configHooks: "2.54",
  disabledEvents: "2.55",
} as const;

let asked: Promise<string | undefined> | undefined;

/** "2.39.5", or undefined if git does not say. It costs a process, so a run that goes well should not ask. */
export function gitVersion(): Promise<string | undefined> {
  return asked ??= runtime.run("git", ["--version"], {}).then(
    ({ stdout }) => /\d+(?:\.\d+)+/.exec(new TextDecoder().decode(stdout))?.[0],
    () => undefined,
  );
}

export async function gitHas(feature: keyof typeof GIT_SINCE): Promise<boolean> {
  const version = await gitVersion();
  return version === undefined || isAtLeast(version, GIT_SINCE[feature]);
}

/** Throws, naming the version that is needed, if git is too old for us or for -T. */
export async function requireGit(feature: "everything" | "trustFlag" = "everything"): Promise<void> {
  if (await gitHas(feature)) return;
  const needs = `needs git ${GIT_SINCE[feature]} or later, and this is git ${await gitVersion()}`;
  throw feature === "everything"
    ? new Failure("io", needs)
    : new Failure("permission", `-T ${needs}; add the repository to safe.directory in your git config`);
}
