// The flags that choose a repository and a config.
import { toggle, value, values } from "./command.ts";

export const REPOSITORY_FLAGS = {
  repository: value("REPO", "Work in this repository, and look for the config there", "r"),
  "trust-repo": toggle("Trust a repository that another user owns", "T"),
};

export const SETUP_FLAGS = {
  config: value("FILE", 'Use this config; "-" reads it from standard input', "c"),
  preset: values("NAME", "Use this preset in place of the config's extends; may be repeated", "p"),
  "no-config-code": toggle(
    "Refuse a config that is code, such as commitlint.config.js, instead of running it",
  ),
  ...REPOSITORY_FLAGS,
};
