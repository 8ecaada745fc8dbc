// Checks, before anything is written, that git would commit each planned file as it is written.
import { Failure } from "../../failure.ts";
import { readObjects } from "../../git/files.ts";
import type { Repository } from "../../git/git.ts";
import { ignoredAmong } from "../../git/ignored.ts";
import { hashAsStaged, type IndexEntry, readAttributes, readIndex } from "../../git/index_entries.ts";
import { gitSettings } from "../../git/repository.ts";
import { fileInfo } from "../../host/files.ts";
import { isAbsolute, join } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import { type FileEdit, sameBytes } from "../../project/edits.ts";
import { folderOf, foldersUp } from "../../project/files.ts";
import { shellWord } from "../../text/shell.ts";
import { convertEncoding, convertLineEndings, lineEndingSettings } from "./conversion.ts";
import { realPathFrom } from "./real_path.ts";

type Index = ReadonlyMap<string, IndexEntry>;

const OTHER_FILE = "name another file in the config";

function refuse(problem: string, advice: string): never {
  throw new Failure("state", `${problem}; ${advice}`);
}

/** The path, then each folder above it, without the root. */
const withParents = (path: string): string[] => foldersUp(path).slice(0, -1);

/** The path that git sees change when `path` is written. It must be in the working tree. */
function resolveTarget(root: string, path: string): string {
  const target = realPathFrom(root, path);
  const advice = `replace the link with a file, or ${OTHER_FILE}`;
  if (target.startsWith("../") || isAbsolute(target)) {
    refuse(`${path} leads outside the repository`, path === target ? OTHER_FILE : advice);
  }
  if (target.toLowerCase().split("/").includes(".git")) {
    refuse(`${path} leads into git's own folder`, path === target ? OTHER_FILE : advice);
  }
  // Every link that leads somewhere has been followed.
  const broken = withParents(target).find((each) =>
    fileInfo(join(root, each), { followLinks: false })?.kind === "link"
  );
  if (broken) refuse(`${broken} is a link to something that is missing`, "restore that, or remove the link");
  return target;
}

/** One edit for each real file. */
function resolveLinks(root: string, edits: readonly FileEdit[]): FileEdit[] {
  const byTarget = new Map<string, FileEdit>();
  for (const edit of edits) {
    const target = resolveTarget(root, edit.path);
    const other = byTarget.get(target);
    if (other && !sameBytes(other.after, edit.after)) {
      const problem = `${other.path} and ${edit.path} are the same file, and would get different changes`;
      refuse(problem, `replace the link with a file, or ${OTHER_FILE}`);
    }
    byTarget.set(target, edit);
  }
  return [...byTarget].map(([path, edit]) => ({ ...edit, path }));
}

/** An edit that was planned without the tracked file's content would replace that content. */
function requireCheckedOut(root: string, index: Index, path: string): void {
  for (const each of withParents(path)) {
    const entry = index.get(each);
    if (entry?.skipWorktree && !fileInfo(join(root, each))) {
      const word = shellWord(each);
      const command = `git update-index --no-skip-worktree ${word} && git restore ${word}`;
      const advice = `add it to the sparse checkout or, if there is none, run: ${command}`;
      refuse(`${each} is tracked but not checked out`, advice);
    }
    // Real links have been followed. Without core.symlinks, git writes a link as a file with the target's name.
    if (entry?.kind === "link" && fileInfo(join(root, each))?.kind === "file") {
      refuse(`${each} is a link in git, but a plain file here`, "name the link's target in the config");
    }
  }
}

/** Git does not look at a file with either flag, so it may also hold changes that are meant to stay private. */
function requireNoFlags(path: string, { skipWorktree, assumeUnchanged }: IndexEntry): void {
  if (!skipWorktree && !assumeUnchanged) return;
  const flag = skipWorktree ? "skip-worktree" : "assume-unchanged";
  refuse(
    `${path} is marked ${flag}, so git would not commit its change`,
    `run: git update-index --no-${flag} ${shellWord(path)}`,
  );
}

function requireOwnRepository(root: string, index: Index, path: string): void {
  for (const folder of withParents(folderOf(path))) {
    const isSubmodule = index.get(folder)?.kind === "submodule";
    if (isSubmodule || fileInfo(join(root, folder, ".git"))) {
      const owner = isSubmodule ? "the submodule" : "another repository,";
      refuse(`${path} is in ${owner} ${folder}, so it cannot be committed here`, OTHER_FILE);
    }
  }
}

/** On macOS and Windows, two names that differ only in letter case are one file. */
function requireDistinctNames(index: Index, newPaths: readonly string[]): void {
  const fold = (path: string): string => path.normalize().toLowerCase();
  const known = new Set<string>();
  for (const path of index.keys()) {
    for (let each = path; each !== "." && !known.has(each); each = folderOf(each)) known.add(each);
  }
  const spellings = new Map([...known].map((path) => [fold(path), path]));
  for (const path of newPaths.flatMap(withParents).filter((each) => !known.has(each))) {
    const twin = spellings.get(fold(path)) ?? path;
    if (twin !== path) {
      refuse(
        `${path} differs from ${twin} only in letter case`,
        "use one spelling, on disk and in the config",
      );
    }
    spellings.set(fold(path), path);
  }
}

async function requireAddable(
  repository: Repository,
  root: string,
  index: Index,
  newPaths: readonly string[],
): Promise<void> {
  if (newPaths.length === 0) return;
  for (const path of newPaths) requireOwnRepository(root, index, path);
  requireDistinctNames(index, newPaths);
  const [ignored] = await ignoredAmong(repository, newPaths);
  if (ignored === undefined) return;
  refuse(
    `git ignores ${ignored}, so it cannot be in the release commit`,
    `stop ignoring it, or ${OTHER_FILE}`,
  );
}

/**
 * Returns the edits as they must be written: at the real file behind any link, with the line endings and the
 * encoding that git expects. Throws if git would not commit one as written. Writes nothing.
 *
 * Files that are not `forCommit`, as those of `changelog --write`, need only be safe to write: a generated
 * changelog may well be ignored.
 */
export async function checkEdits(
  repository: Repository,
  root: string,
  edits: readonly FileEdit[],
  { forCommit = true } = {},
): Promise<FileEdit[]> {
  if (edits.length === 0) return [];
  const atRoot = { ...repository, path: root };
  const resolved = resolveLinks(root, edits);
  const paths = resolved.map(({ path }) => path);
  const [index, attributesByPath, config] = await Promise.all([
    readIndex(atRoot),
    readAttributes(atRoot, paths),
    gitSettings(atRoot, "^core\\.(autocrlf|eol|safecrlf)$").then((all) => new Map(all)),
  ]);
  for (const path of paths) {
    requireCheckedOut(root, index, path);
    const entry = index.get(path);
    if (entry && forCommit) requireNoFlags(path, entry);
  }
  if (forCommit) await requireAddable(atRoot, root, index, paths.filter((path) => !index.has(path)));

  const settings = lineEndingSettings(config, runtime.os);
  const checked: FileEdit[] = [];
  for (const edit of resolved) {
    const { path } = edit;
    const attributes = attributesByPath.get(path) ?? {};
    const stored = index.get(path)?.object;
    const isStoredWithCrlf = async (): Promise<boolean> =>
      stored !== undefined && (await readObjects(atRoot, [stored]))[0].includes(0x0d);
    const encoded = { ...edit, after: convertEncoding(edit, attributes) };
    const after = await convertLineEndings(encoded, attributes, settings, isStoredWithCrlf);
    if (forCommit && attributes.filter && await hashAsStaged(atRoot, path, after) === stored) {
      const problem = `git's filter "${attributes.filter}" would remove the change to ${path}`;
      refuse(problem, "take the filter off that file in .gitattributes");
    }
    checked.push({ ...edit, after });
  }
  return checked;
}
