#!/usr/bin/env node
// The npm package's command. It is bundled alone, as CommonJS, and starts program.js from a code cache.
import { requireCached } from "./code_cache.ts";
import { handOverToNodeInUse, wasHandedOver } from "./node_in_use.ts";
import type * as Program from "./program.ts";

/** A cache holds the functions that earlier runs called, so the commands that run most have their own. */
function purposeOf([command, hook]: readonly string[]): string {
  if (command === "hook" && (hook === "commit-msg" || hook === "post-commit")) return hook;
  return command === "lint" ? command : "other";
}

// The program may not even parse on an older Node.
if (parseInt(process.versions.node) < 20) {
  // The journal's hooks are silent where they cannot work.
  if (wasHandedOver()) process.exit(0);
  console.error(`commitwright: needs Node 20 or later, and this is Node ${process.versions.node}`);
  process.exit(74);
}

const args = process.argv.slice(2);
if (handOverToNodeInUse(args)) process.exit(0);

const program = requireCached("./program.js", purposeOf(args)) as typeof Program;
program.main(args).then(program.runtime.exit);
