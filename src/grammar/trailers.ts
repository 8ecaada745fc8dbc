// Trailers as git finds them, which is not quite how Conventional Commits finds footers.
import { type Commit, type Footer, partOf, type Span } from "./commit.ts";
import { lineEnd, lineStart } from "./position.ts";

const SCISSORS = "\n# ------------------------ >8 ------------------------\n";
const OPENING = /[A-Za-z\d-]+[ \t]*:/y;
const BLANK = /[ \t\r]*(?:\n|$)/y;
const BY_GIT = /Signed-off-by: |\(cherry picked from commit /y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

const isIndented = (text: string, at: number): boolean => text[at] === " " || text[at] === "\t";

/** Where the last line that counts ends: before comments, and the list of conflicts that git leaves below. */
function endOfContent(text: string, limit: number): number {
  const scissors = text.indexOf(SCISSORS);
  let end = scissors >= 0 && scissors < limit ? scissors : limit;
  let pathsBelow = false;
  for (let stop = end, start; stop > 0 && (start = lineStart(text, stop)) > 0; stop = start - 1) {
    if (text[start] === "\t") pathsBelow = true;
    else if (text.startsWith("Conflicts:", start) && stop - start === 10) pathsBelow = false;
    else if (text[start] !== "#" && start < stop) break;
    if (!pathsBelow) end = start - 1;
  }
  return end;
}

/**
 * The last paragraph before `limit`, if git takes it for trailers: it is not the first, and it is all trailers
 * or, given one that git itself writes, at least a quarter. The span starts at the first trailer.
 */
export function trailerBlock(text: string, limit: number = text.length): Span | undefined {
  const end = endOfContent(text, limit);
  let [trailers, others, indented, first] = [0, 0, 0, end];
  let byGit = false;
  for (let start = lineStart(text, end); start > 0; start = lineStart(text, start - 1)) {
    if (text[start] === "#") {
      others += indented;
    } else if (matchesAt(BLANK, text, start)) {
      if (trailers + others + indented === 0) continue;
      others += indented;
      return trailers > 0 && (byGit ? trailers * 3 >= others : others === 0)
        ? { start: first, end }
        : undefined;
    } else if (isIndented(text, start)) {
      indented++;
      continue;
    } else {
      const [known, opens] = [matchesAt(BY_GIT, text, start), matchesAt(OPENING, text, start)];
      byGit ||= known;
      if (opens) first = start;
      if (known || opens) trailers++;
      else others += 1 + indented;
    }
    indented = 0;
  }
  return undefined;
}

function* trailersIn(text: string, block: Span | undefined): Generator<Footer> {
  for (let start = block?.start ?? 0, end; start < (block?.end ?? 0); start = end + 1) {
    end = lineEnd(text, start);
    if (!matchesAt(OPENING, text, start)) continue;
    const colon = OPENING.lastIndex - 1;
    while (end < block!.end && isIndented(text, end + 1)) end = lineEnd(text, end + 1);
    yield {
      token: partOf(text, start, colon),
      separator: partOf(text, colon, colon + 1),
      value: partOf(text, colon + 1, end),
    };
  }
}

/**
 * What `git interpret-trailers --parse` finds. That stops at a line of "---", as a patch would follow; but
 * `git commit --signoff` and `git log` read on, so the trailers that they see at the end count too.
 */
export function* trailersOf({ text }: Commit): Generator<Footer> {
  const divider = text.search(/\n---(?:[ \t\r\n]|$)/);
  if (divider >= 0) yield* trailersIn(text, trailerBlock(text, divider));
  yield* trailersIn(text, trailerBlock(text));
}
