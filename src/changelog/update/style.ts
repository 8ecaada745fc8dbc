// How a changelog writes its releases, learned from the file so that a new one looks like the others.
import { type Forge, withComparedTags } from "../../forge/links.ts";
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import { type Heading, headingFinder } from "../../project/changelog/headings.ts";
import { type Block, blockVersion, isBlank } from "../../project/changelog/outline.ts";
import { visibleTitle } from "../../project/changelog/release_heading.ts";
import { parseVersion, type Version } from "../../project/version.ts";
import { displayWidth } from "../../text/width.ts";
import type { ChangelogRelease } from "../build.ts";
import { versionAsTagged } from "../spelling.ts";
import { DATE, dateLike } from "./dates.ts";
import { definedUrl, referenceIn } from "./link_definitions.ts";
import { pendingBlock } from "./pending.ts";
import { INLINE_LINK, titleLike, withVersion } from "./release_title.ts";
import { CATEGORY, LIST_ITEM, titleKey, withBullet } from "./subsections.ts";

/** The text of a release, in the pieces that are placed separately. */
export interface SectionText {
  readonly anchors: string;
  readonly heading: string;
  /** A line with the date or a link, for a file that has one below each heading. */
  readonly byline?: string;
  readonly notes: string;
  /** The definition for the heading's link, and whether the file keeps such a line inside its release. */
  readonly definition?: { readonly line: string; readonly inside: boolean };
}

export interface StyleOptions {
  readonly forge?: Forge;
  /** A template wrote the release, so only its anchors and its link's definition are added. */
  readonly templated?: boolean;
  /** Section titles from the config, which stay as they are written there. */
  readonly configuredTitles?: readonly (string | false)[];
}

/** What marks a heading's level, as in `Heading`, and the length of an underline that does not follow the title's. */
type HeadingMarker = Pick<Heading, "marker"> & { readonly ruleLength?: number };

/** Habits change, so older releases are not looked at. */
const RECENT_RELEASES = 20;
const RST_UNDERLINES = [..."=-~^\"+*#'.:_<>"];
/** A title as the built-in styles write it, and the end of one of their entries. */
const OUR_TITLE = /^ ?\[?\d[^\s\]]*(?:\](?:\(\S+\))?)?(?: \(\d{4}-\d\d-\d\d\)| - \d{4}-\d\d-\d\d)\s*$/;
const OUR_ENTRY = /^- .* \([\da-f]{7}\)\s*$/;
/** Flask's "Released 2024-05-01", or changelogen's "[compare changes](…)". */
export const BYLINE = new RegExp(
  String
    .raw`^(?:[*_> ]*(?:(?:released?(?: on| date)?|date)[:*_ ]+)?${DATE.source}[*_.]*|\[[a-z ]+\]\(\S+/compare/\S+\))\s*$`,
  "i",
);

function headingsIn(lines: readonly string[], format: ChangelogFormat): Heading[] {
  const headingAt = headingFinder(format);
  const headings: Heading[] = [];
  for (let at = 0; at < lines.length;) {
    const heading = headingAt(lines, at);
    if (heading) headings.push(heading);
    at += heading?.length ?? 1;
  }
  return headings;
}

function writeHeading(title: string, { marker, ruleLength }: HeadingMarker, format: ChangelogFormat): string {
  if (format === "markdown" && marker.startsWith("#")) return `${marker} ${title}`;
  const rule = marker[0].repeat(ruleLength ?? Math.max(4, displayWidth(title), [...title].length));
  return [...marker.length > 1 ? [rule] : [], title, rule].join("\n");
}

/** In reStructuredText, a section takes the underline that follows the release's in the file, or a free one. */
function restructuredMarkers(blocks: readonly Block[], model: Block | undefined): HeadingMarker[] {
  const lines = blocks.flatMap(({ heading, body }) => [...heading.match(/.+\s*/g) ?? [], ...body]);
  const used = headingsIn(lines, "rst").flatMap(({ marker, length }) => length > 1 ? marker : []);
  const markers = [...new Set([...used, ...RST_UNDERLINES])];
  const level = model && used.includes(model.marker) ? markers.indexOf(model.marker) : 1;
  return [{ marker: markers[level] }, { marker: markers[level + 1] }];
}

/** Sections are not always one level down: conventional-changelog puts "###" below "#", and cocogitto "####" below "##". */
function markdownMarkers(model: Block | undefined, sections: readonly Heading[]): HeadingMarker[] {
  if (model === undefined) return [{ marker: "##" }, { marker: "###" }];
  const rule = model.heading.trimEnd().split("\n")[1];
  const isFixed = rule !== undefined && rule.length !== model.title.trim().length;
  // Only at level 3 can sections be as high as their release, as standard-version has them.
  const highest = model.level === 3 ? 3 : model.level + 1;
  const section = sections.find(({ title, level }) => level >= highest && CATEGORY.test(titleKey(title)));
  return [
    { marker: model.marker, ruleLength: isFixed ? rule.length : undefined },
    section ?? { marker: "#".repeat(Math.min(model.level + 1, 6)) },
  ];
}

/** A title that the file has is written as it is there. Any other gets the letter case and colon that most have. */
function sectionTitleLike(sections: readonly Heading[], title: string): string {
  const titles = sections.map((section) => section.title.trim());
  const same = titles.find((each) => titleKey(each) === titleKey(title));
  if (same !== undefined) return same;
  // Many tools write only "BREAKING CHANGES" in capitals.
  const usual = titles.filter((each) => /^\W*[a-z]/i.test(each) && !/breaking/i.test(each));
  const most = (some: string[], shape: RegExp): boolean =>
    some.filter((each) => shape.test(each)).length * 2 > some.length;
  const colon = most(usual, /:$/) ? ":" : "";
  if (most(usual, /^[^a-z]*$/)) return title.toUpperCase() + colon;
  if (most(usual, /^[^A-Z]*$/)) return title.toLowerCase() + colon;
  const isTitleCase = most(usual.filter((each) => /[a-z] +[a-z]/i.test(each)), /^(?!.* [a-z]{4})/);
  return (isTitleCase ? title.replace(/ [a-z]/g, (start) => start.toUpperCase()) : title) + colon;
}

export class FileStyle {
  /** The file's recent releases, newest first. */
  readonly #releases: readonly Block[];
  readonly #pending: Block | undefined;
  readonly #lines: readonly string[];
  readonly #looks = new Map<
    Block | undefined,
    { markers: HeadingMarker[]; sections: Heading[]; bullet: string }
  >();

  constructor(
    readonly blocks: readonly Block[],
    readonly format: ChangelogFormat,
    readonly options: StyleOptions,
    isOldestFirst: boolean,
  ) {
    const newestFirst = isOldestFirst ? blocks.toReversed() : blocks;
    const releases = newestFirst.filter(blockVersion);
    // Some tools leave one old release above the newest.
    const isStray = releases.length > 2 && blockVersion(releases[0])!.compare(blockVersion(releases[2])!) < 0;
    this.#releases = releases.slice(isStray ? 1 : 0).slice(0, RECENT_RELEASES);
    this.#pending = pendingBlock(newestFirst, undefined);
    this.#lines = blocks.flatMap(({ body }) => body.filter((line) => line.startsWith("[")));
  }

  /** The newest release. But standard-version and Vite give a patch a smaller heading, which a feature must not copy. */
  #modelFor(version: string | null): Block | undefined {
    const [newest] = this.#releases;
    if (version === null && this.#pending) return this.#pending;
    if (newest === undefined || (version !== null && parseVersion(version)!.patch > 0)) return newest;
    const isSmall = ({ title, marker, body }: Block): boolean =>
      title.includes("<small>") || body.some((line) => line.startsWith(`${marker} `));
    return isSmall(newest)
      ? this.#releases.find((each) => blockVersion(each)!.patch === 0) ?? newest
      : newest;
  }

  #lookOf(model: Block | undefined): { markers: HeadingMarker[]; sections: Heading[]; bullet: string } {
    if (!this.#looks.has(model)) {
      const examples = [...this.#releases, ...this.#pending ? [this.#pending] : []];
      const sections = examples.flatMap(({ body }) => headingsIn(body, this.format));
      const markers = this.format === "rst"
        ? restructuredMarkers(this.blocks, model ?? this.#pending)
        : markdownMarkers(model ?? this.#pending, sections);
      const item = examples.flatMap(({ body }) => body.find((line) => LIST_ITEM.test(line)) ?? [])[0];
      this.#looks.set(model, { markers, sections, bullet: LIST_ITEM.exec(item ?? "")?.[0] ?? "- " });
    }
    return this.#looks.get(model)!;
  }

  /** The page of the release that is like the model's: a comparison, or the page of one version. */
  #urlFor(
    { version, tag, previous, compare }: ChangelogRelease,
    model: Block | undefined,
    link?: string,
  ): string | undefined {
    const { forge } = this.options;
    const urlIn = (block: Block | undefined): string | undefined =>
      block && (INLINE_LINK.exec(block.title)?.[1] ?? definedUrl(this.#lines, referenceIn(block.title)));
    const own = link ?? urlIn(model);
    const comparison = [own, urlIn(this.#pending)].map((url) =>
      url && previous && withComparedTags(url, previous, tag!)
    )
      .find(Boolean);
    // The file's links may be from before the repository moved.
    if (comparison) return compare && !comparison.startsWith(`${forge?.url}/`) ? compare : comparison;
    const page = own && !withComparedTags(own, "")
      ? withVersion(own, blockVersion(model!)!, versionAsTagged({ version, tag })!)
      : undefined;
    // A first release had nothing to be compared with.
    return (this.#releases.length > 1 ? page ?? compare : compare ?? page) ?? forge?.tag(tag!);
  }

  #dateLike(examples: readonly string[], { date }: ChangelogRelease): string {
    const dates = examples.flatMap((text) => DATE.exec(text.replace(/\b\d+\.\d+\.\d{1,3}\b/, ""))?.[0] ?? []);
    return dates.length > 0 ? dateLike(dates, date!) : date!;
  }

  #titleFor(release: ChangelogRelease, model: Block | undefined, rendered: string): string {
    const version = versionAsTagged(release);
    if (version === null) return rendered;
    const url = this.#urlFor(release, model);
    const isFirst = this.#releases.length <= 1;
    const isOurs = !model ||
      (OUR_TITLE.test(model.title) && (isFirst || model.body.some((line) => OUR_ENTRY.test(line))));
    const isDefined = (block: Block | undefined): boolean =>
      definedUrl(this.#lines, referenceIn(block?.title)) !== undefined;
    if (isOurs && !isDefined(model) && !model?.title.includes("](")) {
      // Keep a Changelog's form, where only Unreleased shows it so far.
      return isDefined(this.#pending) && url ? `[${version}] - ${release.date}` : rendered;
    }
    const titles = [model!, ...this.#releases].map(({ title }) => visibleTitle(title));
    return titleLike(model!.title, blockVersion(model!)!, {
      version,
      url,
      date: this.#dateLike(titles, release),
    }) ?? rendered;
  }

  #bylineFor(release: ChangelogRelease, model: Block): string | undefined {
    const [own, ...others] = [model, ...this.#releases].map(({ body }) =>
      body.find((line) => !isBlank(line))?.trim() ?? ""
    );
    if (!BYLINE.test(own)) return undefined;
    const link = INLINE_LINK.exec(own)?.[1];
    if (link === undefined) {
      return own.replace(
        DATE,
        this.#dateLike([own, ...others.filter((line) => BYLINE.test(line))], release),
      );
    }
    const url = this.#urlFor(release, model, link);
    return url && own.replace(link, () => url);
  }

  /** `notes` are ours, in which a commit's words never start a line. */
  #restyleNotes(notes: string, model: Block | undefined): string {
    const { markers: [, marker], sections, bullet } = this.#lookOf(model);
    return withBullet(notes, bullet).replace(/^### (.*)/gm, (_, title) => {
      const isConfigured = this.options.configuredTitles?.includes(title);
      return writeHeading(isConfigured ? title : sectionTitleLike(sections, title), marker, this.format);
    });
  }

  /** A heading as high as a release's. */
  heading(title: string, model = this.#releases[0]): string {
    return writeHeading(title, this.#lookOf(model).markers[0], this.format);
  }

  /** Makes a rendered release fit the file. */
  restyle(release: ChangelogRelease, rendered: SectionText): SectionText {
    const model = this.#modelFor(release.version);
    const earlier: Version | undefined = model && blockVersion(model);
    let section = rendered;
    if (!this.options.templated) {
      const title = this.#titleFor(release, model, rendered.heading.replace(/^## /, "").trim());
      const byline = model && release.version ? this.#bylineFor(release, model) : undefined;
      section = {
        anchors: "",
        heading: this.heading(title, model),
        byline,
        notes: this.#restyleNotes(rendered.notes, model),
      };
    }
    const version = versionAsTagged(release);
    if (version === null) return section;

    const anchors = section.anchors || (earlier && withVersion(model!.anchors, earlier, version)) ||
      "";
    const label = referenceIn(section.heading);
    const definer = [model, this.#pending].find((block) =>
      definedUrl(this.#lines, referenceIn(block?.title))
    );
    const url = label && definer && this.#urlFor(release, model);
    if (!url) return { ...section, anchors };
    const inside = definer === model && definedUrl(model!.body, referenceIn(model!.title)) !== undefined;
    return { ...section, anchors, definition: { line: `[${label}]: ${url}`, inside } };
  }
}
