// What is installed in a repository, and why it might not run.
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { displayPath, join } from "../host/paths.ts";
import { isExecutable, type Slot, slotOf } from "./install.ts";
import { type Manager, managerOf } from "./managers.ts";
import { HOOK_NAMES } from "./names.ts";
import { rejectedPath } from "./rejected.ts";
import { recordedFiles } from "./script.ts";
import { siteOf, templateSite } from "./site.ts";

export interface Observation {
  readonly topic: string;
  readonly state: "fine" | "note" | "problem";
  readonly text: string;
}

type Remark = readonly [Observation["state"], string];

function remarkOnOurs({ path, script, earlier, earlierPath }: Slot, mend: string): Remark {
  if (!isExecutable(path)) return ["problem", `not executable, so git skips it; ${mend}`];
  if (/^#!.*\r\n/.test(script)) {
    return ["problem", "it has CRLF line ends, which sh cannot run; save it with LF"];
  }
  const gone = recordedFiles(script).find((file) => !fileInfo(file));
  if (gone !== undefined) {
    return ["problem", `it starts ${gone}, which is gone, so it depends on PATH; ${mend}`];
  }
  return ["fine", earlier === undefined ? "installed" : `installed; ${displayPath(earlierPath)} runs first`];
}

function remarkOn(
  slot: Slot,
  manager: Manager | undefined,
  needed: boolean,
  mend: string,
): Remark | undefined {
  if (slot.state === "ours") return remarkOnOurs(slot, mend);
  if (slot.state === "calls") {
    return isExecutable(slot.path)
      ? ["fine", "a script of your own calls commitwright"]
      : ["problem", "not executable, so git skips it; run chmod +x on it"];
  }
  if (manager?.runs(slot.name)) {
    return slot.state === "empty"
      ? ["problem", `${manager.name} is set to run commitwright, but has not installed this hook`]
      : ["fine", `${manager.name} runs commitwright`];
  }
  if (slot.earlier !== undefined) {
    return [
      "problem",
      `ours was replaced or deleted, so ${displayPath(slot.earlierPath)} no longer runs; ${mend}`,
    ];
  }
  if (!needed) return undefined;
  return [
    "problem",
    manager
      ? `${manager.name} does not run commitwright; ${mend} for the lines to add`
      : `not installed; ${mend}`,
  ];
}

export async function diagnoseHooks(repository: Repository): Promise<Observation[]> {
  const { root, commonFolder, shallow } = await layoutOf(repository);
  const [{ folder }, template, rejected] = await Promise.all([
    siteOf(repository),
    templateSite(),
    rejectedPath(repository),
  ]);
  const manager = managerOf(root);
  const gate = root === undefined ? "pre-receive" : "commit-msg";
  const mend = `run "commitwright init${root === undefined ? " --server" : ""}"`;
  const usual = join(commonFolder, "hooks");
  const found: Observation[] = [];
  const add = (topic: string, remark: Remark | undefined): void => {
    if (remark) found.push({ topic, state: remark[0], text: remark[1] });
  };

  add("hooks", ["fine", `${displayPath(folder)}${manager ? `, managed by ${manager.name}` : ""}`]);
  for (const name of HOOK_NAMES) add(name, remarkOn(slotOf(folder, name), manager, name === gate, mend));
  if (folder !== usual && slotOf(usual, gate).state === "ours") {
    add("hooks", ["note", `core.hooksPath hides those in ${displayPath(usual)}`]);
  }
  if (template && slotOf(template.folder, "commit-msg").state === "ours") {
    add("template", ["fine", `new repositories get the hooks in ${template.folder}`]);
  }
  if (shallow) add("history", ["note", "this is a shallow clone; a range that needs more will fetch it"]);
  if (fileInfo(rejected)) add("message", ["note", `a rejected message waits in ${displayPath(rejected)}`]);
  return found;
}
