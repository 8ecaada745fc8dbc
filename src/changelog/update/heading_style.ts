// How a changelog writes its headings: the markers of releases and sections, and the letter case of sections.
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import { type Heading, headingFinder } from "../../project/changelog/headings.ts";
import { type Block, splitLines } from "../../project/changelog/outline.ts";
import { displayWidth } from "../../text/width.ts";
import { CATEGORY, titleKey } from "./subsections.ts";

interface HeadingMarker extends Pick<Heading, "marker"> {
  /** For a file whose underlines have one length, whatever the title's is. */
  readonly ruleLength?: number;
}

export interface HeadingMarkers {
  readonly release: HeadingMarker;
  readonly section: HeadingMarker;
}

const RST_UNDERLINES = [..."=-~^\"+*#'.:_<>"];

export function headingsIn(lines: readonly string[], format: ChangelogFormat): Heading[] {
  const headingAt = headingFinder(format);
  const headings: Heading[] = [];
  for (let at = 0; at < lines.length;) {
    const heading = headingAt(lines, at);
    if (heading) headings.push(heading);
    at += heading?.length ?? 1;
  }
  return headings;
}

export function writeHeading(
  title: string,
  { marker, ruleLength }: HeadingMarker,
  format: ChangelogFormat,
): string {
  if (format === "markdown" && marker.startsWith("#")) return `${marker} ${title}`;
  const rule = marker[0].repeat(ruleLength ?? Math.max(4, displayWidth(title), [...title].length));
  return marker.length > 1 ? `${rule}\n${title}\n${rule}` : `${title}\n${rule}`;
}

/** In reStructuredText, a section takes the underline that follows the release's in the file, or a free one. */
export function restructuredMarkers(blocks: readonly Block[], model: Block | undefined): HeadingMarkers {
  const lines = blocks.flatMap(({ heading, body }) => [...splitLines(heading), ...body]);
  const used = headingsIn(lines, "rst").flatMap(({ marker, length }) => length > 1 ? marker : []);
  const markers = [...new Set([...used, ...RST_UNDERLINES])];
  const level = model && used.includes(model.marker) ? markers.indexOf(model.marker) : 1;
  return { release: { marker: markers[level] }, section: { marker: markers[level + 1] } };
}

/** Sections are not always one level down: conventional-changelog puts "###" below "#", and cocogitto "####" below "##". */
export function markdownMarkers(model: Block | undefined, sections: readonly Heading[]): HeadingMarkers {
  if (model === undefined) return { release: { marker: "##" }, section: { marker: "###" } };
  const rule = model.heading.trimEnd().split("\n")[1];
  const hasFixedLength = rule !== undefined && rule.length !== model.title.trim().length;
  // Only at level 3 can sections be as high as their release, as standard-version has them.
  const highest = model.level === 3 ? 3 : model.level + 1;
  const section = sections.find(({ title, level }) => level >= highest && CATEGORY.test(titleKey(title)));
  return {
    release: { marker: model.marker, ruleLength: hasFixedLength ? rule.length : undefined },
    section: section ?? { marker: "#".repeat(Math.min(model.level + 1, 6)) },
  };
}

function mostMatch(titles: readonly string[], pattern: RegExp): boolean {
  return titles.filter((title) => pattern.test(title)).length * 2 > titles.length;
}

/** A title that the file has is written as it is there. Any other gets the letter case and colon that most have. */
export function sectionTitleLike(sections: readonly Heading[], title: string): string {
  const titles = sections.map((section) => section.title.trim());
  const same = titles.find((each) => titleKey(each) === titleKey(title));
  if (same !== undefined) return same;
  // Many tools write only "BREAKING CHANGES" in capitals.
  const usual = titles.filter((each) => /^\W*[a-z]/i.test(each) && !/breaking/i.test(each));
  const colon = mostMatch(usual, /:$/) ? ":" : "";
  if (mostMatch(usual, /^[^a-z]*$/)) return title.toUpperCase() + colon;
  if (mostMatch(usual, /^[^A-Z]*$/)) return title.toLowerCase() + colon;
  // Only a title of several words shows title case, in which short words may stay in lower case.
  const isTitleCase = mostMatch(usual.filter((each) => /[a-z] +[a-z]/i.test(each)), /^(?!.* [a-z]{4})/);
  return (isTitleCase ? title.replace(/ [a-z]/g, (start) => start.toUpperCase()) : title) + colon;
}
