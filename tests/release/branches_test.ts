// Several branches: copies of releases, versions that are taken, channels, footers, and releases in two halves.
import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { npm } from "../support/manifests.ts";
import { change, onBranch, projectWith, switchTo, testChoices } from "./choices.ts";
import { count } from "./project.ts";

const SHOP = ["feat: open [v1.0.0]", { "package.json": npm("shop", "1.0.0") }];
const TWO = ["feat: open [core@1.0.0] [till@1.0.0]", {
  "package.json": JSON.stringify({ private: true, workspaces: ["core", "till"] }),
  "core/package.json": npm("core", "1.0.0"),
  "till/package.json": npm("till", "1.0.0"),
}];

const release = (...flags) => (project) => project.ok(["release", ...flags]);
const merge = (branch) => (project) => project.merge(branch);
const squash = (branch, message) => (project) => {
  project.git("merge", "--quiet", "--squash", branch);
  project.commit(message);
};

function released(project, ...flags) {
  const { stdout, stderr } = project.ok(["release", "--format", "json", ...flags]);
  const { releases } = JSON.parse(stdout);
  return { tags: releases.map(({ tag }) => tag).join(" "), notes: releases[0]?.notes, stderr };
}

for (
  const [way, carryBack] of Object.entries({
    "cherry-picked with -x": (project) => project.git("cherry-pick", "-x", "v1.0.0..hotfix"),
    "cherry-picked": (project) => project.git("cherry-pick", "v1.0.0..hotfix"),
    squashed: squash("hotfix", "fix: count the last page (#7)"),
    merged: merge("hotfix"),
  })
) {
  Deno.test(`a hotfix's release that is ${way} releases nothing of main's own`, () => {
    using project = projectWith([
      ...[SHOP, onBranch("hotfix"), "fix: count the last page", release()],
      ...[switchTo("main"), "feat!: drop the old basket", carryBack, "fix: trim the name"],
    ]);
    const { tags, notes } = released(project);
    assert.equal(tags, "v2.0.0");
    assert.deepEqual([count(notes, "old basket"), count(notes, "trim the name")], [1, 1]);
  });
}

Deno.test("main counts on above a release that was cut from it, by what its own changes call for", () => {
  using project = projectWith([
    SHOP,
    "feat: add paging",
    onBranch("release/1.1"),
    release(),
    switchTo("main"),
  ]);
  assert.equal(project.next(), "");
  project.add("fix: count the last page");
  assert.equal(project.next(), "1.1.1");
  project.add("feat: add search");
  assertRefused(project.run(["next", "--as", "1.1.0"]), 65, /not above the current 1\.1\.0/);
  const { tags, notes } = released(project);
  assert.equal(tags, "v1.2.0");
  assert.doesNotMatch(notes, /paging/);
});

Deno.test("a maintenance branch does not count on from a release outside its range", () => {
  using project = projectWith([
    ...[SHOP, onBranch("1.0.x"), "feat: add paging", switchTo("main"), merge("1.0.x"), "fix: a [v1.1.0]"],
    ...[switchTo("1.0.x"), "fix: b"],
  ], { release: { branches: ["main", { name: "1.0.x", range: "1.0.x" }] } });
  assertRefused(project.run(["next"]), 65, /"feat: add paging" calls for .* outside the range 1\.0\.x/);
  project.revert("HEAD^");
  assert.equal(project.next(), "1.0.1");
});

Deno.test("channels go on releasing after each was merged into the other", () => {
  using project = projectWith([SHOP, onBranch("develop"), "feat: add paging"], {
    release: { branches: ["main", { name: "develop", pre: "beta" }, { name: "release/*", pre: "rc" }] },
  });
  const tagsAfter = (message) => project.add(message) && released(project).tags;
  assert.equal(released(project).tags, "v1.1.0-beta.1");
  onBranch("release/1.1")(project);
  assert.equal(tagsAfter("fix: count the last page"), "v1.1.0-rc.1");
  switchTo("develop")(project);
  project.merge("release/1.1");
  assert.equal(tagsAfter("feat: add search"), "v1.1.0-beta.2");
  switchTo("release/1.1")(project);
  project.merge("develop");
  assert.equal(project.next(), "1.1.0-rc.2");
});

Deno.test("a footer hides no later change, also of a package that shares the version", () => {
  const footer = "chore: ship the logo\n\nRelease-As: 1.0.1";
  using single = projectWith([SHOP, footer, "feat!: drop the old basket"]);
  assertRefused(single.run(["release"]), 65, /later breaking change .*old basket.*--as 2\.0\.0/);
  assert.equal(released(single, "--as", "2.0.0").tags, "v2.0.0");

  const config = { release: { fixed: [["core", "till"]] } };
  using group = projectWith([TWO, change("feat!: seen", "till"), change(footer, "core")], config);
  assert.equal(group.next("--all"), "core 1.0.1\ntill 1.0.1");
  group.commit(...change("feat: add search", "till"));
  assertRefused(group.run(["release"]), 65, /later change .*add search.*--package till --as 1\.1\.0/);
  assert.equal(released(group, "--package", "till", "--as", "1.1.0").tags, "core@1.1.0 till@1.1.0");
});

Deno.test("a fix to one package leaves a sibling's beta, also when the release is run again", () => {
  using project = projectWith([
    ...[TWO, change("feat!: try a new engine", "core"), release("--package", "core", "--pre", "beta")],
    change("fix: count the last page", "till"),
  ]);
  const { tags, stderr } = released(project);
  assert.equal(tags, "till@1.0.1");
  assert.match(stderr, /core@2\.0\.0-beta\.1 stays a pre-release, .*--package core/);
  assert.equal(released(project).tags, "");
  assert.equal(released(project, "--package", "core").tags, "core@2.0.0");
});

Deno.test("--tag-only names a fix that was added to the release's branch, and the next release has it", () => {
  using project = projectWith([
    ...[SHOP, "feat: add paging", onBranch("release/1.1"), release("--no-tag"), "fix: count the last page"],
    ...[switchTo("main"), merge("release/1.1")],
  ]);
  assert.match(released(project, "--tag-only").stderr, /leaves 1 later change .*count the last page/);
  assert.equal(project.next(), "1.1.1");
});

Deno.test("--tag-only refuses a patch that a squash put above a feature, and its advice works", () => {
  using project = projectWith([
    ...[SHOP, "fix: count the last page", onBranch("pull"), release("--no-tag")],
    ...[switchTo("main"), "feat: add paging", squash("pull", "chore(release): v1.0.1 (#8)")],
  ]);
  assertRefused(
    project.run(["release", "--tag-only"]),
    65,
    /v1\.0\.1 would hold the change .*paging.*revert/,
  );
  project.revert("HEAD");
  const { tags, notes } = released(project);
  assert.equal(tags, "v1.1.0");
  assert.match(notes, /add paging[^]*count the last page/);
});

Deno.test("a candidate that waits gets its tag along with the stable release after it", () => {
  using project = projectWith([
    SHOP,
    "feat: add paging",
    release("--no-tag", "--pre", "rc"),
    release("--no-tag"),
  ]);
  assert.equal(released(project, "--tag-only").tags, "v1.1.0-rc.1 v1.1.0");
  assert.equal(project.git("rev-parse", "v1.1.0-rc.1^{}"), project.git("rev-parse", "HEAD^"));
});

Deno.test("a release of all packages does not pass over one that waits for its tag", () => {
  using project = projectWith([TWO, change("fix: a", "core"), release("--no-tag"), change("fix: b", "till")]);
  assertRefused(project.run(["release"]), 65, /core@1\.0\.1 is committed but not tagged; run .*--tag-only/);
  assert.equal(released(project, "--package", "till").tags, "till@1.0.1");
  assert.equal(released(project, "--tag-only").tags, "core@1.0.1");
});

testChoices("a release on another branch", [
  ["that was the first, and was cut from this one", [
    ...["feat: open", onBranch("release/0.1"), "chore: ship [v0.1.0]", switchTo("main"), "fix: a"],
  ], { "": "v0.1.1" }],
  ["that was cut where nothing was due", [
    ...["chore: open", onBranch("old"), "feat: x [v0.1.0]", switchTo("main"), "fix: a"],
  ], { "": /this branch contains no release/ }],
  ["that is a pre-release", [SHOP, "feat: a", onBranch("next"), "chore: x [v1.1.0-rc.1]", switchTo("main")], {
    "": "v1.1.0",
  }],
  ["that shares no history with this one", [
    ...[SHOP, (project) => project.git("switch", "--quiet", "--orphan", "other"), "feat: x [v1.1.0]"],
    ...[switchTo("main"), "fix: a"],
  ], { "": "v1.0.1" }],
  ["that is a hotfix of an older commit, and was squashed onto this one", [
    ...["chore: start", "chore: more", (project) => project.git("branch", "hotfix"), "chore: other", SHOP],
    ...[switchTo("hotfix"), "fix: a [v1.0.1]", switchTo("main")],
    ...[["chore: take the hotfix", { "package.json": npm("shop", "1.0.1") }], "fix: b"],
  ], { "": "v1.0.2" }],
  ["that is such a hotfix, and whose notes list the only change", [
    ...["chore: start", "chore: more", (project) => project.git("branch", "hotfix"), "chore: other", SHOP],
    ...[switchTo("hotfix"), "fix: round prices [v1.0.1]", switchTo("main"), "fix: round prices"],
    ["chore(release): v1.0.1", {
      "package.json": npm("shop", "1.0.1"),
      "CHANGELOG.md": "## 1.0.1\n\n- round prices\n",
    }],
  ], { "": "" }],
  ["that is a pre-release which was squashed onto this one", [
    ...[
      SHOP,
      onBranch("rc"),
      "feat: a",
      release("--pre", "rc"),
      switchTo("main"),
      squash("rc", "feat: a"),
      "fix: b",
    ],
  ], { "--pre beta": "v1.1.0-beta.1" }],
]);

Deno.test("a branch that is only behind its upstream's release is told to pull", () => {
  using project = projectWith([SHOP, "fix: a", onBranch("ahead"), "feat: b [v1.1.0]", switchTo("main")]);
  project.git("branch", "--quiet", "--set-upstream-to", "ahead");
  assertRefused(project.run(["next"]), 65, /behind its upstream, which has the release v1\.1\.0; pull/);
  project.git("reset", "--quiet", "--hard", "v1.0.0");
  assert.equal(project.next(), "");
});

Deno.test("on a detached HEAD, the channel is that of CI's branch, or of the branch that has the commit", () => {
  using project = projectWith([SHOP, onBranch("next"), "feat: a"], {
    release: { branches: ["main", { name: "next", pre: true }], commit: false },
  });
  project.git("switch", "--quiet", "--detach");
  const env = { GITLAB_CI: "true", CI_COMMIT_BRANCH: "next" };
  assert.equal(project.ok(["next"], { env }).stdout, "1.1.0-next.1\n");
  assert.match(project.ok(["release", "--dry-run"]).stdout, /v1\.1\.0-next\.1/);
  project.add("feat: b");
  assertRefused(project.run(["release"]), 65, /detached, and on no branch that release\.branches allows/);
  assert.match(project.ok(["release", "--dry-run"], { env }).stdout, /v1\.1\.0-next\.1/);
});

Deno.test("--tag-only refuses a version outside the branch's range, and tags whose scheme is in doubt", () => {
  using project = projectWith([SHOP, "feat: a", release("--no-tag")]);
  project.configure({ release: { branches: [{ name: "main", range: "1.0.x" }] } });
  assertRefused(project.run(["release", "--tag-only"]), 65, /1\.1\.0, which is outside the range 1\.0\.x/);
  project.configure({});
  project.git("tag", "7.0.0", "HEAD^");
  assertRefused(project.run(["release", "--tag-only"]), 65, /several tag schemes fit/);
});

for (
  const [name, [steps, config]] of Object.entries({
    "has no entries": [["chore: tidy", release("--no-tag", "--bump", "patch")]],
    "cites no commits, by its template": [
      [["fix: a", { "notes.j2": "## {{ version }}\n\nWords.\n" }], release("--no-tag")],
      { changelog: { template: "notes.j2" } },
    ],
  })
) {
  Deno.test(`a squashed release commit whose section ${name} still counts as released`, () => {
    const configure = (project) => project.configure(config ?? {});
    using project = projectWith([
      SHOP,
      configure,
      onBranch("pull"),
      ...steps,
      switchTo("main"),
      squash("pull", "Ship it"),
    ]);
    project.add("fix: b");
    assert.equal(project.next(), "1.0.2");
  });
}

Deno.test("next names a release that waits for its tag, as release does", () => {
  using project = projectWith([SHOP, "feat: a", release("--no-tag"), "fix: b"]);
  const { stdout, stderr } = project.ok(["next"]);
  assert.equal(stdout, "1.1.1\n");
  assert.match(stderr, /^warning: v1\.1\.0 is committed but not tagged; .*--tag-only/);
});

Deno.test("a dependent does not become stable while it requires a sibling's beta, and the advice works", () => {
  const depending = ["chore: use core", {
    "till/package.json": npm("till", "1.0.0", { dependencies: { core: "^1.0.0" } }),
  }];
  using project = projectWith([
    TWO,
    depending,
    change("feat: a", "core"),
    release("--pre", "beta"),
    change("fix: b", "till"),
  ]);
  assertRefused(
    project.run(["release"]),
    65,
    /till@1\.0\.1 .* requires the pre-release core@1\.1\.0-beta\.1; .*--package core/,
  );
  assert.equal(released(project, "--package", "core").tags, "core@1.1.0 till@1.0.1");
});
