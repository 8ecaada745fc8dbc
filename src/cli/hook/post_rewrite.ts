import { parseRewrites } from "../../git/latest.ts";
import { readBytes } from "../../host/files.ts";
import { runtime } from "../../host/runtime.ts";
import type { Location } from "../../journal/location.ts";
import { followRewrites } from "../../journal/rewrites.ts";
import { defineCommand, type Operand } from "../command.ts";
import { locate } from "../journal/context.ts";
import { neverFailing } from "./never_failing.ts";

export const GIT_ARGUMENTS: Operand = {
  placeholder: "ARGUMENTS",
  brief: "What git passes",
  optional: true,
  many: true,
};

/** Follows the rewrites that git lists on standard input, and returns whether there were any. */
export async function afterRewrite(location: Location): Promise<boolean> {
  const rewrites = runtime.isTerminal(0) ? [] : parseRewrites(new TextDecoder().decode(readBytes(0)));
  await followRewrites(location, rewrites);
  return rewrites.length > 0;
}

export default defineCommand({
  brief: "Move entries to the commits that an amend or a rebase made",
  operands: [GIT_ARGUMENTS],
  run: () => neverFailing(async () => void await afterRewrite(await locate({}))),
});
