// GitHub describes the event in a JSON file.
import { Failure, reasonOf } from "../failure.ts";
import { readBytes } from "../host/files.ts";
import { runtime } from "../host/runtime.ts";
import { decodeText } from "../text/encoding.ts";
import { unlessZeros } from "../text/hash.ts";
import { branchName, type CiEvent, type CiService } from "./service.ts";

function readPayload(): unknown {
  const path = runtime.env("GITHUB_EVENT_PATH");
  if (path === undefined) {
    throw new Failure("missing", "GITHUB_EVENT_PATH is not set; pass it into the container");
  }
  const text = decodeText(readBytes(path), path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Failure("state", `${path}: the event is not valid JSON: ${reasonOf(error)}`);
  }
}

interface Account {
  readonly login: string;
  readonly id?: string;
  readonly email?: string;
}

/** As GitHub writes an account into the commits that it makes for it. */
function noReplyAddress({ login, id }: Account): string {
  return `${id ? `${id}+` : ""}${login}@users.noreply.github.com`;
}

/** Reads the event file of GitHub Actions, or of a service that copies its format. */
export function readActionsEvent(service: string, addressOf: (account: Account) => string): CiEvent {
  const payload = readPayload();
  const at = (path: string): unknown =>
    path.split(".").reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], payload);
  const text = (path: string): string | undefined => {
    const value = at(path);
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  };
  const needed = (path: string): string => {
    const value = text(path);
    if (!value) throw new Failure("state", `${service}'s event has no ${path}`);
    return value;
  };
  const kind = runtime.env("GITHUB_EVENT_NAME") ?? "event";
  const common = { name: `${service} ${kind}`, defaultBranch: text("repository.default_branch") };

  // GITHUB_SHA would be GitHub's trial merge here or, for pull_request_target, the base.
  if (kind.startsWith("pull_request")) {
    const number = text("pull_request.number") ?? text("number");
    const [login, id, email] = ["login", "id", "email"].map((key) => text(`pull_request.user.${key}`));
    return {
      ...common,
      head: needed("pull_request.head.sha"),
      base: text("pull_request.base.sha"),
      branch: text("pull_request.head.ref"),
      target: text("pull_request.base.ref") ?? runtime.env("GITHUB_BASE_REF"),
      pullRequest: {
        title: text("pull_request.title"),
        suffix: number && ` (#${number})`,
        author: login && `${login} <${addressOf({ login, id, email })}>`,
        byBot: text("pull_request.user.type") === "Bot",
      },
    };
  }
  if (kind === "merge_group") {
    const target = branchName(text("merge_group.base_ref"));
    return {
      ...common,
      head: needed("merge_group.head_sha"),
      base: needed("merge_group.base_sha"),
      branch: target,
      target,
    };
  }
  const branch = branchName((kind === "push" ? text("ref") : undefined) ?? runtime.env("GITHUB_REF"));
  const head = runtime.env("GITHUB_SHA") ?? "HEAD";
  if (kind !== "push") {
    return {
      ...common,
      head,
      branch,
      nothingToCheck: kind === "delete" ? "a branch or tag was deleted" : undefined,
    };
  }

  const [commits, after, base] = [at("commits"), text("after") ?? head, unlessZeros(text("before"))];
  const pushed = Array.isArray(commits) ? commits.length : undefined;
  const deleted = at("deleted") === true || unlessZeros(after) === undefined;
  const nothingToCheck = deleted
    ? "the push deleted a branch or tag"
    : pushed === 0
    ? "the push added no commits"
    : undefined;
  // After a rebase or a merge, the list also has another branch's commits. Those that were pushed before are not distinct.
  const isAllNew = at("forced") !== true && Array.isArray(commits) &&
    commits.every((each) => each?.distinct !== false);
  const own = isAllNew ? pushed : undefined;
  return { ...common, head: after, base, created: base === undefined, pushed: own, branch, nothingToCheck };
}

export const github: CiService = {
  name: "GitHub",
  isCurrent: () => Boolean(runtime.env("GITHUB_ACTIONS") ?? runtime.env("GITHUB_EVENT_PATH")),
  event: () => readActionsEvent("GitHub", noReplyAddress),
  branch: () => branchName(runtime.env("GITHUB_HEAD_REF") ?? runtime.env("GITHUB_REF")),
  historyAdvice: "fetch-depth: 0 on actions/checkout",
};
