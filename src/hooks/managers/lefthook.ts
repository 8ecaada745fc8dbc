import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { callsUs } from "../calls.ts";
import type { HookName } from "../names.ts";
import { configText, type FindManager, indented } from "./manager.ts";

const FILES = ["", "-local"].flatMap((suffix) =>
  ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
    ["yml", "yaml", "json", "jsonc", "toml"].map((extension) => `${stem}${suffix}.${extension}`)
  )
);

/**
 * lefthook pastes git's arguments into a shell line unescaped, and some versions drop the quotes of "{1}". So no
 * path is passed: we find the message file ourselves.
 */
function settings(hook: HookName, run: string, file: string): string[] {
  switch (hook) {
    case "prepare-commit-msg":
      return [`run: ${run} --source={2}`];
    case "pre-push":
      return [
        "# Without a file of its own, it is skipped unless the checked-out branch changes one.",
        `files: echo ${file}`,
        `run: 'true {files}; ${run.replaceAll("'", "''")} "--remote={1}"'`,
        "use_stdin: true",
      ];
    case "post-rewrite":
      return [`run: ${run} {1}`, "use_stdin: true"];
    default:
      // Otherwise it runs at a terminal that nobody sees.
      return [`run: ${run}`, "interactive: true"];
  }
}

export const lefthook: FindManager = (root) => {
  const files = FILES.filter((name) => fileInfo(join(root, name)));
  if (files.length === 0) return undefined;
  const [file] = files;
  const text = files.map((name) => configText(join(root, name))).join("\n");
  const entry = (hook: HookName, program: string): string[] => [
    `${hook}:`,
    "  commands:",
    "    commitwright:",
    ...settings(hook, `${program} hook ${hook}`, file).map((line) => `      ${line}`),
  ];
  return {
    name: "lefthook",
    wrote: (script) => script.includes("call_lefthook"),
    runs: (hook) => callsUs(text, hook),
    flaw(hook) {
      if (hook === "pre-push" && !/\{files\}.*hook +pre-push|hook +pre-push.*\{files\}/.test(text)) {
        return "it skips the check unless the checked-out branch changes a file";
      }
      const hidden = hook === "post-commit" && !/\binteractive"? *[:=] *true/.test(text);
      return hidden ? "it gives the hook no terminal, so the journal cannot ask its questions" : undefined;
    },
    instructions: (hooks, program) =>
      `Add to ${file}${/ya?ml$/.test(file) ? "" : ", converted from this YAML"}:\n\n` +
      indented(hooks.flatMap((hook) => entry(hook, program))),
    installCommand: () =>
      `${fileInfo(join(root, "node_modules/.bin/lefthook")) ? "npx " : ""}lefthook install`,
  };
};
