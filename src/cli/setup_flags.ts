// The flags that choose a repository and a config.
import { toggle, value, values } from "./command.ts";

export const REPOSITORY_FLAGS = {
  repository: value("REPO", "Use this repository and its config", "r"),
  "trust-repo": toggle("Trust a repository that another user owns", "T"),
};

export const SETUP_FLAGS = {
  config: value("FILE", 'Use this config; "-" reads it from standard input', "c"),
  preset: values("NAME", `Use this preset instead of the config's "extends"; repeatable`, "p"),
  "no-config-code": toggle(
    "Refuse to run a JavaScript or TypeScript config",
  ),
  ...REPOSITORY_FLAGS,
};
