import { azure } from "./azure.ts";
import { bitbucket } from "./bitbucket.ts";
import type { ForgeDefinition, ForgeMessages } from "./definition.ts";
import { gitea } from "./gitea.ts";
import { github } from "./github.ts";
import { gitlab } from "./gitlab.ts";

export const FORGES: readonly ForgeDefinition[] = [github, gitlab, bitbucket, gitea, azure];

/** Every forge's patterns of one kind. A history is read with them all, since a repository may have moved. */
export function forgePatterns(kind: keyof ForgeMessages): RegExp[] {
  return FORGES.flatMap(({ messages }) => messages[kind] ?? []);
}

/** The source of one pattern that matches what any of these does. Their groups keep no names. */
export function joinPatterns(patterns: readonly RegExp[]): string {
  return `(?:${patterns.map(({ source }) => source.replace(/\(\?<\w+>/g, "(?:")).join("|")})`;
}

/** The group that matched, in a match of `joinPatterns`. */
export function matchedGroup(match: readonly (string | undefined)[] | null | undefined): string | undefined {
  return match?.slice(1).find(Boolean);
}
