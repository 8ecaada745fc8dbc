// The steps of a release. docs/maintainers/shipping.md explains each.
import { EXIT_CODES, Failure } from "../../src/failure.ts";
import { licenceFiles, writeFiles } from "./archives.ts";
import { compile } from "./compile.ts";
import { buildNpmPackage } from "./npm.ts";
import { pack } from "./pack.ts";
import { checkSettings, findUnfinishedRelease, publish } from "./publish/steps.ts";
import { sign } from "./sign.ts";
import { findTarget, releasedTargets } from "./targets.ts";

const STEPS: Readonly<Record<string, (...operands: string[]) => void | Promise<void>>> = {
  "npm": buildNpmPackage,
  "unfinished": findUnfinishedRelease,
  "check": checkSettings,
  "targets": () => console.log(JSON.stringify(releasedTargets())),
  "compile FOLDER [TARGET]": (folder, target) => {
    compile(findTarget(target), folder);
    writeFiles(folder, licenceFiles());
  },
  "sign TARGET PROGRAM SIGNED": (target, program, signed) => sign(findTarget(target), program, signed),
  "pack SIGNED FOLDER": pack,
  "publish FOLDER TARBALL": publish,
};

function fits(usage: string, args: readonly string[]): boolean {
  const words = usage.split(" ");
  const required = words.filter((word) => !word.startsWith("["));
  return words[0] === args[0] && args.length >= required.length && args.length <= words.length;
}

try {
  const usage = Object.keys(STEPS).find((candidate) => fits(candidate, Deno.args));
  if (usage === undefined) throw new Failure("usage", `usage: ${Object.keys(STEPS).join(" | ")}`);
  await STEPS[usage](...Deno.args.slice(1));
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(`ship: ${error.message}`);
  Deno.exit(EXIT_CODES[error.kind]);
}
