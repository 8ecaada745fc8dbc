// simple-git-hooks writes each command into git's hooks folder, and deletes every hook that it does not know.
import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { callsUs } from "../calls.ts";
import { configText, type FindManager, indented, inputFlaw, sharesInput, shellLine } from "./manager.ts";

const NAME = "simple-git-hooks";

/** In the order in which it looks. */
const FILES = [".cjs", ".js", ".mjs"].map((extension) => `.${NAME}${extension}`)
  .concat([".cjs", ".js", ".mjs"].map((extension) => NAME + extension), `.${NAME}.json`, `${NAME}.json`);

export const simpleGitHooks: FindManager = (root) => {
  const file = FILES.find((name) => fileInfo(join(root, name)));
  const text = configText(join(root, file ?? "package.json"));
  if (file === undefined && !new RegExp(`"${NAME}"\\s*:`).test(text)) return undefined;
  // The config may be JavaScript, so a hook's command is found by its look.
  const commandOf = (hook: string): string =>
    new RegExp(`["']${hook}["']\\s*:\\s*(["'\`])((?:\\\\.|(?!\\1)[^\\\\])*)`).exec(text)?.[2] ?? "";
  return {
    name: NAME,
    wrote: (script) => script.includes("SKIP_SIMPLE_GIT_HOOKS"),
    runs: (hook) => text.split(/\n|",/).some((line) => line.includes(hook) && callsUs(line, hook)),
    flaw: (hook) => inputFlaw(hook, commandOf(hook)),
    instructions(hooks, program) {
      const commands = Object.fromEntries(
        hooks.map((hook) => [hook, shellLine(hook, program, sharesInput(hook, commandOf(hook)))]),
      );
      return `Add to ${file ?? `"${NAME}" in package.json`}:\n\n` +
        indented(JSON.stringify(commands, undefined, 2).split("\n"));
    },
    installCommand: () => `npx ${NAME}`,
    caveat: 'If a hook already has a command, put this one first and join the two with "&&".',
  };
};
