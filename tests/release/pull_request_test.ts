// A release through a pull request: --no-tag or --no-commit, a merge, then --tag-only.
import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { count, Project } from "./project.ts";
import { HostedProject, WAYS_OF_MERGING } from "./remote.ts";

const tagsOf = (releases) => releases.map(({ tag }) => tag);
const manifest = (version) => ({ "package.json": `{ "name": "shop", "version": "${version}" }` });
const changelog = (...versions) => ({
  "CHANGELOG.md": `# Changelog\n${versions.map((version) => `\n## ${version}\n\nWords.\n`).join("")}`,
});

for (const way of WAYS_OF_MERGING) {
  Deno.test(`one package is tagged on the commit that a ${way} brought, and nothing is released twice`, () => {
    using project = new HostedProject();
    project.land("feat: paging");
    const first = project.mergeRelease(way);
    assert.equal(project.remote("tag"), "v1.0.0");
    assert.deepEqual([project.next(), project.release("--no-tag")], ["", []]);

    project.land("fix: last page");
    const second = project.mergeRelease(way);
    const log = project.read("CHANGELOG.md");
    assert.deepEqual([count(log, "paging"), count(log, "last page")], [1, 1]);
    project.land("docs: later");
    project.pull();
    project.git("switch", "--quiet", "--detach");
    project.land("docs: later still");

    const releases = project.release("--tag-only", "--push");
    assert.deepEqual(releases.map(({ tag, previous }) => [tag, previous]), [["v1.1.0", "1.0.0"], [
      "v1.1.1",
      "1.1.0",
    ]]);
    assert.match(releases[0].notes, /^### Features\n\n- paging \(\w{7}\)\n$/);
    assert.equal(project.remote("rev-parse", "v1.1.0^{}", "v1.1.1^{}"), `${first}\n${second}`);
    assert.deepEqual(project.release("--tag-only", "--push"), []);
  });

  Deno.test(`a monorepo's packages are tagged after a ${way}, though main moved under the pull request`, () => {
    using project = new HostedProject({ monorepo: true });
    project.land("feat: count", "stock");
    project.land("fix: change", "till");
    project.pull();
    project.git("switch", "--quiet", "--create", "release");
    project.ok(["release", "--no-tag", "--push"]);
    project.land("docs: before", "site");
    const commit = project.mergeOnRemote("release", way);
    project.land("feat: receipts", "till");
    project.pull();

    assert.deepEqual(tagsOf(project.release("--no-tag", "--dry-run")), ["till/v1.1.0"]);
    assert.deepEqual(tagsOf(project.release("--tag-only", "--push")), ["till/v1.0.1", "stock/v3.3.0"]);
    assert.equal(project.remote("tag", "--points-at", commit), "stock/v3.3.0\ntill/v1.0.1");
    const [{ tag, notes }] = project.release("--push");
    assert.deepEqual([tag, count(notes, "receipts"), count(notes, "change")], ["till/v1.1.0", 1, 0]);
  });
}

Deno.test("--no-commit only edits, and a commit with any message can then be tagged", () => {
  using project = new Project(["feat: open"]);
  const head = project.git("rev-parse", "HEAD");
  assert.match(
    project.ok(["release", "--no-commit"]).stdout,
    /^Prepared v0\.1\.0\.\n {2}updated CHANGELOG\.md\n/,
  );
  assert.deepEqual([project.git("rev-parse", "HEAD"), project.git("status", "--short")], [
    head,
    "?? CHANGELOG.md",
  ]);
  project.git("add", "--all");
  const commit = project.commit("at last");
  project.add("fix: more");
  assert.equal(project.next(), "0.1.1");
  assert.equal(
    project.ok(["release", "--tag-only", "--dry-run"]).stdout,
    `Would tag v0.1.0 on ${commit.slice(0, 7)}.\n`,
  );
  project.ok(["release", "--tag-only"]);
  assert.equal(project.git("rev-parse", "v0.1.0^{}"), commit);
});

Deno.test("plain release finishes a version that waits, and refuses to release past it", () => {
  using project = new Project(["feat: open [v1.0.0]", "feat: paging"]);
  project.ok(["release", "--no-tag"]);
  const commit = project.git("rev-parse", "HEAD");
  project.add("fix: more");
  assertRefused(project.run(["release"]), 65, /v1\.1\.0 is committed but not tagged; run .*--tag-only/);
  project.git("reset", "--hard", commit);
  project.add("docs: more");
  project.ok(["release"]);
  assert.equal(project.git("rev-parse", "v1.1.0^{}"), commit);
});

Deno.test("with the changelog off, the release commits' messages tell which versions wait", () => {
  using project = new HostedProject({ config: { changelog: { file: false } } });
  project.land("feat: paging");
  project.mergeRelease("rebase");
  project.land("fix: last page");
  project.mergeRelease("rebase");
  const notes = project.release("--tag-only").map((
    { tag, notes },
  ) => [tag, /^- (.*) \(/m.exec(notes)[1], count(notes, "- ")]);
  assert.deepEqual(notes, [["v1.1.0", "paging", 1], ["v1.1.1", "last page", 1]]);
});

/** A name, the commits as [message, files, tag], and the messages of those that get each new tag or else the notice. */
const HISTORIES = [
  ["a version set by hand", [["a", manifest("1.0.0"), "v1.0.0"], ["b", manifest("1.4.0")], ["c"]], {
    "v1.4.0": "b",
  }],
  [
    "a snapshot",
    [["a", manifest("1.0.0"), "v1.0.0"], ["b", manifest("1.1.0-SNAPSHOT")]],
    /^nothing to tag/,
  ],
  ["a placeholder", [["a", manifest("0.0.0")], ["b", manifest("0.0.0-development")]], /^nothing to tag/],
  ["a new package's version", [["a"], ["b", manifest("1.0.0")]], /the package started with it/],
  [
    "sections below the tags",
    [["a", changelog("0.9.0")], ["b", changelog("1.0.0", "0.9.0"), "v1.0.0"]],
    /^nothing to tag/,
  ],
  ["an old typo", [["a", changelog("1.0.0", "9.0.0"), "v1.0.0"], ["b"]], /v9\.0\.0 is not made/],
  ["an old tag that is not SemVer", [["a", {}, "v0.1.0.1"], ["a", manifest("1.0.0"), "v1.0.0"], [
    "b",
    manifest("1.1.0"),
  ]], { "v1.1.0": "b" }],
  [
    "a section that was written by hand, and is gone from the release after it",
    [["a", changelog("1.0.0"), "v1.0.0"], ["b", changelog("1.1.0", "1.0.0")], [
      "chore(release): v1.2.0",
      changelog("1.2.0", "1.0.0"),
    ]],
    { "v1.2.0": "chore(release): v1.2.0" },
  ],
  ["a past with no tags", [["a", changelog("1.0.0")], ["b", changelog("2.0.0", "1.0.0")]], { "v2.0.0": "b" }],
  [
    "a section ahead of the manifest",
    [["a", manifest("1.0.0"), "v1.0.0"], ["b", changelog("1.1.0")]],
    /in both/,
  ],
  [
    "a manifest ahead of a changelog that is kept",
    [["a", { ...manifest("1.0.0"), ...changelog("1.0.0") }, "v1.0.0"], ["b", manifest("1.1.0")]],
    /set by hand, and CHANGELOG\.md has no section/,
  ],
  [
    "the manifest first, then the section",
    [["a", manifest("1.0.0"), "v1.0.0"], ["b", manifest("1.1.0")], ["c", changelog("1.1.0")], ["d"]],
    { "v1.1.0": "c" },
  ],
  [
    "a release that was reverted and made again",
    [["a", manifest("1.0.0"), "v1.0.0"], ["b", manifest("1.1.0")], ["c", manifest("1.0.0")], [
      "d",
      manifest("1.1.0"),
    ]],
    { "v1.1.0": "d" },
  ],
  [
    "two releases that were squashed into one commit",
    [["a", changelog("1.0.0"), "v1.0.0"], ["b", changelog("1.2.0", "1.1.0", "1.0.0")]],
    { "v1.2.0": "b" },
  ],
  [
    "two release commits and no tag at all",
    [["a"], ["chore(release): v1.0.0", changelog("1.0.0")], [
      "chore(release): v1.1.0",
      changelog("1.1.0", "1.0.0"),
    ]],
    { "v1.0.0": "chore(release): v1.0.0", "v1.1.0": "chore(release): v1.1.0" },
  ],
  [
    "an earlier release that may have had another tag",
    [["a"], ["chore: release 1.0.0", changelog("1.0.0")], [
      "chore(release): v1.1.0",
      changelog("1.1.0", "1.0.0"),
    ]],
    { "v1.1.0": "chore(release): v1.1.0" },
  ],
  [
    "tags that are not SemVer",
    [["a", manifest("1.0.0"), "v1.0.0.1"], ["b", manifest("1.1.0")]],
    /would not follow/,
  ],
];

for (const [name, commits, expected] of HISTORIES) {
  Deno.test(`--tag-only and ${name}`, () => {
    using project = new Project();
    for (const [message, files, tag] of commits) {
      project.commit(message, files);
      if (tag) project.git("tag", tag);
    }
    const { stderr } = project.ok(["release", "--tag-only"]);
    const made = project.git("tag", "--format=%(refname:short) %(*subject)").split("\n").map((line) =>
      line.split(/ (.*)/, 2)
    );
    assert.deepEqual(
      Object.fromEntries(made.filter(([, subject]) => subject)),
      expected instanceof RegExp ? {} : expected,
    );
    if (expected instanceof RegExp) assert.match(stderr, expected);
  });
}

Deno.test("a version and its section that a person wrote ahead are released as the coming version", () => {
  using project = new Project();
  project.commit("feat: open", manifest("1.0.0"));
  project.git("tag", "v1.0.0");
  project.commit("docs: notes for 1.1.0", { ...manifest("1.1.0"), ...changelog("1.1.0") });
  const last = project.add("feat: paging");
  project.ok(["release"]);
  assert.equal(project.git("rev-parse", "v1.1.0^{}"), last);
});

Deno.test("a tag that a squash stranded is neither moved nor released again", () => {
  using project = new HostedProject();
  project.land("feat: paging");
  project.pull();
  project.git("switch", "--quiet", "--create", "release");
  project.ok(["release", "--push"]);
  project.mergeOnRemote("release", "squash");
  project.land("fix: last page");
  project.pull();
  assert.match(project.ok(["release", "--tag-only"]).stderr, /v1\.1\.0 is not made: it exists already/);
  assert.deepEqual(project.release().map(({ tag, notes }) => [tag, count(notes, "paging")]), [["v1.1.1", 0]]);
});

Deno.test("--tag-only refuses a shallow clone, a pull request's run, and a branch that may not release", () => {
  using project = new Project(["feat: open [v1.0.0]", "feat: paging"]);
  project.ok(["release", "--no-tag"]);
  project.add("docs: later");
  assertRefused(project.run(["release", "--tag-only"], project.shallowClone(1)), 65, /shallow clone/);
  const event = { pull_request: { head: { sha: project.git("rev-parse", "HEAD") }, base: { ref: "main" } } };
  const env = {
    GITHUB_EVENT_NAME: "pull_request",
    GITHUB_EVENT_PATH: project.write("../event", JSON.stringify(event)),
  };
  assertRefused(project.run(["release", "--tag-only"], { env }), 65, /for a pull request/);
  project.configure({ release: { branches: ["stable"] } });
  assertRefused(project.run(["release", "--tag-only"]), 65, /stable/);
  assert.equal(project.git("tag"), "v1.0.0");
});

Deno.test("flags that exclude each other are refused, as is a half that would leave no trace", () => {
  using project = new Project(["feat: open"]);
  for (const flags of ["--no-tag --tag-only", "--no-commit --push", "--tag-only --bump=major"]) {
    assertRefused(project.run(["release", ...flags.split(" ")]), 64, /cannot be used with/);
  }
  project.configure({ changelog: { file: false } });
  assertRefused(project.run(["release", "--no-tag"]), 65, /changes no changelog and no version file/);
});

/** Main gets a commit after the release's pull request was made, and before it is merged. */
function mergeStaleRelease(project, way, message) {
  project.land("fix: last page");
  project.pull();
  project.git("switch", "--quiet", "--create", "release");
  project.ok(["release", "--no-tag", "--push"]);
  project.land(message);
  const commit = project.mergeOnRemote("release", way);
  project.pull();
  return commit;
}

Deno.test("a breaking change that a squash puts under a patch's tag is refused, until that is reverted", () => {
  using project = new HostedProject();
  const commit = mergeStaleRelease(project, "squash", "feat!: drop paging");
  for (const flags of [["--tag-only"], []]) {
    assertRefused(
      project.run(["release", ...flags]),
      65,
      /v1\.0\.1 would hold the breaking change .*drop paging/,
    );
  }
  project.revert(commit);
  assert.deepEqual([project.release("--tag-only"), project.next()], [[], "2.0.0"]);
});

Deno.test("another change that a rebase puts under the tag is named, and a merge leaves it for later", () => {
  using rebased = new HostedProject();
  mergeStaleRelease(rebased, "rebase", "fix: search");
  assert.match(
    rebased.ok(["release", "--tag-only"]).stderr,
    /^warning: v1\.0\.1 holds 1 change .*"search"\n$/,
  );
  using feature = new HostedProject();
  mergeStaleRelease(feature, "rebase", "feat: search");
  assertRefused(feature.run(["release", "--tag-only"]), 65, /v1\.0\.1 would hold the change .*"search"/);
  using merged = new HostedProject();
  mergeStaleRelease(merged, "merge", "feat!: drop paging");
  assert.deepEqual([merged.ok(["release", "--tag-only"]).stderr, merged.next()], ["", "2.0.0"]);
});

Deno.test("a breaking change that the release knew of is tagged as chosen, even once it is rebased", () => {
  using project = new Project(["feat: open [v1.0.0]"]);
  project.git("switch", "--quiet", "--create", "topic");
  project.add("feat!: drop *paging*");
  project.ok(["release", "--no-tag", "--bump", "minor"]);
  project.git("switch", "--quiet", "main");
  project.add("docs: meanwhile");
  project.git("cherry-pick", "main..topic");
  assert.deepEqual([project.ok(["release", "--tag-only"]).stderr, project.git("describe")], ["", "v1.1.0"]);
});

Deno.test("notes that another tool wrote, with pull requests and no hashes, leave nothing out", () => {
  using project = new Project(["feat: open [v1.0.0]", "feat!: drop paging (#12)"]);
  project.commit("chore: release 1.1.0", { "CHANGELOG.md": "## 1.1.0\n\n- Drop paging by @dev in #12\n" });
  assert.deepEqual([project.ok(["release", "--tag-only"]).stderr, project.git("describe")], ["", "v1.1.0"]);
});

Deno.test("a branch with a channel does not tag a stable version that a side branch prepared", () => {
  using project = new Project(["feat: open [v1.0.0]", "feat: paging"]);
  project.configure({ release: { branches: [{ name: "main", pre: "beta" }] } });
  project.git("switch", "--quiet", "--create", "release");
  project.ok(["release", "--no-tag"]);
  project.git("switch", "--quiet", "--force-create", "main");
  assertRefused(project.run(["release", "--tag-only"]), 65, /v1\.1\.0 is not a pre-release.*--pre beta/);
});

Deno.test("two packages' pull requests are merged in the other order, and each is tagged on its own", () => {
  using project = new HostedProject({ monorepo: true });
  project.land("feat: count", "till", "stock");
  project.pull();
  for (const name of ["till", "stock"]) {
    project.git("switch", "--quiet", "--create", name, "main");
    project.ok(["release", "--no-tag", "--push", "--package", name]);
  }
  const commits = [project.mergeOnRemote("stock", "squash"), project.mergeOnRemote("till", "rebase")];
  project.pull();
  project.ok(["release", "--tag-only", "--push"]);
  assert.equal(project.remote("rev-parse", "stock/v3.3.0^{}", "till/v1.1.0^{}"), commits.join("\n"));
});

Deno.test("a listed file tells a release's version only where no manifest has one", () => {
  const note = (version) => ({ "tool.txt": `needs ${version}\n` });
  for (const [files, tag] of [[{}, "v1.1.0"], [manifest("1.0.0"), "v1.0.0"]]) {
    using project = new Project();
    project.configure({ release: { files: [{ path: "tool.txt", pattern: "needs (.+)" }] } });
    project.commit("feat: open", { ...files, ...note("1.0.0") });
    project.git("tag", "v1.0.0");
    project.commit("chore: go on", note("1.1.0"));
    project.ok(["release", "--tag-only"]);
    assert.equal(project.git("describe", "--tags", "--abbrev=0"), tag);
  }
});

Deno.test("a package that is moved in with its old changelog has not been released here", () => {
  using project = new Project(["chore: start"]);
  project.commit("feat: import the shop", {
    ...manifest("1.1.0"),
    "CHANGELOG.md": "## 1.1.0\n\n- paging (3f9c2ab)\n",
  });
  assertRefused(project.run(["release"]), 65, /says 1\.1\.0, but there is no tag/);
});

Deno.test("an empty section that a person added after raising the manifest is no release commit", () => {
  using project = new Project();
  project.commit("feat: open", manifest("1.0.0"));
  project.git("tag", "v1.0.0");
  project.commit("feat: paging", manifest("1.1.0"));
  project.commit("docs: start the notes", { "CHANGELOG.md": "## 1.1.0\n" });
  assert.equal(project.next(), "1.1.0");
});

Deno.test("notes that a review reworded still list a change by its hash", () => {
  using project = new Project(["feat: open [v1.0.0]"]);
  const sha = project.add("feat: paging");
  project.commit("chore(release): v1.1.0", {
    "CHANGELOG.md": `## 1.1.0\n\n- Long lists have pages (${sha.slice(0, 7)})\n`,
  });
  assert.equal(project.ok(["release", "--tag-only"]).stderr, "");
});
