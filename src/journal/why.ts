// `why`: the entries that explain some lines, a file or a folder.
import { Failure } from "../failure.ts";
import { blame, type BlamedCommit, type LineRange } from "../git/blame.ts";
import { listFiles } from "../git/files.ts";
import type { Repository } from "../git/git.ts";
import { filterCommitsChanging } from "../git/presence.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { basename, join, resolve } from "../host/paths.ts";
import type { JournalEntry } from "./entry.ts";
import { hasWord, lineHash } from "./links/fingerprint.ts";
import { mapFewAtOnce, type TracedLine, traceLines } from "./links/trace.ts";
import { withLinkedStore } from "./links/update.ts";
import { type Location, rootOf, storedPath } from "./location.ts";
import { sourcesByLine, sourcesInFiles } from "./store/fingerprints.ts";
import type { Store } from "./store/open.ts";
import { answeredAmong, findEntries, hashLinks, idsOfFile } from "./store/read.ts";

export interface CodePlace {
  /** From the top of the working tree, which is itself "". */
  readonly path: string;
  readonly range?: LineRange;
  readonly isFolder?: boolean;
}

/** Today's line numbers, by path. */
export type LinesByPath = Map<string, number[]>;

export interface ExplainedCommit {
  readonly commit: BlamedCommit;
  /** Later commits have edited these lines. */
  readonly earlier: boolean;
  readonly lines: LinesByPath;
  /** Newest first, each with the lines that it explains. */
  readonly entries: readonly { readonly entry: JournalEntry; readonly lines: LinesByPath }[];
}

export interface WhyResult {
  readonly place: CodePlace;
  /** The commits that last changed the lines, and then the earlier ones that have entries. */
  readonly commits: readonly ExplainedCommit[];
  /**
   * Entries that were made about the file or folder, decisions that name it, and post-mortems of reverts in it.
   * For lines, only decisions.
   */
  readonly related: readonly JournalEntry[];
}

const LARGEST_FILE = 1 << 20;
const MOST_POST_MORTEMS = 50;

function parsePlace(location: Location, typed: string): CodePlace {
  if (resolve(location.repository.path ?? ".", typed) === rootOf(location)) {
    return { path: "", isFolder: true };
  }
  const whole = storedPath(location, typed);
  const kind = fileInfo(join(rootOf(location), whole), { followLinks: false })?.kind;
  const [, file, from, to = from] = /^(.+?):(\d{1,9})(?:[-,](\d{1,9})|:\d+)?$/s.exec(typed) ?? [];
  if (file === undefined || kind !== undefined) return { path: whole, isFolder: kind === "folder" };
  if (Number(from) === 0) throw new Failure("usage", "lines are counted from 1");
  if (Number(to) < Number(from)) {
    throw new Failure("usage", `put the lower line number first: ${file}:${to}-${from}`);
  }
  return { path: storedPath(location, file), range: [Number(from), Number(to)] };
}

/** The lines of a file, unless it is missing, binary or too large to have been hashed. */
function readLines(file: string): string[] | undefined {
  const info = fileInfo(file, { followLinks: false });
  if (info?.kind !== "file" || info.size > LARGEST_FILE) return undefined;
  const text = new TextDecoder().decode(readBytes(file));
  return text.includes("\0") ? undefined : text.split("\n");
}

/** The files of a folder that a commit with entries wrote, or that have one of its lines. Blaming all would take minutes. */
async function promisingFiles(store: Store, repository: Repository, root: string, folder: string) {
  const tracked = [...(await listFiles(repository)).keys()]
    .filter((path) => folder === "" || path.startsWith(`${folder}/`));
  if (tracked.length === 0) throw new Failure("missing", `${folder || root} has no file that git tracks`);
  return tracked.filter((path) => {
    const lines = readLines(join(root, path));
    if (lines === undefined) return false;
    return sourcesInFiles(store, [path]).length > 0 ||
      sourcesByLine(store, lines.filter(hasWord).map(lineHash)).size > 0;
  });
}

function addLine(lines: LinesByPath, path: string, number: number): void {
  if (!lines.get(path)?.push(number)) lines.set(path, [number]);
}

function groupByCommit(store: Store, files: readonly (readonly [string, TracedLine[]])[]): ExplainedCommit[] {
  const groups = new Map<string, Omit<ExplainedCommit, "entries"> & { linesOf: Map<string, LinesByPath> }>();
  for (const [path, traced] of files) {
    for (const { number, commit, earlier, ids } of traced) {
      const key = `${commit.sha} ${earlier}`;
      const group = groups.get(key) ?? { commit, earlier, lines: new Map(), linesOf: new Map() };
      groups.set(key, group);
      addLine(group.lines, path, number);
      for (const id of ids) {
        if (!group.linesOf.has(id)) group.linesOf.set(id, new Map());
        addLine(group.linesOf.get(id), path, number);
      }
    }
  }
  const all = answeredAmong(store, [...groups.values()].flatMap(({ linesOf }) => [...linesOf.keys()]));
  const shas = [...groups.values()].flatMap(({ commit, linesOf }) =>
    linesOf.size > 0 ? commit.sha ?? [] : []
  );
  const own = new Set(hashLinks(store, shas).map(({ sha, id }) => `${sha} ${id}`));
  const shown = new Set<JournalEntry>();
  const ordered = [...groups.values()]
    .sort((a, b) => Number(a.earlier) - Number(b.earlier) || b.commit.time - a.commit.time);
  return ordered.flatMap(({ linesOf, ...group }) => {
    const entries = all.filter((entry) => linesOf.has(entry.id) && !(group.earlier && shown.has(entry)));
    for (const entry of entries) shown.add(entry);
    if (group.earlier && entries.length === 0) return [];
    // An entry's commit may have had other hashes since, in a rewrite that was undone.
    const withCommit = (entry: JournalEntry): JournalEntry =>
      own.has(`${group.commit.sha} ${entry.id}`) && entry.kind !== "revert" &&
        entry.commit !== group.commit.sha
        ? { ...entry, commit: group.commit.sha, message: group.commit.header }
        : entry;
    return [{
      ...group,
      entries: entries.map((entry) => ({ entry: withCommit(entry), lines: linesOf.get(entry.id)! })),
    }];
  });
}

/** Whether an answer has the name as a whole word. */
function mentions({ answers }: JournalEntry, name: string): boolean {
  const asWord = (word: string): string => word.replace(/^\.\/|[./]+$|:[\d-]*$/g, "");
  return answers.some(({ answer }) => answer.split(/[\s,;()"'`]+/).some((word) => asWord(word) === name));
}

/** A revert often leaves no line behind, so its post-mortem is found by the files that it changed. */
async function postMortemIds(store: Store, repository: Repository, path: string): Promise<string[]> {
  const reverts = findEntries(store, { kind: "revert", skipped: false, limit: MOST_POST_MORTEMS });
  const changing = await filterCommitsChanging(
    repository,
    reverts.flatMap(({ commit }) => commit ?? []),
    path,
  );
  return reverts.filter(({ commit = "" }) => changing.has(commit)).map(({ id }) => id);
}

async function relatedEntries(
  store: Store,
  repository: Repository,
  { path, range, isFolder }: CodePlace,
): Promise<JournalEntry[]> {
  // A bare word such as "cache" or "test" is no mention of a folder or a file of that name.
  const names = [path, ...isFolder ? [] : [basename(path)]].filter((name) => /[./]/.test(name));
  const decisions = findEntries(store, { kind: "decision", skipped: false })
    .filter((entry) => names.some((name) => mentions(entry, name)));
  const postMortems = range === undefined ? await postMortemIds(store, repository, path) : [];
  return answeredAmong(store, [...idsOfFile(store, path), ...postMortems, ...decisions.map(({ id }) => id)])
    .filter(({ kind }) => range === undefined || kind === "decision");
}

/** `typed` is FILE, FILE:LINE, FILE:LINE-LINE or FOLDER. */
export async function explainPlace(location: Location, typed: string): Promise<WhyResult> {
  const root = rootOf(location);
  const repository = { ...location.repository, path: root };
  const place = parsePlace(location, typed);
  const { path, range, isFolder } = place;
  // Git works on this while the store is opened.
  const blamed = isFolder ? undefined : blame(repository, { path, ranges: range && [range] });
  blamed?.catch(() => {});
  return await withLinkedStore(location, async (store) => {
    const paths = isFolder ? await promisingFiles(store, repository, root, path) : [path];
    const files = await mapFewAtOnce(paths, async (path) => {
      const lines = await (blamed ?? blame(repository, { path }));
      return [path, await traceLines(store, repository, lines, readLines(join(root, path)))] as const;
    });
    const commits = groupByCommit(store, files).filter(({ entries }) => !isFolder || entries.length > 0);
    const shown = new Set(commits.flatMap(({ entries }) => entries.map(({ entry }) => entry.id)));
    const related = await relatedEntries(store, repository, place);
    return { place, commits, related: related.filter(({ id }) => !shown.has(id)) };
  });
}
