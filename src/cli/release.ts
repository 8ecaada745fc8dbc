import type { Repository } from "../git/git.ts";
import { chooseRemote } from "../git/remotes.ts";
import { runtime } from "../host/runtime.ts";
import { print, printError } from "../host/terminal.ts";
import { notice, noticeUnparsed } from "../release/notices.ts";
import { type Plan, planRelease } from "../release/plan.ts";
import { choosePackages, loadSettings } from "../release/settings.ts";
import { performRelease } from "../release/transaction/perform.ts";
import { recoverRelease } from "../release/transaction/undo.ts";
import { loadNativeSetup } from "../setup/setup.ts";
import { printable, printableLines } from "../text/printable.ts";
import { shellWord } from "../text/shell.ts";
import { defineCommand, toggle } from "./command.ts";
import { PACKAGE_FLAGS, VERSION_FLAGS } from "./release_flags.ts";

/** As a shell reports a process that the signal ended. */
const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

async function pushCommand(repository: Repository, { branch, tags }: Plan): Promise<string> {
  const words = [await chooseRemote(repository, branch) ?? "origin", branch, ...tags];
  return `git push --atomic ${words.map(shellWord).join(" ")}`;
}

async function showPlan({ edits, tags, message }: Plan): Promise<void> {
  const { patchOf } = await import("../release/transaction/diff.ts");
  const commit = edits.length > 0 ? `commit "${message.split("\n", 1)[0]}" and ` : "";
  print(`${printable(`Would ${commit}tag ${tags.join(", ")}.`)}\n`);
  const patch = edits.map(patchOf).join("");
  // Into a pipe the patch goes byte for byte, so that it applies.
  print(runtime.isTerminal(1) ? printableLines(patch.replaceAll("\r\n", "\n")) : patch);
}

export default defineCommand({
  brief: "Update the changelog and the version files, commit and tag",
  details: "It never pushes. If a step fails or is interrupted, everything is put back as it was.",
  examples: [
    ["--dry-run", "Show the exact changes, and write nothing"],
    ["", "Release what is due"],
    ["--pre rc", "Make a release candidate"],
  ],
  flags: { "dry-run": toggle("Show the diff, and write nothing"), ...VERSION_FLAGS, ...PACKAGE_FLAGS },
  async run(flags) {
    const { repository, config } = await loadNativeSetup(flags);
    const settings = await loadSettings(repository, config);
    const packages = choosePackages(settings, flags.package);
    const recovery = await recoverRelease(repository, { dryRun: flags["dry-run"] });
    if (recovery !== undefined) notice(recovery);

    const plan = await planRelease(repository, settings, packages, flags);
    noticeUnparsed(plan.unparsed);
    for (const warning of plan.warnings) notice(`warning: ${warning}`);
    if (plan.tags.length === 0) return notice("no release is due; --bump makes one anyway");
    if (flags["dry-run"]) return await showPlan(plan);

    const push = await pushCommand(repository, plan);
    const signal = await performRelease(repository, plan, (output) => printError(printableLines(output)));
    if (signal !== undefined) {
      notice("interrupted; everything is as it was");
      return SIGNAL_CODES[signal];
    }
    const changed = plan.edits.map(({ path }) => `  updated ${path}`);
    const lines = [`Released ${plan.tags.join(", ")}.`, ...changed, "To publish it:", `  ${push}`];
    print(lines.map((line) => `${printable(line)}\n`).join(""));
  },
});
