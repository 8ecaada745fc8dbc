// The release action. Each step looks at what is there before it acts, so any run finishes one that failed.
import { Failure, reasonOf } from "../src/failure.ts";
import { draftReleases, publishDrafts } from "./github_releases.ts";
import { commitwrightRelease, git, log, variable } from "./programs.ts";
import { updatePullRequest } from "./pull_request.ts";

const BOT = { NAME: "github-actions[bot]", EMAIL: "41898282+github-actions[bot]@users.noreply.github.com" };

/** The branch that is being released. */
async function baseBranch(): Promise<string> {
  const pushed = /^refs\/heads\/(.+)/.exec(variable("GITHUB_REF"))?.[1];
  if (pushed === undefined || /^(?:pull_request|merge_group)/.test(variable("GITHUB_EVENT_NAME"))) {
    throw new Failure("usage", "this action runs on a push to a branch, not for a pull request or a tag");
  }
  const checkedOut = await git("branch", "--show-current");
  if (checkedOut === "") await git("switch", "--quiet", "--force-create", pushed);
  return checkedOut || pushed;
}

/** actions/checkout gives one commit, no tags and no identity, unless it is told otherwise. */
async function completeCheckout(base: string): Promise<void> {
  const isShallow = await git("rev-parse", "--is-shallow-repository") === "true";
  const refs = `+refs/heads/${base}:refs/remotes/origin/${base}`;
  await git(
    "fetch",
    "--quiet",
    "--tags",
    "--no-recurse-submodules",
    ...isShallow ? ["--unshallow"] : [],
    "origin",
    refs,
  );
  if (await git("config", "--default=", "--get", "user.email") !== "") return;
  for (const role of ["AUTHOR", "COMMITTER"]) {
    for (const [key, value] of Object.entries(BOT)) {
      Deno.env.set(`GIT_${role}_${key}`, variable(`GIT_${role}_${key}`) || value);
    }
  }
}

function setOutputs(outputs: Record<string, unknown>): void {
  // No value has a line break: the list is JSON, and git allows none in a tag.
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value ?? ""}\n`);
  Deno.writeTextFileSync(variable("GITHUB_OUTPUT"), lines.join(""), { append: true });
}

async function main(): Promise<void> {
  const base = await baseBranch();
  const branch = variable("INPUT_BRANCH") || `commitwright/release/${base}`;
  if (branch === base || base.startsWith("commitwright/release/")) {
    throw new Failure(
      "usage",
      `${base} is the release pull request's own branch; limit the workflow to its base`,
    );
  }
  await git("check-ref-format", `refs/heads/${branch}`);
  await completeCheckout(base);

  const waiting = await commitwrightRelease("--tag-only", "--push", "--dry-run");
  const known = await draftReleases(waiting);
  if (waiting.length > 0) await commitwrightRelease("--tag-only", "--push");
  const pullRequest = await updatePullRequest(base, branch);
  const releases = await publishDrafts(known);
  setOutputs({
    released: releases.length > 0,
    releases: JSON.stringify(releases),
    version: releases.at(-1)?.version,
    tag: releases.at(-1)?.tag,
    "pull-request": pullRequest,
  });
}

try {
  await main();
} catch (error) {
  log(`::error::${reasonOf(error).replaceAll("%", "%25")}`);
  Deno.exitCode = 1;
}
