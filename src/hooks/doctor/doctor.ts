// `doctor`: the versions, the config, the project and the hooks.
import { withReleaseTools } from "../../setup/release_tools.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { gitVersion, requireGit } from "../../git/version.ts";
import { requireRuntime } from "../../host/oldest.ts";
import { runtime } from "../../host/runtime.ts";
import { describeProject } from "../../project/describe.ts";
import { loadProject } from "../../project/project.ts";
import { ruleNames } from "../../rules/policy.ts";
import { loadServerSetup } from "../../setup/server.ts";
import { loadSetup, repositoryOf, type Setup, type SetupOptions } from "../../setup/setup.ts";
import { settingWarnings, shadowedConfigWarnings } from "../../setup/warnings.ts";
import { counted } from "../../text/wording.ts";
import { VERSION } from "../../version.ts";
import { diagnose, type Diagnosis } from "./diagnosis.ts";
import { diagnoseHooks } from "./installed.ts";

async function diagnoseVersions(): Promise<Diagnosis[]> {
  requireRuntime(runtime);
  await requireGit();
  const git = await gitVersion();
  const text = `commitwright ${VERSION}, ${
    git ? `git version ${git}` : "no git"
  }, ${runtime.name} ${runtime.version}`;
  return [{ topic: "version", state: git ? "fine" : "problem", text }];
}

/** The config as the hooks see it. */
async function setupOfHooks(repository: Repository, options: SetupOptions): Promise<Setup> {
  const layout = await layoutOf(repository).catch(() => undefined);
  if (layout && layout.root === undefined) return await loadServerSetup(repository);
  return await loadSetup({ ...options, repository: layout?.root ?? options.repository }, { quiet: true });
}

async function diagnoseConfig({ repository, config, policy, tool }: Setup): Promise<Diagnosis[]> {
  const below = config.layers.filter((layer) => layer !== config.file).map(({ name }) => name).join(", ");
  const text = `${config.file?.name ?? "no config file"}, based on ${below}: ${
    counted(ruleNames(policy).length, "rule")
  }`;
  const traps = tool
    ? []
    : [...await settingWarnings(config, repository), ...shadowedConfigWarnings(config, repository.path)];
  return [
    { topic: "config", state: "fine", text },
    ...traps.map((text) => ({ topic: "config", state: "note", text } as const)),
  ];
}

/** What `release` would refuse is only a note, since many repositories never use it. A server has no project. */
async function diagnoseProject(setup: Setup | undefined): Promise<Diagnosis[]> {
  const layout = setup && await layoutOf(setup.repository).catch(() => undefined);
  if (setup === undefined || layout?.root === undefined) return [];
  const config = withReleaseTools(setup.repository, setup.config, { runsCode: true });
  const found = await describeProject(await loadProject(setup.repository, config));
  return found.map(({ text, problem }) => ({ topic: "project", state: problem ? "note" : "fine", text }));
}

const BY_URGENCY = ["fine", "note", "problem"] as const;

/** What needs action comes last, where a terminal still shows it. */
export async function examine(options: SetupOptions): Promise<Diagnosis[]> {
  const repository = repositoryOf(options);
  const loading = setupOfHooks(repository, options);
  const setup = await loading.catch(() => undefined);
  const found = (await Promise.all([
    diagnose("version", diagnoseVersions),
    diagnose("config", async () => await diagnoseConfig(await loading)),
    diagnose("project", () => diagnoseProject(setup)),
    diagnose("hooks", () => diagnoseHooks(repository, setup?.policy)),
  ])).flat();
  return BY_URGENCY.flatMap((wanted) => found.filter(({ state }) => state === wanted));
}
