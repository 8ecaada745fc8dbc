// How a changelog writes its releases, learned from the file so that a new one looks like the others.
import { cached } from "../../cached.ts";
import { type Forge, withComparedTags } from "../../forge/links.ts";
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import type { Heading } from "../../project/changelog/headings.ts";
import {
  type Block,
  isBlank,
  isReleaseBlock,
  type Outline,
  type ReleaseBlock,
} from "../../project/changelog/outline.ts";
import { visibleTitle } from "../../project/changelog/release_heading.ts";
import type { ChangelogRelease, TaggedRelease } from "../build.ts";
import { versionAsTagged } from "../spelling.ts";
import { DATE, dateLike } from "./dates.ts";
import {
  type HeadingMarkers,
  headingsIn,
  markdownMarkers,
  restructuredMarkers,
  sectionTitleLike,
  writeHeading,
} from "./heading_style.ts";
import { definedUrl, referenceLabel } from "./link_definitions.ts";
import { pendingBlock } from "./pending.ts";
import { INLINE_LINK, titleLike, withVersion } from "./release_title.ts";
import { firstBullet, withBullet } from "./subsections.ts";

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

/** Projects change their style, so older releases are not looked at. */
const RECENT_RELEASES = 20;
/** A title as the built-in styles write it, and the end of one of their entries. */
const OUR_TITLE = /^ ?\[?\d[^\s\]]*(?:\](?:\(\S+\))?)?(?: \(\d{4}-\d\d-\d\d\)| - \d{4}-\d\d-\d\d)\s*$/;
const OUR_ENTRY = /^- .* \([\da-f]{7}\)\s*$/;
/** Flask's "Released 2024-05-01". */
const DATE_LINE = String.raw`[*_> ]*(?:(?:released?(?: on| date)?|date)[:*_ ]+)?${DATE.source}[*_.]*`;
/** changelogen's "[compare changes](…)". */
const COMPARISON_LINE = String.raw`\[[a-z ]+\]\(\S+/compare/\S+\)`;
export const BYLINE = new RegExp(String.raw`^(?:${DATE_LINE}|${COMPARISON_LINE})\s*$`, "i");

/** A day, written as the dates in some texts are. */
function dateAsIn(texts: readonly string[], isoDate: string): string {
  // The version in "1.2.3 May 2024" is taken out first, so that its end is not read as a day.
  const dates = texts.flatMap((text) => DATE.exec(text.replace(/\b\d+\.\d+\.\d{1,3}\b/, ""))?.[0] ?? []);
  return dates.length > 0 ? dateLike(dates, isoDate) : isoDate;
}

const firstLine = ({ body }: Block): string => body.find((line) => !isBlank(line))?.trim() ?? "";

/** A release's "model" is the earlier one in the file whose form it copies. */
export class FileStyle {
  readonly #blocks: readonly Block[];
  /** The file's recent releases, newest first. */
  readonly #releases: readonly ReleaseBlock[];
  readonly #pending: Block | undefined;
  readonly #definitions: readonly string[];
  readonly #sections: readonly Heading[];
  readonly #bullet: string;
  readonly #markers = new Map<Block | undefined, HeadingMarkers>();

  constructor(
    { blocks, isOldestFirst }: Pick<Outline, "blocks" | "isOldestFirst">,
    readonly format: ChangelogFormat,
    readonly options: StyleOptions,
  ) {
    const newestFirst = isOldestFirst ? blocks.toReversed() : blocks;
    const releases = newestFirst.filter(isReleaseBlock);
    // Some tools leave one old release above the newest.
    if (releases.length > 2 && releases[0].release.compare(releases[2].release) < 0) releases.shift();
    this.#blocks = blocks;
    this.#releases = releases.slice(0, RECENT_RELEASES);
    this.#pending = pendingBlock(newestFirst, undefined);
    this.#definitions = blocks.flatMap(({ body }) => body.filter((line) => line.startsWith("[")));
    const examples = this.#pending ? [...this.#releases, this.#pending] : this.#releases;
    this.#sections = examples.flatMap(({ body }) => headingsIn(body, format));
    this.#bullet = firstBullet(examples.flatMap(({ body }) => body)) ?? "- ";
  }

  /** The newest release. But standard-version and Vite give a patch a smaller heading, which only a patch copies. */
  #modelFor(version: string | null): ReleaseBlock | undefined {
    const newest = this.#releases.at(0);
    const isPatch = version !== null && /^\d+\.\d+\.[1-9]/.test(version);
    if (newest === undefined || isPatch) return newest;
    const { title, marker, body } = newest;
    const isSmall = title.includes("<small>") || body.some((line) => line.startsWith(`${marker} `));
    return isSmall ? this.#releases.find(({ release }) => release.patch === 0) ?? newest : newest;
  }

  #markersLike(model = this.#pending): HeadingMarkers {
    return cached(
      this.#markers,
      model,
      () =>
        this.format === "rst"
          ? restructuredMarkers(this.#blocks, model)
          : markdownMarkers(model, this.#sections),
    );
  }

  #definedUrl(block: Block | undefined): string | undefined {
    return block && definedUrl(this.#definitions, block.title);
  }

  #headingUrl(block: Block | undefined): string | undefined {
    return INLINE_LINK.exec(block?.title ?? "")?.[1] ?? this.#definedUrl(block);
  }

  /** The release's page of the kind that the model links to: a comparison, or the page of one version. */
  #urlFor(
    release: TaggedRelease,
    model: ReleaseBlock | undefined,
    modelUrl = this.#headingUrl(model),
  ): string | undefined {
    const { tag, previous, compare } = release;
    const { forge } = this.options;
    for (const url of [modelUrl, this.#headingUrl(this.#pending)]) {
      const comparison = url && previous && withComparedTags(url, previous, tag);
      // The file's links may be from before the repository moved.
      if (comparison) return compare && !comparison.startsWith(`${forge?.url}/`) ? compare : comparison;
    }
    const linksToVersion = model && modelUrl && !withComparedTags(modelUrl, "");
    const page = linksToVersion ? withVersion(modelUrl, model.release, versionAsTagged(release)) : undefined;
    // A first release had nothing to be compared with, so its link does not show what the project prefers.
    const preferred = this.#releases.length > 1 ? page : compare;
    return preferred ?? compare ?? page ?? forge?.tag(tag);
  }

  /** Whether we wrote a release's title, with no link. A remote may have been added since, so it is not copied. */
  #isOurUnlinkedTitle(model: ReleaseBlock): boolean {
    if (!OUR_TITLE.test(model.title) || model.title.includes("](") || this.#definedUrl(model)) return false;
    return this.#releases.length === 1 || model.body.some((line) => OUR_ENTRY.test(line));
  }

  /** Undefined if the title that we rendered is to stay. */
  #titleFor(release: TaggedRelease, model: ReleaseBlock | undefined): string | undefined {
    const version = versionAsTagged(release);
    const url = this.#urlFor(release, model);
    if (model === undefined || this.#isOurUnlinkedTitle(model)) {
      // A Keep a Changelog file in which only Unreleased has a link definition so far.
      return this.#definedUrl(this.#pending) && url ? `[${version}] - ${release.date}` : undefined;
    }
    const date = dateAsIn([model, ...this.#releases].map(({ title }) => visibleTitle(title)), release.date);
    return titleLike(model.title, model.release, { version, url, date });
  }

  #bylineFor(release: TaggedRelease, model: ReleaseBlock): string | undefined {
    const byline = firstLine(model);
    if (!BYLINE.test(byline)) return undefined;
    const link = INLINE_LINK.exec(byline)?.[1];
    if (link === undefined) {
      const others = this.#releases.map(firstLine).filter((line) => BYLINE.test(line));
      return byline.replace(DATE, dateAsIn([byline, ...others], release.date));
    }
    const url = this.#urlFor(release, model, link);
    return url && byline.replace(link, () => url);
  }

  #definitionFor(
    release: TaggedRelease,
    model: ReleaseBlock | undefined,
    heading: string,
  ): SectionText["definition"] {
    const label = referenceLabel(heading);
    const usesDefinitions = this.#definedUrl(model) ?? this.#definedUrl(this.#pending);
    const url = label && usesDefinitions && this.#urlFor(release, model);
    if (!url) return undefined;
    const inside = model !== undefined && definedUrl(model.body, model.title) !== undefined;
    return { line: `[${label}]: ${url}`, inside };
  }

  /** Gives the built-in style's text the model's headings and the file's bullets. */
  #restyleBuiltIn({ heading, notes }: SectionText, model: Block | undefined, title?: string): SectionText {
    const { format, options: { configuredTitles = [] } } = this;
    const markers = this.#markersLike(model);
    const sectionHeading = (ours: string): string =>
      writeHeading(
        configuredTitles.includes(ours) ? ours : sectionTitleLike(this.#sections, ours),
        markers.section,
        format,
      );
    return {
      anchors: "",
      heading: writeHeading(title ?? heading.replace(/^## /, "").trim(), markers.release, format),
      // In our notes, a commit's text never starts a line, so each "###" is a heading of ours.
      notes: withBullet(notes, this.#bullet).replace(/^### (.*)/gm, (_, ours) => sectionHeading(ours)),
    };
  }

  /** A heading at the level of a release's. */
  heading(title: string): string {
    return writeHeading(title, this.#markersLike(this.#releases[0]).release, this.format);
  }

  /** Makes a rendered release fit the file. */
  restyle(release: ChangelogRelease, rendered: SectionText): SectionText {
    const { templated } = this.options;
    const model = this.#modelFor(release.version);
    if (release.version === null) {
      return templated ? rendered : this.#restyleBuiltIn(rendered, this.#pending ?? model);
    }

    const section = templated
      ? rendered
      : this.#restyleBuiltIn(rendered, model, this.#titleFor(release, model));
    const anchorsLikeModel = model && withVersion(model.anchors, model.release, versionAsTagged(release));
    return {
      ...section,
      anchors: section.anchors || (anchorsLikeModel ?? ""),
      byline: model && !templated ? this.#bylineFor(release, model) : undefined,
      definition: this.#definitionFor(release, model, section.heading),
    };
  }
}
