// Another release tool's config as the keys of a config of ours, for `config migrate`.
import { isOnePackage } from "../project/package.ts";
import { compact } from "../compat/release_tools/choose.ts";
import { asText, type Options, optionsAt } from "../compat/release_tools/options.ts";
import { type Config, configFrom, type Layer } from "../config/config.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { resolve } from "../host/paths.ts";
import { printError } from "../host/terminal.ts";
import { loadProject, type Project } from "../project/project.ts";
import { tagFormatOf } from "../project/tags.ts";
import { replaySummary } from "../release/replay/report.ts";
import { printable } from "../text/printable.ts";
import { withReleaseTools } from "./release_tools.ts";
import { replayWithConfig } from "./replay.ts";
import type { SetupOptions } from "./setup.ts";

export interface MigratedRelease {
  readonly tool: string;
  /** From the repository's root. */
  readonly file: string;
  /** The `release`, `changelog` and `packages` sections. */
  readonly data: Options;
  /** What the tool does and these keys do not. */
  readonly unexpressed: readonly string[];
}

/** A translated tag format gives way to the tags if none of them fits it. Ours would not, so it names theirs. */
function withActualTags(project: Project, keys: Options, path: string): Options {
  const format = asText(keys["tag-format"]);
  const pkg = project.packages.find((each) => each.path === path);
  if (format === undefined || format.includes("{name}")) return keys;
  return { ...keys, "tag-format": pkg && tagFormatOf(pkg) };
}

/** Ours is stricter than a translated config: each entry of `packages` is a package, and each name must exist. */
function asOwnKeys(project: Project, layers: readonly Layer[]): Options {
  const section = (key: string): Options => Object.assign({}, ...layers.map(({ data }) => data[key]));
  const release = withActualTags(project, section("release"), ".");
  const isWhole = isOnePackage(project.packages);
  const entries = Object.entries(section("packages")).flatMap(([name, value]) => {
    const entry = optionsAt(value);
    const path = String(entry.path ?? name);
    const isUsed = entry.release === false ||
      (!isWhole && project.packages.some((each) => each.path === path));
    // A key that is also the path would give way to the name in the manifest, which another package may share.
    const written = name === path && name.includes("/") ? `./${path}` : path;
    return isUsed ? [[name, { ...withActualTags(project, entry, path), path: written }]] : [];
  });
  const fixed = release.fixed && project.groups.map((group) => group.map(({ name }) => name));
  return compact({
    release: {
      ...release,
      fixed,
      "detect-packages": entries.length > 0 ? release["detect-packages"] : undefined,
    },
    changelog: section("changelog"),
    packages: Object.fromEntries(entries),
  });
}

/** The packages that are released, and how each is tagged. */
function packagesOf({ packages }: Project): string[] {
  return packages.filter(({ skipped }) => !skipped).map((pkg) => `${pkg.path} as ${tagFormatOf(pkg)}`);
}

/** Reads the keys back as a config of ours, to be sure that they are accepted and give the same packages. */
async function differences(
  load: (config: Config) => Promise<Project>,
  translated: Project,
  data: Options,
): Promise<string[]> {
  const native = await load(await configFrom({ name: "the migrated config would be refused", data }));
  const [before, after] = [packagesOf(translated), packagesOf(native)];
  return [
    ...before.filter((each) => !after.includes(each)).map((each) => `that it releases ${each}`),
    ...after.filter((each) => !before.includes(each)).map((each) => `that it does not release ${each}`),
  ];
}

/**
 * The config that is followed while we have none, or else the one in the file `given`. `warnings` name the tools
 * that are set up and have no rules that we could write.
 */
export async function translateReleaseTool(
  repository: Repository,
  { given, runsCode }: { given: string | undefined; runsCode: boolean },
): Promise<{ release: MigratedRelease | undefined; warnings: readonly string[] }> {
  const load = (config: Config) =>
    loadProject(repository, withReleaseTools(repository, config, { runsCode }));
  const releaseToolFiles = given === undefined ? [] : [resolve(given)];
  const project = await load({ ...await configFrom(undefined), releaseToolFiles });
  const all = project.config.layers.filter(({ tool }) => tool !== undefined);
  const isGiven = ({ name }: Layer): boolean => releaseToolFiles[0].endsWith(`/${name}`);
  const main = given === undefined ? all.at(-1) : all.find(isGiven);
  if (main === undefined) return { release: undefined, warnings: project.warnings };

  const tool = main.tool!;
  const layers = all.filter((layer) => layer.tool === tool);
  const data = asOwnKeys(project, layers);
  const unexpressed = [
    ...project.warnings.filter((line) => line.startsWith(`${tool}'s `)).map((line) =>
      line.replace(" is not followed", "")
    ),
    ...main.statesAllRules
      ? []
      : [`most of ${tool}'s rules, which "commitwright config infer" learns instead`],
    ...await differences(load, project, data),
  ];
  return { release: { tool, file: main.name, data, unexpressed }, warnings: [] };
}

/** Says how many of the last releases the config that now applies would make again. */
export async function printReplay(options: SetupOptions): Promise<void> {
  try {
    printError(replaySummary((await replayWithConfig({ ...options, config: undefined })).replays));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    printError(`note: your last releases were not replayed: ${printable(error.message)}\n`);
  }
}
