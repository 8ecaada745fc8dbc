// Whatever stops a release, the repository is as before, and a retry gives the same version.
import assert from "node:assert/strict";
import { IF_PERMISSIONS_HOLD, OBEYING_PERMISSIONS } from "../support/read_only.ts";
import { assertRefused, COMMAND } from "../support/sandbox.ts";
import { count, Project } from "./project.ts";

const posix = { ignore: Deno.build.os === "windows" };

function teaShop() {
  const project = new Project();
  project.commit("feat: tea", { "package.json": '{"version":"1.0.0"}', "menu": "tea" });
  project.git("tag", "v1.0.0");
  project.add("feat: coffee");
  project.write("untracked", "mine");
  return project;
}

function assertRetryWorks(project) {
  const result = project.ok(["release"]);
  assert.equal(
    project.git("log", "--format=%s%d", "v1.0.0.."),
    "chore(release): v1.1.0 (HEAD -> main, tag: v1.1.0)\nfeat: coffee",
  );
  assert.equal(count(project.read("CHANGELOG.md"), "## 1.1.0"), 1);
  assert.equal(project.git("status", "--short"), "?? untracked");
  return result;
}

/** A hook that sends a signal to the release, and then removes itself. */
const signalling = (signal, more = "") =>
  `rm "$0"; kill -${signal} $(sed 's/.*"pid":\\([0-9]*\\).*/\\1/' .git/commitwright-release/release.json); ${more}`;

Deno.test("a hook refuses the commit, after changing a file", () => {
  using project = teaShop();
  project.hook("pre-commit", 'rm "$0"; echo juice >menu; git add menu; echo "not today"; exit 1');
  const before = project.state();
  const { code, stderr } = project.run(["release"]);
  assert.deepEqual([code, stderr], [65, "not today\ncommitwright: a git hook refused the release commit\n"]);
  assert.equal(project.state(), before);
  assertRetryWorks(project);
});

Deno.test("the tag exists on a branch that is not merged", () => {
  using project = teaShop();
  project.git("switch", "-c", "side", "v1.0.0");
  project.add("feat: cocoa [v1.1.0]");
  project.git("switch", "main");
  const before = project.state();
  assertRefused(project.run(["release"]), 65, /the tag v1\.1\.0 already exists/);
  assert.match(project.ok(["next"]).stderr, /v1\.1\.0 already exists/);
  assert.equal(project.state(), before);
  project.git("tag", "-d", "v1.1.0");
  assertRetryWorks(project);
});

Deno.test("signing the tag fails, after the commit is made", () => {
  using project = teaShop();
  project.git("config", "tag.gpgSign", "true");
  project.git("config", "gpg.program", "false");
  const before = project.state();
  assertRefused(project.run(["release"]), 74, /sign/);
  assert.equal(project.state(), before);
  project.git("config", "tag.gpgSign", "false");
  assertRetryWorks(project);
});

Deno.test("another git holds the index", () => {
  using project = teaShop();
  const before = project.state();
  const lock = project.write(".git/index.lock", "");
  assertRefused(project.run(["release"]), 74, /index\.lock/);
  assert.equal(project.state(), before);
  Deno.removeSync(lock);
  assertRetryWorks(project);
});

Deno.test("a folder is read-only", IF_PERMISSIONS_HOLD, () => {
  using project = teaShop();
  project.commit("docs: start", { "docs/version": "1.0.0" });
  project.configure({ release: { files: [{ path: "docs/version", pattern: "(.+)" }] } });
  const before = project.state();
  Deno.chmodSync(project.file("docs"), 0o555);
  const result = project.exec([...OBEYING_PERMISSIONS, ...COMMAND, "release"]);
  Deno.chmodSync(project.file("docs"), 0o755);
  assertRefused(result, 77, /docs\/version: permission denied/);
  assert.equal(project.state(), before);
});

Deno.test("there is no room to write", posix, () => {
  using project = teaShop();
  project.commit("docs: notes", { "CHANGELOG.md": `# Changelog\n\n${"Old words.\n".repeat(500_000)}` });
  const before = project.state();
  for (const args of [["release"], ["changelog", "--write"]]) {
    const limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 4096; exec "$@"', "sh", ...COMMAND, ...args];
    assertRefused(project.exec(limited), 74, /cannot write/);
    assert.equal(project.state(), before);
  }
});

for (const [hook, signal, code] of [["pre-commit", "INT", 130], ["post-commit", "TERM", 143]]) {
  Deno.test(`SIG${signal} comes during ${hook}`, posix, () => {
    using project = teaShop();
    project.hook(hook, signalling(signal, "sleep 0.2"));
    const before = project.state();
    assertRefused(project.run(["release"]), code, /interrupted/);
    assert.equal(project.state(), before);
    assertRetryWorks(project);
  });
}

for (const hook of ["pre-commit", "post-commit"]) {
  Deno.test(`after SIGKILL during ${hook}, the next run says so and recovers`, posix, () => {
    using project = teaShop();
    project.hook(hook, signalling("KILL", "kill -KILL $PPID"));
    assert.equal(project.run(["release"]).code, null);
    const killed = project.state();
    assertRefused(project.run(["release", "--dry-run"]), 65, /found an interrupted release of v1\.1\.0/);
    assert.equal(project.state(), killed);
    assert.equal(
      assertRetryWorks(project).stderr,
      "found an interrupted release of v1.1.0; it is now undone\n",
    );
  });
}

Deno.test("recovery spares what was edited or committed after the kill", posix, () => {
  using project = teaShop();
  project.hook("pre-commit", signalling("KILL", "exit 1"));
  project.run(["release"]);
  project.write("CHANGELOG.md", "mine now");
  assert.match(project.run(["release"]).stderr, /undone, except in CHANGELOG\.md[^]*not clean/);
  assert.deepEqual([project.read("CHANGELOG.md"), project.read("package.json")], [
    "mine now",
    '{"version":"1.0.0"}',
  ]);

  project.git("reset", "--hard");
  project.hook("post-commit", signalling("KILL"));
  project.run(["release"]);
  const mine = project.add("fix: sugar");
  assert.match(project.ok(["release"]).stderr, /HEAD has moved since[^]*already has a section for 1\.1\.0/);
  assert.equal(project.git("rev-parse", "v1.1.0^{commit}"), mine);
});

Deno.test("a second release does not disturb one that is running", posix, () => {
  using project = teaShop();
  project.hook("pre-commit", "commitwright release 2>../second; exit 0");
  assertRetryWorks(project);
  assert.match(project.read("../second"), /a release is running here as process \d+/);
});
