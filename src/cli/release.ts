import { Failure } from "../failure.ts";
import { runRelease } from "../release/run.ts";
import { loadReleaseSetup } from "../setup/release.ts";
import { choice, defineCommand, toggle } from "./command.ts";
import { PACKAGE_FLAGS, VERSION_FLAGS } from "./release_flags.ts";

/** As a shell reports a process that the signal ended. */
const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const MODES = ["no-commit", "no-tag", "tag-only"] as const;

/** The flags that each mode has no use for. */
const EXCLUDED = {
  "no-commit": ["no-tag", "tag-only", "push"],
  "no-tag": ["tag-only"],
  "tag-only": Object.keys(VERSION_FLAGS),
};

export default defineCommand({
  brief: "Update the changelog and the version files, commit and tag",
  details: "It pushes only with --push. If a step fails or is interrupted, the release is undone.",
  examples: [
    ["--dry-run", "Show the exact changes, and write nothing"],
    ["", "Release the changes since the last tag"],
    ["--pre rc", "Make a release candidate"],
    ["--no-tag", "Make the commit for a release pull request"],
    ["--tag-only --push", "Tag what was merged, and push the tags"],
  ],
  flags: {
    "dry-run": toggle("Only show the diff"),
    "no-commit": toggle("Only edit the files"),
    "no-tag": toggle("Edit and commit, without tagging"),
    "tag-only": toggle("Only tag the untagged versions in the version files or changelog"),
    push: toggle("Push the commit and the tags"),
    format: choice(["text", "json"], "How to print the result", "text"),
    ...VERSION_FLAGS,
    ...PACKAGE_FLAGS,
    "no-config-code": {
      ...PACKAGE_FLAGS["no-config-code"],
      brief: "Refuse to run release.before-commit, or a JavaScript or TypeScript config",
    },
  },
  async run(flags) {
    const mode = MODES.find((name) => flags[name]);
    const other = mode && EXCLUDED[mode].find((name) => flags[name as keyof typeof flags]);
    if (other) {
      throw new Failure("usage", `--${mode} cannot be used with --${other}`, { code: "bad-arguments" });
    }
    const { repository, config } = await loadReleaseSetup(flags);
    const options = { ...flags, dryRun: flags["dry-run"], refusesCode: flags["no-config-code"] };
    const signal = await runRelease(repository, config, { ...options, mode: mode ?? "whole" });
    if (signal) return SIGNAL_CODES[signal];
  },
});
