// Every value that a config comes to, with where it was set.
import { detectedSettings } from "../project/config/detected_settings.ts";
import { loadProject, type Project } from "../project/project.ts";
import { withReleaseTools } from "./release_tools.ts";
import { type Config, originOf, readSection } from "../config/config.ts";
import { describeOrigin } from "../config/document.ts";
import { SECTIONS } from "../config/sections/index.ts";
import { inline, wrapInline } from "../config/write.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { declaredOverrides } from "../rules/overrides.ts";
import { declarations } from "../rules/policy.ts";
import type { Setting } from "../rules/settings.ts";
import { printable, printableJson } from "../text/printable.ts";
import { displayWidth } from "../text/width.ts";

/** One effective value under a top-level key. An assertion's key is its name. */
interface EffectiveValue {
  readonly key: string;
  readonly value: unknown;
  readonly origin: string;
}

const LISTS = ["assertions", "overrides"];

/** A setting in the config's own long form. */
function written({ off, value, negated, level = "error", hint, banner }: Setting): unknown {
  return off
    ? "off"
    : { [negated ? "never" : "value"]: value ?? (negated || undefined), level, hint, banner };
}

async function effective(config: Config): Promise<Record<string, EffectiveValue[]>> {
  const { assertions, settings } = await declarations(config);
  const groups: Record<string, EffectiveValue[]> = {
    rules: [...settings].map(([key, setting]) => ({
      key,
      value: written(setting),
      origin: describeOrigin(setting.origin),
    })),
    assertions: assertions.map(({ origin, ...value }) => ({
      key: value.name,
      value,
      origin: describeOrigin(origin),
    })),
  };
  const overrides = declaredOverrides(config).map(({ origin, ...value }, index) => ({
    key: String(index),
    value,
    origin: describeOrigin(origin),
  }));
  if (overrides.length > 0) groups.overrides = overrides;
  for (const [name, load] of Object.entries(SECTIONS)) {
    groups[name] = Object.entries(readSection(config, await load()) as object).filter(([, value]) =>
      value !== undefined
    ).map(([key, value]) => {
      const origin = originOf(config, [name, key]);
      return { key, value, origin: origin ? describeOrigin(origin) : "default" };
    });
  }
  return groups;
}

/** One line or, if that is too wide, the label and the origin with the value below them. */
function entryText(label: string, { value, origin }: EffectiveValue, width: number): string {
  const comment = `# ${printable(origin)}`;
  const line = `  ${label} ${inline(value)} ${comment}`;
  if (displayWidth(line) <= width) return `${line}\n`;
  return `  ${label} ${comment}\n${wrapInline(value, width - 4).map((row) => `    ${row}\n`).join("")}`;
}

/** The output is itself a config, with the same effect. A terminal shows its end, so there the packages come last. */
function asYaml(groups: Record<string, EffectiveValue[]>, width = Infinity): string {
  const { changelog, release, packages, ...others } = groups;
  const ordered = width === Infinity ? groups : { ...others, changelog, release, packages };
  const blocks = Object.entries(ordered).filter(([, entries]) => entries.length > 0).map(
    ([name, entries]) => {
      const lines = entries.map((entry) =>
        entryText(LISTS.includes(name) ? "-" : `${inline(entry.key)}:`, entry, width)
      );
      return `${name}:\n${lines.join("")}`;
    },
  );
  return `extends: []\n${blocks.join("")}`;
}

function asJson(groups: Record<string, EffectiveValue[]>): string {
  const config = Object.entries(groups).map(([name, entries]) => [
    name,
    LISTS.includes(name)
      ? entries.map(({ value }) => value)
      : Object.fromEntries(entries.map(({ key, value }) => [key, value])),
  ]);
  const origins = Object.entries(groups).flatMap(([name, entries]) =>
    entries.map(({ key, origin }) => [`${name}.${key}`, origin])
  );
  return `${
    printableJson({ schema: 1, config: Object.fromEntries(config), origins: Object.fromEntries(origins) }, 2)
  }\n`;
}

/** Adds what detection found. Scripts read the tag prefix from the JSON; in YAML it would also mean one version. */
function addDetected(
  groups: Record<string, EffectiveValue[]>,
  project: Project | undefined,
  isJson: boolean,
): void {
  for (const { section, key, value, origin } of project ? detectedSettings(project) : []) {
    groups[section] = [...groups[section].filter((each) => each.key !== key), { key, value, origin }];
  }
  if (!isJson || groups.release.some(({ key }) => key === "tag-prefix")) return;
  const value = project?.packages.find(({ name }) => name === undefined)?.tagPrefix ?? "v";
  groups.release.unshift({ key: "tag-prefix", value, origin: value === "v" ? "default" : "the tags" });
}

/** `warnings` name what another release tool's config asks for and is not followed. */
export async function effectiveConfigText(
  { repository, config }: { repository: Repository; config: Config },
  { format, runsCode, width }: { format: "yaml" | "json"; runsCode: boolean; width?: number },
): Promise<{ text: string; warnings: readonly string[] }> {
  // Outside a repository, or beside a broken manifest, the config alone is still worth showing.
  const project = await loadProject(repository, withReleaseTools(repository, config, { runsCode })).catch(
    (error) => {
      if (!(error instanceof Failure)) throw error;
      return undefined;
    },
  );
  const groups = await effective(project?.config ?? config);
  addDetected(groups, project, format === "json");
  return {
    text: format === "yaml" ? asYaml(groups, width) : asJson(groups),
    warnings: project?.warnings ?? [],
  };
}
