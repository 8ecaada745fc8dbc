// Hook managers rewrite the hooks folder, so ours belong in their config, which is the user's to edit.
import { fileInfo, readBytes } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { decodeText } from "../text/encoding.ts";
import { callsUs } from "./install.ts";
import type { HookName } from "./names.ts";

export interface HookManager {
  readonly name: string;
  /** Whether its config runs us for a hook. */
  runs(hook: HookName): boolean;
  /** What to add to its config, and to run afterwards. */
  instructions(hooks: readonly HookName[]): string;
}

const LEFTHOOK_FILES = ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
  ["yml", "yaml", "toml", "json"].map((extension) => `${stem}.${extension}`)
);

const PRE_COMMIT_FILE = ".pre-commit-config.yaml";

function textOf(path: string): string {
  return fileInfo(path)?.kind === "file" ? decodeText(readBytes(path), path, "latin1") : "";
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

function husky(root: string): HookManager {
  return {
    name: "husky",
    runs: (hook) => callsUs(textOf(join(root, ".husky", hook)), hook),
    instructions: (hooks) =>
      hooks.map((hook) => `Add to .husky/${hook}:\n\n  commitwright hook ${hook} "$@"\n`).join("\n"),
  };
}

function lefthook(root: string, file: string): HookManager {
  const entry = (hook: HookName): string =>
    `${hook}:\n  commands:\n    commitwright:\n      run: commitwright hook ${hook}` +
    `${hook === "post-commit" ? "" : hook === "commit-msg" ? ' "{1}"' : " {0}"}\n` +
    (hook === "pre-push" || hook === "post-rewrite" ? "      use_stdin: true\n" : "");
  return {
    name: "lefthook",
    runs: (hook) => callsUs(textOf(join(root, file)), hook),
    instructions: (hooks) =>
      `Add to ${file}${/ya?ml$/.test(file) ? "" : ", in its own format"}:\n\n` +
      `${indented(hooks.map(entry).join(""))}\nThen run: lefthook install\n`,
  };
}

function preCommit(root: string): HookManager {
  const idOf = (hook: HookName): string => hook === "commit-msg" ? "commitwright" : `commitwright-${hook}`;
  const entry = (hook: HookName): string =>
    `    - id: ${idOf(hook)}\n      name: commitwright ${hook}\n      entry: commitwright hook ${hook}\n` +
    `      language: system\n      stages: [${hook}]\n` +
    (hook.endsWith("-msg") ? "" : "      always_run: true\n      pass_filenames: false\n");
  return {
    name: "pre-commit",
    runs(hook) {
      const text = textOf(join(root, PRE_COMMIT_FILE));
      return callsUs(text, hook) || new RegExp(`^[ -]*id: *["']?${idOf(hook)}["']?\\s*$`, "m").test(text);
    },
    instructions: (hooks) =>
      `Add under "repos:" in ${PRE_COMMIT_FILE}:\n\n` +
      `${indented(`- repo: local\n  hooks:\n${hooks.map(entry).join("")}`)}\n` +
      `Then run: pre-commit install ${hooks.map((hook) => `-t ${hook}`).join(" ")}\n`,
  };
}

/** The tool that manages the hooks of a working tree, if one does. */
export function detectHookManager(root: string | undefined): HookManager | undefined {
  if (root === undefined) return undefined;
  if (fileInfo(join(root, ".husky"))) return husky(root);
  const file = LEFTHOOK_FILES.find((name) => fileInfo(join(root, name)));
  if (file !== undefined) return lefthook(root, file);
  return fileInfo(join(root, PRE_COMMIT_FILE)) ? preCommit(root) : undefined;
}
