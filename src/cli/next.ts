import { print, printProse } from "../host/terminal.ts";
import { explainDecision, nextVersions } from "../release/next.ts";
import { notice } from "../host/notice.ts";
import { noticeUnparsed } from "../release/unparsed.ts";
import { loadReleaseSetup } from "../setup/release.ts";
import { printableJson, printableList } from "../text/printable.ts";
import { choice, defineCommand, toggle } from "./command.ts";
import { PACKAGE_FLAGS, VERSION_FLAGS } from "./release_flags.ts";

export default defineCommand({
  brief: "Print the next version",
  details: "Prints a bare version, or nothing if there is nothing to release. Exits 0 either way.",
  examples: [
    ["", "Print the version that the commits call for"],
    ["--pre rc", "Print the next release candidate"],
    ["--all", "Print the name and version of each package to release"],
    ["--explain", "Also list the commits that decide the version"],
  ],
  flags: {
    ...VERSION_FLAGS,
    all: toggle('Print "NAME VERSION" for each package to release'),
    explain: toggle("Also list the commits that decide the version"),
    format: choice(["text", "json"], "What to print", "text"),
    ...PACKAGE_FLAGS,
  },
  async run(flags) {
    const { repository, config } = await loadReleaseSetup(flags);
    const { shown, unparsed, warnings } = await nextVersions(repository, config, flags);
    const data = flags.all ? { schema: 1, releases: shown.map(({ data }) => data) } : shown[0].data;
    const lines = shown.flatMap(({ decision, data: { version } }) => {
      const { pkg } = decision.state;
      const own = version === null ? [] : [flags.all ? `${pkg.aliases[0]} ${version}` : version];
      return [...own, ...flags.explain ? explainDecision(decision) : []];
    });
    if (flags.format === "json") print(`${printableJson(data, 2)}\n`);
    else (flags.explain ? printProse : print)(printableList(lines));
    noticeUnparsed(unparsed);
    for (const warning of warnings) notice(`warning: ${warning}`);
  },
});
