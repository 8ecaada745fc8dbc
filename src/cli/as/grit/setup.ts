// `as grit init` and `as grit remove`.
import { findGritConfig, GRIT_CONFIG, GRIT_STORE_DIR } from "../../../compat/grit/files.ts";
import { removeGritHooks } from "../../../hooks/grit.ts";
import { starterConfig } from "../../../compat/grit/starter.ts";
import { searchFolders } from "../../../config/discover.ts";
import { hooksDirOf } from "../../../hooks/hooks_dir.ts";
import { installHooks, removeHooks } from "../../../hooks/install.ts";
import { JOURNAL_HOOKS } from "../../../hooks/names.ts";
import { printChanges } from "../../../hooks/print_changes.ts";
import { fileInfo, remove as removePath, writeAtomically } from "../../../host/files.ts";
import { basename, join } from "../../../host/paths.ts";
import { journalPaths, rootOf } from "../../../journal/location.ts";
import { withWritableStore } from "../../../journal/store/open.ts";
import { defineCommand, toggle } from "../../command.ts";
import { locate, settingsOf } from "../../journal/context.ts";

export const init = defineCommand({
  brief: "Make .grit.yaml and the store, and install the hooks in place of grít's",
  async run(flags) {
    const location = await locate(flags);
    const hadStore = fileInfo(location.store);
    await withWritableStore(location, () => {});
    const found = findGritConfig(searchFolders());
    const config = found ?? join(rootOf(location), GRIT_CONFIG);
    if (found === undefined) writeAtomically(config, starterConfig(await settingsOf(flags)));
    printChanges([
      { path: config, what: found ? "kept" : "written" },
      { path: location.store, what: hadStore ? "kept" : "made" },
    ]);
    const site = await hooksDirOf(location.repository);
    printChanges(removeGritHooks(site.folder));
    printChanges(installHooks(site, JOURNAL_HOOKS));
  },
});

export const remove = defineCommand({
  brief: "Take out the journal's hooks and .grit.yaml",
  flags: { all: toggle("Also delete .grit/, with the store, for good") },
  async run({ all }) {
    const site = await hooksDirOf({});
    printChanges([...removeHooks(site, JOURNAL_HOOKS), ...removeGritHooks(site.folder)]);
    const config = findGritConfig(searchFolders());
    for (const path of [...config ? [config] : [], ...await journalPaths({}, GRIT_STORE_DIR)]) {
      const doomed = path === config || (all && basename(path) === GRIT_STORE_DIR.name);
      if (doomed) removePath(path);
      printChanges([{ path, what: doomed ? "deleted" : "kept" }]);
    }
  },
});
