// What a release means for the packages that depend on it: their ranges, their own release, and the order.
import { ECOSYSTEMS } from "../ecosystems/all.ts";
import type { DeclaredDependency, DependencyKind, Ecosystem } from "../ecosystems/ecosystem.ts";
import { isBreaking, updateRange } from "../ecosystems/ranges.ts";
import type { ProjectFiles } from "../files.ts";
import { flatMapAsync } from "../flat_map_async.ts";
import { withSiblings } from "../workspaces.ts";

export interface DependencyPolicy {
  /**
   * Whether ranges move up to each new version, in all ecosystems (the default) or in those named. Elsewhere a
   * range changes, and its package is released, only if it would exclude the new version.
   */
  readonly raiseRanges?: boolean | readonly string[];
  /** Peer ranges move up too. By default they are only widened, unless their package has a breaking release. */
  readonly raisePeerRanges?: boolean;
  /** A changed range of a dev dependency releases its package. True by default. */
  readonly devDependencies?: boolean;
}

export interface WorkspaceDependency extends Pick<DeclaredDependency, "from" | "to" | "name" | "kind"> {
  /** Whether the sibling's release at this version calls for a release of the dependent. */
  releasesDependent(version: string): boolean;
  /** Whether the dependent's users could install it along with this version of the sibling. */
  allows(version: string): boolean;
}

/** The kind of release that the dependent gets at the same time. */
export type DependentRelease = "none" | "compatible" | "breaking";

/** The policy as it applies to one ecosystem. */
export interface RangePolicy {
  readonly raise: boolean;
  readonly raisePeers: boolean;
}

export function rangePolicy({ name }: Ecosystem, policy: DependencyPolicy): RangePolicy {
  const { raiseRanges = true, raisePeerRanges = false } = policy;
  const raise = typeof raiseRanges === "boolean" ? raiseRanges : raiseRanges.includes(name);
  return { raise, raisePeers: raise && raisePeerRanges };
}

/** The range once the sibling has this version, which may be the same. Undefined if none can be found. */
export function rangeAfterRelease(
  { kind, range, syntax, target, onlyIfNeeded, neverNarrow, publishedAs }: DeclaredDependency,
  version: string,
  policy: RangePolicy,
  dependent: DependentRelease,
): string | undefined {
  const written = range?.text ?? "";
  // The users of a package install its peers themselves, so a narrower range is a breaking change.
  const mustNotNarrow = !policy.raisePeers && (neverNarrow || kind === "peer" && dependent !== "breaking");
  if (publishedAs !== undefined) {
    // "workspace:^" is published as a range on the new version alone. Write the range out if that would narrow it.
    const dropsMajor = isBreaking(target?.text, version) ?? false;
    const isWidened = mustNotNarrow && dropsMajor && dependent === "compatible" && policy.raise;
    return isWidened ? updateRange(syntax, publishedAs, version, "widen") : written;
  }
  if (range === undefined) return written;
  if (!policy.raise && syntax.allows(written, version)) return written;
  if (mustNotNarrow) return updateRange(syntax, written, version, "widen");
  return updateRange(syntax, written, version, onlyIfNeeded ? "ifNeeded" : "raise");
}

function changesWhatIsPublished(declared: DeclaredDependency, version: string, policy: RangePolicy): boolean {
  const { kind, range, syntax, publishedAs } = declared;
  if (publishedAs !== undefined) {
    return policy.raise && kind !== "dev" && !syntax.allows(publishedAs, version);
  }
  return range !== undefined && rangeAfterRelease(declared, version, policy, "compatible") !== range.text;
}

/** The dependencies on each other of the packages in these folders and the other members of their workspaces. */
export async function findWorkspaceDependencies(
  files: ProjectFiles,
  folders: readonly string[],
  policy: DependencyPolicy = {},
): Promise<WorkspaceDependency[]> {
  const all = await withSiblings(files, folders);
  return flatMapAsync(ECOSYSTEMS, async (ecosystem) => {
    const ranges = rangePolicy(ecosystem, policy);
    return (await ecosystem.dependencies?.({ files, folders: all }) ?? []).map((declared) => {
      const { from, to, name, kind } = declared;
      const counts = kind !== "dev" || policy.devDependencies !== false;
      const releasesDependent = (version: string): boolean =>
        counts && changesWhatIsPublished(declared, version, ranges);
      const published = declared.publishedAs ?? declared.range?.text;
      const allows = (version: string): boolean =>
        kind === "dev" || published === undefined || declared.syntax.allows(published, version);
      return { from, to, name, kind, releasesDependent, allows };
    });
  });
}

/** Where dependencies form a cycle, the one whose kind comes last here is ignored. */
const STRONGEST_FIRST: readonly DependencyKind[] = ["runtime", "peer", "dev"];

/**
 * Sorts releases so that each comes after those that it depends on, and otherwise keeps their order. `foldersOf`
 * gives the folders of a release's package and its members.
 */
export function publishOrder<T>(
  releases: readonly T[],
  foldersOf: (release: T) => readonly string[],
  dependencies: readonly Pick<WorkspaceDependency, "from" | "to" | "kind">[],
): T[] {
  const indexOf = new Map(releases.flatMap((each, index) => foldersOf(each).map((path) => [path, index])));
  const needs = releases.map(() => new Set<number>());
  function reaches(start: number, goal: number): boolean {
    const seen = new Set([start]);
    for (const index of seen) needs[index].forEach((next) => seen.add(next));
    return seen.has(goal);
  }
  for (const kind of STRONGEST_FIRST) {
    for (const dependency of dependencies) {
      const [from, to] = [indexOf.get(dependency.from), indexOf.get(dependency.to)];
      if (dependency.kind !== kind || from === undefined || to === undefined) continue;
      if (!reaches(to, from)) needs[from].add(to);
    }
  }
  const sorted = new Set<number>();
  function addAfterDependencies(index: number): void {
    if (sorted.has(index)) return;
    [...needs[index]].sort((a, b) => a - b).forEach(addAfterDependencies);
    sorted.add(index);
  }
  releases.forEach((_, index) => addAfterDependencies(index));
  return [...sorted].map((index) => releases[index]);
}
