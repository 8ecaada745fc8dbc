import { readFolder } from "../host/files.ts";
import { findConfig } from "./discover.ts";

/** The config that `init` writes. With its comments left as they are, it is the default. */
export const STARTER_CONFIG = `# "commitwright rules" lists every rule.
# "commitwright config print" shows those that apply.
# "commitwright config infer" proposes a config from this repository's history.
extends: [recommended]

# rules:
#   header-max-length: 72
#   scope-enum: [api, cli]

# hooks:
#   fix: true # fix problems automatically, without asking
`;

/** Whether a config is still as some version of `init` wrote it. Only the comments have ever differed. */
export function isUntouchedStarter(text: string): boolean {
  const second = STARTER_CONFIG.replace("every rule.\n# ", "every rule, and ");
  const first = second.replace("fix problems automatically", "mend what can be mended");
  return [STARTER_CONFIG, second, first].includes(text);
}

export const CONFIG_NAME = "commitwright.yaml";

/** The commitwright config in this very folder: never one above it, nor that of a tool we replace. */
export function configIn(folder: string): string | undefined {
  return findConfig([{ folder, names: readFolder(folder) }]);
}
