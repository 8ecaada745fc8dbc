import { Failure } from "../failure.ts";
import { print } from "../host/terminal.ts";
import { changelog } from "../release/api.ts";
import { notice, noticeUnparsed } from "../release/notices.ts";
import { loadNativeSetup } from "../setup/setup.ts";
import { printableJson } from "../text/printable.ts";
import { quoted } from "../text/wording.ts";
import { choice, defineCommand, toggle, value } from "./command.ts";
import { PACKAGE_FLAGS } from "./release_flags.ts";

export default defineCommand({
  brief: "Print the changelog, or update its file",
  examples: [
    ["", "Print every release"],
    ["--from v1.2.0 --to v1.3.0", "Print what followed v1.2.0, up to v1.3.0"],
    ["--write", "Add what is missing to CHANGELOG.md"],
  ],
  flags: {
    from: value("A", "Leave out this revision and its ancestors"),
    to: value("B", "End at this revision, not at HEAD"),
    format: choice(["markdown", "json"], "What to print", "markdown"),
    write: toggle("Update the file in place; in a monorepo, every package's"),
    ...PACKAGE_FLAGS,
  },
  operands: [{ placeholder: "generate", brief: "Changes nothing", optional: true }],
  async run(flags, [word = "generate"]) {
    if (word !== "generate") {
      throw new Failure("usage", `unexpected argument ${quoted(word)}; give a range with --from and --to`);
    }
    if (flags.write && flags.format === "json") {
      throw new Failure("usage", "--write updates a Markdown file, so it cannot go with --format json");
    }
    const { repository, config } = await loadNativeSetup(flags);
    if (flags.write) {
      const { writeChangelogs } = await import("../release/changelog/file.ts");
      const { written, unparsed } = await writeChangelogs(repository, config, flags);
      noticeUnparsed(unparsed);
      return notice(written.length > 0 ? `updated ${written.join(", ")}` : "the changelog is up to date");
    }
    const result = await changelog(repository, config, flags);
    print(flags.format === "json" ? `${printableJson(result.data, 2)}\n` : result.text);
    noticeUnparsed(result.unparsed);
  },
});
