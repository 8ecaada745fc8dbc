import { choice, value } from "./command.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "./setup_flags.ts";

export const PACKAGE_FLAGS = {
  package: value("NAME", "Choose a monorepo package"),
  config: SETUP_FLAGS.config,
  "no-config-code": SETUP_FLAGS["no-config-code"],
  ...REPOSITORY_FLAGS,
};

export const VERSION_FLAGS = {
  pre: value("ID", 'Make a pre-release with this name, such as "rc"'),
  bump: choice(["major", "minor", "patch"], "Force this bump"),
  as: value("VERSION", "Force this version"),
};
