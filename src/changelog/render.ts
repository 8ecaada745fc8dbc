// A release as text, in a built-in style or by the user's template.
import { cached } from "../cached.ts";
import { addTo } from "../group_by.ts";
import { type LinkFinder, trackerLinks } from "../history/trackers.ts";
import type { History } from "../history/history.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import type { ChangelogRelease } from "./build.ts";
import { CAUSES_TITLE, describeCause } from "./causes.ts";
import { type Authors, readHistoryAuthors } from "./contributors.ts";
import { listItem, type RenderContext } from "./entries.ts";
import type { Forge } from "../forge/links.ts";
import { findForge } from "./forge.ts";
import { linkFinder } from "./links.ts";
import { MARKDOWN } from "./markdown.ts";
import type { Markup } from "./markup.ts";
import { parseOutline } from "../project/changelog/outline.ts";
import { versionAsTagged } from "./spelling.ts";
import type { ReleaseTemplate } from "./template.ts";

interface ChangelogRenderer {
  readonly forge: Forge | undefined;
  /** Only if the config or its template asks for names. */
  readonly authors: Authors | undefined;
  readonly templated: boolean;
  /** Writes Markdown, unless it is given another markup. The text ends in one line break. */
  render(release: ChangelogRelease, markup?: Markup): string;
}

export const TITLE = "# Changelog\n";

/** A rendered release without its heading, if it has one. */
export function withoutHeading(text: string): string {
  const [above, first] = parseOutline(text, "markdown").blocks;
  const start = above.body.length === 0 && first?.release ? first.anchors.length + first.heading.length : 0;
  return text.slice(start).replace(/^\n+/, "");
}

function releaseTitle(
  release: ChangelogRelease,
  { style }: ReleaseSettings["changelog"],
  markup: Markup,
): string {
  const { date, compare } = release;
  const isKeepAChangelog = style === "keep-a-changelog";
  let name = release.tag === null ? "Unreleased" : versionAsTagged(release);
  if (markup === MARKDOWN && compare) name = markup.link(name, compare);
  else if (markup === MARKDOWN && isKeepAChangelog) name = `[${name}]`;
  if (date === null) return name;
  return isKeepAChangelog ? `${name} - ${date}` : `${name} (${date})`;
}

/** The headings are Markdown's in any markup. Where the text goes into a file, they get that file's form. */
function renderBuiltIn(
  release: ChangelogRelease,
  settings: ReleaseSettings["changelog"],
  context: RenderContext,
): string {
  const { merged, sections, causes, contributors = [] } = release;
  const { markup } = context;
  const blocks = [`## ${releaseTitle(release, settings, markup)}`];
  if (merged.length > 0) blocks.push(`Includes the changes of ${merged.join(", ")}.`);

  const lists = new Map(
    sections.map(({ title, entries }) => [title, entries.map((each) => listItem(each, context))]),
  );
  for (const cause of causes) addTo(lists, CAUSES_TITLE, `- ${markup.inline(describeCause(cause))}`);
  if (settings.contributors) {
    for (const name of contributors) addTo(lists, "Contributors", `- ${markup.inline(name)}`);
  }
  for (const [title, items] of lists) {
    // In reStructuredText, an item of several paragraphs must be followed by a blank line.
    const spaced = markup !== MARKDOWN && items.some((item) => item.includes("\n"));
    blocks.push(`### ${title}`, items.join(spaced ? "\n\n" : "\n"));
  }
  return `${blocks.join("\n\n")}\n`;
}

export async function loadConfiguredTemplate(
  settings: ReleaseSettings,
): Promise<ReleaseTemplate | undefined> {
  const { template } = settings.changelog;
  return template === undefined
    ? undefined
    : (await import("./template.ts")).loadTemplate(settings, template);
}

/** The packages of a monorepo share these. */
const loaded = new WeakMap<
  object,
  Promise<[Forge | undefined, LinkFinder | undefined, ReleaseTemplate | undefined]>
>();

export async function createRenderer(history: History): Promise<ChangelogRenderer> {
  const { settings } = history;
  const { changelog } = settings;
  const load = () =>
    Promise.all([findForge(settings), trackerLinks(settings), loadConfiguredTemplate(settings)]);
  const [forge, trackers, template] = await cached(loaded, changelog, load);
  const authors = changelog.contributors || template?.usesAuthors
    ? await readHistoryAuthors(history)
    : undefined;
  const links = linkFinder(forge, trackers);
  const scopeLinks = linkFinder(undefined, trackers);
  return {
    forge,
    authors,
    templated: template !== undefined,
    render(release, markup = MARKDOWN) {
      const context = { markup, forge, links, scopeLinks };
      return template
        ? template.render(release, context, authors)
        : renderBuiltIn(release, changelog, context);
    },
  };
}
