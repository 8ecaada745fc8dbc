import { printProse } from "../../host/terminal.ts";
import { ruleNames } from "../../rules/policy.ts";
import { loadSetup } from "../../setup/setup.ts";
import { settingWarnings, shadowedConfigWarnings } from "../../setup/warnings.ts";
import { printable } from "../../text/printable.ts";
import { counted } from "../../text/wording.ts";
import { defineCommand } from "../command.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";

export default defineCommand({
  brief: "Check the config; exit 78 if invalid",
  examples: [["", "Check the config that applies here"], ["-c team.yaml", "Check one file"]],
  flags: SETUP_FLAGS,
  async run(flags) {
    const { repository, config, policy, tool } = await loadSetup(flags, { quiet: true });
    const subject = config.file
      ? `${config.file.name}${tool ? `, a config for ${tool},` : ""} is valid`
      : `no config file; ${config.layers.at(-1)!.name} applies`;
    printProse(`✓ ${printable(subject)}: ${counted(ruleNames(policy).length, "rule")}\n`);
    for (const line of await settingWarnings(config, repository)) {
      printProse(`  warning: ${printable(line)}\n`);
    }
    if (tool !== undefined || flags.config !== undefined) return;
    for (const line of shadowedConfigWarnings(config, flags.repository)) {
      printProse(`  warning: ${printable(line)}\n`);
    }
  },
});
