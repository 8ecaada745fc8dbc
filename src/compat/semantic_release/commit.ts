// What semantic-release's `prepare` plugins commit. Only a git plugin commits, and only the files in its `assets`.
import { isMapping } from "../../config/document.ts";
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import { baseName, pathFrom, type ProjectFiles } from "../../project/files.ts";
import { isGlob, isLockFileName, matchPaths } from "../../project/globs.ts";
import { detectedVersions, updaterFor } from "../release_tools/committed_files.ts";
import { messageTemplate } from "../release_tools/conventional_changelog.ts";
import type { Options } from "../release_tools/options.ts";
import { asList } from "./config.ts";
import { pluginsFor, type SemanticPlugin } from "./plugins.ts";

const COMMITS = /^@semantic-release\/git$|(?:git|github)-commit$/;
const CHANGELOG = /(?:semantic-release[/-])changelog$/;
const REPLACES = /semantic-release-replace(?:-plugin)?$/;
const WRITES_PACKAGE_JSON = /[/-](?:npm|pnpm|yarn|bun|vsce)$/;
/** The plugins that put the version into the manifests that we detect too. */
const WRITES_MANIFESTS =
  /\b(?:gradle|maven|cargo|rust|helm3?|pypi|poetry|uv|python|pub|hex|rubygem|gem|dotnet)\b/;
/** The plugins that publish, notify, or take part only in other steps. */
const WRITES_NOTHING = new RegExp(
  "\\b(?:commit-analyzer|notes|github|gitlab|gitea|slack|teams|discord|telegram|jira|docker|backmerge|" +
    "export-data|clean-package-json|unsquash|major-tag)\\b",
);

const DEFAULT_ASSETS = ["CHANGELOG.md", "package.json", "package-lock.json", "npm-shrinkwrap.json"];
const DEFAULT_MESSAGE = "chore(release): ${nextRelease.version} [skip ci]";
const PLACEHOLDER = /(?:\$\{|<%=)(.*?)(?:\}|%>)/g;
const PLACEHOLDERS = {
  "nextRelease.version": "{{ version }}",
  "nextRelease.gitTag": "{{ tag }}",
  "nextRelease.name": "{{ tag }}",
  "nextRelease.notes": "",
};

interface VersionFile {
  readonly path: string;
  readonly pattern?: string;
  readonly format?: string;
}

/** Its paths are from the repository's root. */
export interface SemanticCommit {
  readonly commits: boolean;
  readonly message: string | undefined;
  readonly changelog: string | false;
  readonly files: readonly VersionFile[];
  readonly excludedFiles: readonly string[];
  readonly notFollowed: readonly string[];
}

/** An asset is a glob, a list of globs, or either in `path`. A folder stands for all that is in it. */
function assetGlobs({ assets, files }: Options): string[] {
  return asList((assets ?? files ?? DEFAULT_ASSETS) || []).flatMap((each) =>
    isMapping(each) ? each.path : each
  )
    .filter((glob) => typeof glob === "string" && glob !== "") as string[];
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The text that a replacement writes before the version tells where the version is. */
async function replacedFiles(
  files: ProjectFiles,
  folder: string,
  replacement: unknown,
): Promise<VersionFile[] | undefined> {
  const { files: globs, to } = isMapping(replacement) ? replacement : {} as Options;
  const [, before] = /^([^$\n]*[^$\s][^$\n]*)\$\{\s*nextRelease\.version\s*\}[^$]*$/.exec(String(to)) ?? [];
  if (before === undefined) return undefined;
  const pattern = `${/^\w/.test(before) ? "\\b" : ""}${escaped(before)}(\\d+\\.\\d+\\.\\d+)`;
  const paths = matchPaths(files.source.tracked.keys(), asList(globs).map(String), folder);
  const texts = await Promise.all(paths.map((path) => files.read(path).catch(orIfBroken(""))));
  const found = paths.filter((_, at) => new RegExp(pattern).test(texts[at]));
  return found.length > 0 ? found.map((path) => ({ path, pattern })) : undefined;
}

/** Whether the plugin may change files in a way that only running it would tell. */
function isOpaque({ name, options }: SemanticPlugin): boolean {
  if (name === "@semantic-release/exec") return Boolean(options.prepareCmd ?? options.cmd);
  return ![CHANGELOG, REPLACES, WRITES_PACKAGE_JSON, WRITES_MANIFESTS, WRITES_NOTHING].some((kind) =>
    kind.test(name)
  );
}

export async function translateCommit(
  files: ProjectFiles,
  folder: string,
  options: Options,
): Promise<SemanticCommit> {
  const all = pluginsFor(options, "prepare");
  const git = all.findLast(({ name }) => COMMITS.test(name));
  // What a later plugin writes is too late for the commit.
  const plugins = git ? all.slice(0, all.indexOf(git)).filter(({ name }) => !COMMITS.test(name)) : [];
  const ofKind = (kind: RegExp): SemanticPlugin[] => plugins.filter(({ name }) => kind.test(name));
  const assets = git ? assetGlobs(git.options) : [];
  const globs = assets.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
  const isCommitted = (path: string): boolean => matchPaths([path], globs, folder).length > 0;

  const changelogs = ofKind(CHANGELOG).map(({ options }) =>
    pathFrom(folder, String(options.changelogFile ?? "CHANGELOG.md"))
  );
  const opaque = plugins.filter(isOpaque);
  const notFollowed = opaque.map(({ name }) => `plugin ${name}`);

  const detected = await detectedVersions(files, folder);
  const replaced: VersionFile[] = [];
  for (const replacement of ofKind(REPLACES).flatMap(({ options }) => asList(options.replacements))) {
    const found = await replacedFiles(files, folder, replacement);
    if (found === undefined) notFollowed.push(`replacement in ${Object(replacement).files}`);
    replaced.push(...found?.filter(({ path }) => isCommitted(path)) ?? []);
  }
  // In a manifest or a lock file, a pattern might catch the versions of dependencies too.
  const listed = replaced.filter(({ path }) => !detected.paths.includes(path) && !isLockFileName(path));

  const published = ofKind(WRITES_PACKAGE_JSON).map(({ options }) =>
    pathFrom(folder, `${options.pkgRoot ?? "."}/package.json`)
  );
  const hasOtherWriter = opaque.length + ofKind(WRITES_MANIFESTS).length > 0;
  const isWritten = (path: string): boolean =>
    published.includes(path) || (baseName(path) === "package.json" ? opaque.length > 0 : hasOtherWriter);
  const named = assets.flatMap((glob) => isGlob(glob) ? [] : files.find(".", pathFrom(folder, glob)) ?? []);
  for (const path of new Set([...published.filter((path) => files.isTracked(path)), ...named])) {
    const isHandled = [...detected.paths, ...changelogs, ...listed.map(({ path }) => path)].includes(path);
    if (isHandled || isLockFileName(path) || !isWritten(path) || !isCommitted(path)) continue;
    const updater = /^change(?:s|log)/i.test(baseName(path))
      ? undefined
      : await updaterFor(files, path, detected.version);
    if (updater) listed.push({ path, ...updater });
  }

  const isUpdated = (path: string): boolean =>
    (isWritten(path) && isCommitted(path)) || replaced.some((file) => file.path === path);
  return {
    commits: assets.length > 0,
    message: messageTemplate(git?.options.message ?? DEFAULT_MESSAGE, PLACEHOLDER, PLACEHOLDERS),
    changelog: changelogs.find(isCommitted) ?? false,
    files: listed,
    excludedFiles: detected.paths.filter((path) => !isUpdated(path)),
    notFollowed: assets.length > 0 ? notFollowed : [],
  };
}
