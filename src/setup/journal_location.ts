import { GRIT_STORE_DIR } from "../compat/grit/files.ts";
import type { Repository } from "../git/git.ts";
import { locateJournal, type Location } from "../journal/location.ts";

/** Our own journal, or grít's where there is one. With `asGrit`, a new one starts in grít's folder too. */
export function findJournal(repository: Repository, asGrit?: boolean): Promise<Location> {
  return locateJournal(repository, { ...GRIT_STORE_DIR, preferred: asGrit });
}
