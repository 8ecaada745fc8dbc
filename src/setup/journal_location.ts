import { GRIT_STORE_DIR } from "../compat/grit/files.ts";
import type { Repository } from "../git/git.ts";
import type { Layout } from "../git/repository.ts";
import { locateJournal, type Location } from "../journal/location.ts";
// Only the type: the hooks load this file, and setup.ts brings every rule with it.
import type { SetupOptions } from "./setup.ts";

export type JournalOptions = SetupOptions & { readonly asGrit?: boolean };

/** Our own journal, or grít's where there is one. With `asGrit`, a new one starts in grít's folder too. */
export function findJournal(repository: Repository, asGrit?: boolean, known?: Layout): Promise<Location> {
  return locateJournal(repository, { ...GRIT_STORE_DIR, preferred: asGrit }, known);
}

/** The journal of the repository that a command's flags choose. `known` is its layout, which spares asking git. */
export function findJournalFor(options: JournalOptions, known?: Layout): Promise<Location> {
  return findJournal({ path: options.repository, trusted: options["trust-repo"] }, options.asGrit, known);
}
