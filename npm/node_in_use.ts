// A hook starts the Node that installed it, which works with any PATH. Someone who then upgrades Node for the sake
// of the journal still has those hooks, so on a Node without SQLite they pass their work to the Node on PATH.
import { existsSync, realpathSync } from "node:fs";
import type { Module } from "node:module";
import { delimiter, isAbsolute, join } from "node:path";

declare const module: Module & { constructor: typeof Module };

/** Set for the second Node, which may be the first again behind a version manager's shim. */
const HANDED_OVER = "COMMITWRIGHT_HANDED_OVER";

export function wasHandedOver(): boolean {
  return process.env[HANDED_OVER] !== undefined;
}

function isJournalHook([command, hook]: readonly string[]): boolean {
  return command === "hook" && (hook === "post-commit" || hook === "post-rewrite");
}

/** A relative entry of PATH would find a file in the repository. */
function nodeOnPath(): string | undefined {
  const name = process.platform === "win32" ? "node.exe" : "node";
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Runs this same command on the Node on PATH if only that one might do the work, and returns whether it did. */
export function handOverToNodeInUse(args: readonly string[]): boolean {
  if (!isJournalHook(args) || module.constructor.isBuiltin("node:sqlite") || wasHandedOver()) return false;
  const node = nodeOnPath();
  if (node === undefined || realpathSync(node) === realpathSync(process.execPath)) return false;
  // Ctrl+C ends the journal's questions, and git must wait until the terminal is restored.
  process.on("SIGINT", () => {});
  const { spawnSync }: typeof import("node:child_process") = module.require("node:child_process");
  spawnSync(node, process.argv.slice(1), { stdio: "inherit", env: { ...process.env, [HANDED_OVER]: "1" } });
  return true;
}
