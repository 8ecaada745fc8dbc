import { formatDiagnosis } from "../hooks/doctor/diagnosis.ts";
import { examine } from "../hooks/doctor/doctor.ts";
import { printProse, wantsColour } from "../host/terminal.ts";
import { palette } from "../text/palette.ts";
import { defineCommand } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

export default defineCommand({
  brief: "Check the installation and the config",
  details:
    "Tests the hooks with an invalid message, in a temporary copy of the repository. Exits 1 if something is wrong.",
  examples: [["", "Examine this repository"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const found = await examine(flags);
    printProse(found.map((each) => formatDiagnosis(each, palette(wantsColour(1)))).join(""));
    return found.some(({ state }) => state === "problem") ? 1 : 0;
  },
});
