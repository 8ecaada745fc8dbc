import { parse, TomlError } from "npm:smol-toml@1.9.1";
import { escapeRegExp } from "../../text/regexp.ts";
import type { Path } from "../document.ts";
import { Malformed } from "./format.ts";

export function read(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new Malformed(error.message.split("\n")[0].replace("Invalid TOML document: ", ""), error.line);
  }
}

/** The parser keeps no positions, so each key is looked for after the one before it. */
export function locate(text: string, path: Path): number | undefined {
  const code = text.replace(/^[ \t]*#.*/gm, (comment) => " ".repeat(comment.length));
  let found: number | undefined;
  for (const [index, step] of path.entries()) {
    if (typeof step === "number") continue;
    const key = `["']?${escapeRegExp(step)}["']?`;
    const nth = path[index + 1];
    const table = typeof nth === "number"
      ? [...code.matchAll(new RegExp(`\\[\\[ *(?:[\\w.-]+\\.)?${key} *\\]\\]`, "g"))][nth]
      : undefined;
    const anywhere = new RegExp(`(?<=^|[\\s.,{[])${key}(?=[ \\t]*[=.]|[ \\t]*\\]+[ \\t]*(?:#|$))`, "gm");
    anywhere.lastIndex = found ?? 0;
    const match = table ?? anywhere.exec(code);
    if (!match) break;
    found = match.index;
  }
  return found;
}
