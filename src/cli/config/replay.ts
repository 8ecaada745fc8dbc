import { Failure } from "../../failure.ts";
import { print, printProse } from "../../host/terminal.ts";
import { notice } from "../../host/notice.ts";
import { DEFAULT_REPLAYS } from "../../release/replay/replay.ts";
import { replayData, replayText } from "../../release/replay/report.ts";
import { replayWithConfig } from "../../setup/replay.ts";
import { printableJson } from "../../text/printable.ts";
import { choice, defineCommand, value } from "../command.ts";
import { countIn } from "../input.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "../setup_flags.ts";

export default defineCommand({
  brief: "Simulate your last releases with this config, and show the differences",
  details: "Compares tags, version files and changelogs, and writes nothing. Exits 1 if any release differs.",
  examples: [["", "Replay the last ten releases"], ["--last 3 --format json", "Replay three, for a script"]],
  flags: {
    last: value("N", `Replay N releases (${DEFAULT_REPLAYS} by default)`),
    format: choice(["text", "json"], "What to print", "text"),
    config: SETUP_FLAGS.config,
    "no-config-code": SETUP_FLAGS["no-config-code"],
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    const count = countIn(flags.last, "--last");
    if (count === 0) throw new Failure("usage", "--last needs a number of at least 1");
    const { replays, warnings } = await replayWithConfig(flags, count);
    for (const warning of warnings) notice(`warning: ${warning}`);
    if (replays.length === 0) notice("this branch has no release tags, so there is nothing to replay");
    if (flags.format === "json") print(`${printableJson(replayData(replays))}\n`);
    else if (replays.length > 0) printProse(replayText(replays));
    return replays.every(({ isSame }) => isSame) ? 0 : 1;
  },
});
