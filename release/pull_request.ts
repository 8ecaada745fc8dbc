// Keeps the one release pull request of a branch the same as `release --no-tag` on that branch's tip.
import type { PlannedRelease } from "../src/release/plan.ts";
import { commitwrightRelease, fitted, git, log, readPages, send, variable } from "./programs.ts";

interface PullRequest {
  readonly number: number;
  readonly title: string;
  readonly body: string;
}

const LONGEST_TITLE = 256;
const LONGEST_BODY = 65_536;

const OPEN_PULL_REQUESTS = `
  query($owner: String!, $name: String!, $head: String!, $base: String!, $endCursor: String) {
    repository(owner: $owner, name: $name) {
      pullRequests(headRefName: $head, baseRefName: $base, states: OPEN, first: 100, after: $endCursor) {
        nodes { number title body isCrossRepository }
        pageInfo { hasNextPage endCursor }
      }
    }
  }`;

/** A fork's branch may have the same name. */
async function findOpen(head: string, base: string): Promise<PullRequest | undefined> {
  const [owner, name] = variable("GITHUB_REPOSITORY").split("/");
  const fields = Object.entries({ query: OPEN_PULL_REQUESTS, owner, name, head, base })
    .map(([key, value]) => `--raw-field=${key}=${value}`);
  const filter = ".data.repository.pullRequests.nodes[] | select(.isCrossRepository | not)";
  return (await readPages<PullRequest>("finding the pull request", ["graphql", ...fields], filter))[0];
}

async function remoteTip(branch: string): Promise<string> {
  const ref = `refs/heads/${branch}`;
  const lines = (await git("ls-remote", "origin", ref)).split("\n").map((line) => line.split("\t"));
  return lines.find(([, name]) => name === ref)?.[0] ?? "";
}

/** Pushes HEAD to the branch, unless that has the same change on the same parent: a push would dismiss reviews. */
async function pushBranch(branch: string): Promise<void> {
  const ref = `refs/heads/${branch}`;
  const old = await remoteTip(branch);
  if (old) {
    await git("fetch", "--quiet", "--no-tags", "origin", ref);
    const content = (commit: string): Promise<string> =>
      git("show", "--no-patch", "--format=%T %P %B", commit);
    if (await content(old) === await content("HEAD")) return;
    if (Number(await git("rev-list", "--count", old, "^HEAD")) > 1) {
      log(
        `::warning::Commits that were added to ${branch} are overwritten. "git fetch origin ${old}" gets them back.`,
      );
    }
  }
  await git(
    "push",
    "--quiet",
    "--no-follow-tags",
    `--force-with-lease=${ref}:${old}`,
    "origin",
    `HEAD:${ref}`,
  );
  log(`Pushed ${branch}.`);
}

function bodyOf(releases: readonly PlannedRelease[]): string {
  const notes = releases.map(({ tag, notes }) => `## \`${tag}\`\n\n${notes}`).join("\n");
  const lead = "Merge this to release. Each push to the base branch writes it anew, and drops any edits.";
  return `${lead}\n\n${fitted(notes, LONGEST_BODY)}`.trimEnd();
}

/** Makes the release commit on `base`, whose rules apply, and pushes it to `branch`. The checkout ends as it began. */
async function propose(branch: string): Promise<Omit<PullRequest, "number"> | undefined> {
  const start = await git("rev-parse", "HEAD");
  const pre = variable("INPUT_PRE") ? [`--pre=${variable("INPUT_PRE")}`] : [];
  // --no-tag works on any branch, and would propose what one that may not release could never tag.
  if ((await commitwrightRelease("--dry-run", ...pre)).length === 0) return undefined;
  const releases = await commitwrightRelease("--no-tag", ...pre);
  try {
    await pushBranch(branch);
    const title = (await git("show", "--no-patch", "--format=%s", "HEAD")).slice(0, LONGEST_TITLE);
    return { title, body: bodyOf(releases) };
  } finally {
    await git("reset", "--quiet", "--keep", start);
  }
}

/** Returns the number of the pull request, if one is left open. */
export async function updatePullRequest(base: string, branch: string): Promise<number | undefined> {
  if (await remoteTip(base) !== await git("rev-parse", "HEAD")) {
    return void log(`${base} has moved on, so the pull request is left to the run for its newest commit.`);
  }
  const wanted = await propose(branch);
  const open = await findOpen(branch, base);
  if (wanted === undefined) {
    if (open === undefined) return undefined;
    await send("closing the pull request", "PATCH", `pulls/${open.number}`, { state: "closed" });
    return void log(`Closed #${open.number}: no release is due.`);
  }
  if (open === undefined) {
    const request = { ...wanted, head: branch, base };
    const { number } = await send<PullRequest>("opening the pull request", "POST", "pulls", request);
    log(`Opened #${number}.`);
    return number;
  }
  if (open.title !== wanted.title || open.body !== wanted.body) {
    await send("updating the pull request", "PATCH", `pulls/${open.number}`, wanted);
    log(`Updated #${open.number}.`);
  }
  return open.number;
}
