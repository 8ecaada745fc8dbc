import { tagExists } from "../git/publish.ts";
import { print } from "../host/terminal.ts";
import { type NextVersion, nextVersion } from "../release/api.ts";
import { notice, noticeUnparsed } from "../release/notices.ts";
import { loadNativeSetup } from "../setup/setup.ts";
import { printable, printableJson } from "../text/printable.ts";
import { choice, defineCommand, toggle } from "./command.ts";
import { PACKAGE_FLAGS, VERSION_FLAGS } from "./release_flags.ts";

function why({ reason, bump, base, current, commits }: NextVersion): string {
  const onZero = bump === "minor" && commits[0]?.bump === "major" ? " (on 0.x a break raises the minor)" : "";
  return {
    "commits": `A ${bump} bump from ${base}${onZero}, because of:`,
    "requested": `A ${bump} bump${base ? ` from ${base}` : ""}, because of --bump.`,
    "first-release": "The first release, because of:",
    "promotion": `The promotion of ${current}${commits.length > 0 ? ", because of:" : "."}`,
    "nothing-due": `No release is due: no commit${current ? ` since ${current}` : ""} calls for one.`,
  }[reason];
}

function explanation(next: NextVersion): string[] {
  const commits = (next.reason === "requested" ? [] : next.commits).map((
    { sha, type, scope, breaking, description },
  ) => `  ${sha.slice(0, 7)} ${type}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}: ${description}`);
  return [why(next), ...commits];
}

export default defineCommand({
  brief: "Print the next version",
  details: "Prints a bare version, or nothing if no release is due. Both exit 0.",
  examples: [
    ["", "Print the version that the commits call for"],
    ["--pre rc", "Print the next release candidate"],
    ["--explain", "Also name the commits that decided it"],
  ],
  flags: {
    ...VERSION_FLAGS,
    explain: toggle("Also name the commits that decided it"),
    format: choice(["text", "json"], "What to print", "text"),
    ...PACKAGE_FLAGS,
  },
  async run(flags) {
    const { repository, config } = await loadNativeSetup(flags);
    const next = await nextVersion(repository, config, flags);
    const lines = [...next.version === null ? [] : [next.version], ...flags.explain ? explanation(next) : []];
    print(
      flags.format === "json"
        ? `${printableJson(next, 2)}\n`
        : lines.map((line) => `${printable(line)}\n`).join(""),
    );
    noticeUnparsed(next.unparsed);
    if (next.tag !== null && await tagExists(repository, next.tag)) {
      notice(`warning: the tag ${next.tag} already exists, outside this branch`);
    }
  },
});
