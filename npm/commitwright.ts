#!/usr/bin/env node
// The npm package's command. It is bundled alone, as CommonJS, and starts program.js from a code cache.
import { requireCached } from "./code_cache.ts";
import type * as Program from "./program.ts";

declare const __dirname: string;

/** A cache holds the functions that one run called, so the two commands that run most have their own. */
function purposeOf([command, hook]: readonly string[]): string {
  return command === "hook" && hook === "commit-msg" ? hook : command === "lint" ? command : "other";
}

// The program may not even parse on an older Node.
if (parseInt(process.versions.node) < 20) {
  console.error(`commitwright: needs Node 20 or later, and this is Node ${process.versions.node}`);
  process.exit(74);
}

const program = requireCached(`${__dirname}/program.js`, purposeOf(process.argv.slice(2))) as typeof Program;
program.main(program.runtime.args).then(program.runtime.exit);
