// Takes the lines that grít installed out of a repository's hooks.
import type { HookChange } from "./install.ts";
import { earlierName, JOURNAL_HOOKS } from "./names.ts";
import { fileInfo, readBytes, remove, writeAtomically } from "../host/files.ts";
import { join } from "../host/paths.ts";

const LINE_END = String.raw`\r?\n`;

/** When grít adds to a hook that exists, it writes a blank line, a comment and a second shebang first. */
const BLOCK = new RegExp(
  [
    `(?:^${LINE_END}# gr.{1,2}t friction logger${LINE_END}(?:#!/bin/sh${LINE_END})?)?`,
    `(?:^# grit post-mortem.*${LINE_END})?`,
    `^if command -v grit .*; then${LINE_END}`,
    `[ \\t]*grit (?:commit|post-commit|revert --check).*${LINE_END}`,
    `fi(?:${LINE_END}|$)`,
  ].join(""),
  "gm",
);

/** One character for each byte, so that whatever else the script holds is written back exactly. */
function readScript(path: string): string {
  return Array.from(readBytes(path), (byte) => String.fromCharCode(byte)).join("");
}

export function removeGritHooks(folder: string): HookChange[] {
  return ["pre-commit", ...JOURNAL_HOOKS, ...JOURNAL_HOOKS.map(earlierName)].flatMap((name) => {
    const path = join(folder, name);
    const script = fileInfo(path)?.kind === "file" ? readScript(path) : "";
    const rest = script.replace(BLOCK, "");
    if (rest === script) return [];
    if (/^(?:#!.*)?\s*$/.test(rest)) remove(path);
    else writeAtomically(path, Uint8Array.from(rest, (character) => character.charCodeAt(0)));
    return [{ path, what: "grít's lines removed" }];
  });
}
