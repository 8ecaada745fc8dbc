// The repositories in which one message is checked.
import { delimiter } from "node:path";
import { must } from "../process.ts";
import { output } from "../ship/programs.ts";
import type { Bench } from "./bench.ts";
import type { Contender } from "./measure.ts";

const MESSAGE = `feat(api): add paging

A page holds fifty rows at most.

Refs: #31

# Please enter the commit message for your changes.
#
# On branch main
`;

const CONFIGS = {
  "commitwright.yaml": "extends: [recommended]\nrules:\n  header-max-length: 72\n  scope-enum: [api, cli]\n",
  ".commitlintrc.json": JSON.stringify({
    extends: ["@commitlint/config-conventional"],
    rules: { "header-max-length": [2, "always", 72], "scope-enum": [2, "always", ["api", "cli"]] },
  }),
};

export const MESSAGE_FILE = ".git/COMMIT_EDITMSG";
export const HOOK: readonly string[] = ["hook", "commit-msg", MESSAGE_FILE];

/**
 * A repository whose message has just been edited, and the PATH that git gives a hook. With `gitSetting`, the hook
 * has to ask git for its config.
 */
export async function committing(
  bench: Bench,
  config: keyof typeof CONFIGS,
  gitSetting = false,
): Promise<Pick<Contender, "cwd" | "env">> {
  const files = { [config]: CONFIGS[config], [MESSAGE_FILE]: MESSAGE };
  const cwd = await bench.project(`commit-${config}-${gitSetting}`, files);
  if (gitSetting) await must("git", ["config", "commit.verbose", "true"], { cwd });
  return { cwd, env: { PATH: output("git", ["--exec-path"]).trim() + delimiter + Deno.env.get("PATH") } };
}
