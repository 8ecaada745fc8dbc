import JSON5 from "npm:json5@2.2.3";
import { Malformed } from "../../config/formats/format.ts";

export function read(text: string): unknown {
  try {
    return JSON5.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Malformed(error.message.replace(/^JSON5: | at \d+:\d+$/g, ""), Object(error).lineNumber);
  }
}

/** The parser keeps no positions. */
export function locate(): undefined {
  return undefined;
}
