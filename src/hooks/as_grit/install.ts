// `as grit init` and `as grit remove`.
import { findGritConfig, GRIT_CONFIG, GRIT_STORE_DIR } from "../../compat/grit/files.ts";
import { removeGritHooks } from "../grit.ts";
import { starterConfig } from "../../compat/grit/starter.ts";
import { searchFolders } from "../../config/discover.ts";
import { hooksDirOf } from "../hooks_dir.ts";
import { installHooks, removeHooks } from "../install.ts";
import { JOURNAL_HOOKS } from "../names.ts";
import { printChanges } from "../print_changes.ts";
import { fileInfo, remove as removePath, writeAtomically } from "../../host/files.ts";
import { basename, join } from "../../host/paths.ts";
import { journalPaths, rootOf } from "../../journal/location.ts";
import { withWritableStore } from "../../journal/store/open.ts";
import { loadJournalSettings } from "../../setup/journal.ts";
import { findJournal } from "../../setup/journal_location.ts";

/** Makes .grit.yaml and the store, and installs the journal's hooks in place of grít's. */
export async function initAsGrit(): Promise<void> {
  const location = await findJournal({}, true);
  const hadStore = fileInfo(location.store);
  await withWritableStore(location, () => {});
  const found = findGritConfig(searchFolders());
  const config = found ?? join(rootOf(location), GRIT_CONFIG);
  if (found === undefined) {
    writeAtomically(config, starterConfig(await loadJournalSettings({ asGrit: true })));
  }
  printChanges([
    { path: config, what: found ? "kept" : "written" },
    { path: location.store, what: hadStore ? "kept" : "made" },
  ]);
  const hooksDir = await hooksDirOf(location.repository);
  printChanges(removeGritHooks(hooksDir.folder));
  printChanges(installHooks(hooksDir, JOURNAL_HOOKS));
}

/** Removes the journal's hooks and .grit.yaml; with `all`, the store too. */
export async function removeAsGrit(all: boolean): Promise<void> {
  const hooksDir = await hooksDirOf({});
  printChanges([...removeHooks(hooksDir, JOURNAL_HOOKS), ...removeGritHooks(hooksDir.folder)]);
  const config = findGritConfig(searchFolders());
  for (const path of [...config ? [config] : [], ...await journalPaths({}, GRIT_STORE_DIR)]) {
    const deletes = path === config || (all && basename(path) === GRIT_STORE_DIR.name);
    if (deletes) removePath(path);
    printChanges([{ path, what: deletes ? "deleted" : "kept" }]);
  }
}
