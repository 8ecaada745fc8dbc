// A GitHub release starts as a draft before its tag is pushed, and is published last of all. The drafts are thus
// the list of unfinished work, which any later run can read.
import { createHash } from "node:crypto";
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
  /** Of the notes as they were drafted, which a person may have edited since. */
  readonly digest: string;
}

/** An item of the action's `releases` output. */
export interface PublishedRelease extends Omit<Marker, "runs" | "digest"> {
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

function listReleases(): Promise<GitHubRelease[]> {
  const filter = ".[] | {id, tag_name, draft, prerelease, body, html_url}";
  return readPages("listing the releases", [repositoryPath("releases?per_page=100")], filter);
}

/**
 * Gives each release a draft, and returns all that GitHub then has. A failed run's draft is kept, unless the notes
 * differ now: its release was reverted, and the version made again.
 */
export async function draftReleases(waiting: readonly PlannedRelease[]): Promise<GitHubRelease[]> {
  const known = await listReleases();
  for (const { tag, notes, version, previous, package: name } of waiting) {
    const same = known.filter((other) => other.tag_name === tag);
    const old = same.find(markerOf);
    const digest = createHash("sha256").update(notes).digest("hex").slice(0, 12);
    if (same.some(({ draft }) => !draft) || (old && markerOf(old)!.digest === digest)) continue;
    const marker = { package: name, version, previous, runs: [variable("GITHUB_RUN_ID")], digest };
    const body = marked(fitted(notes, LONGEST_BODY), marker);
    const draft = { tag_name: tag, name: tag, body, draft: true, prerelease: /^[^+]*-/.test(version) };
    const what = `drafting the release ${tag}`;
    if (old) Object.assign(old, await send(what, "PATCH", `releases/${old.id}`, draft));
    else known.push(await send(what, "POST", "releases", draft));
  }
  return known;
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
  return ours.flatMap(([{ tag_name, prerelease, html_url }, { runs: own, digest: _, ...release }]) =>
    own.some((run) => runs.includes(run)) ? { ...release, tag: tag_name, prerelease, url: html_url } : []
  );
}
