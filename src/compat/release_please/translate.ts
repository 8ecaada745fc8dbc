// release-please's config as our keys.
import { isMapping } from "../../config/document.ts";
import { pathFrom } from "../../project/files.ts";
import { memberAt } from "../../project/workspaces.ts";
import type { ToolContext } from "../release_tools/context.ts";
import { asText, listOf, type Options } from "../release_tools/options.ts";
import type { NativeSettings, ReleaseTool, ToolTranslation } from "../release_tools/tool.ts";
import { findSetups, type ReleasePleaseSetup } from "./find.ts";
import { translatePackage } from "./package.ts";

const WORKSPACE_PLUGINS = { npm: "node-workspace", cargo: "cargo-workspace", maven: "maven-workspace" };
/** These change only titles and the grouping of pull requests. */
const HARMLESS_PLUGINS = ["linked-versions", "sentence-case", "group-priority"];

function pluginsOf(config: Options): Options[] {
  return listOf(config.plugins).map((plugin) => isMapping(plugin) ? plugin : { type: plugin });
}

/** Without a workspace plugin, release-please leaves ranges alone, and it looks for markers only in listed files. */
function repositorySettings(config: Options): Options {
  const plugins = pluginsOf(config);
  const ofType = (name: string): Options[] => plugins.filter(({ type }) => type === name);
  return {
    "raise-ranges": Object.entries(WORKSPACE_PLUGINS).flatMap(([name, plugin]) =>
      ofType(plugin).length > 0 ? name : []
    ),
    "raise-peer-ranges":
      ofType(WORKSPACE_PLUGINS.npm).some((plugin) => plugin.updatePeerDependencies === true) || undefined,
    "find-markers": false,
    fixed: ofType("linked-versions").map(({ components }) => listOf(components)).filter(({ length }) =>
      length > 0
    ),
  };
}

/** One package alone at the root is the whole repository, whose keys are under `release` and `changelog`. */
function asWholeRepository(
  { path: _, changelog, sections, files, ...entry }: Options,
  release: Options,
): NativeSettings {
  const fromRoot = (path: unknown): unknown => asText(path)?.replace(/^\/+/, "") ?? path;
  return {
    release: {
      ...release,
      ...entry,
      "one-version": true,
      files: (files as Options[]).map((file) => ({ ...file, path: fromRoot(file.path) })),
    },
    changelog: { file: fromRoot(changelog), sections },
  };
}

async function translateSetup(context: ToolContext, setup: ReleasePleaseSetup): Promise<ToolTranslation> {
  const { file, config = {}, manifest, isUsual } = setup;
  const versions = await context.readData(manifest, "JSON");
  const listed = Object.entries(isMapping(config.packages) ? config.packages : versions)
    .filter(([key]) => context.files.isTracked(pathFrom(".", key)));
  const packages = await Promise.all(listed.map(async ([key, own]) => {
    const path = pathFrom(".", key);
    const options = { ...config, ...isMapping(own) ? own : {} };
    return translatePackage({
      path,
      options,
      manifestName: (await memberAt(context.files, path))?.name,
      version: asText(versions[key]),
      hasOwnPullRequest: listed.length > 1 && options["separate-pull-requests"] === true,
      isPlainlyTagged: setup.config === undefined && path === ".",
    });
  }));

  const release = { ...setup.config && repositorySettings(config), "version-record": manifest };
  const isUnique = (name: string): boolean => packages.filter((other) => other.name === name).length === 1;
  const entries = packages.map(({ name, entry }) =>
    [isUnique(name) ? name : String(entry.path), entry] as const
  );
  const isWhole = packages.length === 1 && packages[0].entry.path === ".";
  const known = [...Object.values(WORKSPACE_PLUGINS), ...HARMLESS_PLUGINS];
  const plugins = pluginsOf(config).flatMap(({ type }) =>
    known.includes(String(type)) ? [] : `plugin ${type}`
  );
  return {
    file,
    settings: isWhole
      ? asWholeRepository(packages[0].entry, release)
      : { release, packages: Object.fromEntries(entries) },
    notFollowed: [...new Set([...packages.flatMap(({ notFollowed }) => notFollowed), ...plugins])],
    appliesAlways: isUsual,
  };
}

export const releasePlease: ReleaseTool = {
  name: "release-please",
  async translate(context) {
    return await Promise.all((await findSetups(context)).map((setup) => translateSetup(context, setup)));
  },
};
