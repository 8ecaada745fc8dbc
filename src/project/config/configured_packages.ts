// The packages that a config lists, and the entries that apply to a package.
import { addTo } from "../../group_by.ts";
import { draftAt, type PackageDraft } from "../detect/draft.ts";
import { baseName, foldersUp, pathFrom } from "../files.ts";
import { expandFolders, isGlob, matchPaths } from "../globs.ts";
import type { ListedFile } from "../listed/config_files.ts";
import { requiredTagPrefix } from "../version_files/manifests.ts";
import {
  type ConfigSide,
  listedFiles,
  type PackageConfig,
  packageConfig,
  settingFailure,
} from "./package_config.ts";
import type { ProjectSources } from "../sources.ts";
import { memberAt } from "../workspaces.ts";

/** Entries that only turn packages off add to what is detected, as all do with `release.detect-packages`. */
export function listsPackages({ packages, release }: ConfigSide): boolean {
  return !release["detect-packages"] && Object.values(packages).some((entry) => entry.release !== false);
}

/** The packages of our `packages`. One that is named there wins over a glob that also finds it. */
export async function ownPackages(sources: ProjectSources): Promise<PackageDraft[]> {
  const { sides: { own }, files, head, isPast } = sources;
  const entries = Object.entries(own.packages);
  const exceptions = entries.map(([, { path }]) => path).filter((path) => path.startsWith("!"));
  const named = new Set(entries.map(([, { path }]) => pathFrom(".", path)));
  const drafts: PackageDraft[] = [];
  for (const [key, entry] of entries.filter(([, { path }]) => !exceptions.includes(path))) {
    const written = pathFrom(".", entry.path);
    const isPattern = isGlob(written) && !files.isTracked(written);
    const paths = isPattern ? expandFolders(files, [written, ...exceptions]) : [written];
    const isMissing = head !== undefined && !paths.some((path) => files.isTracked(path));
    if (isMissing && isPast) continue;
    if (!isPattern && drafts.some(({ path }) => path === written)) {
      throw settingFailure(own.config, ["packages", key], "another package has the same path");
    }
    const isRepeated = (): boolean =>
      entries.some(([other, { path }]) => other !== key && pathFrom(".", path) === written);
    if (isMissing && !isRepeated()) {
      const why = isPattern
        ? `no folder with a tracked file matches ${written}`
        : `git tracks no file in ${written}`;
      throw settingFailure(own.config, ["packages", key, "path"], why);
    }
    for (const path of paths.filter((path) => !isPattern || !named.has(path))) {
      // A glob or a path in a list gives no name, so the manifest does.
      const isUnnamed = isPattern || (key === entry.path && key.includes("/"));
      const member = isUnnamed ? await memberAt(files, path) : undefined;
      const draft = await draftAt(sources, path, isUnnamed ? member?.name ?? baseName(path) : key);
      drafts.push({ ...draft, key, skipped: isPattern && member?.private ? "private" : undefined });
    }
  }
  return drafts;
}

/** The packages that another release tool's config lists. It may still name folders that are gone. */
export function translatedPackages(sources: ProjectSources): Promise<PackageDraft[]> {
  const entries = Object.entries(sources.sides.translated.packages);
  const present = entries.filter(([, { path }]) => sources.files.isTracked(path));
  return Promise.all(present.map(([name, { path }]) => draftAt(sources, path, name)));
}

/** The key of the entry for a folder: the one with its path, or else a glob that matches it. */
function keyFor({ packages }: ConfigSide, folder: string): string | undefined {
  const entries = Object.entries(packages).filter(([, { path }]) => !path.startsWith("!"));
  const entry = entries.find(([, { path }]) => pathFrom(".", path) === folder) ??
    entries.find(([, { path }]) => isGlob(path) && matchPaths([folder], [path]).length > 0);
  return entry?.[0];
}

export function configForPackage(
  { sides }: ProjectSources,
  draft: Pick<PackageDraft, "path" | "key" | "aliases">,
): PackageConfig {
  const { path, key = keyFor(sides.own, path), aliases } = draft;
  return packageConfig(
    sides,
    { path, ownKey: key, translatedKey: keyFor(sides.translated, path) },
    aliases[0],
  );
}

/** `release.tag-prefix` and a `release.tag-format` without "{name}" need a package at the root. */
function rootPrefix({ sides: { own } }: ProjectSources, drafts: readonly PackageDraft[]): string | undefined {
  const { "tag-prefix": prefix, "tag-format": format } = own.release;
  const refuse = (key: string, why: string) => settingFailure(own.config, ["release", key], why);
  if (prefix !== undefined && format !== undefined) {
    throw refuse("tag-prefix", "set this or tag-format, not both");
  }
  const root = drafts.find(({ path }) => path === ".");
  if (format !== undefined && !format.includes("{name}") && root === undefined) {
    throw refuse("tag-format", 'there are several packages; put "{name}" in it, or set release.one-version');
  }
  const isMonorepo = root === undefined || root.name !== undefined;
  // "v" is what a starter config spells out, and asks nothing of a monorepo.
  if (prefix === undefined || (prefix === "v" && isMonorepo)) return undefined;
  const ofRoot = root?.key === undefined ? undefined : own.packages[root.key]["tag-prefix"];
  if (root !== undefined && (ofRoot ?? prefix) === prefix) return prefix;
  throw refuse(
    "tag-prefix",
    "this is for the package at the root; give each of the packages its own tag-prefix",
  );
}

function requireDistinct({ sides: { own } }: ProjectSources, drafts: readonly PackageDraft[]): void {
  const fields = {
    "tag prefix": (draft: PackageDraft) =>
      `${draft.tagPrefix ?? draft.defaultPrefix} ${draft.tagSuffix ?? ""}`,
    "name": (draft: PackageDraft) => draft.name,
  };
  for (const [field, valueOf] of Object.entries(fields)) {
    const seen = new Set<string | undefined>();
    for (const draft of drafts.filter(({ key }) => key !== undefined)) {
      const advice = field === "tag prefix" && draft.key !== draft.name ? '; put "{name}" in it' : "";
      if (seen.has(valueOf(draft))) {
        throw settingFailure(
          own.config,
          ["packages", draft.key!],
          `another package has the same ${field}${advice}`,
        );
      }
      seen.add(valueOf(draft));
    }
  }
}

/** Gives each package the tag format that the config or its ecosystem asks for. */
export function withTagFormats(sources: ProjectSources, drafts: readonly PackageDraft[]): PackageDraft[] {
  const ofRoot = rootPrefix(sources, drafts);
  const result = drafts.map((draft): PackageDraft => {
    const { tagFormat } = configForPackage(sources, draft);
    if (draft.path === "." && ofRoot !== undefined) return { ...draft, tagPrefix: ofRoot };
    if (tagFormat === undefined) {
      const required = draft.path === "." ? undefined : requiredTagPrefix(sources.files, draft.path);
      return required ? { ...draft, defaultPrefix: required, keepsDefaultPrefix: true } : draft;
    }
    const [tagPrefix, tagSuffix] = tagFormat.format.split("{version}");
    const isUnused = tagFormat.isTranslated && tagSuffix === "" &&
      !sources.families.get(tagPrefix)?.tags.length;
    if (isUnused) return { ...draft, defaultPrefix: tagPrefix, keepsDefaultPrefix: true };
    return { ...draft, tagPrefix, tagSuffix };
  });
  requireDistinct(sources, result);
  return result;
}

/** Each of `release.files` belongs to the package around it. Returns them by that package's folder. */
export function releaseFilesByPackage(
  { sides, isPast }: ProjectSources,
  drafts: readonly PackageDraft[],
): Map<string, ListedFile[]> {
  const folders = new Set(drafts.map(({ path }) => path));
  const byPackage = new Map<string, ListedFile[]>();
  for (const side of [sides.translated, sides.own]) {
    for (const file of listedFiles(".", side.release.files)) {
      const owner = foldersUp(file.path).find((folder) => folders.has(folder)) ??
        (drafts.length === 1 ? drafts[0].path : undefined);
      if (owner !== undefined) addTo(byPackage, owner, file);
      else if (side === sides.own && !isPast) {
        const why =
          `${file.path} is in none of the packages, so it has no version to hold; remove it, or add a package`;
        throw settingFailure(side.config, ["release", "files"], why);
      }
    }
  }
  return byPackage;
}
