// husky points core.hooksPath at .husky/_, whose scripts run those in .husky/ with node_modules/.bin on PATH.
import { fileInfo } from "../../host/files.ts";
import { dirname, join, relative } from "../../host/paths.ts";
import { callsUs } from "../calls.ts";
import {
  configText,
  type FindManager,
  inputFlaw,
  runsCommitlint,
  sharesInput,
  shellLine,
} from "./manager.ts";

export const husky: FindManager = (root, hooksFolder) => {
  const folder = hooksFolder.endsWith("/.husky/_") ? dirname(hooksFolder) : join(root, ".husky");
  if (!fileInfo(folder)) return undefined;
  const shown = relative(root, folder);
  const scriptOf = (hook: string): string => configText(join(folder, hook));
  return {
    name: "husky",
    wrote: (script) => /\/(?:h|husky\.sh)"/.test(script),
    runs: (hook) => callsUs(scriptOf(hook), hook),
    flaw: (hook) => inputFlaw(hook, scriptOf(hook)),
    commitlintIn: runsCommitlint(scriptOf("commit-msg")) ? `${shown}/commit-msg` : undefined,
    instructions: (hooks, program) =>
      hooks.map((hook) => {
        const shared = sharesInput(hook, scriptOf(hook));
        const line = shellLine(hook, program.replace(/^node_modules\/\.bin\//, ""), shared);
        const file = `${shown}/${hook}`;
        return { file, where: `Add to ${shared ? "the top of " : ""}${file}`, lines: [line] };
      }),
    installCommand: () => shown === ".husky" ? "npx husky" : `npx husky ${shown}`,
    caveat: "husky runs no hook in a new clone or worktree until that command has run there.",
  };
};
