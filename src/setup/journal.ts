import { findGritConfig } from "../compat/grit/files.ts";
import { configFrom, readSection } from "../config/config.ts";
import { findConfig, searchFolders } from "../config/discover.ts";
import { readDocument } from "../config/read.ts";
import { journal, type JournalSettings } from "../config/sections/journal.ts";
import { printError } from "../host/terminal.ts";
import { printable } from "../text/printable.ts";
import type { JournalOptions } from "./journal_location.ts";

/**
 * The `journal` section, over .grit.yaml if there is one; `as grit` puts that on top. No linter's config is
 * looked for, so a commit's interview never runs one that is code.
 */
export async function loadJournalSettings(
  { config, repository, asGrit }: JournalOptions,
): Promise<JournalSettings> {
  const folders = searchFolders(repository);
  const namesGrit = config !== undefined && /\.grit\.ya?ml$/i.test(config);
  const ownPath = namesGrit ? undefined : config ?? findConfig(folders);
  const gritPath = namesGrit ? config : findGritConfig(folders);
  const own = await configFrom(ownPath === undefined ? undefined : await readDocument(ownPath));
  if (gritPath === undefined) return readSection(own, journal);
  const { document, notices } = await (await import("../compat/grit/config.ts")).readGritConfig(gritPath);
  for (const notice of notices) printError(`commitwright: ${printable(notice)}\n`);
  return readSection(
    { ...own, layers: asGrit ? [...own.layers, document] : [document, ...own.layers] },
    journal,
  );
}

/** What applies with no config at all. */
export async function defaultSettings(): Promise<JournalSettings> {
  return readSection(await configFrom(undefined), journal);
}
