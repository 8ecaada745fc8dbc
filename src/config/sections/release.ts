import * as v from "npm:valibot@1.6.0";
import { mapping, oneOf, oneOrMore, type Output, type Schema, setting, text } from "../schema.ts";
import { defineSection } from "./section.ts";
import { changeKey, matching, path, PRE_RELEASE_NAME, table, VERSION_RANGE } from "./values.ts";

const tagPrefix = matching(/^(?!-)[^\s~^:?*[\\]*$/, "a tag cannot start with this");
const tagFormat = matching(
  /^(?!-)(?!.*\{version\}.*\{version\})[^\s~^:?*[\\]*\{version\}[^\s~^:?*[\\]*$/,
  'expected the name of a tag with "{version}" in it, such as "v{version}"',
);
const version = matching(
  /^(?:(?:0|[1-9]\d{0,14})\.){2}(?:0|[1-9]\d{0,14})(?:-[a-zA-Z][a-zA-Z\d-]*(?:\.(?:0|[1-9]\d{0,14}))?)?$/,
  'expected a version such as "1.0.0"',
);
const preReleaseName = matching(PRE_RELEASE_NAME, 'expected a word such as "rc" or "beta"');
const bumps = table(changeKey, oneOf(["major", "minor", "patch", "none"]));

/** From a package's folder or, after a slash, from the repository's root. */
const packagePath = matching(
  /^(?!\\|\/\/|\w:|(?:.*[/\\])?\.\.(?:[/\\]|$))./,
  "expected a path inside the repository",
);

function versionFiles(location: Schema<string>) {
  return oneOrMore(v.union([
    location,
    mapping({
      path: location,
      pattern: setting("A regular expression whose first group is the version.", text),
      lines: setting(
        "A regular expression; on each line that it matches, the current version is replaced.",
        text,
      ),
      jsonpath: setting("Where the version is in a JSON, YAML or TOML file.", text),
      xpath: setting("Where the version is in an XML file.", text),
      format: setting(
        "The file's format, if not clear from its name.",
        oneOf(["json", "yaml", "toml", "xml", "pom", "markers", "text"]),
      ),
      "date-format": setting('How the dates on marked lines are written, such as "%Y-%m-%d".', text),
      optional: setting("Only warn if the file or its version is missing.", v.boolean()),
    }),
  ]));
}

const branch = v.union([
  text,
  mapping({
    name: text,
    pre: setting(
      "The branch makes pre-releases with this name; true uses the branch's name.",
      v.union([preReleaseName, v.literal(true)]),
    ),
    range: setting(
      "The branch's versions stay in this range, such as 1.x; true uses the branch's name.",
      v.union([matching(VERSION_RANGE, 'expected a range such as "1.x" or "1.4.x"'), v.literal(true)]),
    ),
  }),
]);

/** The keys that `release` sets for all packages, and that each of `packages` may set for itself. */
const SHARED_KEYS = {
  "tag-format": setting(
    'The tag name, with "{version}" and optionally "{name}"; detected from existing tags by default.',
    tagFormat,
  ),
  "extra-tags": setting('More tags that each release gets, each with "{version}".', oneOrMore(tagFormat)),
  "bumps-before-1": setting("Like bumps, for a version below 1.0.0.", bumps),
  "exclude-paths": setting("Folders and globs whose changes trigger no release.", oneOrMore(packagePath)),
  pre: setting("Every release is a pre-release with this name.", preReleaseName),
  "first-pre-number": setting(
    "Where pre-release numbers start; by default 1, unless existing tags start at 0.",
    v.picklist([0, 1], "expected 0 or 1"),
  ),
  "version-suffix": setting(
    'A word that every version ends in, as "alpha" in 0.0.4-alpha and then 0.0.5-alpha.',
    preReleaseName,
  ),
  "release-as": setting("The next version. It has no effect once that version is released.", version),
  "start-after": setting(
    "The first release leaves out this commit and its ancestors.",
    matching(/^[0-9a-f]{7,64}$/, "expected 7 or more digits of a commit's hash, in quotes"),
  ),
  draft: setting("The release action creates the release as a draft.", v.boolean()),
};

export const release = defineSection(
  "release",
  "How versions are computed, and what a release changes.",
  mapping({
    "tag-prefix": setting(
      "Text before the version in tags: a shorthand for tag-format that also sets one-version.",
      tagPrefix,
    ),
    "one-version": setting(
      "Whether all members of a workspace share one version and one tag; detected from existing tags by default.",
      v.boolean(),
    ),
    "first-version": setting("The version of the first release.", version, "0.1.0"),
    bumps: setting(
      'Overrides the bump (major, minor, patch or none) for a type, "type(scope)", "*(scope)" or "breaking".',
      bumps,
      {},
    ),
    ...SHARED_KEYS,
    commit: setting("Edit files and commit them; with false, a release only tags HEAD.", v.boolean(), true),
    "detect-files": setting("Update the usual manifests and lock files.", v.boolean(), true),
    "detect-packages": setting(
      "`packages` adds to the detected packages instead of replacing them.",
      v.boolean(),
      false,
    ),
    files: setting("More files that hold the version.", versionFiles(path), []),
    "exclude-files": setting("Manifests, by path or glob, whose version is left alone.", oneOrMore(path), []),
    "version-record": setting("A JSON file with the last released version of each package's folder.", path),
    markers: setting(
      'The prefixes of the comments that mark a version: "x-shop" for "x-shop-version".',
      oneOrMore(matching(/^\w[\w-]*$/, 'expected a word such as "x-shop"')),
      ["x-release-please"],
    ),
    "find-markers": setting("Update marked lines in files that are not listed.", v.boolean(), true),
    message: setting("The release commit's message, as a template with version, tag and tags.", text),
    branches: setting("The branches that may release; all by default.", oneOrMore(branch)),
    "before-commit": setting(
      "Commands to run after the edits; their changes are committed too.",
      oneOrMore(text),
      [],
    ),
    fixed: setting(
      "Groups of packages that share one version, by name or glob.",
      v.array(v.pipe(v.array(text), v.nonEmpty("expected the names of packages"))),
      [],
    ),
    "bump-unchanged-members": setting(
      "In a workspace with one version, members without changes get the new version too.",
      v.boolean(),
      true,
    ),
    "raise-ranges": setting(
      "Update dependents' version ranges even if they allow the new version: true, false or a list of ecosystems.",
      v.union([v.boolean(), v.array(text)]),
      true,
    ),
    "raise-peer-ranges": setting(
      "Raise peer dependency ranges instead of widening them.",
      v.boolean(),
      false,
    ),
    "dev-dependencies": setting(
      "Releasing a package also releases those that have it as a dev dependency.",
      v.boolean(),
      true,
    ),
  }),
);

const packageEntry = mapping({
  path: setting("Its folder, or a glob for several packages; its name by default.", path),
  release: setting("With false, it is never released.", v.boolean()),
  "tag-prefix": setting("Text before the version in its tags: a shorthand for tag-format.", tagPrefix),
  changelog: setting(
    "Its changelog, relative to its folder; false for none.",
    v.union([v.literal(false), packagePath]),
  ),
  files: setting("More files that hold its version, relative to its folder.", versionFiles(packagePath), []),
  "first-version": setting("The version of its first release.", version),
  bumps: setting("Like release.bumps, for this package.", bumps),
  sections: setting(
    "Like changelog.sections, for this package.",
    table(changeKey, v.union([v.literal(false), text])),
  ),
  ...SHARED_KEYS,
});

export type ReleaseSection = Output<typeof release.schema>;
export type PackageEntry = Output<typeof packageEntry> & { readonly path: string };

export const packages = defineSection(
  "packages",
  "The parts of a monorepo that have versions of their own: by name, or as a list of folders and globs.",
  v.pipe(
    v.union([v.array(path), table(text, packageEntry)]),
    v.transform((value): Record<string, PackageEntry> =>
      Object.fromEntries(
        Array.isArray(value)
          ? value.map((path) => [path, { path, files: [] }])
          : Object.entries(value).map(([name, own]) => [name, { ...own, path: own.path ?? name }]),
      )
    ),
  ),
);
