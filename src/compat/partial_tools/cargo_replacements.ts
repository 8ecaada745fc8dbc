// cargo-release's `pre-release-replacements`, as far as they put the new version in the place of the old one.
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import { baseName, folderOf, foldersUp } from "../../project/files.ts";
import { isProductPath } from "../../project/globs.ts";
import type { ToolContext } from "../release_tools/context.ts";
import { asText, listOf, type Options, optionsAt, repositoryPath } from "../release_tools/options.ts";
import { tryPattern } from "../release_tools/type_patterns.ts";

const KEY = "pre-release-replacements";
/** A release writes these itself. */
const CHANGELOG = /^(?:change|history|news|release)[^.]*(?:\.(?:md|rst|txt|adoc))?$/i;

async function readIn(context: ToolContext, folder: string, name: string): Promise<Options> {
  return await context.readData(context.files.find(folder, name)).catch(orIfBroken({}));
}

/** The manifest's list wins over that of the release.toml beside it. */
async function listIn(context: ToolContext, folder: string, table: string): Promise<unknown> {
  const inManifest = optionsAt(await readIn(context, folder, "Cargo.toml"), table, "metadata", "release");
  return inManifest[KEY] ?? (await readIn(context, folder, "release.toml"))[KEY];
}

async function crateFolders(context: ToolContext): Promise<string[]> {
  const manifests = [...context.files.source.tracked.keys()].filter((path) =>
    baseName(path) === "Cargo.toml"
  );
  const folders = [];
  for (const folder of manifests.map(folderOf).filter(isProductPath)) {
    if ("package" in await readIn(context, folder, "Cargo.toml")) folders.push(folder);
  }
  return folders;
}

/** A search for fixed words, such as "Unreleased", fills in a placeholder and never finds the last version. */
function replacesVersion(search: string, replace: string): boolean {
  const isOpen = /[*+[]|\\d/.test(search.replace(/\\[^d]/g, ""));
  return isOpen && /\{\{(?:version|tag_name)\}\}/.test(replace) && !/\n|\\n|prev_/.test(search + replace);
}

/** Entries for `release.files`. Each path is from its crate's folder, also in a list of the workspace's. */
export async function replacedFiles(context: ToolContext): Promise<object[]> {
  const [crates, inherited] = await Promise.all([crateFolders(context), listIn(context, ".", "workspace")]);
  const entries = new Map<string, object>();
  for (const crate of crates) {
    for (const item of listOf(await listIn(context, crate, "package") ?? inherited)) {
      const { file, search, replace } = optionsAt(item);
      const [path, lines] = [repositoryPath(file, crate), asText(search)];
      if (!path || !lines || !context.files.source.tracked.has(path) || CHANGELOG.test(baseName(path))) {
        continue;
      }
      // A listed file takes the version of the package around it, which must not be another crate.
      const owner = foldersUp(path).find((folder) => crates.includes(folder)) ?? crate;
      if (owner === crate && replacesVersion(lines, String(replace)) && await tryPattern(lines)) {
        entries.set(`${path}\n${lines}`, { path, lines, optional: true });
      }
    }
  }
  return [...entries.values()];
}
