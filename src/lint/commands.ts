// Commands that a report suggests. Each must work when it is pasted as printed.
import type { LintResult } from "../rules/lint_message.ts";
import { printable } from "../text/printable.ts";
import { shellWord } from "../text/shell.ts";

/** The flags that chose the repository and the config, which a suggested command must repeat. */
export interface CommandContext {
  readonly repository?: string;
  readonly "trust-repo"?: boolean;
  readonly config?: string;
  readonly preset?: readonly string[];
  readonly "no-config-code"?: boolean;
}

const LONGEST = 2000;

/** Double quotes, where they will do, also work in Windows' shells. */
function quote(word: string): string {
  const posix = shellWord(word);
  return posix === word || /["$`\\!%]/.test(word) ? posix : `"${word}"`;
}

function option(flag: string, value: string | undefined): string[] {
  return value === undefined ? [] : value.startsWith("-") ? [`${flag}=${value}`] : [flag, value];
}

/** Undefined if it cannot be repeated, or cannot be shown as it must be typed. */
export function commandLine(
  words: readonly string[],
  context: CommandContext,
  before = "",
): string | undefined {
  // What follows "--" is git's, so our own flags must come before it.
  const cut = words.includes("--") ? words.indexOf("--") : words.length;
  const line = before + [
    "commitwright",
    ...words.slice(0, cut),
    ...option("-r", context.repository),
    ...option("-c", context.config),
    ...(context.preset ?? []).flatMap((name) => option("-p", name)),
    ...(["trust-repo", "no-config-code"] as const).filter((name) => context[name]).map((name) => `--${name}`),
    ...words.slice(cut),
  ].map(quote).join(" ");
  return context.config !== "-" && line.length <= LONGEST && printable(line) === line ? line : undefined;
}

/** `lint --fix` on the same file or, without one, on the message itself. */
export function fixCommand(
  { commit: { text } }: LintResult,
  context: CommandContext,
  file?: string,
): string | undefined {
  if (file !== undefined) return commandLine(["lint", "--fix", ...option("-f", file)], context);
  if (text.length > LONGEST) return undefined;
  if (!/^-|[\n\t]/.test(text)) return commandLine(["lint", "--fix", text], context);
  const escaped = text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\t", "\\t");
  return commandLine(["lint", "--fix", "--stdin"], context, `printf %b ${shellWord(escaped)} | `);
}

export function rewordCommand(
  context: CommandContext & { readonly strict?: boolean },
  { from, root }: { readonly from?: string; readonly root?: boolean },
): string | undefined {
  const flags = [...option("--from", from), ...root ? ["--root"] : [], ...context.strict ? ["--strict"] : []];
  return commandLine(["reword", ...flags], context);
}
