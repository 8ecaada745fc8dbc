import { Failure } from "../failure.ts";
import { print } from "../host/terminal.ts";
import { changelog, writeChangelogs } from "../release/changelog.ts";
import { notice } from "../host/notice.ts";
import { noticeUnparsed } from "../release/unparsed.ts";
import { loadReleaseSetup } from "../setup/release.ts";
import { printableJson } from "../text/printable.ts";
import { quoted } from "../text/wording.ts";
import { choice, defineCommand, toggle, value } from "./command.ts";
import { PACKAGE_FLAGS } from "./release_flags.ts";
import { SETUP_FLAGS } from "./setup_flags.ts";

export default defineCommand({
  brief: "Print the changelog, or update its file",
  examples: [
    ["", "Print every release"],
    ["--from v1.2.0 --to v1.3.0", "Print the changes after v1.2.0, up to v1.3.0"],
    ["--release latest", "Print the notes of the latest release"],
    ["--write", "Add what is missing to CHANGELOG.md"],
  ],
  flags: {
    from: value("A", "Start after A"),
    to: value("B", "End at B, not HEAD"),
    release: value("VERSION", 'Print one release\'s notes; VERSION may be "latest" or "next"'),
    format: choice(["markdown", "json"], "What to print", "markdown"),
    write: toggle("Update the file, or each package's in a monorepo"),
    ...PACKAGE_FLAGS,
    "no-config-code": SETUP_FLAGS["no-config-code"],
  },
  operands: [{ placeholder: "generate", brief: "Optional; has no effect", optional: true }],
  async run(flags, [word = "generate"]) {
    const { release } = flags;
    if (word !== "generate") {
      throw new Failure(
        "usage",
        `unexpected argument ${
          quoted(word)
        }; name one release with --release, or a range with --from and --to`,
      );
    }
    if (flags.write && flags.format === "json") {
      throw new Failure("usage", "--write updates a Markdown file, so it cannot be used with --format json");
    }
    const other = (["from", "to", "write"] as const).find((name) => flags[name]);
    if (release !== undefined && other) {
      throw new Failure("usage", `--release prints one release, so it cannot be used with --${other}`);
    }
    const { repository, config } = await loadReleaseSetup(flags);
    if (flags.write) {
      const { written, unparsed, warnings } = await writeChangelogs(repository, config, flags);
      for (const warning of warnings) notice(`warning: ${warning}`);
      noticeUnparsed(unparsed);
      return notice(written.length > 0 ? `updated ${written.join(", ")}` : "the changelog is up to date");
    }
    const result = release === undefined
      ? await changelog(repository, config, flags)
      : await (await import("../release/release_notes.ts")).oneRelease(repository, config, {
        ...flags,
        release,
      });
    print(flags.format === "json" ? `${printableJson(result.data, 2)}\n` : result.text);
    for (const warning of result.warnings) notice(`warning: ${warning}`);
    noticeUnparsed(result.unparsed);
  },
});
