// The grammar as a config sets it up. Every command that reads messages gets its parser here.
import type { PrefixPattern } from "../grammar/commit.ts";
import { type MessageParser, parse } from "../grammar/parse.ts";
import { TYPE_AHEAD } from "../grammar/prefix.ts";
import { type Config, nearestOrigin, readSection } from "./config.ts";
import { configFailure } from "./document.ts";
import { header } from "./sections/lint.ts";

/** Throws a SyntaxError that says what is wrong with the pattern. */
export async function compilePrefix(source: string): Promise<PrefixPattern> {
  const { compilePattern } = await import("../text/pattern.ts");
  // Alone first, so that an error quotes what the user wrote.
  compilePattern(source);
  const [alone, typed] = ["", TYPE_AHEAD].map((after) => compilePattern(`^(${source})${after}`));
  return { source, lengthIn: (line, beforeType) => (beforeType ? typed : alone).find(line, 1)?.end ?? 0 };
}

export async function configuredParser(config: Config): Promise<MessageParser> {
  if (config.parse) return config.parse;
  const source = config.layers.some(({ data }) => data.header)
    ? readSection(config, header).prefix
    : undefined;
  try {
    const syntax = { prefix: source === undefined ? undefined : await compilePrefix(source) };
    return (message, parents) => parse(message, syntax, parents);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw configFailure(nearestOrigin(config, ["header", "prefix"]), `header.prefix: ${error.message}`);
  }
}
