// Lines of config, as an error offers them.
import type { Config } from "../../config/config.ts";
import { isMapping } from "../../config/document.ts";
import type { Ambiguity } from "../package.ts";

/** One line of YAML. Values are always quoted, since a tag's prefix may be empty or end in a colon. */
function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  if (isMapping(value)) return `{ ${pairs(value).join(", ")} }`;
  return /^(?:major|minor|patch)$/.test(String(value)) ? String(value) : JSON.stringify(value);
}

function pairs(mapping: object): string[] {
  return Object.entries(mapping).map(([key, value]) =>
    `${/^[a-z][a-z\d-]*$/.test(key) ? key : JSON.stringify(key)}: ${flow(value)}`
  );
}

/** The line for a new commitwright.yaml, without which that file would turn the linter's config off. */
function extendsLine(linterConfig: string, tool: string | undefined): string {
  return `\`extends: [${[flow(linterConfig), tool ?? []].flat().join(", ")}]\``;
}

/** How to have a release tool's config followed. */
export function followAdvice({ linterConfig }: Config, tool: string): string {
  return linterConfig === undefined
    ? `add ${tool} to extends in commitwright.yaml`
    : `put ${extendsLine(linterConfig, tool)} in commitwright.yaml`;
}

/** A config of our own turns a linter's config off, and its release keys a release tool's, unless it extends them. */
export function configAdvice(config: Config, choices: readonly object[]): string {
  const lines = choices.map((choice) => `\`${pairs(choice).join(", ")}\``).join(" or ");
  const { tool } = config.layers.find(({ needsExtends }) => needsExtends) ?? {};
  const advice = `put ${lines} in commitwright.yaml`;
  if (config.linterConfig !== undefined) {
    return `${advice}, with ${extendsLine(config.linterConfig, tool)} to keep your lint rules`;
  }
  return tool ? `${advice}, and add ${tool} to its extends` : advice;
}

export function describeAmbiguity(config: Config, { question, choices }: Ambiguity): string {
  return `${question}; ${configAdvice(config, choices)}`;
}

export const tagPrefixChoice = (prefix: string): object => ({ release: { "tag-prefix": prefix } });

export function packagesChoice(packages: readonly { name: string; path: string; prefix: string }[]): object {
  const entries = packages.map(({ name, path, prefix }) => [name, { path, "tag-prefix": prefix }]);
  return { packages: Object.fromEntries(entries) };
}
