// Which of the other release tools' configs apply, and a warning for whatever does not.
import type { Config, Layer, ReleaseToolSettings } from "../../config/config.ts";
import { isMapping } from "../../config/document.ts";
import { Failure } from "../../failure.ts";
import { followAdvice } from "../../project/config/advice.ts";
import { counted, firstFew } from "../../text/wording.ts";
import { RELEASE_TOOLS } from "./all.ts";
import { ToolContext, type ToolOptions } from "./context.ts";
import type { ToolTranslation } from "./tool.ts";
import { withValidSettings } from "./valid_settings.ts";

export interface FoundTool extends ToolTranslation {
  readonly tool: string;
}

const RELEASE_KEYS = ["release", "changelog", "packages"];
const INFER = '"commitwright config infer"';

/** Without undefined values, and without the lists and mappings that are then empty. */
export function compact<T>(value: T): T {
  if (Array.isArray(value)) return value.map(compact) as T;
  if (!isMapping(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, compact(inner)] as const);
  const isEmpty = (key: string, inner: unknown): boolean =>
    inner === undefined ||
    (typeof inner === "object" && Object.keys(inner ?? {}).length === 0 && key !== "raise-ranges");
  return Object.fromEntries(entries.filter(([key, inner]) => !isEmpty(key, inner))) as T;
}

/**
 * Every release tool that is set up. One whose config cannot be read is named, and no reason to stop, unless it
 * is among `required`.
 */
export async function findReleaseTools(
  options: ToolOptions,
  { only, required = [] }: { only?: readonly string[]; required?: readonly string[] } = {},
): Promise<{ found: FoundTool[]; warnings: string[]; toolsWithCode: string[] }> {
  const context = new ToolContext(options);
  const [warnings, toolsWithCode]: string[][] = [[], []];
  const found = await Promise.all(
    RELEASE_TOOLS.filter(({ name }) => only?.includes(name) ?? true).map(async (tool) => {
      try {
        const translations = await tool.translate(context);
        const failure = translations.find((each) => each.failure)?.failure;
        if (failure && required.includes(tool.name)) throw failure;
        if (failure) warnings.push(`${tool.name}'s config is not followed: ${failure.message}`);
        return translations.map((each) =>
          withValidSettings({ ...each, settings: compact(each.settings), tool: tool.name })
        );
      } catch (error) {
        if (
          !(error instanceof Failure) || (required.includes(tool.name) && error.code !== "config-is-code")
        ) throw error;
        if (error.code === "config-is-code") toolsWithCode.push(tool.name);
        warnings.push(`${tool.name}'s config is not followed: ${error.message}`);
        return [];
      }
    }),
  );
  const rank = ({ mayBeLeftover }: FoundTool): number => mayBeLeftover ? 1 : 0;
  return { found: found.flat().sort((a, b) => rank(a) - rank(b)), warnings, toolsWithCode };
}

/** The tools whose configs earlier versions read, and that can say which packages there are. */
export const PACKAGE_TOOLS: readonly string[] = ["release-please", "changesets"];

function hasOwnKeys({ layers }: Config): boolean {
  return layers.some(({ data }) => RELEASE_KEYS.some((key) => (data[key] ?? undefined) !== undefined));
}

/** One tool's rules are followed: the one that `extends` names, or else the first that is read in full. */
function chooseFollowed(
  config: Config,
  found: readonly FoundTool[],
  extendedFiles: readonly string[],
): FoundTool[] {
  const isExtended = ({ tool, file }: FoundTool): boolean =>
    config.releaseTools.includes(tool) || extendedFiles.includes(file);
  const extended = found.filter(isExtended);
  const allowed = extended.length > 0
    ? extended
    : found.filter(({ appliesAlways }) => appliesAlways || !hasOwnKeys(config));
  const hasSettings = ({ settings }: FoundTool): boolean => Object.keys(settings).length > 0;
  const main = allowed.find(({ isPartial }) => !isPartial) ?? allowed.find(hasSettings);
  // A partial translation only adds a rule or two, so those of one tool are followed together.
  const followed = allowed.filter((each) => each === main || (each.isPartial && each.tool === main?.tool));
  const always = found.filter((each) => each.appliesAlways && (each.isPartial || each.tool !== main?.tool));
  return [...new Set([...always, ...followed])];
}

function warningsFor(config: Config, found: FoundTool, followed: readonly FoundTool[]): string[] {
  const { tool, file, notFollowed = [], isPartial, settings, pendingChanges = [] } = found;
  const isFollowed = followed.includes(found);
  const unfollowed = isFollowed ? notFollowed.map((what) => `${tool}'s ${what} is not followed`) : [];
  // Pending changes name the tool already, and so does a config that could not be read.
  const isNamed = pendingChanges.length > 0 || (found.failure !== undefined && !isFollowed);
  if ((isFollowed && !isPartial) || isNamed) return unfollowed;
  const hasSettings = Object.keys(settings).length > 0;
  const isInUse = config.releaseTools.includes(tool) || (isFollowed && hasSettings);
  // `config infer` copies the few rules that are read of such a tool, so there is nothing left to follow.
  if (isPartial && !isInUse && hasOwnKeys(config)) {
    return [
      `${tool} is set up in ${file}, and is not followed; once ${INFER} has learnt your rules, remove that set-up`,
    ];
  }
  if (isFollowed || !hasSettings) {
    const extent = isFollowed && hasSettings ? "is followed only in part" : "is not followed";
    return [
      `${tool} is set up in ${file}, and ${extent}; ${INFER} learns your rules from earlier releases`,
      ...unfollowed,
    ];
  }
  return [`${tool} is set up in ${file}, and is not followed; to follow it, ${followAdvice(config, tool)}`];
}

/** The translated configs that apply beneath ours. */
export async function readReleaseTools(
  config: Config,
  options: ToolOptions,
  only?: readonly string[],
): Promise<ReleaseToolSettings> {
  // As an unreadable manifest does, an unreadable config that says which packages there are stops the command.
  const required = [...PACKAGE_TOOLS, ...config.releaseTools];
  // A config that cannot apply is not run.
  const mayApply = !hasOwnKeys(config) || config.releaseTools.length + options.extendedFiles.length > 0;
  const allowed = mayApply ? options : { ...options, runCode: undefined };
  const { found, warnings, toolsWithCode } = await findReleaseTools(allowed, { only, required });
  const followed = chooseFollowed(config, found, options.extendedFiles);
  const absent = only ? [] : config.releaseTools.filter((name) => !found.some(({ tool }) => tool === name));
  if (absent.length > 0 && warnings.length === 0) {
    throw new Failure(
      "config",
      `${config.file?.name}: extends: ${absent[0]} is not set up in this repository`,
    );
  }
  const layers = followed.map(({ tool, file, settings, isPartial, appliesAlways }): Layer => ({
    name: file,
    tool,
    data: { ...settings },
    statesAllRules: !isPartial,
    needsExtends: !appliesAlways && !config.releaseTools.includes(tool) &&
      !options.extendedFiles.includes(file),
  }));
  // Of two configs for one tool, such as those of two branches, the other is no oversight.
  const named = found.filter((each) =>
    followed.includes(each) || each.isPartial || !followed.some(({ tool }) => tool === each.tool)
  );
  const pending = found.find(({ pendingChanges }) => pendingChanges?.length);
  const files = pending?.pendingChanges ?? [];
  return {
    layers: layers.filter(({ data }) => Object.keys(data).length > 0),
    warnings: [...warnings, ...named.flatMap((each) => warningsFor(config, each, followed))],
    toolsWithCode,
    pendingChanges: pending && {
      tool: pending.tool,
      fact: `${pending.tool} has ${counted(files.length, "pending change file")} (${firstFew(files)}), ` +
        "and commitwright does not read change files",
    },
  };
}
