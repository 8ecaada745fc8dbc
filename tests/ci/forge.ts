// A repository as a forge holds it, and the checkouts and events that its CI service makes.
import { Sandbox } from "../support/sandbox.ts";

export const ZEROS = "0".repeat(40);

/**
 * root - m1 - m2 ------ trial     main is at m2 and topic at t2. The trial merge of the pull request
 *          \          /           is on no branch. `at` holds each hash by its header.
 *           t1 - t2 -
 */
export function forge() {
  const box = new Sandbox();
  const at = box.at = {};
  const add = (...names) => names.forEach((name) => at[name] = box.commit(name, { [name]: name }));
  add("root", "m1");
  box.git("switch", "--quiet", "--create", "topic");
  add("t1", "t2");
  box.git("switch", "--quiet", "main");
  add("m2");
  box.git("switch", "--quiet", "--detach");
  box.git("merge", "--quiet", "--no-edit", "topic");
  at.trial = box.git("rev-parse", "HEAD");
  box.git("update-ref", "refs/pull/7/merge", at.trial);
  box.git("switch", "--quiet", "main");
  return box;
}

let checkouts = 0;

/** Fetches one commit to a depth, or all branches for 0, and detaches HEAD at it. Returns the folder. */
export function checkOut(box, sha, depth) {
  const cwd = `../checkout-${checkouts++}`;
  const git = (...args) => box.git("-C", cwd, ...args);
  box.git("init", "--quiet", cwd);
  git("remote", "add", "origin", `file://${box.path}`);
  git("fetch", "--quiet", "origin", sha, depth ? `--depth=${depth}` : "+refs/heads/*:refs/remotes/origin/*");
  git("checkout", "--quiet", "--detach", sha);
  return cwd;
}

/** The options that run a command as GitHub Actions does. */
export function github(box, cwd, name, payload) {
  const event = JSON.stringify({ repository: { default_branch: "main" }, ...payload });
  const path = box.write("../event.json", event);
  return { cwd, env: { GITHUB_ACTIONS: "true", GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path } };
}

export function push(box, cwd, before, after, branch) {
  return github(box, cwd, "push", { ref: `refs/heads/${branch}`, before, after, commits: [{ id: after }] });
}

export function pullRequest(box, cwd, title = "feat: add paging", name = "pull_request", user = undefined) {
  const [head, base] = [{ sha: box.at.t2, ref: "topic" }, { sha: box.at.m2, ref: "main" }];
  return github(box, cwd, name, { number: 7, pull_request: { number: 7, title, head, base, user } });
}

export const gitlab = (cwd, env) => ({ cwd, env: { GITLAB_CI: "true", CI_DEFAULT_BRANCH: "main", ...env } });
