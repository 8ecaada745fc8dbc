// Every value that a config comes to, with where it was set.
import { type Config, originOf, readSection } from "../config/config.ts";
import { describeOrigin } from "../config/document.ts";
import { SECTIONS } from "../config/sections/index.ts";
import { inline } from "../config/write.ts";
import { declarations } from "../rules/policy.ts";
import type { Setting } from "../rules/settings.ts";
import { printable, printableJson } from "../text/printable.ts";

/** One effective value under a top-level key. An assertion's key is its name. */
interface EffectiveValue {
  readonly key: string;
  readonly value: unknown;
  readonly origin: string;
}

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

/** The output is itself a config, with the same effect. */
function asYaml(groups: Record<string, EffectiveValue[]>): string {
  const blocks = Object.entries(groups).filter(([, entries]) => entries.length > 0).map(([name, entries]) => {
    const lines = entries.map(({ key, value, origin }) =>
      `  ${name === "assertions" ? "-" : `${inline(key)}:`} ${inline(value)} # ${printable(origin)}\n`
    );
    return `${name}:\n${lines.join("")}`;
  });
  return `extends: []\n${blocks.join("")}`;
}

function asJson(groups: Record<string, EffectiveValue[]>): string {
  const config = Object.entries(groups).map(([name, entries]) => [
    name,
    name === "assertions"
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

export async function effectiveConfigText(config: Config, format: "yaml" | "json"): Promise<string> {
  return (format === "json" ? asJson : asYaml)(await effective(config));
}
