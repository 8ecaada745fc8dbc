// release-plz's config as our keys. It needs none, so its action or its command shows that it is in use too.
import { PRE_RELEASE_NAME } from "../../config/sections/values.ts";
import { groupBy } from "../../group_by.ts";
import type { Member } from "../../project/ecosystems/ecosystem.ts";
import { cargo } from "../../project/ecosystems/cargo/index.ts";
import { folderOf, type ProjectFiles } from "../../project/files.ts";
import { parseVersion, type Version } from "../../project/version.ts";
import { findMembers } from "../../project/workspaces.ts";
import type { ToolContext } from "../release_tools/context.ts";
import {
  asTagFormat,
  asText,
  isSet,
  listOf,
  type Options,
  optionsAt,
  repositoryPath,
} from "../release_tools/options.ts";
import type { NativeSettings, ReleaseTool } from "../release_tools/tool.ts";
import { crateBumps } from "./bumps.ts";

const CONFIG_NAMES = ["release-plz.toml", ".release-plz.toml", ".config/release-plz.toml"];
const ACTION = /\brelease-plz[/-]action\b/;
const COMMAND = /uses:.*\brelease-plz[/-]action\b|\brelease-plz (?:release|update)\b/;

interface Crate extends Member {
  readonly version: Version | undefined;
  /** Its `[[package]]`, over `[workspace]`. */
  readonly options: Options;
}

/** Its config, or else the file that runs it. */
export async function findReleasePlz(
  context: ToolContext,
): Promise<{ file?: string; isRun: boolean; config: Options }> {
  const { files, options: { extendedFiles } } = context;
  const runs = await context.findCommands(COMMAND);
  const given = [
    ...(await context.actionInputs(ACTION)).map(({ inputs }) => inputs.config),
    ...runs.map(({ text }) => /--config[ =]["']?([^\s"']+)/.exec(text)?.[1]),
  ];
  const path = extendedFiles.find((each) => each.endsWith("release-plz.toml")) ??
    given.map((each) => repositoryPath(each)).find((each) => each && files.isTracked(each)) ??
    files.find(".", ...CONFIG_NAMES) ??
    files.named(CONFIG_NAMES[0]).find((each) => folderOf(folderOf(each)) === ".");
  return {
    file: path ?? runs[0]?.file,
    isRun: runs.length > 0,
    config: await context.readData(path, "TOML"),
  };
}

async function findCrates(files: ProjectFiles, config: Options): Promise<Crate[]> {
  const inWorkspace = (await findMembers(files)).filter(({ ecosystem }) => ecosystem === "cargo");
  const members = inWorkspace.length > 0 ? inWorkspace : [await cargo.member!(files, ".") ?? []].flat();
  const overrides = listOf(config.package).map((each) => optionsAt(each));
  return await Promise.all(members.map(async (member) => {
    const [place] = await cargo.versions(files, member.manifest);
    const own = overrides.find(({ name }) => name === member.name);
    return {
      ...member,
      version: parseVersion(place?.text ?? ""),
      options: { ...optionsAt(config.workspace), ...own },
    };
  }));
}

function unfollowedOptions(options: Options): string[] {
  const asked = ["changelog_config", "changelog_include", "dependencies_update"].filter((key) =>
    isSet(options[key])
  );
  return [...asked, ...options.git_tag_enable === false ? ["git_tag_enable"] : []].map((key) =>
    `option ${key}`
  );
}

/** The keys that `release` and an entry of `packages` share. */
async function sharedKeys(
  options: Options,
  version?: Version,
): Promise<{ keys: Options; notFollowed: string[] }> {
  const { bumps, before1, notFollowed } = await crateBumps(
    options,
    version?.major === 0 && version.minor === 0,
  );
  const template = asText(options.git_tag_name)?.replace(/\{\{\s*version\s*\}\}/g, "{version}")
    .replace(/\{\{\s*package\s*\}\}/g, "{name}");
  const format = asTagFormat(template);
  if (template !== format) notFollowed.push("option git_tag_name");
  // It counts a pre-release up until someone edits the manifest.
  const [pre] = version?.prerelease ?? [];
  const keys = {
    "tag-format": format,
    bumps,
    "bumps-before-1": before1,
    pre: typeof pre === "string" && PRE_RELEASE_NAME.test(pre) ? pre.replace(/\d+$/, "") : undefined,
    draft: options.git_release_draft === true || undefined,
  };
  return { keys, notFollowed: [...notFollowed, ...unfollowedOptions(options)] };
}

function changelogOf(options: Options): string | false | undefined {
  return options.changelog_update === false ? false : repositoryPath(options.changelog_path);
}

/** The keys of a crate that say something else than those for all crates. */
function differences(own: Options, forAll: Options): Options {
  return Object.fromEntries(
    Object.entries(own).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(forAll[key])),
  );
}

async function workspaceSettings(
  workspace: Options,
  crates: readonly Crate[],
  hasVersionTags: boolean,
): Promise<{ settings: NativeSettings; notFollowed: string[] }> {
  const forAll = await sharedKeys(workspace);
  const notFollowed: string[] = [];
  const packages: Record<string, Options> = {};
  for (const { name, path, options, version } of crates.filter((crate) => !crate.private)) {
    const own = await sharedKeys(options, version);
    const changelog = changelogOf(options);
    const isTurnedOn = workspace.changelog_update === false && changelog === undefined;
    const entry = options.release === false ? { release: false } : {
      ...differences(own.keys, forAll.keys),
      ...changelog && { changelog: `/${changelog}` },
      ...changelog === false && workspace.changelog_update !== false && { changelog },
      ...isTurnedOn && { changelog: "CHANGELOG.md" },
    };
    if (options.release !== false) notFollowed.push(...own.notFollowed);
    if (Object.keys(entry).length > 0) packages[name] = { path, ...entry };
  }
  const released = crates.filter((crate) => !crate.private && crate.options.release !== false);
  const groups = groupBy(
    released.filter(({ options }) => options.version_group),
    ({ options }) => options.version_group,
  );
  const format = asText(forAll.keys["tag-format"]);
  const isOneEach = released.length > 1 && (format?.includes("{name}") ?? !hasVersionTags);
  const release = {
    ...forAll.keys,
    "one-version": isOneEach ? false : undefined,
    "detect-packages": Object.keys(packages).length > 0 || undefined,
    fixed: [...groups.values()].map((group) => group.map(({ name }) => name)),
  };
  return { settings: { release, changelog: { file: changelogOf(workspace) }, packages }, notFollowed };
}

async function crateSettings(
  { options, version }: Pick<Crate, "options" | "version">,
): Promise<{ settings: NativeSettings; notFollowed: string[] }> {
  const { keys, notFollowed } = await sharedKeys(options, version);
  return { settings: { release: keys, changelog: { file: changelogOf(options) } }, notFollowed };
}

/** The crate whose plain tags stand for a workspace in which all crates have one version. */
function mainCrate(crates: readonly Crate[]): Crate | undefined {
  const released = crates.filter(({ options }) => options.release !== false);
  const published = released.filter((crate) => !crate.private);
  const tagged = released.filter(({ options }) => options.git_tag_enable !== false);
  const isPlain = ({ options }: Crate): boolean =>
    /^v?\{\{\s*version\s*\}\}$/.test(String(options.git_tag_name));
  const versions = new Set([...published, ...tagged].map(({ version }) => version?.raw));
  const isOne = released.length > 1 && versions.size === 1 && tagged.every(isPlain);
  return isOne ? tagged.find(({ options }) => changelogOf(options)) ?? tagged[0] : undefined;
}

async function translateCrates(config: Options, crates: readonly Crate[], hasVersionTags: boolean) {
  const workspace = optionsAt(config.workspace);
  if (crates.every(({ path }) => path === ".")) {
    return await crateSettings(crates[0] ?? { options: workspace, version: undefined });
  }
  const main = mainCrate(crates);
  if (main === undefined) return await workspaceSettings(workspace, crates, hasVersionTags);
  // With one version for all, every crate's commits are in the one changelog anyway.
  const changelog_path = main.options.changelog_path ?? `${main.path}/CHANGELOG.md`;
  const options = { ...main.options, changelog_path, changelog_include: undefined };
  const { settings, notFollowed } = await crateSettings({ ...main, options });
  return { settings: { ...settings, release: { ...settings.release, "one-version": true } }, notFollowed };
}

export const releasePlz: ReleaseTool = {
  name: "release-plz",
  async translate(context) {
    const { file, isRun, config } = await findReleasePlz(context);
    if (file === undefined) return [];
    const crates = await findCrates(context.files, config);
    const { settings, notFollowed } = await translateCrates(config, crates, context.options.hasVersionTags);
    const layout = Object.keys(optionsAt(config.changelog)).length > 0 ? ["[changelog] layout"] : [];
    return [{
      file,
      mayBeLeftover: !isRun,
      settings,
      notFollowed: [...new Set([...notFollowed, ...layout])],
    }];
  },
};
