// Everything that a release will do, worked out before any of it is done.
import { Failure, reasonOf } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { changedFiles, commitTime, isValidTagName, tagExists, trackedFiles } from "../git/publish.ts";
import { checkedOutBranch, layoutOf, resolveCommit } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { type FileEdit, FileEdits } from "../project/edits.ts";
import { parseVersion } from "../project/version.ts";
import { counted } from "../text/wording.ts";
import { editChangelog, workingRoot } from "./changelog/file.ts";
import { releaseNotes } from "./changelog/notes.ts";
import type { Unparsed } from "./commits/changes.ts";
import { readHistory, versionTags } from "./commits/history.ts";
import { requireHistory } from "./commits/shallow.ts";
import { type Package, type ReleaseSettings, settingFailure } from "./settings.ts";
import { decideVersion, type VersionRequest } from "./versions/next.ts";
import { editVersionFiles } from "./versions/version_files.ts";

/** One tag that a release makes, as `release --format json` prints it. */
export interface PlannedRelease {
  /** Null for the whole repository. */
  readonly package: string | null;
  readonly version: string;
  readonly previous: string | null;
  readonly tag: string;
  /** Its section of the changelog, without the heading. */
  readonly notes: string;
  /** The files that it changes, from the repository's root. */
  readonly files: readonly string[];
}

export interface Plan {
  readonly root: string;
  readonly branch: string;
  readonly head: string;
  /** Empty if no release is due. */
  readonly releases: readonly PlannedRelease[];
  /** The tags of the releases. */
  readonly tags: readonly string[];
  /** If there are none, HEAD itself is tagged. */
  readonly edits: readonly FileEdit[];
  readonly message: string;
  readonly warnings: readonly string[];
  readonly unparsed: readonly Unparsed[];
}

const UNDER_WAY = { MERGE_HEAD: "merge", CHERRY_PICK_HEAD: "cherry-pick", REVERT_HEAD: "revert" };
const LONGEST_HEADER = 72;

/** Returns the branch. */
async function requireCleanBranch(repository: Repository): Promise<string> {
  const branch = await checkedOutBranch(repository);
  if (branch === undefined) throw new Failure("state", "HEAD is detached; switch to a branch to release");
  const { gitFolder } = await layoutOf(repository);
  for (const [file, operation] of Object.entries(UNDER_WAY)) {
    if (fileInfo(`${gitFolder}/${file}`)) {
      throw new Failure("state", `a ${operation} is under way; finish or abort it`);
    }
  }
  const [first, ...others] = await changedFiles(repository);
  if (first === undefined) return branch;
  const more = others.length > 0 ? ` and ${counted(others.length, "more file")}` : "";
  throw new Failure("state", `the working tree is not clean (${first}${more}); commit or stash first`);
}

async function requireFreeTag(repository: Repository, tag: string): Promise<void> {
  if (!await isValidTagName(repository, tag)) {
    throw new Failure("config", `git does not allow the tag "${tag}"; change the tag-prefix`);
  }
  if (await tagExists(repository, tag)) {
    throw new Failure(
      "state",
      `the tag ${tag} already exists, outside this branch; merge it, or pass --bump`,
    );
  }
}

async function messageFor(
  { config, release }: ReleaseSettings,
  tags: string[],
  versions: string[],
): Promise<string> {
  if (release.message === undefined) {
    const header = `chore(release): ${tags.join(", ")}`;
    if (tags.length === 1 || header.length <= LONGEST_HEADER) return header;
    return `chore(release): ${tags.length} packages\n\n${tags.join("\n")}`;
  }
  const { compileTemplate } = await import("../text/template.ts");
  try {
    const data = { version: versions.join(", "), tag: tags.join(", "), tags };
    return compileTemplate(release.message, Object.keys(data))(data).trim();
  } catch (error) {
    throw settingFailure(config, ["release", "message"], reasonOf(error));
  }
}

/** Checks that a release may be made, and plans it for those of the packages that are due. Writes nothing. */
export async function planRelease(
  repository: Repository,
  settings: ReleaseSettings,
  packages: readonly Package[],
  request: VersionRequest,
): Promise<Plan> {
  const root = await workingRoot(repository);
  const head = await resolveCommit(repository, "HEAD");
  const branch = await requireCleanBranch(repository);
  const history = await readHistory(repository, settings, head);
  await requireHistory(history, undefined);

  const edits = new FileEdits(root);
  const [tracked, time] = await Promise.all([trackedFiles(repository), commitTime(repository)]);
  const [tags, versions, warnings]: string[][] = [[], [], []];
  const releases: PlannedRelease[] = [];
  let unparsed: readonly Unparsed[] = [];
  for (const pkg of packages) {
    const next = await decideVersion(history, pkg, request);
    unparsed = [...unparsed, ...next.unparsed];
    if (next.version === null || next.tag === null) continue;
    await requireFreeTag(repository, next.tag);
    const coming = { name: next.tag, version: parseVersion(next.version)!, commit: history.tip, time };
    const known = [...versionTags(history, pkg), coming];
    const earlier = new Set(edits.list().map(({ path }) => path));
    await editChangelog(edits, history, pkg, known);
    const changelog = pkg.changelog && edits.find(pkg.changelog);
    if (changelog && !edits.changes(changelog)) {
      warnings.push(`${changelog} already has a section for ${next.version}, which is left as it is`);
    }
    warnings.push(...await editVersionFiles({ edits, tracked }, settings, pkg, next.version));
    releases.push({
      package: next.package,
      version: next.version,
      previous: next.current,
      tag: next.tag,
      notes: await releaseNotes(history, pkg, known),
      files: edits.list().map(({ path }) => path).filter((path) => !earlier.has(path)),
    });
    tags.push(next.tag);
    versions.push(next.version);
  }
  const message = await messageFor(settings, tags, versions);
  return { root, branch, head, releases, tags, edits: edits.list(), message, warnings, unparsed };
}
