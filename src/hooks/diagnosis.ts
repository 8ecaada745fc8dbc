// What is installed in a repository, and why it might not run.
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { displayPath, join } from "../host/paths.ts";
import { rejectedPath } from "../lint/rejected.ts";
import { hooksDirOf, templateHooksDir } from "./hooks_dir.ts";
import { type HookFile, isExecutable, readHookFile } from "./install.ts";
import { detectHookManager, type HookManager } from "./managers.ts";
import { HOOK_NAMES } from "./names.ts";
import { recordedFiles } from "./script.ts";

export interface Diagnosis {
  readonly topic: string;
  readonly state: "fine" | "note" | "problem";
  readonly text: string;
}

type Remark = readonly [Diagnosis["state"], string];

function remarkOnOurs({ path, script, earlier, earlierPath }: HookFile, remedy: string): Remark {
  if (!isExecutable(path)) return ["problem", `not executable, so git skips it; ${remedy}`];
  if (/^#!.*\r\n/.test(script)) {
    return ["problem", "it has CRLF line ends, which sh cannot run; save it with LF"];
  }
  const gone = recordedFiles(script).find((file) => !fileInfo(file));
  if (gone !== undefined) {
    return ["problem", `it starts ${gone}, which is gone, so it depends on PATH; ${remedy}`];
  }
  return ["fine", earlier === undefined ? "installed" : `installed; ${displayPath(earlierPath)} runs first`];
}

function remarkOn(
  hookFile: HookFile,
  manager: HookManager | undefined,
  needed: boolean,
  remedy: string,
): Remark | undefined {
  if (hookFile.state === "ours") return remarkOnOurs(hookFile, remedy);
  if (hookFile.state === "calls") {
    return isExecutable(hookFile.path)
      ? ["fine", "a script of your own calls commitwright"]
      : ["problem", "not executable, so git skips it; run chmod +x on it"];
  }
  if (manager?.runs(hookFile.name)) {
    return hookFile.state === "empty"
      ? ["problem", `${manager.name} is set to run commitwright, but has not installed this hook`]
      : ["fine", `${manager.name} runs commitwright`];
  }
  if (hookFile.earlier !== undefined) {
    return [
      "problem",
      `ours was replaced or deleted, so ${displayPath(hookFile.earlierPath)} no longer runs; ${remedy}`,
    ];
  }
  if (!needed) return undefined;
  return [
    "problem",
    manager
      ? `${manager.name} does not run commitwright; ${remedy} for the lines to add`
      : `not installed; ${remedy}`,
  ];
}

export async function diagnoseHooks(repository: Repository): Promise<Diagnosis[]> {
  const { root, commonFolder, shallow } = await layoutOf(repository);
  const [{ folder }, template, rejected] = await Promise.all([
    hooksDirOf(repository),
    templateHooksDir(),
    rejectedPath(repository),
  ]);
  const manager = detectHookManager(root);
  const gate = root === undefined ? "pre-receive" : "commit-msg";
  const remedy = `run "commitwright init${root === undefined ? " --server" : ""}"`;
  const usual = join(commonFolder, "hooks");
  const found: Diagnosis[] = [];
  const add = (topic: string, remark: Remark | undefined): void => {
    if (remark) found.push({ topic, state: remark[0], text: remark[1] });
  };

  add("hooks", ["fine", `${displayPath(folder)}${manager ? `, managed by ${manager.name}` : ""}`]);
  for (const name of HOOK_NAMES) {
    add(name, remarkOn(readHookFile(folder, name), manager, name === gate, remedy));
  }
  if (folder !== usual && readHookFile(usual, gate).state === "ours") {
    add("hooks", ["note", `core.hooksPath hides those in ${displayPath(usual)}`]);
  }
  if (template && readHookFile(template.folder, "commit-msg").state === "ours") {
    add("template", ["fine", `new repositories get the hooks in ${template.folder}`]);
  }
  if (shallow) add("history", ["note", "this is a shallow clone; a range that needs more will fetch it"]);
  if (fileInfo(rejected)) add("message", ["note", `a rejected message waits in ${displayPath(rejected)}`]);
  return found;
}
