import { makeFolder, readFolder } from "../../src/host/files.ts";
import { resolve } from "../../src/host/paths.ts";
import { PERMISSIONS } from "../../src/host/deno.ts";
import { ROOT } from "../process.ts";
import { output, scratchFolder } from "./programs.ts";
import type { Target } from "./targets.ts";

/** Compiles the bundle in dist/, which holds the presets, into an unsigned program in a folder. */
export function compile(target: Target, folder: string): void {
  // Beside our package.json and lock file, Deno would embed the development tools too.
  using copy = scratchFolder();
  const files = readFolder(`${ROOT}/dist`);
  for (const name of files) Deno.copyFileSync(`${ROOT}/dist/${name}`, `${copy.path}/${name}`);
  const program = resolve(folder, target.program);
  makeFolder(folder);
  const flags = [
    "--no-config",
    "--no-lock",
    "--no-check",
    `--target=${target.triple}`,
    `--output=${program}`,
    // The bundle hides its imports from Deno, for a faster start.
    ...files.map((name) => `--include=${name}`),
  ];
  output(Deno.execPath(), ["compile", ...flags, ...PERMISSIONS, "main.js"], { cwd: copy.path });
}
