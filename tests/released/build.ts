// The released commits as npm packages, built from this repository's history, to run beside today's build.
import fs from "node:fs";
import { defaultCommand } from "../../scripts/builds.ts";
import { ROOT } from "../../scripts/process.ts";
import { output } from "../../scripts/ship/programs.ts";
import { exclusively } from "../../scripts/tools.ts";

/** Oldest first. Add a commit here, and a section to docs/upgrading.md, for each later release. */
export const RELEASES = ["9b8229d", "f5dbe29"];

const isInHistory = (commit) =>
  new Deno.Command("git", { args: ["cat-file", "-e", `${commit}^{commit}`], cwd: ROOT }).outputSync().success;

/** The options of a test that runs the releases. A shallow clone lacks them: git fetch --unshallow. */
export const IF_HISTORY = { ignore: !RELEASES.every(isInHistory) };

/** The folder of a release's package, built by that commit's own script: package.json and lib/. */
export function releasedPackage(commit) {
  const folder = `${ROOT}/build/released-${commit}-npm`;
  using _lock = exclusively(`released-${commit}`);
  if (fs.existsSync(`${folder}/package.json`)) return folder;
  const source = `${ROOT}/build/released-${commit}-source`;
  fs.mkdirSync(source, { recursive: true });
  output("git", ["archive", `--output=${source}/source.tar`, commit], { cwd: ROOT });
  output("tar", ["-xf", "source.tar"], { cwd: source });
  output(Deno.execPath(), ["run", "-A", "scripts/ship/main.ts", "npm"], { cwd: source });
  // package.json comes last, as it marks the build as complete.
  for (const name of ["lib", "package.json"]) {
    fs.cpSync(`${source}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  fs.rmSync(source, { recursive: true });
  return folder;
}

let node;

/** The command line that runs the package in a folder. */
export function commandIn(folder) {
  node ??= defaultCommand()[0];
  return [node, `${folder}/lib/commitwright.js`];
}

/** Like Sandbox.run, with a released commit. */
export function runReleased(commit, box, args, options) {
  return box.exec([...commandIn(releasedPackage(commit)), ...args], options);
}

/** Defines a test for each release, which gets the release's commit. */
export function sinceEachRelease(name, test) {
  for (const commit of RELEASES) Deno.test(`since ${commit}: ${name}`, IF_HISTORY, () => test(commit));
}

/** For names that must not go away. The last release has all those of the earlier ones. */
export function sinceLastRelease(name, test) {
  const commit = RELEASES.at(-1);
  Deno.test(`since ${commit}: ${name}`, IF_HISTORY, () => test(commit));
}
