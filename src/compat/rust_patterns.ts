// The patterns of gitsnitch and ccval, as a native config writes them.
import type { RustCrate } from "../text/rust_regex/scanner.ts";

/** Syntax that RE2 may lack or read in another way. To list too much costs nothing but a flag. */
const MAY_DIFFER = [
  // Escapes, but for \d, \w and \b.
  /\\[^nrtAzdDwWbB!-/:;=?@[-`{-~]|\\b\{/,
  // A class in a class, and operations on classes.
  /\[\^?\]?(?:\\.|[^\]\\])*\[|&&|--|~~/s,
  // Flags, and the names of groups.
  /\(\?(?![imsU]*(?:-[imsU]+)?[:)])/,
  // Counts that are large, odd, or multiplied by another.
  /\{(?!(?:0|[1-9]\d{0,2})(?:,(?:[1-9]\d{0,2})?)?\})|\}.*\)[?]?\{|[*+?}][*+{]|[*+?}]\?\?/s,
];

/** RE2's \d, \w and \b are ASCII, as in regex-lite, but it ignores the case of every script, as regex does. */
const DIFFERS_IN = { "regex": /\\[dDwWbB]/, "regex-lite": /\(\?[a-zA-Z]*i/ };

/** In regex-lite the flag u does nothing, and here it would. Escapes and classes are matched only to be passed over. */
function withoutUnicodeFlag(source: string): string {
  return source.replace(
    /\\.|\[\^?\]?(?:\\.|\[:\^?\w+:\]|[^\]\\])*\]|\(\?[a-zA-Z-]+[:)]/gs,
    (token) => token[0] === "(" ? token.replace(/-u(?=[:)])|u/, "").replace("(?)", "") : token,
  );
}

/** A native pattern that matches what this one does in Rust: itself, or with the flag that asks for Rust's reading. */
export function fromRust(source: string, crate: RustCrate): string {
  if (![...MAY_DIFFER, DIFFERS_IN[crate]].some((syntax) => syntax.test(source))) return source;
  return crate === "regex" ? `(?u)${source}` : `(?-u)${withoutUnicodeFlag(source)}`;
}
