// A GitHub release starts as a draft before its tag is pushed, and is published last of all. The drafts are thus
// the list of unfinished work, which any later run can read.
import type { PlannedRelease } from "../src/release/plan.ts";
import { fitted, git, log, readPages, repositoryPath, send, variable } from "./programs.ts";

export interface GitHubRelease {
  readonly id: number;
  readonly tag_name: string;
  readonly draft: boolean;
  readonly prerelease: boolean;
  readonly body: string | null;
  readonly html_url: string;
}

/** What the action keeps in a comment on the last line of each release that it makes. */
interface Marker extends Pick<PlannedRelease, "package" | "version" | "previous"> {
  /** The workflow runs that drafted and published it. A rerun has the same id. */
  readonly runs: readonly string[];
}

/** An item of the action's `releases` output. */
export interface PublishedRelease extends Omit<Marker, "runs"> {
  readonly tag: string;
  readonly prerelease: boolean;
  readonly url: string;
}

const LONGEST_BODY = 125_000;
const MARKER = /\s*<!-- commitwright (\{[^<>]*\}) -->\s*$/;

function marked(text: string, marker: Marker): string {
  const json = JSON.stringify(marker).replaceAll("<", "\\u003c").replaceAll(">", "\\u003e");
  return `${text.trimEnd()}\n\n<!-- commitwright ${json} -->`;
}

function markerOf({ body }: GitHubRelease): Marker | undefined {
  try {
    const marker = JSON.parse(MARKER.exec(body ?? "")?.[1] ?? "");
    return Array.isArray(marker.runs) ? marker : undefined;
  } catch {
    return undefined;
  }
}

export function listReleases(): Promise<GitHubRelease[]> {
  const filter = ".[] | {id, tag_name, draft, prerelease, body, html_url}";
  return readPages("listing the releases", [repositoryPath("releases?per_page=100")], filter);
}

/** Returns the new drafts. */
export async function draftReleases(
  known: readonly GitHubRelease[],
  waiting: readonly PlannedRelease[],
): Promise<GitHubRelease[]> {
  const drafts: GitHubRelease[] = [];
  for (const { tag, notes, version, previous, package: name } of waiting) {
    if (known.some((other) => other.tag_name === tag && (!other.draft || markerOf(other)))) continue;
    const marker = { package: name, version, previous, runs: [variable("GITHUB_RUN_ID")] };
    const body = marked(fitted(notes, LONGEST_BODY), marker);
    const draft = { tag_name: tag, name: tag, body, draft: true, prerelease: /^[^+]*-/.test(version) };
    drafts.push(await send(`drafting the release ${tag}`, "POST", "releases", draft));
  }
  return drafts;
}

async function publish(draft: GitHubRelease, marker: Marker): Promise<GitHubRelease> {
  const runs = [...new Set([...marker.runs, variable("GITHUB_RUN_ID")])];
  const body = marked(draft.body!.replace(MARKER, ""), { ...marker, runs });
  // By default the newest release becomes the latest, even if it is a patch of an old major version.
  const change = { tag_name: draft.tag_name, body, draft: false, make_latest: "legacy" };
  const release = await send<GitHubRelease>(
    `publishing ${draft.tag_name}`,
    "PATCH",
    `releases/${draft.id}`,
    change,
  );
  log(`Released ${release.tag_name}: ${release.html_url}`);
  return release;
}

/**
 * Publishes the action's drafts whose tags this branch has. Returns what this run released in any of its attempts,
 * with the rest of any failed run that it finished: nothing was handed on from those.
 */
export async function publishDrafts(known: readonly GitHubRelease[]): Promise<PublishedRelease[]> {
  const tags = new Set((await git("tag", "--merged", "HEAD")).split("\n"));
  const published = new Set(known.flatMap(({ draft, tag_name }) => draft ? [] : tag_name));
  const ours: [GitHubRelease, Marker][] = [];
  for (let release of known.toSorted((a, b) => a.id - b.id)) {
    const marker = markerOf(release);
    if (marker === undefined || !tags.has(release.tag_name)) continue;
    if (release.draft && published.has(release.tag_name)) continue;
    if (release.draft) release = await publish(release, marker);
    published.add(release.tag_name);
    ours.push([release, markerOf(release)!]);
  }
  const runs = ours.flatMap(([, { runs }]) => runs.includes(variable("GITHUB_RUN_ID")) ? runs : []);
  return ours.flatMap(([{ tag_name, prerelease, html_url }, { runs: own, ...release }]) =>
    own.some((run) => runs.includes(run)) ? { ...release, tag: tag_name, prerelease, url: html_url } : []
  );
}
