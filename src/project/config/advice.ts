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

/** Release keys of our own turn another tool's config off, unless `extends` names that tool. */
export function configAdvice(config: Config, choices: readonly object[]): string {
  const lines = choices.map((choice) => `\`${pairs(choice).join(", ")}\``).join(" or ");
  const { tool } = config.layers.find(({ needsExtends }) => needsExtends) ?? {};
  return `put ${lines} in commitwright.yaml${tool ? `, and add ${tool} to its extends` : ""}`;
}

export function describeAmbiguity(config: Config, { question, choices }: Ambiguity): string {
  return `${question}; ${configAdvice(config, choices)}`;
}

export const tagPrefixChoice = (prefix: string): object => ({ release: { "tag-prefix": prefix } });

export function packagesChoice(packages: readonly { name: string; path: string; prefix: string }[]): object {
  const entries = packages.map(({ name, path, prefix }) => [name, { path, "tag-prefix": prefix }]);
  return { packages: Object.fromEntries(entries) };
}
