// Finds the manifests and lock files that would still have an old version after a release.
import { Failure } from "../../failure.ts";
import { escapeRegExp } from "../../text/regexp.ts";
import { ECOSYSTEMS } from "../ecosystems/all.ts";
import type { Ecosystem, PackageRelease } from "../ecosystems/ecosystem.ts";
import { type RangeSyntax, SEMVER_RANGES } from "../ecosystems/ranges.ts";
import { baseName, type ProjectFiles } from "../files.ts";
import { unlessBroken } from "../formats/located.ts";
import { isProductPath } from "../globs.ts";
import { versionPattern } from "../listed/occurrences.ts";

/** Manifests that we cannot edit: those of languages with no ecosystem here, and those that are programs. */
const UNEDITED_MANIFESTS = [
  /\.(?:cabal|nimble|podspec|rockspec|app\.src|psd1)$/,
  /^(?:package\.yaml|(?:build|version)\.sbt|(?:project|gleam|fpm|typst)\.toml|(?:shard|galaxy)\.yml)$/,
  /^(?:cmakelists\.txt|meson\.build|build\.zig\.zon|project\.clj|dune-project|configure\.ac)$/,
  /^(?:elm\.json|module\.bazel)$/,
  ...ECOSYSTEMS.flatMap(({ scripts }) => scripts ?? []),
];

/** What comes before a project's own version, but not before a plugin's: `id("a") version "1.0.0"`. */
const VERSION_LABELS = [
  String.raw`(?<![a-z_-]|["')] )(?:version(?:Name)?|vsn)(?:,? do)?\W{1,20}`,
  String.raw`defproject \S+ "`,
  String.raw`AC_INIT\(.*?, *\[?`,
].join("|");

/**
 * For a release that changes no version file: refuses if a manifest in the package's folder states the last
 * version in a way that we cannot edit, since the tag would contradict it.
 */
export async function refuseStaleManifest(
  files: ProjectFiles,
  { path: folder, previous, version }: PackageRelease,
  isExcluded: (path: string) => boolean,
): Promise<void> {
  if (previous === undefined) return;
  const labelPattern = new RegExp(`(?:${VERSION_LABELS})(?=${versionPattern([previous])})`, "i");
  for (const path of files.folders.get(folder) ?? []) {
    const name = baseName(path);
    if (isExcluded(path) || !UNEDITED_MANIFESTS.some((names) => names.test(name.toLowerCase()))) continue;
    const label = labelPattern.exec(await unlessBroken(files.read(path)) ?? "")?.[0];
    if (label === undefined) continue;
    const pattern = `${escapeRegExp(label).replace(/\s+/g, "\\s+")}(\\d[\\w.+-]*)`.replaceAll("'", "''");
    const entry = `{ path: ${name}, pattern: '${pattern}' }`;
    const advice = `add \`${entry}\` to files in the config, or the file to release.exclude-files`;
    throw new Failure("state", `${path} would still say ${previous} in the release of ${version}; ${advice}`);
  }
}

/** Some registries ignore case in names, and the kind of separator too: "Shop_Core" is "shop-core". */
const nameKey = (name: string): string => name.toLowerCase().replace(/[_.]/g, "-");

/** The `nameKey` of the package in a folder, in each ecosystem that has one there. */
async function namesByEcosystem(files: ProjectFiles, folder: string): Promise<Map<Ecosystem, string>> {
  const names = new Map<Ecosystem, string>();
  for (const each of ECOSYSTEMS) {
    const name = await each.packageName?.(files, folder) ?? (await each.member?.(files, folder))?.name;
    if (name !== undefined) names.set(each, nameKey(name));
  }
  return names;
}

/** By `nameKey`. */
type Releases = Map<string, PackageRelease & { readonly previous: string }>;

const LOOK_BEHIND = 160;

/** The words that may say whose version is at an offset: those on its line, and for `version:` the line above. */
function wordsBefore(text: string, offset: number): string[] {
  const lines = text.slice(Math.max(offset - LOOK_BEHIND, 0), offset).split("\n");
  const context = lines.slice(/^\W*version\W*$/i.test(lines.at(-1) ?? "") ? -2 : -1).join(" ");
  // In a list on one line, the words before an earlier version belong to that one.
  return context.split(/\d+\.\d+/).at(-1)?.match(/@?\w[\w./-]*/g) ?? [];
}

/** "NAME VERSION" for each released package whose old version a file names in a way that excludes the new one. */
function staleNames(text: string, ranges: RangeSyntax, isLockfile: boolean, released: Releases): string[] {
  const old = new RegExp(versionPattern([...released.values()].map(({ previous }) => previous)), "g");
  const found = new Map<string, string>();
  for (const { 0: written, index } of text.matchAll(old)) {
    const name = wordsBefore(text, index).findLast((word) => released.has(nameKey(word))) ?? "";
    const release = released.get(nameKey(name));
    if (!release || !new RegExp(`^${versionPattern([release.previous])}`).test(written)) continue;
    const operator = /[~^<>=!]?[~^<>=] ?$|\[$/.exec(text.slice(Math.max(index - 3, 0), index))?.[0] ?? "";
    // "[1.0.0, )" and "^1.0.0 || ^2.0.0" go on after this version.
    const after = text.slice(index + written.length, index + written.length + 4);
    if (operator === "[" || after.includes("||")) continue;
    // A bare version in a lock file is exact, even where a manifest would mean a range by it.
    const isExact = isLockfile && operator === "";
    if (isExact || !ranges.allows(operator + written, release.version)) found.set(name, written);
  }
  return [...found].flatMap(([name, version]) => {
    // A tool's own dependencies often download an earlier release of it, so the lock file is right to name that.
    const downloads = [`${name}@${version}`, `${name}@npm:${version}`, `/${baseName(name)}-${version}.tgz`];
    return isLockfile && downloads.some((each) => text.includes(each)) ? [] : `${name} ${version}`;
  });
}

/**
 * Warnings for the manifests and lock files that still name a released package's old version after the edits.
 * Tests and examples are left out, except those in `folders`.
 */
export async function findStaleVersions(
  files: ProjectFiles,
  releases: readonly PackageRelease[],
  folders: readonly string[],
  readEdited: (path: string) => Promise<string>,
): Promise<string[]> {
  const byEcosystem = new Map<Ecosystem, Releases>();
  for (const { path, previous, version } of releases) {
    if (previous === undefined) continue;
    for (const [ecosystem, name] of await unlessBroken(namesByEcosystem(files, path)) ?? []) {
      const released = byEcosystem.get(ecosystem) ?? new Map();
      byEcosystem.set(ecosystem, released.set(name, { path, previous, version }));
    }
  }
  const warnings: string[] = [];
  for (const [folder, paths] of files.folders) {
    if (!isProductPath(folder) && !folders.includes(folder)) continue;
    for (const path of paths) {
      const fileName = baseName(path).toLowerCase();
      for (const [{ manifests, lockfiles, ranges = SEMVER_RANGES }, released] of byEcosystem) {
        const isLockfile = !manifests.test(fileName);
        if (isLockfile && !lockfiles?.test(fileName)) continue;
        const text = await unlessBroken(readEdited(path)) ?? "";
        const stale = staleNames(text, ranges, isLockfile, released);
        if (stale.length === 0) continue;
        // A repository with two workspaces may have another package of a released one's name.
        const ownNames = (await unlessBroken(namesByEcosystem(files, folder)))?.values() ?? [];
        if ([...ownNames].some((name) => released.has(name) && released.get(name)?.path !== folder)) continue;
        warnings.push(`${path} still names ${stale.join(", ")}, which is not the new version`);
      }
    }
  }
  return warnings;
}
