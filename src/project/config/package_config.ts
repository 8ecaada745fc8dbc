// What the config says about a package. Lowest first, its sources are: what another tool's config says for all
// packages, then for this one, and what ours says for all, then for this one.
import { type Config, nearestOrigin, originOf, readSection } from "../../config/config.ts";
import { configFailure, type Origin } from "../../config/document.ts";
import { changelog as changelogSection } from "../../config/sections/changelog.ts";
import {
  type PackageEntry,
  packages as packagesSection,
  release as releaseSection,
  type ReleaseSection,
} from "../../config/sections/release.ts";
import type { Failure } from "../../failure.ts";
import type { Bump } from "../../grammar/commit.ts";
import { pathFrom } from "../files.ts";
import type { ListedFile } from "../listed/config_files.ts";
import type { PackagePolicy, VersionSetting } from "../package.ts";
import { parseVersion } from "../version.ts";

/** An error in the value at a path of the config, with its file and line. */
export function settingFailure(config: Config, path: readonly string[], message: string): Failure {
  return configFailure(nearestOrigin(config, path), `${path.join(".")}: ${message}`);
}

type Values = Partial<PackageEntry>;

/** The layers of the config that are ours, or those that were translated from another release tool's. */
export interface ConfigSide {
  readonly config: Config;
  /** Only the keys that are set, without defaults. */
  readonly release: Partial<ReleaseSection>;
  /** The keys of `release` and `changelog` that a package may set too. */
  readonly forAll: Values;
  readonly packages: Readonly<Record<string, PackageEntry>>;
}

export interface ConfigSides {
  readonly own: ConfigSide;
  readonly translated: ConfigSide;
}

function readSide(whole: Config, isTranslated: boolean): ConfigSide {
  const layers = whole.layers.filter(({ tool }) => (tool !== undefined) === isTranslated);
  const config = { ...whole, layers };
  if (layers.length === 0) return { config, release: {}, forAll: {}, packages: {} };
  const keysSet = <T extends object>(key: string, values: T): Partial<T> =>
    Object.fromEntries(Object.entries(values).filter(([name]) => originOf(config, [key, name]))) as Partial<
      T
    >;
  const release = keysSet("release", readSection(config, releaseSection));
  const { file, sections } = keysSet("changelog", readSection(config, changelogSection));
  // These are not for every package: `tagsForAll` and `releaseFilesByPackage` find the ones that they are for.
  const { files: _, "tag-prefix": __, "tag-format": ___, "extra-tags": ____, ...shared } = release;
  const forAll = { ...shared, changelog: file, sections };
  return { config, release, forAll, packages: readSection(config, packagesSection) };
}

export function readConfigSides(config: Config): ConfigSides {
  const [own, translated] = [readSide(config, false), readSide(config, true)];
  return { own, translated };
}

interface Source {
  readonly values: Values;
  /** The folder that its globs start from. */
  readonly folder: string;
  readonly isTranslated: boolean;
  origin(key: string): Origin | undefined;
}

/** A package's folder, and the keys of its entries in `packages`. */
export interface PackageKeys {
  readonly path: string;
  readonly ownKey?: string;
  readonly translatedKey?: string;
}

/** `release.tag-format` is for every package if it has "{name}", and otherwise for the one at the root. */
function tagsForAll({ release }: ConfigSide, path: string): Values {
  const applies = (format: string): boolean => path === "." || format.includes("{name}");
  const format = release["tag-format"];
  return {
    "tag-format": format !== undefined && applies(format) ? format : undefined,
    "extra-tags": release["extra-tags"]?.filter(applies),
  };
}

function sourcesOf({ own, translated }: ConfigSides, { path, ownKey, translatedKey }: PackageKeys): Source[] {
  return ([[translated, translatedKey], [own, ownKey]] as const).flatMap(([side, key]) => {
    const isTranslated = side === translated;
    const forAll = {
      values: { ...side.forAll, ...tagsForAll(side, path) },
      folder: ".",
      isTranslated,
      origin: (name: string) => originOf(side.config, ["release", name]),
    };
    if (key === undefined) return [forAll];
    const origin = (name: string) => originOf(side.config, ["packages", key, name]);
    return [forAll, { values: side.packages[key], folder: path, isTranslated, origin }];
  });
}

/** A path of the config, from the repository's root. */
function fromRoot(folder: string, written: string): string {
  return written.startsWith("/") ? pathFrom(".", written.slice(1)) : pathFrom(folder, written);
}

export function listedFiles(folder: string, files: PackageEntry["files"] = []): ListedFile[] {
  return files.map((file) => {
    if (typeof file === "string") return { path: fromRoot(folder, file) };
    const { path, "date-format": dateFormat, ...rest } = file;
    return { ...rest, path: fromRoot(folder, path), dateFormat };
  });
}

export interface PackageConfig {
  /** Without `firstPreNumber`, where the tags are to tell it. */
  readonly policy: Omit<PackagePolicy, "firstPreNumber"> & { readonly firstPreNumber: number | undefined };
  /** With "{version}". Another tool's format gives way to the tags, if none of them fits it. */
  readonly tagFormat: { readonly format: string; readonly isTranslated: boolean } | undefined;
  readonly extraTags: readonly string[] | undefined;
  /** False for none, and undefined if the config names none. */
  readonly changelog: string | false | undefined;
  readonly files: readonly ListedFile[];
  readonly startAfter: { readonly sha: string; readonly origin: Origin } | undefined;
  readonly skipped: "ignored" | "disabled" | undefined;
}

/** A rule for 0.x holds only until a higher source says what that change raises in general. */
function mergeBumpsBefore1(sources: readonly Source[]): Record<string, Bump> {
  const merged: Record<string, Bump> = {};
  for (const { values, isTranslated } of sources) {
    if (!isTranslated) { for (const key of Object.keys(values.bumps ?? {})) delete merged[key]; }
    Object.assign(merged, values["bumps-before-1"]);
  }
  return merged;
}

const VERSION_SETTINGS: readonly VersionSetting[] = [
  "bumps",
  "bumps-before-1",
  "first-version",
  "pre",
  "release-as",
  "version-suffix",
];

export function packageConfig(sides: ConfigSides, keys: PackageKeys, name: string): PackageConfig {
  const sources = sourcesOf(sides, keys);
  const sourceOf = (...names: (keyof Values)[]): Source | undefined =>
    sources.findLast(({ values }) => names.some((key) => values[key] !== undefined));
  const valueOf = <K extends keyof Values>(key: K): Values[K] => sourceOf(key)?.values[key];
  const withName = (format: string): string => format.replaceAll(/\{\{?name\}\}?/g, () => name);

  // Our own layout replaces another tool's headings, and our own channels its pre-releases.
  const hasOwnStyle = originOf(sides.own.config, ["changelog", "style"]) !== undefined;
  const sections = sources.filter(({ isTranslated }) => !isTranslated || !hasOwnStyle);
  const followsBranches = sides.own.release.branches !== undefined && sourceOf("pre")?.isTranslated;

  const tagged = sourceOf("tag-format", "tag-prefix");
  const changelog = valueOf("changelog");
  const startAfter = valueOf("start-after");
  const whenSkipped = sourceOf("release")?.isTranslated ? "ignored" : "disabled";
  return {
    policy: {
      bumps: Object.assign({}, ...sources.map(({ values }) => values.bumps)),
      bumpsBefore1: mergeBumpsBefore1(sources),
      sections: Object.assign({}, ...sections.map(({ values }) => values.sections)),
      excludePaths: sources.flatMap(({ values, folder }) =>
        values["exclude-paths"]?.map((glob) => fromRoot(folder, glob)) ?? []
      ),
      firstVersion: parseVersion(valueOf("first-version") ?? "0.1.0")!,
      pre: followsBranches ? undefined : valueOf("pre"),
      firstPreNumber: valueOf("first-pre-number"),
      versionSuffix: valueOf("version-suffix"),
      releaseAs: parseVersion(valueOf("release-as") ?? ""),
      draft: valueOf("draft") ?? false,
      origins: Object.fromEntries(VERSION_SETTINGS.map((key) => [key, sourceOf(key)?.origin(key)])),
    },
    tagFormat: tagged && {
      format: withName(tagged.values["tag-format"] ?? `${tagged.values["tag-prefix"]}{version}`),
      isTranslated: tagged.isTranslated,
    },
    extraTags: valueOf("extra-tags")?.map(withName),
    changelog: changelog && fromRoot(keys.path, changelog),
    files: sources.flatMap(({ values }) => listedFiles(keys.path, values.files)),
    startAfter: startAfter === undefined
      ? undefined
      : { sha: startAfter, origin: sourceOf("start-after")!.origin("start-after")! },
    skipped: valueOf("release") === false ? whenSkipped : undefined,
  };
}
