// simple-git-hooks writes each command into git's hooks folder, and deletes every hook that it does not know.
import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { callsUs } from "../calls.ts";
import type { HookName } from "../names.ts";
import { configData, hasKeys, jsonMembers } from "./config_data.ts";
import {
  configText,
  type FindManager,
  inputFlaw,
  runsCommitlint,
  sharesInput,
  shellLine,
  type Snippet,
} from "./manager.ts";

const NAME = "simple-git-hooks";

/** In the order in which it looks. */
const FILES = [".cjs", ".js", ".mjs"].map((extension) => `.${NAME}${extension}`)
  .concat([".cjs", ".js", ".mjs"].map((extension) => NAME + extension), `.${NAME}.json`, `${NAME}.json`);

/** A hook's command as it is written, between its quotes. The config may be JavaScript, so it is found by its look. */
function writtenCommand(text: string, hook: HookName): { quote: string; command: string } | undefined {
  const found = new RegExp(`["']${hook}["']\\s*:\\s*(["'\`])((?:\\\\.|(?!\\1)[^\\\\])*)`).exec(text);
  return found ? { quote: found[1], command: found[2] } : undefined;
}

export const simpleGitHooks: FindManager = (root) => {
  const ownFile = FILES.find((name) => fileInfo(join(root, name)));
  const file = ownFile ?? "package.json";
  const text = configText(join(root, file));
  if (ownFile === undefined && !new RegExp(`"${NAME}"\\s*:`).test(text)) return undefined;
  const data = file.endsWith(".json") ? configData(file, text) : undefined;
  const keys = ownFile ? [] : [NAME];
  const isInPlace = (hook: HookName): boolean => !data || data.at(...keys, hook) !== undefined;
  const commandOf = (hook: HookName): string => writtenCommand(text, hook)?.command ?? "";
  const lineFor = (hook: HookName, program: string): string =>
    shellLine(hook, program, sharesInput(hook, commandOf(hook)));
  const runs = (hook: HookName): boolean =>
    text.split(/\n|",/).some((line) => line.includes(hook) && callsUs(line, hook));

  /** A hook has one command, so ours is joined to the user's. It goes first, since it may copy git's input. */
  function replacing(hook: HookName, program: string): Snippet {
    const { quote, command } = writtenCommand(text, hook)!;
    const ours = lineFor(hook, program).replace(new RegExp(`[\\\\${quote}]`, "g"), "\\$&");
    const theirs = command.split(/ *&& */).filter((part) => part !== "" && !callsUs(part, hook));
    const where = `Replace the value of "${hook}" in ${file} with`;
    return { file, where, lines: [quote + [ours, ...theirs].join(" && ") + quote] };
  }

  function adding(hooks: readonly HookName[], program: string): Snippet {
    const commands = Object.fromEntries(hooks.map((hook) => [hook, lineFor(hook, program)]));
    // In package.json, it may be only a dependency so far.
    const lacksObject = ownFile === undefined && data?.at(NAME) === undefined;
    const lines = lacksObject
      ? jsonMembers({ [NAME]: commands }, true)
      : jsonMembers(commands, !data || hasKeys(data.at(...keys)));
    const brace = ownFile || lacksObject ? (data ? 'first "{"' : '"{" of its hooks') : `"{" of "${NAME}"`;
    return { file, where: `Add to ${file}, after the ${brace}`, lines };
  }

  return {
    name: NAME,
    wrote: (script) => script.includes("SKIP_SIMPLE_GIT_HOOKS"),
    runs,
    misplaced(hook) {
      if (!runs(hook) || isInPlace(hook)) return undefined;
      return data?.error ?? `"${hook}" is not a key of ${ownFile ?? `"${NAME}" in package.json`}`;
    },
    flaw: (hook) => inputFlaw(hook, commandOf(hook)),
    commitlintIn: runsCommitlint(commandOf("commit-msg")) ? file : undefined,
    instructions(hooks, program) {
      const taken = hooks.filter((hook) => writtenCommand(text, hook) && isInPlace(hook));
      const free = hooks.filter((hook) => !taken.includes(hook));
      return [
        ...taken.map((hook) => replacing(hook, program)),
        ...free.length > 0 ? [adding(free, program)] : [],
      ];
    },
    installCommand: () => `npx ${NAME}`,
  };
};
