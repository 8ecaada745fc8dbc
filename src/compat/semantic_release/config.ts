// Finds and loads semantic-release's config: its files, its flags, its action's inputs, and what it extends.
import { isMapping } from "../../config/document.ts";
import { Failure } from "../../failure.ts";
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import { pathFrom } from "../../project/files.ts";
import { findMembers } from "../../project/workspaces.ts";
import type { ToolContext } from "../release_tools/context.ts";
import { findInvocations, type Invocation, sharedFlags } from "../release_tools/invocations.ts";
import { parseLiteral } from "../release_tools/literal.ts";
import type { Options } from "../release_tools/options.ts";

export interface SemanticConfig {
  readonly file: string;
  readonly options: Options;
  /** It is code, and running it failed. */
  readonly failure?: Failure;
}

export const asList = (value: unknown): unknown[] => [value ?? []].flat();

/** The files in which cosmiconfig looks for a tool's config, in its order. */
export function configNames(tool: string): string[] {
  const code = [".js", ".ts", ".cjs", ".mjs"];
  const endings = ["", ".json", ".yaml", ".yml", ...code];
  return [
    ...endings.map((ending) => `.${tool}rc${ending}`),
    ...endings.map((ending) => `.config/${tool}rc${ending}`),
    ...code.map((ending) => `${tool}.config${ending}`),
  ];
}

export async function findConfig(
  context: ToolContext,
  folder: string,
  tool = "release",
): Promise<SemanticConfig | undefined> {
  const manifest = context.files.find(folder, "package.json");
  if (manifest !== undefined && (await context.files.read(manifest)).includes(`"${tool}"`)) {
    const options = (await context.readData(manifest).catch(orIfBroken<Options>({})))[tool];
    if (isMapping(options)) return { file: manifest, options };
  }
  const file = context.files.find(folder, ...configNames(tool));
  if (file === undefined) return undefined;
  // Without an ending it is YAML, even if it looks like JSON.
  return { file, ...await context.readConfig(file, file.endsWith("rc") ? "YAML" : undefined) };
}

const SHORT_FLAGS = { b: "branches", t: "tagFormat", p: "plugins", e: "extends", d: "dryRun" };
const LIST_FLAGS = ["branches", "plugins", "extends"];
const ACTION = /\/(?:semantic-release-action|action-(?:for-)?semantic-release)@/;

/** cycjimmy's action spells an option "tag_format", and codfish's "tag-format". Lists are JavaScript or lines. */
async function actionOptions(context: ToolContext): Promise<SemanticConfig | undefined> {
  const steps = await context.actionInputs(ACTION);
  const step = steps.find(({ inputs }) => (inputs.dry_run ?? inputs["dry-run"]) !== true) ?? steps[0];
  if (step === undefined) return undefined;
  const { file, inputs } = step;
  const text = (value: unknown): string => typeof value === "string" ? value.trim() : "";
  function list(value: unknown): unknown {
    if (/^[[{]/.test(text(value))) return parseLiteral(file, text(value));
    return text(value)
      ? text(value).split(/\s+/).map((name) => name.replace(/(?<=.)@[^/]*$/, ""))
      : undefined;
  }
  const options = {
    branches: list(inputs.branches ?? inputs.branch),
    plugins: list(inputs.plugins),
    extends: list(inputs.extends),
    tagFormat: text(inputs.tag_format ?? inputs["tag-format"]) || undefined,
  };
  return { file, options: Object.fromEntries(Object.entries(options).filter(([, value]) => value)) };
}

/** python-semantic-release's command has the same name, and subcommands, which may follow its flags. */
function isPythonCommand({ operands, flags }: Invocation): boolean {
  return operands.length > 0 ||
    Object.values(flags).flat().some((word) => /^(?:version|publish|changelog|.*\.toml)$/.test(String(word)));
}

/** The file that runs semantic-release, with the options that it passes. Those win over the config's. */
export async function findRun(context: ToolContext): Promise<SemanticConfig | undefined> {
  const runs = (await findInvocations(context, "(?:multi-)?semantic-release", SHORT_FLAGS))
    .filter((run) => !isPythonCommand(run));
  if (runs.length === 0) return await actionOptions(context);
  const options = Object.entries(sharedFlags(runs)).map(([name, value]) => [
    name,
    LIST_FLAGS.includes(name) ? asList(value).flatMap((each) => String(each).split(",")) : value,
  ]);
  return { file: runs[0].file, options: Object.fromEntries(options) };
}

/** These are code, and all that they do is to count a package's own commits and to put its name in its tags. */
const MONOREPO_CONFIGS = ["semantic-release-monorepo", "semantic-release-commit-filter"];

/** The tracked file that a path names, or that a workspace member exports under a name. */
async function trackedModule(
  context: ToolContext,
  name: string,
  folder: string,
): Promise<string | undefined> {
  const { files } = context;
  const withEnding = (from: string, path: unknown): string | undefined =>
    files.find(".", ...["", ".js", ".json", ".cjs", "/index.js"].map((end) => pathFrom(from, path + end)));
  if (name.startsWith(".")) return withEnding(folder, name);
  const member = (await findMembers(files)).find((each) => `${name}/`.startsWith(`${each.name}/`));
  if (member === undefined) return undefined;
  const { exports, main = "." } = await context.readData(files.find(member.path, "package.json"));
  const inside = `.${name.slice(member.name.length)}`;
  const exported = isMapping(exports) ? exports[inside] : inside === "." ? exports : undefined;
  return withEnding(member.path, typeof exported === "string" ? exported : inside === "." ? main : inside);
}

export interface ResolvedOptions {
  readonly options: Options;
  /** A phrase for each shareable config that could not be read. */
  readonly unread: readonly string[];
  readonly usesMonorepoConfig: boolean;
}

/** Merges the shareable configs beneath the options. As in semantic-release, those extend nothing in turn. */
export async function resolveExtends(
  context: ToolContext,
  options: Options,
  folder: string,
): Promise<ResolvedOptions> {
  const names = asList(options.extends).map(String);
  const unread: string[] = [];
  let shared: Options = {};
  for (const name of names.filter((name) => !MONOREPO_CONFIGS.includes(name))) {
    try {
      const path = await trackedModule(context, name, folder);
      const data = path === undefined
        ? await context.readInstalled(name, folder)
        : await context.readData(path);
      if (data === undefined) unread.push(`shareable config ${name}, which is not installed,`);
      shared = { ...shared, ...data };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      unread.push(`shareable config ${name} (${error.message})`);
    }
  }
  const usesMonorepoConfig = [...names, ...asList(shared.extends)].some((name) =>
    MONOREPO_CONFIGS.includes(String(name))
  );
  return { options: { ...shared, ...options }, unread, usesMonorepoConfig };
}
