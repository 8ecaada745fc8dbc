// The parser keeps no positions, so it is given a copy in which each string ends in its own offsets.
import { type DataReader, defineReader, Located, placeIn } from "./located.ts";

const COMMENT_OR_STRING = /#.*|"""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/g;
const OFFSETS = /\ue000(\d+)-(\d+)$/;

function withOffsets(text: string): string {
  return text.replace(COMMENT_OR_STRING, (token: string, at: number) => {
    const end = at + token.length;
    const isKey = text[at - 1] === "." || /^[ \t]*[=.]/.test(text.slice(end, end + 80));
    if (token[0] === "#" || isKey) return token;
    const quotes = /^(?:"""|''')/.test(token) ? 3 : 1;
    return `${token.slice(0, -quotes)}\ue000${at + quotes}-${end - quotes}${token.slice(-quotes)}`;
  });
}

export const readToml: DataReader = defineReader(async (text, file) => {
  const { read } = await import("../../config/formats/toml.ts");
  function convert(value: unknown): Located {
    if (typeof value === "string") {
      const found = OFFSETS.exec(value);
      if (!found) return new Located(value);
      return new Located(
        value.slice(0, found.index),
        placeIn(file, text, Number(found[1]), Number(found[2])),
      );
    }
    if (Array.isArray(value)) return new Located(value.map(convert));
    if (typeof value !== "object") return new Located(value as number | boolean);
    // The header ["name"] looks like a list, so its key has offsets too.
    return new Located(
      new Map(Object.entries(value!).map(([key, inner]) => [key.replace(OFFSETS, ""), convert(inner)])),
    );
  }
  return convert(read(withOffsets(text)));
});
