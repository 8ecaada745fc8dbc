import { readConfigText } from "../config/read.ts";
import { CONFIG_NAME, configIn, isUntouchedStarter } from "../config/starter.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { displayPath, join } from "../host/paths.ts";

/** Where a proposal is saved. Only the untouched config of `init` may be replaced. */
export async function proposalPath(repository: Repository): Promise<string> {
  const { root, commonFolder } = await layoutOf(repository);
  const folder = root ?? commonFolder;
  const existing = configIn(folder);
  if (existing === undefined || isUntouchedStarter(readConfigText(existing))) {
    return existing ?? join(folder, CONFIG_NAME);
  }
  throw new Failure(
    "state",
    `${
      displayPath(existing)
    } is already there; run without --write to print the proposal, and compare the two`,
  );
}
