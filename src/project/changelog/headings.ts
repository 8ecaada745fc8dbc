// Finds a changelog's headings in each format.
import type { ChangelogFormat } from "./formats.ts";

export interface Heading {
  readonly title: string;
  /** 1 for the highest. */
  readonly level: number;
  /** How many lines it takes. */
  readonly length: number;
  /** What marks its level: "##", or the character of its underline, doubled if there is an overline too. */
  readonly marker: string;
}

/** The heading that starts at a line, if one does. Lines must be asked about from the top down. */
export type HeadingFinder = (lines: readonly string[], at: number) => Heading | undefined;

/** A heading of one line, whose level is the length of the marker that it starts with. */
function prefixedHeading(line: string, markerPattern: RegExp): Heading | undefined {
  const marker = markerPattern.exec(line)?.[0];
  if (marker === undefined) return undefined;
  return { title: line.slice(marker.length), level: marker.length, length: 1, marker };
}

/** Earlier versions of commitwright, and other tools, wrote Markdown's "## 1.0.0" into files of any format. */
const strayMarkdownHeading = (line: string): Heading | undefined => prefixedHeading(line, /^##(?= )/);

function markdownHeading(lines: readonly string[], at: number): Heading | undefined {
  const underline = /^(?:={3,}|-{3,})\s*$/.exec(lines[at + 1] ?? "")?.[0][0];
  // A "---" below a list item, or below the last line of a paragraph, is a rule between two releases.
  if (underline && /^[\w[]/.test(lines[at]) && /^(?:\s*$|#{1,6}[ \t])/.test(lines[at - 1] ?? "")) {
    return { title: lines[at], level: underline === "=" ? 1 : 2, length: 2, marker: underline };
  }
  return prefixedHeading(lines[at], /^#{1,6}(?=[ \t])/);
}

/** The character that a line of reStructuredText repeats, if the line is an underline or an overline. */
const ruleCharacter = (line = ""): string | undefined => /^([!-/:-@[-`{-~])\1{2,}\s*$/.exec(line)?.[1];

function restructuredMarker(lines: readonly string[], at: number): string | undefined {
  const over = ruleCharacter(lines[at]);
  // An indented line is code or a quotation, unless it is between an overline and an underline.
  if (over === undefined) return /^\S/.test(lines[at]) ? ruleCharacter(lines[at + 1]) : undefined;
  return over === ruleCharacter(lines[at + 2]) ? over + over : undefined;
}

/** In reStructuredText, levels go by the order in which the kinds of underline first appear. */
function restructuredHeadingFinder(): HeadingFinder {
  const markers: string[] = [];
  let afterHeading = 0;
  return (lines, at) => {
    // A title follows a blank line, another title or a link target. In a paragraph, "..." is no underline.
    const startsParagraph = at === afterHeading || /^(?:\s*$|\.\. )/.test(lines[at - 1]);
    const marker = startsParagraph ? restructuredMarker(lines, at) : undefined;
    if (marker === undefined) return strayMarkdownHeading(lines[at]);
    if (!markers.includes(marker)) markers.push(marker);
    const length = marker.length + 1;
    afterHeading = at + length;
    return { title: lines[afterHeading - 2], level: markers.indexOf(marker) + 1, length, marker };
  };
}

export function headingFinder(format: ChangelogFormat): HeadingFinder {
  if (format === "rst") return restructuredHeadingFinder();
  if (format !== "asciidoc" && format !== "org") return markdownHeading;
  const markerPattern = format === "org" ? /^\*{1,6}(?= )/ : /^={1,6}(?= )/;
  return (lines, at) => prefixedHeading(lines[at], markerPattern) ?? strayMarkdownHeading(lines[at]);
}
