// The last released commit, built from this repository's history, to run beside today's build.
import fs from "node:fs";
import { ROOT } from "../../scripts/process.ts";
import { output } from "../../scripts/ship/programs.ts";

/** It also wrote the journal's format 3. Add a commit here for each later release. */
const RELEASED = "9b8229d";

const inHistory = new Deno.Command("git", { args: ["cat-file", "-e", `${RELEASED}^{commit}`], cwd: ROOT })
  .outputSync().success;
if (!inHistory) {
  console.error(
    `This clone lacks ${RELEASED}, so compatibility with it is not tested: git fetch --unshallow`,
  );
}

/** The folder of its source, with dist/ built. Test files run in parallel, so a lock lets one of them build. */
export function releasedSource() {
  const folder = `${ROOT}/build/released-${RELEASED}`;
  fs.mkdirSync(folder, { recursive: true });
  using lock = Deno.openSync(`${folder}.lock`, { write: true, create: true });
  lock.lockSync(true);
  if (!fs.existsSync(`${folder}/.built`)) {
    output("git", ["archive", `--output=${folder}.tar`, RELEASED], { cwd: ROOT });
    output("tar", ["-xf", `${folder}.tar`, "-C", folder]);
    output(Deno.execPath(), ["run", "-A", "scripts/build.ts"], { cwd: folder });
    fs.writeFileSync(`${folder}/.built`, "");
  }
  return folder;
}

/** The command line that runs the bundle in a folder. */
export const commandIn = (
  dist,
) => [Deno.execPath(), "run", "-A", "--no-config", "--no-lock", `${dist}/main.js`];

/** Like Sandbox.run, with the released build. */
export function runReleased(box, args, options) {
  return box.exec([...commandIn(`${releasedSource()}/dist`), ...args], options);
}

export function sinceRelease(name, test) {
  Deno.test(`since the last release: ${name}`, { ignore: !inHistory }, test);
}
