// The options of one of release-please's packages, as an entry of our `packages`.
import { isMapping } from "../../config/document.ts";
import { baseName } from "../../project/files.ts";
import { parseVersion } from "../../project/version.ts";
import { asText, listOf, type Options } from "../release_tools/options.ts";

export interface PackageOptions {
  readonly path: string;
  /** Its own, over those for all packages. */
  readonly options: Options;
  /** The name in its manifest. */
  readonly manifestName: string | undefined;
  /** Its last version, by release-please's manifest. */
  readonly version: string | undefined;
  /** With a pull request for each package, people leave open those that hold only chores. */
  readonly hasOwnPullRequest: boolean;
  /** Without a config, the root is released by the action's own inputs, which tag it plainly. */
  readonly isPlainlyTagged: boolean;
}

/** The release types that name a package after its manifest. */
const NAMED_BY_MANIFEST = /^(?:node|expo|rust|helm)$/;
/** The release types whose files are detected anyway, or named by version-file. */
const KNOWN_TYPES = /^(?:node|rust|python|maven|java|helm|go|simple|ruby|php|dart|elixir|r)$/;
const STARTS_BELOW_1 = /^(?:python|rust|r|terraform-module|krm-blueprint|go-yoshi|java-yoshi.*)$/;
const ALWAYS_BUMP = /^always-bump-(major|minor|patch)$/;
const CONVENTIONAL = ["breaking", "feat", "fix", "perf"];

/** What the notes of some release types show, beyond the usual, if `changelog-sections` is not set. */
const MORE_SECTIONS: readonly (readonly [releaseType: RegExp, type: string, title: string])[] = [
  [/^(?:python|java.*|maven|r)$/, "deps", "Dependencies"],
  [/^(?:python|java.*|maven|r|.*-yoshi)$/, "docs", "Documentation"],
  [/^php$/, "chore", "Miscellaneous Chores"],
];

/** Each option that is followed only in part or not at all, and the values that ask for nothing more. */
const FOLLOWED_VALUES: Readonly<Record<string, RegExp>> = {
  "versioning": new RegExp(`^(?:default|prerelease)$|${ALWAYS_BUMP.source}`),
  "last-release-sha": /^$/,
  "signoff": /^$/,
  "changelog-type": /^default$/,
  "changelog-host": /^https:\/\/github\.com\/?$/,
};

const releaseType = (options: Options): string => asText(options["release-type"]) ?? "node";

function sectionsOf(options: Options): Record<string, string | false> {
  const listed = options["changelog-sections"];
  if (!Array.isArray(listed)) {
    return Object.fromEntries(
      MORE_SECTIONS.flatMap(([types, ...entry]) => types.test(releaseType(options)) ? [entry] : []),
    );
  }
  return Object.fromEntries(
    listed.filter(isMapping).flatMap(({ type, section, hidden }) =>
      /^[^\s()*]+$/.test(asText(type) ?? "")
        ? [[String(type).toLowerCase(), (hidden !== true && asText(section)) || false]]
        : []
    ),
  );
}

/** A type that its notes show is worth a patch. */
function bumpsOf({ options, hasOwnPullRequest }: PackageOptions): { bumps: object; before1: object } {
  const always = ALWAYS_BUMP.exec(asText(options.versioning) ?? "")?.[1];
  const shown = Object.entries(sectionsOf(options)).flatMap(([type, title]) =>
    title && !CONVENTIONAL.includes(type) ? type : []
  );
  const types = [...hasOwnPullRequest ? [] : shown, ...always ? CONVENTIONAL : []];
  const before1 = {
    breaking: options["bump-minor-pre-major"] === true ? "minor" : "major",
    feat: options["bump-patch-for-minor-pre-major"] === true ? "patch" : "minor",
  };
  const bumps = Object.fromEntries(types.map((type) => [type, always ?? "patch"]));
  return { bumps, before1: always ? { breaking: always, feat: always } : before1 };
}

/** It goes on with a series that was started, and by default keeps a word such as "-alpha" after each version. */
function preReleasesOf({ options, version }: PackageOptions): object {
  const current = parseVersion(version ?? "")?.prerelease.join(".") ?? "";
  const withoutNumber = (text: string | undefined): string | undefined =>
    text?.replace(/\.?\d+$/, "") || undefined;
  if (options.versioning !== "prerelease") {
    return /^[a-z]+$/.test(current) ? { "version-suffix": current } : {};
  }
  return options.prerelease === true
    ? { pre: withoutNumber(current || asText(options["prerelease-type"])) }
    : {};
}

function filesOf(options: Options): object[] {
  const dateFormat = asText(options["date-format"]);
  const extra = listOf(options["extra-files"]).map((entry) => {
    const { path, type, jsonpath, xpath } = isMapping(entry) ? entry : { path: entry } as Options;
    return {
      path,
      format: type === "generic" ? "markers" : type,
      jsonpath,
      xpath,
      "date-format": dateFormat,
    };
  });
  const versionFile = asText(options["version-file"]);
  return [...extra, ...versionFile ? [{ path: versionFile, format: "text" }] : []].map((file) => ({
    ...file,
    optional: true,
  }));
}

export function translatePackage(
  pkg: PackageOptions,
): { name: string; entry: Options; notFollowed: string[] } {
  const { path, options, manifestName, isPlainlyTagged } = pkg;
  const type = releaseType(options);
  const packageName = asText(options["package-name"]) ??
    (NAMED_BY_MANIFEST.test(type) ? manifestName : undefined);
  const component = asText(options.component) ?? packageName?.replace(/^@[^/]+\//, "");
  const isNamedInTags = component && !isPlainlyTagged && options["include-component-in-tag"] !== false;
  const prefix = isNamedInTags ? component + (asText(options["tag-separator"]) ?? "-") : "";
  const { bumps, before1 } = bumpsOf(pkg);
  const entry = {
    path,
    "tag-format": `${prefix}${options["include-v-in-tag"] === false ? "" : "v"}{version}`,
    changelog: options["skip-changelog"] === true ? false : asText(options["changelog-path"]),
    files: filesOf(options),
    "first-version": asText(options["initial-version"]) ?? (STARTS_BELOW_1.test(type) ? "0.1.0" : "1.0.0"),
    "release-as": asText(options["release-as"])?.replace(/^v/, "") || undefined,
    "start-after": /^[\da-f]{7,64}$/.exec(asText(options["bootstrap-sha"]) ?? "")?.[0],
    "exclude-paths": listOf(options["exclude-paths"]).map((each) => `/${String(each).replace(/^\.?\//, "")}`),
    bumps,
    "bumps-before-1": before1,
    sections: sectionsOf(options),
    draft: options.draft === true || undefined,
    ...preReleasesOf(pkg),
  };
  const notFollowed = Object.entries(FOLLOWED_VALUES).flatMap(([name, followed]) =>
    asText(options[name]) !== undefined && !followed.test(String(options[name])) ? `option ${name}` : []
  );
  if (!KNOWN_TYPES.test(type)) notFollowed.push(`list of files for the release type "${type}"`);
  return { name: component || baseName(path), entry, notFollowed };
}
