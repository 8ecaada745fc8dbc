// Everything that is read from git: one streamed log, and the tags.
import type { DiffRequest } from "../../git/change.ts";
import type { Repository } from "../../git/git.ts";
import { Graph } from "../../git/graph.ts";
import { readLog } from "../../git/log.ts";
import type { LogEntry } from "../../git/log_reader.ts";
import { readTags, type Tag } from "../../git/tags.ts";
import { dirname } from "../../host/paths.ts";
import { parseVersion, type Version } from "../../project/version.ts";
import type { Package, ReleaseSettings } from "../settings.ts";
import { type CommitReader, type CommitReading, createCommitReader } from "./reading.ts";

/** Commits are known by their number in the graph. */
export interface History {
  readonly repository: Repository;
  readonly settings: ReleaseSettings;
  readonly graph: Graph;
  readonly tip: number;
  /** The commit that is left out, with its ancestors. */
  readonly from: number | undefined;
  readonly readings: readonly CommitReading[];
  readonly read: CommitReader;
  /** All the repository's tags, reachable or not. */
  readonly tags: readonly Tag[];
  /** In a monorepo, the packages whose files each commit changed. */
  readonly touched: ReadonlyMap<number, ReadonlySet<Package>>;
  /** For each commit, those that hold the same change because of a cherry-pick. */
  readonly cherryPicks: ReadonlyMap<number, readonly number[]>;
}

export interface VersionTag {
  readonly name: string;
  readonly version: Version;
  readonly commit: number;
  /** In seconds. */
  readonly time: number;
}

const NAMES: DiffRequest = { depth: "names", probes: [] };

/** Each file belongs to the innermost package around it. */
function packagesOf({ change }: LogEntry, byPath: ReadonlyMap<string, Package>): Set<Package> {
  const found = new Set<Package>();
  for (let { path } of change!.files) {
    while (path !== "." && !byPath.has(path)) path = dirname(path);
    if (byPath.has(path)) found.add(byPath.get(path)!);
  }
  return found;
}

/** A commit and all its copies share one list. */
function findCherryPicks(graph: Graph, readings: readonly CommitReading[]): Map<number, number[]> {
  const families = new Map<string, number[]>();
  const cherryPicks = new Map<number, number[]>();
  readings.forEach(({ pickedFrom }, commit) => {
    if (pickedFrom === undefined) return;
    const original = graph.find(pickedFrom);
    const family = families.get(pickedFrom) ?? (original === undefined ? [] : [original]);
    families.set(pickedFrom, family);
    family.push(commit);
    cherryPicks.set(commit, family).set(family[0], family);
  });
  return cherryPicks;
}

/** Reads all that `to` and `from`, which are full hashes, can reach. */
export async function readHistory(
  repository: Repository,
  settings: ReleaseSettings,
  to: string,
  from?: string,
): Promise<History> {
  const graph = new Graph();
  const read = await createCommitReader(settings);
  const readings: CommitReading[] = [];
  const touched = new Map<number, Set<Package>>();
  const byPath = new Map(settings.packages.map((each) => [each.path, each]));
  const diff = settings.packages[0].name === undefined ? undefined : NAMES;
  const diffs = diff ? ["--no-renames", "--diff-merges=first-parent"] : [];

  const [tags] = await Promise.all([
    readTags(repository),
    readLog(repository, { args: [...diffs, to, from ?? to, "--"], diff }, (entry) => {
      const commit = graph.add(entry.sha, entry.parents);
      readings[commit] = read(entry.sha, entry.message, entry.parents.length);
      if (diff) touched.set(commit, packagesOf(entry, byPath));
    }),
  ]);
  const ends = { tip: graph.find(to)!, from: from === undefined ? undefined : graph.find(from) };
  const cherryPicks = findCherryPicks(graph, readings);
  return { repository, settings, graph, ...ends, readings, read, tags, touched, cherryPicks };
}

/** The package's version tags that the tip can reach, lowest first. */
export function versionTags({ graph, tip, tags }: History, { tagPrefix }: Package): VersionTag[] {
  const reachable = graph.reach(tip);
  return tags.flatMap(({ name, sha, time }) => {
    const version = name.startsWith(tagPrefix) ? parseVersion(name.slice(tagPrefix.length)) : undefined;
    const commit = graph.find(sha);
    return version && commit !== undefined && reachable[commit] ? { name, version, commit, time } : [];
  }).sort((a, b) => a.version.compare(b.version));
}
