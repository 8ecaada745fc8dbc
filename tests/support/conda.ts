// Programs that neither Debian nor npm has: the one on PATH, or else conda-forge's build, installed under build/.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { ROOT } from "../../scripts/process.ts";
import { exclusively } from "../../scripts/tools.ts";

const runs = (program) => spawnSync(program, ["--version"]).status === 0;

/** The path of one version of a program, whatever is on PATH. */
export function installFromConda(program, name, version) {
  const prefix = `${ROOT}/build/${name}-${version}`;
  const path = `${prefix}/bin/${program}${Deno.build.os === "windows" ? ".exe" : ""}`;
  using _lock = exclusively("micromamba");
  if (existsSync(path)) return path;
  const flags = ["--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  const { status, stderr } = spawnSync("micromamba", ["create", ...flags, `${name}=${version}`]);
  assert.equal(status, 0, `cannot install ${name}: ${stderr}`);
  return path;
}

/** `needed` is the options of a test that runs the program, and `path()` installs it if need be. */
export function condaProgram(program, name, version) {
  const isOnPath = runs(program);
  return {
    needed: { ignore: !isOnPath && !runs("micromamba") },
    path: () => isOnPath ? program : installFromConda(program, name, version),
  };
}
