// The few rules of these tools without which a tag would be wrong. Config that is code is never run for them.
import { isCode } from "../../config/tools.ts";
import type { ToolContext } from "../release_tools/context.ts";
import {
  asTagFormat,
  asText,
  bumpsFor,
  type Options,
  optionsAt,
  repositoryPath,
  textsOf,
} from "../release_tools/options.ts";
import type { NativeSettings } from "../release_tools/tool.ts";
import { replacedFiles } from "./cargo_replacements.ts";

/** `file` is the tool's config, and undefined if only a command shows that it is in use. */
export type RuleReader = (context: ToolContext, file: string | undefined) => Promise<NativeSettings>;

/** On 0.x, each change raises one part less, since ^0.4.0 does not allow 0.5.0. */
const SHIFTED = { breaking: "minor", feat: "patch" };
const BUMP = /^(?:major|minor|patch)$/;

async function dataOf(context: ToolContext, file: string | undefined): Promise<Options> {
  return file === undefined || isCode(file) ? {} : await context.readData(file);
}

/** Existing tags tell their format, so a tool's default matters only before the first. */
function tagFormat(
  { options }: ToolContext,
  template: string | undefined,
  usual?: string,
): string | undefined {
  return template === undefined && !options.hasVersionTags ? usual : asTagFormat(template);
}

function withPrefix(prefix: string | undefined): string | undefined {
  return prefix === undefined ? undefined : `${prefix}{version}`;
}

/** These tools' "*" also matches a slash. A list with exceptions is not translated. */
function branchesOf(value: unknown): string[] {
  const names = textsOf(value);
  if (names.some((name) => name.startsWith("!"))) return [];
  return names.map((name) => name.replace(/(^|\/)\*$/, "$1**"));
}

export const cocogitto: RuleReader = async (context, file) => {
  const data = await dataOf(context, file);
  const types = Object.entries(optionsAt(data.commit_types));
  const typesWith = (key: string) => types.flatMap(([type, own]) => optionsAt(own)[key] === true ? type : []);
  const hasPackages = Object.keys({ ...optionsAt(data.packages), ...optionsAt(data.monorepo) }).length > 0;
  const changelog = hasPackages ? undefined : repositoryPath(optionsAt(data.changelog).path);
  return {
    release: {
      "tag-format": tagFormat(context, withPrefix(asText(data.tag_prefix)), "{version}"),
      branches: branchesOf(data.branch_whitelist),
      bumps: { ...bumpsFor(typesWith("bump_patch"), "patch"), ...bumpsFor(typesWith("bump_minor"), "minor") },
      commit: data.disable_bump_commit === true ? false : undefined,
    },
    changelog: { file: data.disable_changelog === true ? false : changelog },
  };
};

/** Without [bump] or its flag, git-cliff only writes the changelog. */
export const gitCliff: RuleReader = async (context, file) => {
  const data = await dataOf(context, file);
  const config = { ...data, ...optionsAt(data, "tool", "git-cliff") };
  const isBumping = config.bump !== undefined || (await context.findCommands(/cliff.* --bump/)).length > 0;
  if (!isBumping) return {};
  const bump = optionsAt(config.bump);
  const before1 = {
    breaking: bump.breaking_always_bump_major === false ? "minor" : "major",
    feat: bump.features_always_bump_minor === false ? "patch" : "minor",
  };
  return {
    release: {
      "bumps-before-1": before1,
      "first-version": /\d+\.\d+\.\d+$/.exec(String(bump.initial_tag))?.[0],
    },
  };
};

export const changelogen: RuleReader = async (context, file) => {
  const data = file === undefined
    ? optionsAt((await context.packageJson()).changelog)
    : await dataOf(context, file);
  const bumps = bumpsFor(["refactor", "docs", "build", "types"], "patch");
  for (const [type, own] of Object.entries(optionsAt(data.types))) {
    const bump = own === false ? "none" : BUMP.exec(String(optionsAt(own).semver))?.[0];
    if (bump !== undefined) Object.assign(bumps, bumpsFor([type], bump));
  }
  const template = asText(optionsAt(data.templates).tagBody)?.replace("{{newVersion}}", "{version}");
  const minors = Object.keys(bumps).filter((type) => bumps[type] === "minor");
  const before1 = { ...SHIFTED, ...bumpsFor(minors, "patch") };
  return {
    release: { bumps, "bumps-before-1": before1, "tag-format": asTagFormat(template) },
    changelog: { file: data.output === false ? false : repositoryPath(data.output) },
  };
};

export const releaseIt: RuleReader = async (context, file) => {
  const data = await dataOf(context, file);
  const config = file === "package.json" ? optionsAt(data["release-it"]) : data;
  const git = optionsAt(config.git);
  const template = asText(git.tagName)?.replace("${version}", "{version}");
  const plugin = optionsAt(config.plugins, "@release-it/conventional-changelog");
  return {
    release: {
      "tag-format": tagFormat(context, template, file && isCode(file) ? undefined : "{version}"),
      branches: branchesOf(git.requireBranch),
    },
    changelog: { file: repositoryPath(plugin.infile) },
  };
};

/** Nx 22 added the option for 0.x, and 23 turned it on by default. */
export const nx: RuleReader = async (context) => {
  const release = optionsAt((await dataOf(context, context.files.find(".", "nx.json"))).release);
  const { adjustSemverBumpsForZeroMajorVersion: isAdjusted, conventionalCommits } = optionsAt(
    release.version,
  );
  const { devDependencies, dependencies } = await context.packageJson();
  const major = Number(/\d+/.exec(String(optionsAt(devDependencies).nx ?? optionsAt(dependencies).nx))?.[0]);
  const isKnown = isAdjusted !== undefined || (conventionalCommits === true && !Number.isNaN(major));
  const before1 = (isAdjusted ?? major >= 23) ? SHIFTED : { breaking: "major", feat: "minor" };
  const template = asText(optionsAt(release.releaseTag).pattern ?? release.releaseTagPattern);
  return {
    release: {
      "bumps-before-1": isKnown ? before1 : undefined,
      // A project's name in Nx need not be that of its package.
      "tag-format": release.groups ? undefined : asTagFormat(template),
    },
  };
};

export const melos: RuleReader = async (context) => {
  const data = await dataOf(context, context.files.find(".", "melos.yaml", "pubspec.yaml"));
  const { branch } = optionsAt(data.melos ?? data, "command", "version");
  const bumps = bumpsFor(["refactor", "bug", "revert"], "patch");
  return { release: { bumps, "bumps-before-1": SHIFTED, branches: textsOf(branch) } };
};

export const versionize: RuleReader = async (context, file) => {
  const { tagTemplate, projects } = await context.readData(file, "JSON");
  return { release: { "tag-format": projects ? undefined : asTagFormat(asText(tagTemplate)) } };
};

/** Its config is Elixir, of which only plain values are read. */
export const gitOps: RuleReader = async (context, file) => {
  const text = (await context.files.read(file ?? "")).replace(/^\s*#.*/gm, "");
  const valueOf = (key: string) => new RegExp(`\\b${key}:\\s*(?:"([^"]*)"|(true))`).exec(text);
  const readme = valueOf("manage_readme_version");
  const path = readme && repositoryPath(readme[1] ?? "README.md");
  return {
    release: {
      "tag-format": tagFormat(context, withPrefix(valueOf("version_tag_prefix")?.[1]), "{version}"),
      bumps: { improvement: "patch" },
      files: path ? [{ path, lines: ', "~> ', optional: true }] : [],
    },
    changelog: { file: repositoryPath(valueOf("changelog_file")?.[1]) },
  };
};

export const cargoRelease: RuleReader = async (context, file) => {
  const data = await dataOf(context, file);
  const config = file !== "Cargo.toml" ? data : {
    ...optionsAt(data, "workspace", "metadata", "release"),
    ...optionsAt(data, "package", "metadata", "release"),
  };
  const template = asText(config["tag-name"])?.replace(/\{\{\s*version\s*\}\}/, "{version}")
    .replace(/\{\{\s*crate_name\s*\}\}/, "{name}");
  const files = await replacedFiles(context);
  const branches = branchesOf(config["allow-branch"]);
  const raisesRanges = config["dependent-version"] === "fix" ? false : undefined;
  return { release: { "tag-format": asTagFormat(template), branches, files, "raise-ranges": raisesRanges } };
};
