// Hook managers rewrite the hooks folder, so ours belong in their config, which is the user's to edit.
import { fileInfo, readBytes } from "../../host/files.ts";
import { decodeText } from "../../text/encoding.ts";
import { callsUs } from "../calls.ts";
import type { HookName } from "../names.ts";

/** Lines for a manager's config. They are printed as they must be pasted, with the indentation that they need there. */
export interface Snippet {
  /** From the top of the working tree. */
  readonly file: string;
  /** Where in it they go, as an instruction: "Add to the end of lefthook.yml". */
  readonly where: string;
  readonly lines: readonly string[];
}

export interface HookManager {
  readonly name: string;
  /** Whether a script in git's hooks folder is one that it installed. */
  wrote(script: string): boolean;
  /** Whether its config seems to run us for a hook. */
  runs(hook: HookName): boolean;
  /** Why it would not do a hook's job as it is configured. The lines that we print replace those. */
  flaw?(hook: HookName): string | undefined;
  /** Why it ignores the lines that the user added for a hook, so that installing its hooks would not help. */
  misplaced?(hook: HookName): string | undefined;
  /** The file in which it runs commitlint, if it does. */
  readonly commitlintIn?: string;
  /** The hooks whose job it cannot do with any config, and why. Our own are installed for them. */
  readonly cannotRun?: Readonly<Partial<Record<HookName, string>>>;
  /** What to add to its config. `program` starts us from the top of the working tree. */
  instructions(hooks: readonly HookName[], program: string): Snippet[];
  /** The command that makes it install its hooks. */
  installCommand(hooks: readonly HookName[]): string;
  /** What a user should know about running us under it. */
  readonly caveat?: string;
}

/** Gives the manager if a working tree has its config. `installed` is the text of the scripts in `hooksFolder`. */
export type FindManager = (
  root: string,
  hooksFolder: string,
  installed: readonly string[],
) => HookManager | undefined;

/** A config's text; empty if there is no such file. */
export function configText(path: string): string {
  return fileInfo(path)?.kind === "file" ? decodeText(readBytes(path), path, "latin1") : "";
}

/** Whether a script or a config seems to run commitlint itself, and not our stand-in for it. */
export function runsCommitlint(text: string): boolean {
  return /(?<![\w@.-]|\bas +)commitlint(?![\w./-])/.test(text.replace(/(?:^|\s)#.*/gm, ""));
}

const READS_INPUT: readonly HookName[] = ["pre-push", "post-rewrite"];

/** Whether git writes to this hook, and a script has commands of the user's that may want that input too. */
export function sharesInput(hook: HookName, script: string): boolean {
  return READS_INPUT.includes(hook) &&
    script.split(/\n|&&|;/).some((line) => /^\s*[^\s#]/.test(line) && !callsUs(line, hook));
}

/** The shell line that runs us. Input can be read only once, so where it is shared the line leaves a copy. */
export function shellLine(hook: HookName, program: string, shared: boolean): string {
  const call = `${program} hook ${hook} "$@"`;
  return shared ? `refs=$(mktemp); cat >"$refs"; exec <"$refs" 3<"$refs"; rm "$refs"; ${call} <&3` : call;
}

/** The flaw of a script in which we and a command that is known to read git's input take it from each other. */
export function inputFlaw(hook: HookName, script: string): string | undefined {
  const code = script.replace(/^\s*#.*/gm, "");
  const competes = READS_INPUT.includes(hook) && /\blfs +pre-push\b|\bwhile +(?:IFS=\S* +)?read\b/.test(code);
  return competes && !/\| *[^\n|&;]*commitwright|commitwright.*</.test(code)
    ? "only one of its commands gets the list of refs from git"
    : undefined;
}
