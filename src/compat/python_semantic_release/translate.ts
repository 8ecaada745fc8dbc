// python-semantic-release's config as our keys. Version 8 renamed most of its keys, and 10 changed defaults.
import type { ToolContext } from "../release_tools/context.ts";
import {
  asTagFormat,
  asText,
  bumpsFor,
  isSet,
  type Options,
  optionsAt,
  repositoryPath,
  textsOf,
} from "../release_tools/options.ts";
import type { ReleaseTool } from "../release_tools/tool.ts";
import { releaseBranches } from "./branches.ts";
import { stampedFiles } from "./files.ts";
import { findPythonRelease, type PythonReleaseSetup } from "./find.ts";

const LATEST = 10;
const KNOWN_PARSER = /^(?:conventional|angular|semantic_release\.history\.angular_parser)$/;
const OURS: Readonly<Record<string, string>> = { feat: "minor", fix: "patch", perf: "patch" };
/** `default_bump_level` is one of these names or, since version 8, its number. */
const LEVELS = ["no-release", "prerelease", "patch", "minor", "major"];

function bumpsOf(options: Options, isOld: boolean): Record<string, string> {
  const parser = optionsAt(options.commit_parser_options);
  const types = (level: string, usual: string[]): string[] => {
    const value = isOld ? options[`parser_angular_${level}_types`] : parser[`${level}_tags`];
    return value === undefined ? usual : textsOf(value).flatMap((each) => each.split(/\s*,\s*/));
  };
  const written = isOld ? options.parser_angular_default_level_bump : parser.default_bump_level;
  const level = isOld && options.patch_without_tag === true ? "patch" : LEVELS[Number(written)] ?? written;
  const others = /^(?:patch|minor|major)$/.exec(String(level).toLowerCase())?.[0];
  const bumps = {
    ...bumpsFor([...Object.keys(OURS), "revert"], others ?? "none"),
    ...others && { "*": others },
    ...bumpsFor(types("patch", ["fix", "perf"]), "patch"),
    ...bumpsFor(types("minor", ["feat"]), "minor"),
  };
  return Object.fromEntries(Object.entries(bumps).filter(([type, bump]) => OURS[type] !== bump));
}

/** Without `allow_zero_version`, any release leaves 0.x. With no pin, tags on 0.x show that it was allowed. */
function zeroRules({ options, major }: PythonReleaseSetup, bumps: Options, hasVersionTags: boolean): Options {
  const isAllowed = options.allow_zero_version ?? (major === undefined ? hasVersionTags : major < LATEST);
  if (isAllowed === false) {
    const releasing = Object.entries({ ...OURS, ...bumps }).filter(([, bump]) => bump !== "none");
    const before1 = Object.fromEntries([["breaking"], ...releasing].map(([type]) => [type, "major"]));
    return { "first-version": "1.0.0", "bumps-before-1": before1 };
  }
  const breaking = options.major_on_zero === false ? "minor" : "major";
  return { "bumps-before-1": { breaking, ...!("feat" in bumps) && { feat: "minor" } } };
}

function hasTemplates({ files }: ToolContext, options: Options): boolean {
  const folder = repositoryPath(optionsAt(options.changelog).template_dir ?? "templates");
  return (files.folders.get(folder ?? "") ?? []).some((path) => path.endsWith(".j2"));
}

/** Where it adds to a changelog, and does not write it anew, it leaves alone one that lacks its marker line. */
async function changelogOf(context: ToolContext, setup: PythonReleaseSetup): Promise<string | false> {
  const { options, flags, major = LATEST } = setup;
  const changelog = optionsAt(options.changelog);
  const written = major < 8
    ? options.changelog_file
    : optionsAt(changelog.default_templates).changelog_file ?? changelog.changelog_file;
  const path = repositoryPath(written || "CHANGELOG.md");
  if (path === undefined || flags.includes("--no-changelog")) return false;
  const text = await context.files.read(path);
  if (text.trim() === "") return path;
  if (major < 8) {
    const placeholder = asText(options.changelog_placeholder) ?? "<!--next-version-placeholder-->";
    return (text.includes(placeholder) || text.includes("# Changelog")) && path;
  }
  const mode = changelog.mode ?? (setup.major === undefined || major < LATEST ? "init" : "update");
  const marker = asText(changelog.insertion_flag) || "version list";
  return (mode !== "update" || hasTemplates(context, options) || text.includes(marker)) && path;
}

function commits({ options, flags, major = LATEST }: PythonReleaseSetup): boolean {
  if (major >= 8) return !flags.includes("--no-commit");
  const source = options.version_source ?? "commit";
  return source !== "tag_only" && (options.commit_version_number ?? source === "commit") === true;
}

function unfollowedOptions({ options, flags }: PythonReleaseSetup): string[] {
  const parser = asText(options.commit_parser) ?? "conventional";
  // A build changes the release commit only through the files that it adds to it.
  const addsFiles = isSet(options.assets) || /\bgit add\b/.test(asText(options.build_command) ?? "");
  const keys = [
    ...KNOWN_PARSER.test(parser) ? [] : ["commit_parser"],
    ...addsFiles && isSet(options.build_command) ? ["build_command"] : [],
    ...["pre_commit_command", "add_partial_tags"].filter((key) => isSet(options[key])),
    ...options.tag_commit === false ? ["tag_commit"] : [],
  ];
  const given =
    flags.match(/--(?:no-tag|(?:as-)?prerelease|major|minor|patch|build-metadata|directory)(?![\w-])/g) ??
      [];
  return [...keys.map((key) => `option ${key}`), ...new Set(given.map((flag) => `flag ${flag}`))];
}

export const pythonSemanticRelease: ReleaseTool = {
  name: "python-semantic-release",
  async translate(context) {
    const setup = await findPythonRelease(context);
    if (setup === undefined) return [];
    const { file, options, major = LATEST } = setup;
    const isOld = major < 8;
    const commit = commits(setup);
    const stamped = commit ? await stampedFiles(options, isOld) : { files: [], notFollowed: [] };
    const changelog = commit && await changelogOf(context, setup);
    const { branches, notFollowed: groups } = releaseBranches(options, isOld);
    const format = asTagFormat(asText(options.tag_format) ?? "v{version}");
    const bumps = bumpsOf(options, isOld);
    const release = {
      "tag-format": format,
      bumps,
      ...zeroRules(setup, bumps, context.options.hasVersionTags),
      branches,
      files: stamped.files,
      commit: commit ? undefined : false,
    };
    const splits = optionsAt(options.commit_parser_options).parse_squash_commits ?? major >= LATEST;
    const notFollowed = [
      ...format === undefined ? ["option tag_format"] : [],
      ...changelog && !isOld && hasTemplates(context, options) ? ["changelog template"] : [],
      ...unfollowedOptions(setup),
      ...stamped.notFollowed,
      ...groups,
    ];
    const notes = {
      file: changelog === "CHANGELOG.md" || !commit ? undefined : changelog,
      "split-squashes": splits === true || undefined,
    };
    return [{ file, mayBeLeftover: !setup.isRun, settings: { release, changelog: notes }, notFollowed }];
  },
};
