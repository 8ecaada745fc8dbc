// One change as a line of a changelog.
import type { ChangeEntry } from "../history/commit.ts";
import { splitSuffix } from "../history/pull_requests.ts";
import type { LinkFinder } from "../history/trackers.ts";
import type { Forge } from "../forge/links.ts";
import type { Markup } from "./markup.ts";

/** What the text of a release is made with. */
export interface RenderContext {
  readonly markup: Markup;
  readonly forge: Forge | undefined;
  readonly links: LinkFinder;
  /** In a scope, only the patterns of `changelog.links` are links. */
  readonly scopeLinks: LinkFinder;
}

/** The description, which ends in a link to the entry's pull request if it has one. */
export function renderDescription({ description, pullRequest }: ChangeEntry, context: RenderContext): string {
  const { markup, forge, links } = context;
  if (pullRequest === undefined) return markup.inline(description, links);
  const { title, number } = splitSuffix(description);
  const endsInNumber = number === pullRequest;
  if (forge === undefined) {
    return markup.inline(description, links) + (endsInNumber ? "" : ` (PR ${pullRequest})`);
  }
  const link = markup.link(forge.pullRequestSign + pullRequest, forge.pullRequest(pullRequest));
  return `${markup.inline(endsInNumber ? title : description, links)} (${link})`;
}

export function listItem(entry: ChangeEntry, context: RenderContext): string {
  const { sha, scope, notes, closes, references } = entry;
  const { markup, forge, links, scopeLinks } = context;
  const short = sha.slice(0, 7);
  let item = scope === null ? "- " : `- ${markup.scope(scope, scopeLinks)} `;
  item += renderDescription(entry, context);
  if (references?.length) item += ` (${markup.inline(references.join(", "), links)})`;
  item += ` (${forge ? markup.link(short, forge.commit(sha)) : short})`;
  if (closes.length > 0) item += `, ${markup.inline(`closes ${closes.join(", ")}`, links)}`;
  for (const note of notes) item += `\n\n${markup.block(note, links).replace(/^(?=.)/gm, "  ")}`;
  return item;
}
