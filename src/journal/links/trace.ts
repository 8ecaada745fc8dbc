// Follows lines back through the commits that wrote and edited them, and collects the entries that explain them.
import { blame, type BlamedCommit, type BlamedLine, type FileAtCommit } from "../../git/blame.ts";
import type { Repository } from "../../git/git.ts";
import type { CommitPatch, FilePatch, PatchLine } from "../../git/patches.ts";
import { sourcesInFiles } from "../store/fingerprints.ts";
import type { Store } from "../store/open.ts";
import { earlierVersions, FEWEST_MOVED, linesMovedFrom } from "./earlier_lines.ts";
import { EntryFinder, type EntryLink, patchesOf } from "./find.ts";
import { toRanges } from "./fingerprint.ts";

/** One commit in the history of one line. */
export interface TracedLine {
  /** In the file that was asked about. */
  readonly number: number;
  readonly commit: BlamedCommit;
  /** A later commit has edited the line. */
  readonly earlier: boolean;
  /** The entries that explain what this commit did to the line. */
  readonly ids: readonly string[];
}

const MOST_EDITS = 10;

/** Each step back costs a `git blame`. For more lines than this, only steps that lead to a new entry are taken. */
const MOST_LINES_IN_FULL = 50;

/** Up to this many lines in all, reading whole files at once is quicker than perhaps asking git again. */
const MOST_LINES_READ_WHOLE = 20_000;

const GITS_AT_ONCE = 4;

/** Like `Promise.all` over `items.map(work)`, with only a few running at a time. */
export async function mapFewAtOnce<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [at, item] of queue) results[at] = await work(item);
  };
  await Promise.all(Array.from({ length: GITS_AT_ONCE }, worker));
  return results;
}

function idsExplaining({ origin }: BlamedLine, links: readonly EntryLink[] = []): string[] {
  return links.filter(({ part }) => !part || (part.path === origin.path && part.lines.has(origin.number)))
    .map(({ id }) => id);
}

/** Lines of an older version of the file, each with the number that it has today. */
interface StepBack extends FileAtCommit {
  readonly numbers: Map<number, number>;
}

/** Some of the lines that one commit added to one file. */
interface LineGroup {
  readonly commit: CommitPatch;
  readonly file: FilePatch;
  readonly lines: BlamedLine[];
}

function groupLines(lines: readonly BlamedLine[], patches: ReadonlyMap<string, CommitPatch>): LineGroup[] {
  const groups = new Map<FilePatch, LineGroup>();
  for (const line of lines) {
    const commit = patches.get(line.commit.sha ?? "");
    const file = commit?.files.find(({ path }) => path === line.origin.path);
    if (commit?.parent === undefined || file === undefined) continue;
    if (!groups.get(file)?.lines.push(line)) groups.set(file, { commit, file, lines: [line] });
  }
  return [...groups.values()];
}

/** The step to a file of the parent commit, for the lines that have an earlier version there. */
function stepTo(
  { commit, lines }: LineGroup,
  path: string | undefined,
  before: ReadonlyMap<number, PatchLine>,
  isWorthwhile: (earlierText: string) => boolean = () => true,
): StepBack[] {
  const numbers = new Map<number, number>();
  for (const line of lines) {
    const old = before.get(line.origin.number);
    if (old && isWorthwhile(old.text)) numbers.set(old.number, line.number);
  }
  return path !== undefined && numbers.size > 0 ? [{ sha: commit.parent!, path, numbers }] : [];
}

/** Finding the file that lines came from takes the whole commit, so it is read only if they may have an entry. */
async function stepsToOtherFiles(
  repository: Repository,
  groups: readonly LineGroup[],
  leadsToNewEntry: (text: string) => boolean,
): Promise<StepBack[]> {
  const promising = groups.filter(({ file }) => {
    let needed = file.oldPath === undefined ? 1 : FEWEST_MOVED;
    const added = file.hunks.flatMap((hunk) => hunk.added);
    return added.length >= needed &&
      added.some(({ text }) => leadsToNewEntry(text) && --needed === 0);
  });
  const whole = await patchesOf(repository, promising.map(({ commit }) => commit.sha));
  return promising.flatMap((group) =>
    (whole.get(group.commit.sha)?.files ?? []).filter(({ path }) => path !== group.file.path)
      .flatMap((source) => stepTo(group, source.oldPath, linesMovedFrom(source, group.file)))
  );
}

async function blameEarlier(repository: Repository, { sha, path, numbers }: StepBack): Promise<BlamedLine[]> {
  const lines = await blame(repository, { sha, path, ranges: toRanges(numbers.keys()) });
  return lines.map((line) => ({ ...line, number: numbers.get(line.number)! }));
}

/**
 * For many lines, reading every commit would take several times as long as `git blame`. These are the ones that may
 * lead to an entry that their hash does not: those with a line that another commit's entry explains, and those that
 * came after an entry of which no line is left.
 */
function commitsWorthReading(
  store: Store,
  finder: EntryFinder,
  lines: readonly BlamedLine[],
  paths: readonly string[],
  texts: readonly string[],
): Set<string> {
  const lineText = ({ number }: BlamedLine): string => texts[number - 1] ?? "";
  finder.lookUp(lines.map((line) => ({ text: lineText(line) })));
  const chosen = new Set<string>();
  const surviving = new Set<string>();
  for (const line of lines) {
    const { sha } = line.commit;
    for (const id of sha === undefined ? [] : finder.idsWithLine(lineText(line))) {
      surviving.add(id);
      if (!finder.idsWithSource(sha!).includes(id)) chosen.add(sha!);
    }
  }
  const gone = sourcesInFiles(store, paths)
    .filter(({ sha }) => finder.idsWithSource(sha).some((id) => !surviving.has(id)));
  const since = gone.reduce((oldest, { time }) => Math.min(oldest, time), Infinity);
  for (const { commit: { sha, time } } of lines) if (sha !== undefined && time >= since) chosen.add(sha);
  return chosen;
}

/**
 * The last change of each line, and then the earlier ones. `repository` must be the top of the working tree.
 * `texts` are the lines of the whole file, if it can be read.
 */
export async function traceLines(
  store: Store,
  repository: Repository,
  blamed: readonly BlamedLine[],
  texts: readonly string[] | undefined,
): Promise<TracedLine[]> {
  const finder = new EntryFinder(store, repository);
  const traced: TracedLine[] = [];
  const seen = new Set<string>();
  const leadsToNewEntry = (text: string): boolean => finder.idsWithLine(text).some((id) => !seen.has(id));
  const isWorthwhile = blamed.length > MOST_LINES_IN_FULL ? leadsToNewEntry : () => true;

  for (let [lines, edits] = [blamed, 0]; lines.length > 0; edits++) {
    const shas = new Set(lines.flatMap(({ commit }) => commit.sha ?? []));
    const paths = [
      ...new Set(lines.flatMap(({ origin, previous }) => [origin.path, (previous ?? origin).path])),
    ];
    const isMany = texts !== undefined && edits === 0 && lines.length > MOST_LINES_IN_FULL;
    const toRead = isMany ? commitsWorthReading(store, finder, lines, paths, texts) : shas;
    const options = { paths, wholeFiles: toRead.size * (texts?.length ?? Infinity) <= MOST_LINES_READ_WHOLE };
    const patches = await patchesOf(repository, toRead, options);
    const links = await finder.linksOf(shas, patches, options);
    for (const line of lines) {
      const ids = idsExplaining(line, links.get(line.commit.sha ?? ""));
      for (const id of ids) seen.add(id);
      traced.push({ number: line.number, commit: line.commit, earlier: edits > 0, ids });
    }
    if (edits === MOST_EDITS) break;
    const steps = groupLines(lines, patches).flatMap((group) => {
      if (!group.file.hunks.some(({ removed }) => removed.some(({ text }) => isWorthwhile(text)))) return [];
      const wanted = new Set(group.lines.map(({ origin }) => origin.number));
      return stepTo(group, group.file.oldPath, earlierVersions(group.file, wanted), isWorthwhile);
    });
    const edited = new Set(steps.flatMap(({ numbers }) => [...numbers.values()]));
    const newLines = lines.filter(({ number }) => !edited.has(number));
    steps.push(...await stepsToOtherFiles(repository, groupLines(newLines, patches), leadsToNewEntry));
    lines = (await mapFewAtOnce(steps, (step) => blameEarlier(repository, step))).flat();
  }
  return traced;
}
