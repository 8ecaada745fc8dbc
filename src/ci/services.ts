// Reads the variables that each CI service documents.
import { unlessZeros } from "../git/refs.ts";
import { runtime } from "../host/runtime.ts";
import { branchName, type CiEvent } from "./event.ts";
import { githubEvent } from "./github.ts";

const { env } = runtime;

function gitlabEvent(): CiEvent {
  const common = { head: env("CI_COMMIT_SHA") ?? "HEAD", defaultBranch: env("CI_DEFAULT_BRANCH") };
  const [base, target] = [env("CI_MERGE_REQUEST_DIFF_BASE_SHA"), env("CI_MERGE_REQUEST_TARGET_BRANCH_NAME")];
  if (base ?? target) {
    return {
      ...common,
      name: "GitLab merge request",
      // Set only where CI_COMMIT_SHA is a trial merge.
      head: env("CI_MERGE_REQUEST_SOURCE_BRANCH_SHA") ?? common.head,
      base,
      target,
      branch: env("CI_MERGE_REQUEST_SOURCE_BRANCH_NAME"),
      // The mark has to go before the request can be merged.
      pullRequest: {
        title: env("CI_MERGE_REQUEST_TITLE")?.replace(/^(?:draft:|\[draft\]|\(draft\)) */i, ""),
      },
    };
  }
  const source = env("CI_PIPELINE_SOURCE") ?? "push";
  const before = unlessZeros(env("CI_COMMIT_BEFORE_SHA"));
  return {
    ...common,
    name: `GitLab ${source}`,
    base: before,
    // Scheduled and manual pipelines have zeros there too.
    created: before === undefined && source === "push",
    branch: env("CI_COMMIT_BRANCH"),
  };
}

function bitbucketEvent(): CiEvent {
  const target = env("BITBUCKET_PR_DESTINATION_BRANCH");
  return {
    name: `Bitbucket ${target ? "pull request" : "build"}`,
    head: env("BITBUCKET_COMMIT") ?? "HEAD",
    base: env("BITBUCKET_PR_DESTINATION_COMMIT"),
    target,
    branch: env("BITBUCKET_BRANCH"),
    pullRequest: target ? {} : undefined,
  };
}

function azureEvent(): CiEvent {
  const target = branchName(env("SYSTEM_PULLREQUEST_TARGETBRANCH"));
  return {
    name: `Azure ${target ? "pull request" : "build"}`,
    head: env("SYSTEM_PULLREQUEST_SOURCECOMMITID") ?? env("BUILD_SOURCEVERSION") ?? "HEAD",
    target,
    branch: branchName(env("SYSTEM_PULLREQUEST_SOURCEBRANCH") ?? env("BUILD_SOURCEBRANCH")),
    pullRequest: target ? {} : undefined,
  };
}

/** Each service by the variables that give it away. */
const SERVICES: readonly (readonly [readonly string[], () => CiEvent])[] = [
  [["GITHUB_ACTIONS", "GITHUB_EVENT_PATH"], githubEvent],
  [["GITLAB_CI"], gitlabEvent],
  [["BITBUCKET_BUILD_NUMBER", "BITBUCKET_COMMIT"], bitbucketEvent],
  [["TF_BUILD"], azureEvent],
];

/** The event that started this run; undefined outside the services that we know. */
export function currentEvent(): CiEvent | undefined {
  return SERVICES.find(([signs]) => signs.some(env))?.[1]();
}
