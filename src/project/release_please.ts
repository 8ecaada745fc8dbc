// release-please's config and manifest.
import { nameOf, pathFrom, type ProjectFiles } from "./files.ts";
import { readJson } from "./formats/json.ts";
import type { Located } from "./formats/located.ts";
import { releasePleaseFile, releasePleasePlugins } from "./release_please_files.ts";
import { memberAt } from "./workspaces.ts";

export interface ReleasePleasePackage {
  readonly path: string;
  /** Its component; undefined if it has none. */
  readonly name: string | undefined;
  /** What stands before the version in its tags. */
  readonly tagPrefix: string;
  /** From the repository's root; undefined if it is to have none. */
  readonly changelog: string | undefined;
  /** The last released version, by the manifest. */
  readonly version: string | undefined;
  /** Folders whose commits do not count for it. */
  readonly excludePaths: readonly string[];
  readonly releaseAs: string | undefined;
  readonly initialVersion: string | undefined;
  /** Below 1.0.0, a breaking change raises the minor number. */
  readonly bumpMinorPreMajor: boolean;
  /** Below 1.0.0, a feature raises the patch number. */
  readonly bumpPatchForMinorPreMajor: boolean;
  /** Any of its options, or else the one that is set for all packages. */
  option(name: string): Located;
}

export interface ReleasePlease {
  readonly config: string | undefined;
  readonly manifest: string | undefined;
  readonly packages: readonly ReleasePleasePackage[];
  /** The names in each group that shares a version. */
  readonly linked: readonly (readonly string[])[];
}

/** The release types that name a package after its manifest. */
const NAMED_BY_MANIFEST = ["node", "expo", "rust", "helm"];

async function readPackage(
  files: ProjectFiles,
  key: string,
  config: Located,
  manifest: Located,
): Promise<ReleasePleasePackage> {
  const path = pathFrom(".", key);
  const option = (name: string): Located => {
    const own = config.get("packages", key, name);
    return own.exists ? own : config.get(name);
  };
  const named = NAMED_BY_MANIFEST.includes(option("release-type").text ?? "node");
  const packageName = option("package-name").text ??
    (named ? (await memberAt(files, path))?.name : undefined);
  const component = option("component").text ?? packageName?.replace(/^@[^/]+\//, "");
  // Without a config, the root is released by the action's own inputs, which tag it plainly.
  const before =
    component && (config.exists || path !== ".") && option("include-component-in-tag").content !== false
      ? component + (option("tag-separator").text ?? "-")
      : "";
  const changelog = option("changelog-path").text ?? "CHANGELOG.md";
  return {
    path,
    name: component || (path === "." ? undefined : nameOf(path)),
    tagPrefix: before + (option("include-v-in-tag").content === false ? "" : "v"),
    changelog: option("skip-changelog").content === true ? undefined : packageFile(path, changelog),
    version: manifest.get(key).text,
    excludePaths: option("exclude-paths").texts.map((each) => pathFrom(".", each.replace(/^\//, ""))),
    releaseAs: option("release-as").text || undefined,
    initialVersion: option("initial-version").text,
    bumpMinorPreMajor: option("bump-minor-pre-major").content === true,
    bumpPatchForMinorPreMajor: option("bump-patch-for-minor-pre-major").content === true,
    option,
  };
}

/** A path in the config is from the package's folder or, after a slash, from the root. */
export function packageFile(folder: string, written: string): string {
  return written.startsWith("/") ? pathFrom(".", written.replace(/^\/+/, "")) : pathFrom(folder, written);
}

async function load(files: ProjectFiles): Promise<ReleasePlease | undefined> {
  const config = releasePleaseFile(files, "config");
  const manifest = releasePleaseFile(files, "manifest");
  if (config === undefined && manifest === undefined) return undefined;
  const [options, versions] = await Promise.all([readJson(files, config), readJson(files, manifest)]);
  const keys = (options.get("packages").exists ? options.get("packages") : versions).entries.map(([key]) =>
    key
  );
  return {
    config,
    manifest,
    packages: await Promise.all(keys.map((key) => readPackage(files, key, options, versions))),
    linked: (await releasePleasePlugins(files, "linked-versions") ?? [])
      .map((plugin) => plugin.get("components").texts),
  };
}

/** Undefined if the repository has neither file. */
export function readReleasePlease(files: ProjectFiles): Promise<ReleasePlease | undefined> {
  return files.once(load, "");
}
