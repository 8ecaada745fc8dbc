import { EXIT_CODES } from "../../failure.ts";
import { migrateConfig } from "../../setup/migrate.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "../setup_flags.ts";

export default defineCommand({
  brief: "Convert another tool's config to commitwright.yaml",
  details:
    "Reads a linter's config, a release tool's, or both, writes commitwright.yaml and leaves the old files " +
    "alone. If some settings cannot be converted, lists them, writes nothing and exits 65.",
  examples: [["", "Migrate the config that is here"], [
    "-c .commitlintrc.json --dry-run",
    "Print the result",
  ]],
  flags: {
    config: value("FILE", "Migrate this file", "c"),
    "dry-run": toggle("Only print the new config"),
    force: toggle("Skip settings that cannot be converted, and overwrite commitwright.yaml"),
    "no-config-code": SETUP_FLAGS["no-config-code"],
    ...REPOSITORY_FLAGS,
  },
  run: async (flags) => await migrateConfig(flags) ? 0 : EXIT_CODES.state,
});
