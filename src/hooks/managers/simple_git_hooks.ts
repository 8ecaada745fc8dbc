// simple-git-hooks writes each command into git's hooks folder, and deletes every hook that it does not know.
import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { callsUs } from "../calls.ts";
import { configText, type FindManager, indented } from "./manager.ts";

const NAME = "simple-git-hooks";

/** In the order in which it looks. */
const FILES = [".cjs", ".js", ".mjs"].map((extension) => `.${NAME}${extension}`)
  .concat([".cjs", ".js", ".mjs"].map((extension) => NAME + extension), `.${NAME}.json`, `${NAME}.json`);

export const simpleGitHooks: FindManager = (root) => {
  const file = FILES.find((name) => fileInfo(join(root, name)));
  const text = configText(join(root, file ?? "package.json"));
  if (file === undefined && !new RegExp(`"${NAME}"\\s*:`).test(text)) return undefined;
  return {
    name: NAME,
    wrote: (script) => script.includes("SKIP_SIMPLE_GIT_HOOKS"),
    runs: (hook) => text.split(/\n|",/).some((line) => line.includes(hook) && callsUs(line, hook)),
    instructions(hooks, program) {
      const commands = Object.fromEntries(hooks.map((hook) => [hook, `${program} hook ${hook} "$@"`]));
      return `Add to ${file ?? `"${NAME}" in package.json`}:\n\n` +
        indented(JSON.stringify(commands, undefined, 2).split("\n"));
    },
    installCommand: () => `npx ${NAME}`,
    caveat: 'Where a hook has a command already, join the two with "&&".',
  };
};
