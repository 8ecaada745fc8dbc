// Writes a message back into git's file, the way the file was saved.
import { Failure } from "../failure.ts";
import { type Cleanup, cleanUp, stripsComments, withCommentsEscaped } from "../git/cleanup.ts";
import { readBytes, writeAtomically } from "../host/files.ts";
import { LIMITS } from "../limits.ts";
import { decodeText, detectEncoding, encodeText } from "../text/encoding.ts";
import { joinPieces, mapLineBatches, piecesOf, withPlainLineEnds } from "../text/lines.ts";
import { fallbackEncoding } from "./message.ts";

/** JavaScript only decodes legacy encodings, so this decodes each byte, then each pair, to learn the way back. */
export function encodeLegacy(text: string, encoding: string, path: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const codes = new Map<string, number[]>();
  const learn = (...bytes: number[]): void => {
    const character = decoder.decode(Uint8Array.from(bytes));
    if (!codes.has(character)) codes.set(character, bytes);
  };
  for (let byte = 0; byte < 0x100; byte++) learn(byte);
  const characters = [...text];
  if (!characters.every((character) => codes.has(character))) {
    for (let pair = 0x8100; pair < 0xff00; pair++) learn(pair >> 8, pair & 0xff);
  }
  codes.delete("\ufffd");
  return Uint8Array.from(characters.flatMap((character) => {
    const bytes = codes.get(character);
    if (bytes) return bytes;
    throw new Failure(
      "state",
      `${path} cannot be written as ${encoding}, which lacks "${character}"; use UTF-8`,
    );
  }));
}

/** Changes the text of a message file, and keeps its encoding and line ends. */
export function editMessageFile(path: string, cleanup: Cleanup, change: (content: string) => string): void {
  const bytes = readBytes(path, LIMITS.messageBytes);
  const [encoding, fallback] = [detectEncoding(bytes), fallbackEncoding(cleanup.encoding)];
  const content = decodeText(bytes, path, fallback);
  const changed = change(withPlainLineEnds(content));
  const text = content.includes("\r\n")
    ? mapLineBatches(changed, (batch) => batch.split("\n").join("\r\n"))
    : changed;
  const declared = !/^utf-?8$/i.test(cleanup.encoding ?? "utf8") && bytes.every((byte) => byte < 0x80);
  const legacy = encoding.name === "utf-8" && (declared || new TextDecoder().decode(bytes) !== content);
  writeAtomically(path, legacy ? encodeLegacy(text, fallback, path) : encodeText(text, encoding));
}

/** The lines whose numbers are not among `own`, which is in order, from the first that is not blank. */
function* linesOutside(content: string, own: readonly number[]): Generator<string> {
  let [number, next, started] = [0, 0, false];
  for (const line of piecesOf(content, "\n")) {
    if (own[next] === ++number) next++;
    else if ((started ||= line.trim() !== "")) yield line;
  }
}

/** Puts a new message in the place of the old. Git's comments, and the diff below the scissors, stay. */
export function replaceMessage(path: string, cleanup: Cleanup, text: string): void {
  editMessageFile(path, cleanup, (content) => {
    const { fileLines, marker } = cleanUp(content, cleanup);
    const message = stripsComments(cleanup, cleanup.editor) ? withCommentsEscaped(text, marker) : text;
    const others = joinPieces(linesOutside(content, fileLines), "\n");
    return others === "" ? message : `${message}\n${others}${others.endsWith("\n") ? "" : "\n"}`;
  });
}
