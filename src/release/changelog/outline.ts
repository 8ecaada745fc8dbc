// Cuts a changelog, whoever wrote it, at the headings of its releases.
import { Failure } from "../../failure.ts";
import { parseVersion, type Version } from "../../project/version.ts";

/** Lines keep their line ends, so joining every block's heading and body gives the file back. */
export interface Block {
  /** What the heading names; undefined for any other part of the file. */
  readonly release: Version | "unreleased" | undefined;
  readonly heading: string;
  readonly body: string[];
  /** 0 where there is no heading. */
  readonly level: number;
}

const VERSION =
  /^(?:\S{1,80} )?\S{0,80}?(?<![\d.])(\d+\.\d+\.\d+(?:-[\da-z.-]*[\da-z])?(?:\+[\da-z.-]*[\da-z])?)(?!\.?\d)(.{0,3})/i;
const LINK_DEFINITION = /^\[[^\]]+\]:\s/;

function releaseIn(title: string, level: number): Block["release"] {
  const words = title.slice(0, 400).replace(/<[^<>]*>|(?<=\])\([^()]*\)/g, "").trim();
  if (/^\W*(?:v?\d\S*\W+)?unreleased\b/i.test(words)) return "unreleased";
  const [, version, after] = VERSION.exec(words) ?? [];
  // A low heading such as "### 2.0.0 migration" is part of a release's notes.
  return version === undefined || (level > 2 && /^ \w/.test(after)) ? undefined : parseVersion(version);
}

/** The test for the last line of the code block or comment that a line opens, if it opens one. */
function opened(line: string): ((line: string) => boolean) | undefined {
  const fence = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1];
  if (fence) return (other) => other.trim().startsWith(fence) && /^[`~]+$/.test(other.trim());
  return line.startsWith("<!--") && !line.includes("-->") ? (other) => other.includes("-->") : undefined;
}

function headingAt(
  lines: readonly string[],
  at: number,
): { title: string; level: number; length: number } | undefined {
  const marks = /^#{1,6}(?=[ \t])/.exec(lines[at])?.[0];
  if (marks) return { title: lines[at].slice(marks.length), level: marks.length, length: 1 };
  const rule = /^(?:={3,}|-{3,})\s*$/.exec(lines[at + 1] ?? "")?.[0];
  const alone = /^[\w[]/.test(lines[at]) && /^(?:\s*$|#{1,6}[ \t])/.test(lines[at - 1] ?? "");
  return rule && alone ? { title: lines[at], level: rule[0] === "=" ? 1 : 2, length: 2 } : undefined;
}

export function outline(text: string, name: string): Block[] {
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const lastProse = lines.findLastIndex((line) => line.trim() !== "" && !LINK_DEFINITION.test(line));
  const links = lines.findIndex((line, at) => at > lastProse && line.trim() !== "");
  const blocks: Block[] = [{ release: undefined, heading: "", body: [], level: 0 }];
  for (let at = 0; at < lines.length;) {
    const block = blocks.at(-1)!;
    const heading = headingAt(lines, at);
    const release = heading && heading.level <= 3 ? releaseIn(heading.title, heading.level) : undefined;
    if (heading && (release || heading.level <= (block.release ? block.level : 2))) {
      blocks.push({
        release,
        heading: lines.slice(at, at += heading.length).join(""),
        body: [],
        level: heading.level,
      });
    } else if (at === links) {
      blocks.push({ release: undefined, heading: "", body: lines.slice(at), level: 0 });
      break;
    } else {
      const start = at;
      const closes = opened(lines[at]);
      do {
        if (at === lines.length) {
          throw new Failure("state", `${name}:${start + 1}: this code block or comment is never closed`);
        }
        block.body.push(lines[at++]);
      } while (closes && (at === start + 1 || !closes(lines[at - 1])));
    }
  }
  return blocks;
}
