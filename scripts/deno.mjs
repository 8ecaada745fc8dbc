// Runs the pinned Deno with the given arguments, installing it from npm first if it is missing.
// This is the only script that Node runs, so a machine needs nothing but Node and git.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const toolchain = join(dirname(fileURLToPath(import.meta.url)), "..", "tools", "deno");
const home = join(toolchain, "node_modules", "deno");
const windows = process.platform === "win32";
const deno = join(home, windows ? "deno.exe" : "deno");

/** @param {string} folder @returns {{ version: string, dependencies: Record<string, string> } | undefined} */
function manifest(folder) {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** @param {string} command @param {string[]} args @param {import("node:child_process").SpawnSyncOptions} options */
function runOrExit(command, args, options) {
  const { status, error } = spawnSync(command, args, options);
  if (error) console.error(`cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

// Set-up talks on stderr, so that stdout holds only the command's result.
const setUp = { cwd: toolchain, stdio: /** @type {const} */ (["ignore", 2, 2]) };
if (manifest(home)?.version !== manifest(toolchain)?.dependencies.deno) {
  const flags = [
    "--include=optional",
    "--prefix=.",
    "--ignore-scripts",
    "--global=false",
    "--no-audit",
    "--no-fund",
  ];
  runOrExit("npm", ["ci", ...flags], { ...setUp, shell: windows });
}
if (!existsSync(deno)) runOrExit(process.execPath, [join(home, "install.cjs")], setUp);

runOrExit(deno, process.argv.slice(2), {
  stdio: "inherit",
  env: { ...process.env, PATH: home + delimiter + process.env.PATH, DENO_NO_UPDATE_CHECK: "1" },
});
