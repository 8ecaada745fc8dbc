import { git, type Repository } from "./git.ts";

/** The nearest tag along HEAD's first parents or, if there is none, HEAD's own hash. */
export function lastTagOrHead(repository: Repository): Promise<string> {
  return git(repository, ["describe", "--tags", "--first-parent", "--abbrev=0", "--always"]);
}
