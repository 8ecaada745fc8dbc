// What `release` prints on standard output.
import type { Config } from "../../config/config.ts";
import type { Repository } from "../../git/git.ts";
import { branchInPush, tagsInPush } from "../../git/refspec.ts";
import { chooseRemote } from "../../git/remotes.ts";
import { runtime } from "../../host/runtime.ts";
import { print, printProse } from "../../host/terminal.ts";
import { printableJson, printableLines, printableList } from "../../text/printable.ts";
import { shellWord } from "../../text/shell.ts";
import { type PlannedPush, type ReleaseJob, releaseNames, type ReleaseSummary } from "./job.ts";
import { findTagsPerPush, splitIntoPushes } from "./push.ts";

function pushedRefs({ remote, branch, tags }: PlannedPush): string {
  return `${[...branch ? [branch] : [], ...tags].join(", ")} to ${remote.name}`;
}

/** What the before-commit commands changed counts for each release. */
export function printJson({ earlier = [], releases }: ReleaseJob, generated: readonly string[] = []): void {
  const own = releases.map((release) => ({ ...release, files: [...release.files, ...generated] }));
  print(`${printableJson({ schema: 1, releases: [...earlier, ...own] })}\n`);
}

/** After a push that failed part of the way: the releases that the remote did take. */
export function printArrivedJson(
  { earlier = [], releases, ...job }: ReleaseJob,
  tags: readonly string[],
): void {
  const hasArrived = ({ tag }: ReleaseSummary): boolean => tags.includes(tag);
  printJson({ ...job, earlier: earlier.filter(hasArrived), releases: releases.filter(hasArrived) });
}

/** A line for each step of a dry run. */
export function describeSteps(job: ReleaseJob): string {
  const { edits, commands, message, tags, push } = job;
  const named = tags.map(({ name, commit }) => commit ? `${name} on ${commit.slice(0, 7)}` : name);
  const steps = [
    ...message === undefined ? [] : [`commit "${message.split("\n", 1)[0]}"`],
    ...tags.length > 0 ? [`tag ${named.join(", ")}`] : [],
  ];
  if (steps.length === 0 && edits.length > 0) steps.push(`edit the files for ${releaseNames(job.releases)}`);
  return printableList([
    ...steps.length > 0 ? [`Would ${steps.join(" and ")}.`] : [],
    ...commands.map((command) => `Would run before the commit: ${command}`),
    ...push ? [`Would push ${pushedRefs(push)}.`] : [],
  ]);
}

export async function printDryRun(job: ReleaseJob): Promise<void> {
  const { patchOf } = await import("./diff.ts");
  const patch = job.edits.map(patchOf).join("");
  printProse(describeSteps(job));
  // Into a pipe the patch goes byte for byte, so that it applies.
  print(runtime.isTerminal(1) ? printableLines(patch.replaceAll("\r\n", "\n")) : patch);
}

/** The lines that say what is left to do. They are worked out first, so nothing can fail after the release. */
export async function nextSteps(
  repository: Repository,
  job: ReleaseJob,
  config: Config,
): Promise<string[]> {
  const { branch, tags, push, message } = job;
  const tagLater = "  commitwright release --tag-only";
  if (tags.length === 0) {
    if (job.releases.length === 0) return [];
    return [message === undefined ? "Once that is committed and merged:" : "Once that is merged:", tagLater];
  }
  if (push) return [];
  const remote = await chooseRemote(repository, branch) ?? "origin";
  const names = tags.map(({ name }) => name);
  const pushes = splitIntoPushes(
    await tagsInPush(repository, names),
    await findTagsPerPush(repository, remote, config),
  );
  if (branch !== undefined) pushes[0].unshift(await branchInPush(repository, branch, names));
  const commands = pushes.map((refs) => `git push --atomic ${[remote, ...refs].map(shellWord).join(" ")}`);
  if (commands.length === 1) return ["To publish it:", `  ${commands[0]}`];
  const chained = commands.map((command, at) => `  ${command}${at < commands.length - 1 ? " &&" : ""}`);
  return ["To publish it (in several pushes, so that each tag starts its workflows):", ...chained];
}

export function printResult(job: ReleaseJob, generated: readonly string[], next: readonly string[]): void {
  const { releases, edits, tags, message, push } = job;
  const verb = tags.length > 0 ? "Released" : message === undefined ? "Prepared" : "Committed";
  printProse(printableList([
    ...releases.length > 0 ? [`${verb} ${releaseNames(job.releases)}.`] : [],
    ...[...edits.map(({ path }) => path), ...generated].map((path) => `  updated ${path}`),
    ...tags.flatMap(({ name, commit }) => commit ? `  tagged ${commit.slice(0, 7)} as ${name}` : []),
    ...push ? [`Pushed ${pushedRefs(push)}.`] : [],
    ...next,
  ]));
}
