import { Failure } from "../failure.ts";
import { lineCount } from "./lines.ts";

/** How a file was saved, so that it can be written back the same way. */
export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  readonly bom: boolean;
}

/** Reads a byte-order mark or, without one, the zero bytes that Latin text leaves in UTF-16. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return { name: "utf-8", bom: true };
  if (a === 0xff && b === 0xfe) return { name: "utf-16le", bom: true };
  if (a === 0xfe && b === 0xff) return { name: "utf-16be", bom: true };
  if (a && b === 0 && c && d === 0) return { name: "utf-16le", bom: false };
  if (a === 0 && b && c === 0 && d) return { name: "utf-16be", bom: false };
  return { name: "utf-8", bom: false };
}

/** A `replace` holds all its matches at once, so it is given this many bytes at a time. */
const BATCH = 1 << 16;

/** Git keeps what is valid UTF-8 in a message, and reads each other byte as Latin-1. */
function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  const legacy = new TextDecoder(encoding);
  if (legacy.encoding !== "windows-1252") return legacy.decode(bytes);
  const utf8 = new TextDecoder();
  const batches: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    for (end = start + BATCH; bytes[end] > 0x7f;) end++;
    const batch = bytes.subarray(start, end);
    // Latin-1 gives one unit for each byte, so offsets into the text are offsets into the bytes.
    batches.push(
      legacy.decode(batch).replace(/[\x80-\uffff]{2,}/g, (run, offset: number) => {
        const read = utf8.decode(batch.subarray(offset, offset + run.length));
        return read.includes("\ufffd") ? run : read;
      }),
    );
  }
  return batches.join("");
}

/**
 * Decodes a file as people save it, without its byte-order mark. Bytes that are not valid UTF-8 are read in
 * the `fallback` encoding if there is one, and are otherwise an error that names the line.
 */
export function decodeText(bytes: Uint8Array, name: string, fallback?: string): string {
  const encoding = detectEncoding(bytes).name;
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (fallback === undefined || encoding !== "utf-8") {
      const line = lineCount(new TextDecoder(encoding).decode(bytes).split("\ufffd", 1)[0]);
      throw new Failure("state", `${name}:${line}: not valid ${encoding.toUpperCase()}; save it as UTF-8`);
    }
    text = decodeLegacy(bytes, fallback);
  }
  if (text.includes("\0")) {
    throw new Failure("state", `${name} holds zero bytes, so it is binary or UTF-32; save it as UTF-8`);
  }
  return text;
}

/** The inverse of decodeText, for a file that is edited in place. */
export function encodeText(text: string, { name, bom }: Encoding): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  if (name === "utf-8") return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let at = 0; at < marked.length; at++) {
    view.setUint16(at * 2, marked.charCodeAt(at), name === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}
