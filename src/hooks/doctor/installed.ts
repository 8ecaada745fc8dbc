// What is installed in a repository, and why it might not run.
import { reasonOf } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { type EventConfig, hookConfigError, readHookConfig } from "../../git/hooks.ts";
import { usesJujutsu } from "../../git/jujutsu.ts";
import { layoutOf } from "../../git/repository.ts";
import { GIT_SINCE } from "../../git/version.ts";
import { fileInfo } from "../../host/files.ts";
import { displayPath, join } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import { loadSqlite } from "../../host/sqlite.ts";
import { rejectedPath } from "../../lint/rejected.ts";
import type { Policy } from "../../rules/policy.ts";
import { callsUs } from "../calls.ts";
import { hooksDirOf, templateHooksDir } from "../hooks_dir.ts";
import { type HookFile, type HooksDir, isExecutable, readHookFile, wrapsManager } from "../install.ts";
import { jujutsuAdvice, requireColocation } from "../jujutsu.ts";
import { detectHookManager } from "../managers/index.ts";
import type { HookManager } from "../managers/manager.ts";
import { HOOK_NAMES, type HookName, JOURNAL_HOOKS } from "../names.ts";
import { recordedFiles } from "../script.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { type JournalTrial, tryJournalHooks } from "./journal_trial.ts";
import { type Trial, tryBadMessage } from "./trial.ts";

type Remark = readonly [Diagnosis["state"], string];

/** The flag of `init` that installs each hook. */
const FLAGS: Readonly<Partial<Record<HookName, string>>> = {
  "pre-push": " --pre-push",
  "post-commit": " --journal",
  "post-rewrite": " --journal",
  "pre-receive": " --server",
};

function remedyFor(name: HookName): string {
  return `run "commitwright init${FLAGS[name] ?? ""}"`;
}

function remarkOnOurs({ name, path, script, earlier, earlierPath }: HookFile, { tracked }: HooksDir): Remark {
  const remedy = remedyFor(name);
  if (!isExecutable(path)) return ["problem", `not executable, so git skips it; ${remedy}`];
  if (/^#!.*\r\n/.test(script)) {
    return ["problem", "it has CRLF line endings, which sh cannot run; save it with LF"];
  }
  const recorded = recordedFiles(script);
  const gone = recorded.find((file) => !fileInfo(file));
  if (gone !== undefined) {
    return [
      "problem",
      `it runs ${gone}, which no longer exists, so it works only if commitwright is on PATH; ${remedy}`,
    ];
  }
  const [program] = recorded;
  const isOtherNode = runtime.name === "Node" && /\/node(?:\.exe)?$/.test(program) &&
    program !== runtime.selfCommand()[0];
  if (tracked && recorded.length > 0) {
    return ["note", `it contains this machine's paths, but is in a folder that may be committed; ${remedy}`];
  }
  const details = [
    ...earlier === undefined ? [] : [`${displayPath(earlierPath)} runs first`],
    ...isOtherNode ? [`it runs ${program}, not the current Node; to switch, ${remedy}`] : [],
  ];
  return ["fine", ["installed", ...details].join("; ")];
}

function remarkOnManaged({ name, managerScript }: HookFile, manager: HookManager): Remark {
  const misplaced = manager.misplaced?.(name);
  if (misplaced) return ["problem", `${manager.name} ignores the lines that run commitwright: ${misplaced}`];
  if (!manager.wrote(managerScript)) {
    const command = manager.installCommand([name]);
    return [
      "problem",
      `${manager.name} is set to run commitwright, but has not installed this hook; run "${command}"`,
    ];
  }
  const flaw = manager.cannotRun?.[name] ?? manager.flaw?.(name);
  return flaw === undefined
    ? ["fine", `${manager.name} runs commitwright`]
    : ["problem", `${manager.name} runs commitwright, but ${flaw}; ${remedyFor(name)}`];
}

function remarkOnFile(
  hookFile: HookFile,
  hooksDir: HooksDir,
  manager: HookManager | undefined,
): Remark | undefined {
  const { name, path, state, earlier, earlierPath } = hookFile;
  if (wrapsManager(hookFile)) {
    return [
      "problem",
      `it wraps the hook manager's hook, so reinstalling the manager blocks every commit; ${remedyFor(name)}`,
    ];
  }
  if (state === "ours") return remarkOnOurs(hookFile, hooksDir);
  const managed = manager?.runs(name) &&
    (state !== "calls" || (manager.wrote(hookFile.script) && manager.flaw?.(name)));
  if (managed) return remarkOnManaged(hookFile, manager!);
  if (state === "calls") {
    const caller = manager?.wrote(hookFile.script) ? `${manager.name} runs` : "a script of your own calls";
    return isExecutable(path)
      ? ["fine", `${caller} commitwright`]
      : ["problem", "not executable, so git skips it; run chmod +x on it"];
  }
  if (earlier === undefined) return undefined;
  return [
    "problem",
    `commitwright's hook was replaced or deleted, so ${displayPath(earlierPath)} no longer runs; ${
      remedyFor(name)
    }`,
  ];
}

function remarksOnConfig(name: HookName, { hooks, disabled }: EventConfig): Remark[] {
  if (disabled) {
    return [["problem", `hook.${name}.enabled is false in git's config, so git never runs this hook`]];
  }
  return hooks.filter(({ command }) => callsUs(command, name)).map(({ name, state }) =>
    state === "enabled" ? ["fine", `hook.${name} in git's config runs commitwright`] : [
      "note",
      `hook.${name} in git's config is skipped: ${
        state === "disabled" ? "it is disabled" : `that needs git ${GIT_SINCE.configHooks} or later`
      }`,
    ]
  );
}

/** What the trial adds to the remarks on the hook that guards the repository. */
function withTrial(remarks: readonly Remark[], trial: Trial | undefined, missing: Remark): Remark[] {
  const expected = remarks.some(([state]) => state === "fine");
  const explained = remarks.some(([state]) => state === "problem");
  switch (trial?.outcome) {
    case "refused":
      return [...remarks, ["fine", "it refused an invalid test message"]];
    case "accepted":
      if (!expected) break;
      return [...remarks.filter(([state]) => state !== "fine"), [
        "problem",
        "it calls commitwright, but it accepted an invalid test message; " +
        "look for a filter, a skip or an ignored exit code",
      ]];
    case "failed": {
      if (!expected) break;
      const ours = /commitwright|not found|No such file/.test(trial.reason);
      return [
        ...remarks,
        ours
          ? ["problem", `it failed to check a test message: ${trial.reason}`]
          : ["note", `another check refused the test message before commitwright saw it: ${trial.reason}`],
      ];
    }
    case "no-bad-message":
      if (expected) {
        return [...remarks, [
          "note",
          "not tested, because the config accepts all of the invalid test messages",
        ]];
      }
  }
  return expected || explained ? [...remarks] : [...remarks, missing];
}

/**
 * What the trial adds to the remarks on one of the journal's hooks, which are silent when they cannot work.
 * A hook that we did not write is not tried. It starts the Node on PATH, as we were started, so `noSqlite` tells.
 */
function withJournalTrial(
  name: HookName,
  remarks: readonly Remark[],
  trial: JournalTrial | undefined,
  noSqlite: string | undefined,
): readonly Remark[] {
  const states = remarks.map(([state]) => state);
  const shouldRun = states.includes("fine") || (trial !== undefined && states.includes("note"));
  if (!shouldRun || states.includes("problem")) return remarks;
  const tried = name === "post-commit" ? "commit" : "amend";
  if (trial?.outcome === "recorded") {
    return [...remarks, ["fine", `the journal recorded a test ${tried}`]];
  }
  if (trial === undefined) return noSqlite ? [["problem", `it does nothing, since ${noSqlite}`]] : remarks;
  const reason = trial.reason ?? noSqlite ?? remedyFor(name);
  return [["problem", `the journal did not record a test ${tried}; ${reason}`]];
}

/** Without a policy, as when the config is broken, no message is tried. */
export async function diagnoseHooks(
  repository: Repository,
  policy: Policy | undefined,
): Promise<Diagnosis[]> {
  requireColocation(repository);
  const { root, commonFolder, shallow } = await layoutOf(repository);
  const [hooksDir, template, rejected, configOf, trial] = await Promise.all([
    hooksDirOf(repository),
    templateHooksDir(),
    rejectedPath(repository),
    readHookConfig(repository),
    policy && tryBadMessage(repository, policy),
  ]);
  const { folder, shared } = hooksDir;
  const manager = detectHookManager(root, folder);
  const gate = root === undefined ? "pre-receive" : "commit-msg";
  const missing = manager
    ? `${manager.name} does not run commitwright; ${remedyFor(gate)} for the lines to add`
    : `not installed; ${remedyFor(gate)}`;
  const usual = join(commonFolder, "hooks");
  const found: Diagnosis[] = [];
  const add = (topic: string, ...remarks: Remark[]): void => {
    found.push(...remarks.map(([state, text]) => ({ topic, state, text })));
  };

  const about = manager ? `, managed by ${manager.name}` : shared ? ", shared by all your repositories" : "";
  add("hooks", ["fine", displayPath(folder) + about]);
  const configError = await hookConfigError(repository, gate);
  if (configError) add("hooks", ["problem", `git refuses the hooks in its config: ${configError}`]);
  const journalTrials = await tryJournalHooks(
    repository,
    readHookFile(folder, "post-commit"),
    readHookFile(folder, "post-rewrite"),
  );
  const noSqlite = await loadSqlite().then(() => undefined, reasonOf);
  for (const name of HOOK_NAMES) {
    const onFile = remarkOnFile(readHookFile(folder, name), hooksDir, manager);
    const config = configOf(name);
    const onConfig = config.disabled && !onFile && name !== gate ? [] : remarksOnConfig(name, config);
    const remarks = [...onConfig, ...onFile && !config.disabled ? [onFile] : []];
    if (name === gate) add(name, ...withTrial(remarks, trial, ["problem", missing]));
    else if (!JOURNAL_HOOKS.some((hook) => hook === name)) add(name, ...remarks);
    else add(name, ...withJournalTrial(name, remarks, journalTrials[name], noSqlite));
  }
  if (folder !== usual && readHookFile(usual, gate).state === "ours") {
    add("hooks", ["note", `core.hooksPath is set, so git ignores the hooks in ${displayPath(usual)}`]);
  }
  if (template && readHookFile(template.folder, "commit-msg").state === "ours") {
    add("template", ["fine", `new repositories get the hooks in ${template.folder}`]);
  }
  if (usesJujutsu(root)) {
    add("jujutsu", ...(await jujutsuAdvice(repository)).map((text): Remark => ["note", text]));
  }
  if (shallow) {
    add("history", ["note", "this is a shallow clone; missing commits are fetched when a range needs them"]);
  }
  if (fileInfo(rejected)) add("message", ["note", `a rejected message is kept in ${displayPath(rejected)}`]);
  return found;
}
