import { eastAsianWidth } from "npm:get-east-asian-width@1.7.0";
import { characters } from "./characters.ts";

/** How many terminal columns a text takes: two for a CJK character or an emoji. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of characters(text)) {
    const code = character.codePointAt(0)!;
    const emoji = character.includes("\ufe0f") || (code >= 0x1f1e6 && code <= 0x1f1ff);
    width += emoji ? 2 : eastAsianWidth(code);
  }
  return width;
}
