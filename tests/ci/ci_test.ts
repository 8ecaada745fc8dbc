// Each test makes a remote, checks it out as the service does, and sets the variables that it documents.
import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { checkOut, forge, github, gitlab, pullRequest, push, ZEROS } from "./forge.ts";

/** The commits that were checked, newest first. Every header in these histories is a wrong one. */
function checked(box, options, args = []) {
  return box.lint(["--ci", ...args], options).results.map(({ header }) => header);
}

for (const [kind, depth] of [["whole", 0], ["shallow", 1]]) {
  Deno.test(`GitHub push, in a ${kind} clone: an update, a new branch and a first push`, () => {
    using box = forge();
    const { root, m1, m2, t1, t2 } = box.at;
    const event = (...args) => push(box, checkOut(box, args[1], depth), ...args);
    assert.deepEqual(checked(box, event(root, m2, "main")), ["m2", "m1"]);
    assert.deepEqual(checked(box, event(t1, t2, "topic")), ["t2"]);
    assert.deepEqual(checked(box, event(ZEROS, t2, "topic")), ["t2", "t1"]);
    assert.deepEqual(checked(box, event(ZEROS, m1, "main")), ["m1", "root"]);
    assert.deepEqual(checked(box, event(ZEROS, root, "main")), ["root"]);
  });

  Deno.test(`GitHub push, in a ${kind} clone: a forced push after a rebase brings none of main`, () => {
    using box = forge();
    box.git("switch", "--quiet", "topic");
    box.git("rebase", "--quiet", "main");
    const after = box.git("rev-parse", "HEAD");
    box.git("switch", "--quiet", "main");
    assert.deepEqual(checked(box, push(box, checkOut(box, after, depth), box.at.t2, after, "topic")), [
      "t2",
      "t1",
    ]);
  });

  Deno.test(`GitHub pull request and merge queue, in a ${kind} clone`, () => {
    using box = forge();
    const { m2, t2, trial } = box.at;
    assert.deepEqual(checked(box, pullRequest(box, checkOut(box, trial, depth))), ["t2", "t1"]);
    const target = pullRequest(box, checkOut(box, m2, depth), "feat: a", "pull_request_target");
    assert.deepEqual(checked(box, target), ["t2", "t1"]);
    const group = { head_sha: trial, base_sha: m2, base_ref: "refs/heads/main", head_commit: { id: t2 } };
    const queue = github(box, checkOut(box, trial, depth), "merge_group", { merge_group: group });
    assert.deepEqual(checked(box, queue), ["t2", "t1"]);
  });

  Deno.test(`GitLab, in a ${kind} clone: a push, a new branch and both kinds of merge request`, () => {
    using box = forge();
    const { m1, t1, t2, trial } = box.at;
    const on = (sha, env) => gitlab(checkOut(box, sha, depth), { CI_COMMIT_SHA: sha, ...env });
    const pushed = (before) =>
      on(t2, { CI_PIPELINE_SOURCE: "push", CI_COMMIT_BRANCH: "topic", CI_COMMIT_BEFORE_SHA: before });
    assert.deepEqual(checked(box, pushed(t1)), ["t2"]);
    assert.deepEqual(checked(box, pushed(ZEROS)), ["t2", "t1"]);
    const request = {
      CI_PIPELINE_SOURCE: "merge_request_event",
      CI_COMMIT_BEFORE_SHA: ZEROS,
      CI_MERGE_REQUEST_DIFF_BASE_SHA: m1,
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
    };
    assert.deepEqual(checked(box, on(t2, request)), ["t2", "t1"]);
    assert.deepEqual(checked(box, on(trial, { ...request, CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: t2 })), [
      "t2",
      "t1",
    ]);
  });

  Deno.test(`Bitbucket and Azure, in a ${kind} clone: a pull request, a branch and the default branch`, () => {
    using box = forge();
    const { m2, t2, trial } = box.at;
    const on = (sha, env) => ({ cwd: checkOut(box, sha, depth), env });
    const bitbucket = (sha, branch, env) =>
      on(sha, { BITBUCKET_BUILD_NUMBER: "1", BITBUCKET_COMMIT: sha, BITBUCKET_BRANCH: branch, ...env });
    // Bitbucket abbreviates the destination's hash.
    const request = {
      BITBUCKET_PR_DESTINATION_BRANCH: "main",
      BITBUCKET_PR_DESTINATION_COMMIT: m2.slice(0, 12),
    };
    assert.deepEqual(checked(box, bitbucket(t2, "topic", request)), ["t2", "t1"]);
    assert.deepEqual(checked(box, bitbucket(t2, "topic")), ["t2", "t1"]);
    assert.deepEqual(checked(box, bitbucket(m2, "main")), ["m2"]);

    const azure = (sha, ref, env) =>
      on(sha, { TF_BUILD: "True", BUILD_SOURCEVERSION: sha, BUILD_SOURCEBRANCH: ref, ...env });
    const merge = {
      SYSTEM_PULLREQUEST_TARGETBRANCH: "refs/heads/main",
      SYSTEM_PULLREQUEST_SOURCEBRANCH: "refs/heads/topic",
      SYSTEM_PULLREQUEST_SOURCECOMMITID: t2,
    };
    assert.deepEqual(checked(box, azure(trial, "refs/pull/7/merge", merge)), ["t2", "t1"]);
    assert.deepEqual(checked(box, azure(t2, "refs/heads/topic")), ["t2", "t1"]);
    assert.deepEqual(checked(box, azure(m2, "refs/heads/main")), ["m2"]);
  });
}

Deno.test("a deleted ref and a push without commits have nothing to check, and say so", () => {
  using box = forge();
  const { m2, t2 } = box.at;
  for (
    const [payload, why] of [
      [{ before: t2, after: ZEROS, deleted: true, commits: [] }, "deleted a branch or tag"],
      [{ before: ZEROS, after: m2, commits: [] }, "added no commits"],
    ]
  ) {
    const { code, stderr, summary } = box.lint(["--ci"], github(box, ".", "push", payload));
    assert.deepEqual([code, summary.checked], [0, 0]);
    assert.match(stderr, new RegExp(`${why}, so there is nothing to check`));
  }
});

Deno.test("a base that is gone falls back on the default branch, and is an error on that branch", () => {
  using box = forge();
  const { m2, t2 } = box.at;
  const gone = "1".repeat(40);
  const { results, stderr } = box.lint(["--ci"], push(box, checkOut(box, t2, 1), gone, t2, "topic"));
  assert.deepEqual(results.map(({ header }) => header), ["t2", "t1"]);
  assert.match(stderr, /the base 1111111 is not in the clone, so the default branch is used instead/);

  const onMain = box.run(["lint", "--ci"], push(box, checkOut(box, m2, 1), gone, m2, "main"));
  assert.deepEqual([onMain.code, onMain.stdout], [65, ""]);
  assert.match(onMain.stderr, /cannot be found.*add --from REVISION\n$/);
});

Deno.test("a clone that cannot fetch is never reported as clean", () => {
  using box = forge();
  const cwd = checkOut(box, box.at.trial, 1);
  box.git("-C", cwd, "remote", "set-url", "origin", "file:///nowhere");
  const { code, stdout, stderr } = box.run(["lint", "--ci"], pullRequest(box, cwd));
  assert.deepEqual([code, stdout], [65, ""]);
  assert.match(stderr, /is not in the clone, and fetching failed .*fetch-depth: 0/);
});

Deno.test("in CI a fixup is refused, and assertions see the branch of a detached checkout", () => {
  using box = forge();
  box.git("switch", "--quiet", "topic");
  const fixup = box.commit("fixup! feat: a");
  const rule = { name: "no-topic", generated: true, require: { not: { branch: "^topic$" } } };
  const config = box.write("../c.json", JSON.stringify({ assertions: [rule] }));
  const options = push(box, checkOut(box, fixup, 1), box.at.t2, fixup, "topic");
  assert.deepEqual(box.lint(["--ci", "-c", config], options).rules, ["temporary-commit", "no-topic"]);
});

Deno.test("under ccval's config, CI leaves merges out as its action does, and a plain range does not", () => {
  using box = forge();
  box.write("conventional-commits.yaml", "preset: default");
  box.git("merge", "--quiet", "--no-edit", "topic");
  const headers = (args, options) => box.lint(args, options).results.map(({ header }) => header).sort();
  const merged = push(box, ".", box.at.m2, box.git("rev-parse", "HEAD"), "main");
  assert.deepEqual(headers(["--ci"], merged), ["t1", "t2"]);
  assert.deepEqual(headers(["--from", box.at.m2]), ["Merge branch 'topic'", "t1", "t2"]);
});

Deno.test("--ci names what it lacks", () => {
  using box = new Sandbox();
  box.commit("feat: a");
  assertRefused(
    box.run(["lint", "--ci"]),
    64,
    /does not recognise this CI service.*--ci --from origin\/main/,
  );
  assertRefused(box.run(["lint", "--ci"], { env: { GITHUB_ACTIONS: "true" } }), 66, /GITHUB_EVENT_PATH/);
  assertRefused(
    box.run(["lint", "--ci"], github(box, ".", "pull_request", {})),
    65,
    /no pull_request.head.sha/,
  );
  const broken = { env: { GITHUB_EVENT_PATH: box.write("event.json", "{") } };
  assertRefused(box.run(["lint", "--ci"], broken), 65, /not valid JSON/);
});

Deno.test("on GitLab, a fork's own main hides no commit, and the target's commits are left out", () => {
  using box = forge();
  const { root, m1, t1, t2 } = box.at;
  box.git("reset", "--quiet", "--hard", t1);
  const cwd = checkOut(box, t2, 0);
  const request = (project, more) =>
    gitlab(cwd, {
      CI_COMMIT_SHA: t2,
      CI_PROJECT_ID: project,
      CI_MERGE_REQUEST_PROJECT_ID: "1",
      CI_MERGE_REQUEST_SOURCE_PROJECT_ID: "2",
      CI_MERGE_REQUEST_DIFF_BASE_SHA: m1,
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
      ...more,
    });
  assert.deepEqual(checked(box, request("2")), ["t2", "t1"]);
  assert.deepEqual(checked(box, request("1")), ["t2"]);
  const merged = { CI_MERGE_REQUEST_DIFF_BASE_SHA: root, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: m1 };
  assert.deepEqual(checked(box, request("2", merged)), ["t2", "t1"]);
  const lost = box.run(["lint", "--ci"], request("2", { CI_MERGE_REQUEST_DIFF_BASE_SHA: "1".repeat(40) }));
  assert.deepEqual([lost.code, lost.stdout], [65, ""]);
  assert.match(lost.stderr, /base is not in this clone of a fork/);
});

Deno.test("GitLab's pipeline for a pull request on GitHub checks all of its commits", () => {
  using box = forge();
  const { m2, t1, t2 } = box.at;
  const options = gitlab(checkOut(box, t2, 1), {
    CI_PIPELINE_SOURCE: "external_pull_request_event",
    CI_COMMIT_SHA: t2,
    CI_COMMIT_BEFORE_SHA: t1,
    CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME: "main",
    CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_SHA: m2,
  });
  assert.deepEqual(checked(box, options), ["t2", "t1"]);
});

Deno.test("the commits that a branch was rebased onto do not count towards --max-commits", () => {
  using box = forge();
  box.git("rebase", "--quiet", "main", "topic");
  const after = box.git("rev-parse", "HEAD");
  const commits = box.git("rev-list", `${box.at.t2}..${after}`).split("\n").map((id) => ({ id }));
  const payload = { ref: "refs/heads/topic", before: box.at.t2, after, forced: true, commits };
  assert.deepEqual(checked(box, github(box, ".", "push", payload), ["--max-commits=2"]), ["t2", "t1"]);
});

Deno.test("a push that merges the default branch is neither failed nor skipped for that branch's commits", () => {
  using box = forge();
  box.git("switch", "--quiet", "topic");
  box.git("merge", "--quiet", "--no-edit", "main");
  const after = box.commit("t3");
  const commits = [false, true, true].map((distinct) => ({ distinct }));
  for (const depth of [0, 1]) {
    const event = github(box, checkOut(box, after, depth), "push", {
      ref: "refs/heads/topic",
      before: box.at.t2,
      after,
      commits,
    });
    assert.deepEqual(box.lint(["--ci", "--max-commits=2"], event).results.map(({ header }) => header), [
      "t3",
    ]);
  }
});
