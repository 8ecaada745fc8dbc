// The files to which an earlier release gave its version, found in the commits that lead up to its tag.
import { filesChangingLines, readFilesAt } from "../../git/files.ts";
import type { Repository } from "../../git/git.ts";
import { versionsInChangelog } from "../../project/changelog/outline.ts";
import { isChangelogName, isLockFileName } from "../../project/globs.ts";
import type { Package } from "../../project/package.ts";
import { spellingsOf } from "../../project/spellings.ts";
import type { ReleaseTag } from "../../project/tags.ts";
import { coreOf, includesVersion } from "../../project/version.ts";
import { escapeRegExp } from "../../text/regexp.ts";

export interface BumpedLine {
  readonly text: string;
  /** The version, as the line spells it. */
  readonly version: string;
}

export interface BumpedFile {
  readonly pkg: Package;
  readonly path: string;
  readonly commit: string;
  /** Empty for a changelog, which got a section. */
  readonly lines: readonly BumpedLine[];
}

/** A file may have skipped a release or two. */
const RECENT = 3;

/** The lines in which the version replaced an earlier one, or its own snapshot. "@since 1.2.0" is none of them. */
function bumpedLines(before: string, after: string, pkg: Package, tag: ReleaseTag): BumpedLine[] {
  const at = pkg.tags.indexOf(tag);
  const earlier = [tag, ...pkg.tags.slice(Math.max(0, at - RECENT), at)].map(({ version }) =>
    coreOf(version).raw
  );
  const former = `(?:(?:${earlier.map(escapeRegExp).join("|")})[\\w.+-]*|[\\d.]+(?:-SNAPSHOT|[-.]dev\\d*))`;
  const [oldLines, newLines] = [before, after].map((text) => new Set(text.split(/\r?\n/)));
  const removed = [...oldLines].filter((line) => !newLines.has(line));
  return [...newLines].flatMap((text) => {
    const version = spellingsOf(tag.version.raw).find((each) => text.includes(each));
    if (version === undefined || oldLines.has(text) || text.length > 1000) return [];
    // A date or a build number on the same line may have changed too.
    const parts = text.split(version).map((part) => escapeRegExp(part).replace(/\d+/g, "\\d+"));
    const shape = new RegExp(`^${parts.slice(0, 3).join(former)}`);
    return removed.some((line) => line.length <= 1000 && shape.test(line)) ? { text, version } : [];
  });
}

function gotSection(before: string, after: string, path: string, { version }: ReleaseTag): boolean {
  const lists = (text: string): boolean => includesVersion(versionsInChangelog(text, path), version);
  return lists(after) && !lists(before);
}

/** `commits` are each a hash and that of its first parent. */
export async function findBumpsMade(
  repository: Repository,
  commits: readonly (readonly [sha: string, parent: string])[],
  tags: readonly (readonly [Package, ReleaseTag])[],
): Promise<BumpedFile[]> {
  const numbers = new Set(tags.map(([, { version }]) => escapeRegExp(coreOf(version).raw)));
  const changed = await filesChangingLines(repository, commits.map(([sha]) => sha), [...numbers].join("|"));
  // Lock files follow the manifests, and many teams leave them to their package manager.
  const candidates = commits.flatMap(([commit, parent]) =>
    (changed.get(commit) ?? []).filter((path) => !isLockFileName(path)).map((path) => ({
      commit,
      parent,
      path,
    }))
  );
  const names = candidates.flatMap(({ commit, parent, path }) => [`${parent}:${path}`, `${commit}:${path}`]);
  const texts = await readFilesAt(repository, names);
  return candidates.flatMap(({ commit, parent, path }) => {
    const [before, after] = [parent, commit].map((sha) => texts.get(`${sha}:${path}`) ?? "");
    // The package around a file is its likeliest owner, where several got the same version.
    const isInside = ([pkg]: readonly [Package, ReleaseTag]): number =>
      path.startsWith(`${pkg.path}/`) ? pkg.path.length : 0;
    for (const [pkg, tag] of tags.toSorted((a, b) => isInside(b) - isInside(a))) {
      if (!after.includes(coreOf(tag.version).raw)) continue;
      const isChangelog = (isChangelogName(path) || path === pkg.changelog) &&
        gotSection(before, after, path, tag);
      const lines = isChangelog ? [] : bumpedLines(before, after, pkg, tag);
      if (isChangelog || lines.length > 0) return { pkg, path, commit, lines };
    }
    return [];
  });
}
