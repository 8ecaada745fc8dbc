import { choice, value } from "./command.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "./setup_flags.ts";

export const PACKAGE_FLAGS = {
  package: value("NAME", "Choose a package of a monorepo"),
  config: SETUP_FLAGS.config,
  "no-config-code": SETUP_FLAGS["no-config-code"],
  ...REPOSITORY_FLAGS,
};

export const VERSION_FLAGS = {
  pre: value("ID", 'Make it a pre-release with this name, such as "rc"'),
  bump: choice(["major", "minor", "patch"], "Raise this part, whatever the commits call for"),
  as: value("VERSION", "Give it this version, whatever the commits call for"),
};
