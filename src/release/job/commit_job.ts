// The job that makes new releases: edit the files, commit, and tag.
import { Failure, reasonOf } from "../../failure.ts";
import { commitTime } from "../../git/publish.ts";
import { type FileEdit, FileEdits } from "../../project/edits.ts";
import { readFolderVersions } from "../../project/version_files/file_versions.ts";
import { requiredTagPrefix } from "../../project/version_files/manifests.ts";
import { settingFailure } from "../../project/config/package_config.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { firstFew, quoted } from "../../text/wording.ts";
import { checkEdits } from "../apply/check_edits.ts";
import { type ReleaseJob, releaseNames, type ReleaseSummary, releaseSummary } from "../apply/job.ts";
import { editChangelogs, newChangelogWarnings } from "../plan/changelogs.ts";
import type { Plan } from "../plan/plan.ts";
import { currentRelease } from "../state/package_state.ts";
import { type Checkout, requireBranch, requireMerged } from "./checkout.ts";

const LONGEST_HEADER = 72;

async function commitMessage({ config, release }: ReleaseSettings, { releases }: Plan): Promise<string> {
  const tags = releases.map(({ tag }) => tag);
  if (release.message === undefined) {
    const header = `chore(release): ${tags.join(", ")}`;
    if (tags.length === 1 || header.length <= LONGEST_HEADER) return header;
    return `chore(release): ${tags.length} packages\n\n${tags.join("\n")}`;
  }
  const { compileTemplate } = await import("../../text/template.ts");
  try {
    const data = {
      version: releases.map(({ version }) => version.raw).join(", "),
      tag: tags.join(", "),
      tags,
    };
    return compileTemplate(release.message, Object.keys(data))(data).trim();
  } catch (error) {
    throw settingFailure(config, ["release", "message"], reasonOf(error));
  }
}

/** Such a release is right for a project whose version is only its tag, and an oversight in any other. */
async function withoutVersionFileWarnings({ state, releases, versionFiles }: Plan): Promise<string[]> {
  const { project, release } = state.settings;
  if (!release["detect-files"] || !release.commit) return [];
  const tags = [];
  for (const [at, { pkg, tag }] of releases.entries()) {
    if (versionFiles[at].length + pkg.members.length + pkg.files.length > 0) continue;
    // Go reads a module's version from its tags.
    if (requiredTagPrefix(project.files, pkg.path) !== undefined) continue;
    const found = await readFolderVersions(project.files, { ...release, "exclude-files": [] }, pkg.path);
    if (found.length === 0) tags.push(tag);
  }
  if (tags.length === 0) return [];
  return [`found no version file for ${firstFew(tags)}; if there is one, add it to release.files`];
}

export interface CommitOptions {
  readonly mode: "whole" | "no-commit" | "no-tag";
  readonly refusesCode: boolean;
}

function beforeCommitCommands(
  { release }: ReleaseSettings,
  { refusesCode }: CommitOptions,
): readonly string[] {
  const commands = release["before-commit"];
  if (!refusesCode || commands.length === 0) return commands;
  throw new Failure(
    "config",
    `release.before-commit would run ${quoted(commands[0])}, which --no-config-code forbids`,
  );
}

/** --tag-only finds a release by what it changed, so each must change a file. */
function requireChangedFiles(releases: readonly ReleaseSummary[], { mode }: CommitOptions): void {
  const unchanged = mode === "whole" ? undefined : releases.find(({ files }) => files.length === 0);
  if (unchanged === undefined) return;
  const why = `${unchanged.tag} changes no changelog and no version file, so --${mode} has nothing to do`;
  throw new Failure(
    "state",
    `${why}; if the files hold it already, use --tag-only, and otherwise release it in one step`,
  );
}

export async function commitJob(
  checkout: Checkout,
  plan: Plan,
  options: CommitOptions,
): Promise<{ job: ReleaseJob; warnings: string[] }> {
  const { settings, root, branch, head } = checkout;
  const commands = beforeCommitCommands(settings, options);
  if (options.mode === "whole") requireMerged(releaseNames(plan.releases));
  const files = new FileEdits(root);
  for (const [path, spans] of plan.replacements) {
    if (files.readAnyEncoding(path) === undefined) {
      throw new Failure("state", `${path} must change, but is not checked out; widen the sparse checkout`);
    }
    files.replace(path, spans);
  }
  const time = await commitTime(settings.repository);
  const warnings = [
    ...await withoutVersionFileWarnings(plan),
    ...newChangelogWarnings(settings, plan.releases),
  ];
  const releases: ReleaseSummary[] = [];
  for (const [at, release] of plan.releases.entries()) {
    const { notes, changed, warnings: own } = await editChangelogs(files, plan, release, time);
    const previous = currentRelease(release.decision.state)?.version.raw ?? null;
    releases.push(
      releaseSummary(release, previous, notes, [...new Set([...changed, ...plan.versionFiles[at]])]),
    );
    warnings.push(...own);
  }
  requireChangedFiles(releases, options);

  const isVersionFile = ({ path }: FileEdit): number => Number(plan.replacements.has(path));
  const changelogsFirst = files.list().sort((a, b) => isVersionFile(a) - isVersionFile(b));
  const edits = await checkEdits(settings.repository, root, changelogsFirst);
  const changesFiles = edits.length + commands.length > 0;
  if (changesFiles) requireBranch(checkout);
  const message = changesFiles && options.mode !== "no-commit"
    ? await commitMessage(settings, plan)
    : undefined;
  const names = options.mode === "whole"
    ? plan.releases.flatMap(({ tag, extraTags }) => [tag, ...extraTags])
    : [];
  const tags = names.map((name) => changesFiles ? { name } : { name, commit: head });
  return { job: { root, branch, head, releases, edits, commands, message, tags }, warnings };
}
