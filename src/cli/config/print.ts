import { print, printError, terminalWidth } from "../../host/terminal.ts";
import { effectiveConfigText } from "../../setup/effective.ts";
import { loadSetup } from "../../setup/setup.ts";
import { printable } from "../../text/printable.ts";
import { choice, defineCommand } from "../command.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";

export default defineCommand({
  brief: "Print every effective setting and its source",
  examples: [["", "Show the config that applies here"], ["-p strict --format json", "Show a preset as JSON"]],
  flags: { ...SETUP_FLAGS, format: choice(["yaml", "json"], "What to print", "yaml") },
  async run(flags) {
    const { unexpressed = [], ...setup } = await loadSetup(flags);
    for (const line of unexpressed) {
      printError(
        `note: this setting applies, but cannot be shown in commitwright's format: ${printable(line)}\n`,
      );
    }
    const options = { format: flags.format, runsCode: !flags["no-config-code"], width: terminalWidth(1) };
    const { text, warnings } = await effectiveConfigText(setup, options);
    for (const line of warnings) printError(`note: ${printable(line)}\n`);
    print(text);
  },
});
