// Real builds of the oldest git that we name, of the one before it, and of those that run hooks from their config.
import assert from "node:assert/strict";
import fs from "node:fs";
import { Project } from "../release/project.ts";
import { lacks } from "../ship/programs.ts";
import { installFromConda } from "../support/conda.ts";
import { assertRefused, LACKS_JOURNAL } from "../support/sandbox.ts";
import { Terminal } from "../support/terminal.ts";
import { assertCommits, assertRejects, editor, lastMessage, must, tryCommit } from "./support.ts";

const [OLDEST, NEWEST] = ["2.29.2", "2.56.0"];

function onGit(version, name, body) {
  Deno.test(`on git ${version}, ${name}`, { ignore: lacks("micromamba") }, async () => {
    using box = new Project([], { git: false });
    fs.symlinkSync(installFromConda("git", "git", version), box.file("../bin/git"));
    assert.equal(box.git("--version"), `git version ${version}`);
    box.git("init", "--quiet");
    await body(box);
  });
}

function problems(box) {
  const { code, stdout } = box.run(["doctor"]);
  assert.equal(code, 1, stdout);
  return stdout;
}

function configureHook(box, name = "my.lint", command = "commitwright hook commit-msg") {
  box.git("config", `hook.${name}.command`, command);
  box.git("config", `hook.${name}.event`, "commit-msg");
}

onGit("2.28.0", "what writes is refused, with the version that is needed", (box) => {
  box.commit("feat: start");
  const needs = /needs git 2\.29 or later, and this is git 2\.28\.0/;
  for (const command of ["init", "release", "reword"]) assertRefused(box.run([command]), 74, needs);
  assert.match(problems(box), needs);
  must(box, ["lint", "feat: one message needs none of that"]);
});

for (const version of [OLDEST, NEWEST]) {
  onGit(version, "the hooks, the server, reword and a shallow clone work", (box) => {
    box.git("init", "--quiet", "--bare", "../server.git");
    must(box, ["init", "--server", "-r", "../server.git"]);
    must(box, ["init", "--pre-push", "--journal"]);
    assert.match(must(box, ["doctor"]).stdout, /refused an invalid test message/);
    box.commit("feat: start");
    assertRejects(box, "closed it");
    assertCommits(box, undefined, { env: { GIT_EDITOR: editor(box, "1s/closed/fix: close/") } });
    assert.equal(lastMessage(box), "fix: close it");
    assert.match(assertRejects(box, "shut it", { args: ["--amend"] }).stderr, /"git commit --amend"/);

    box.commit("Feat: add paging");
    if (!LACKS_JOURNAL) must(box, ["journal", "note", "fifty rows"]);
    const push = (...flags) => box.exec(["git", "push", ...flags, "../server.git", "main"]);
    assert.match(push().stderr, /Nothing was pushed/);
    assert.match(push("--no-verify").stderr, /server refuses/);
    must(box, ["reword", "--from", "HEAD~"]);
    assert.equal(push().code, 0);
    if (!LACKS_JOURNAL) assert.match(must(box, ["journal", "log", "--commit", "HEAD"]).stdout, /fifty rows/);
    assert.match(must(box, ["lint", "--to", "HEAD"], box.shallowClone(1)).stdout, /3 commits checked/);
  });

  onGit(version, "a monorepo is released, and a merge counts for what it brings", (box) => {
    box.commit("feat: start", {
      "package.json": '{ "private": true, "workspaces": ["till", "stock"] }',
      "till/package.json": '{ "name": "till", "version": "1.0.0" }',
      "stock/package.json": '{ "name": "stock", "version": "1.0.0" }',
    });
    for (const name of ["till", "stock"]) box.git("tag", `${name}@1.0.0`);
    box.git("switch", "-c", "side");
    box.commit("wip", { "stock/shelves": "" });
    box.git("switch", "main");
    box.commit("fix: round the total", { "till/total": "1" });
    box.merge("side", "-m", "feat: count shelves");
    box.git("init", "--quiet", "--bare", "../server.git");
    box.git("remote", "add", "origin", box.file("../server.git"));
    box.git("push", "--quiet", "--set-upstream", "origin", "main");
    must(box, ["release", "--push"]);
    assert.equal(box.git("-C", "../server.git", "tag", "--points-at", "main"), "stock@1.1.0\ntill@1.0.1");
  });
}

onGit(OLDEST, "what only newer gits read counts for nothing", (box) => {
  configureHook(box);
  assertCommits(box, "closed it");
  assert.match(problems(box), /hook.my.lint in git's config is skipped: that needs git 2.54/);
  must(box, ["init"]);
  box.git("config", "core.commentString", "//");
  assertCommits(box, undefined, { env: { GIT_EDITOR: editor(box, "1s/^/feat: add paging/") } });
  assert.equal(lastMessage(box), "feat: add paging");
});

onGit(NEWEST, "core.commentString marks the comments", (box) => {
  must(box, ["init"]);
  box.git("config", "core.commentString", "//");
  assertRejects(box, "closed it\n\n#31 says why\n// and so does this");
  assertCommits(box, undefined, { env: { GIT_EDITOR: editor(box, "1s/closed/fix: close/") } });
  assert.equal(lastMessage(box), "fix: close it\n\n#31 says why\n // and so does this");
});

for (const version of ["2.54.0", NEWEST]) {
  onGit(version, "doctor says of the hooks in git's config what a commit then shows", (box) => {
    const agree = (pattern) => {
      const { code, stdout } = box.run(["doctor"]);
      assert.match(stdout, pattern);
      assert.equal(code === 0, /error\[/.test(tryCommit(box, "closed it").stderr), stdout);
    };
    configureHook(box);
    agree(/✓ commit-msg: hook.my.lint .*\n.*refused an invalid test message/);
    box.git("config", "hook.commit-msg.enabled", "false");
    agree(
      version === NEWEST
        ? /✗ commit-msg: hook.commit-msg.enabled is false/
        : /refused an invalid test message/,
    );
    box.git("config", "--unset", "hook.commit-msg.enabled");
    box.git("config", "hook.unfinished.event", "commit-msg");
    agree(/✗ hooks: git refuses the hooks in its config: .*hook.unfinished.command/);
    box.git("config", "--remove-section", "hook.unfinished");
    box.git("config", "hook.my.lint.enabled", "false");
    agree(/it is disabled\n[^]*✗ commit-msg: not installed/);
    box.git("config", "hook.my.lint.enabled", "true");
    box.git("config", "--add", "hook.my.lint.event", "");
    agree(/✗ commit-msg: not installed/);
  });
}

onGit(NEWEST, "init leaves the job to a hook in git's config only if that does it", async (box) => {
  configureHook(box);
  assert.match(must(box, ["init"]).stdout, /hook.my.lint in git's config runs commitwright/);
  assert.ok(!box.exists(".git/hooks/commit-msg"));
  await using terminal = new Terminal(box, "git commit -q --allow-empty -m 'Feat: add paging'");
  await terminal.waitFor("[f]ix");
  await terminal.type("f\r");
  assert.equal(await terminal.finished(), 0, terminal.text);
  assert.equal(lastMessage(box), "feat: add paging");

  configureHook(box, "my.lint", 'commitwright hook commit-msg "$1" || true');
  must(box, ["init"]);
  assertRejects(box, "closed it");
  box.git("config", "hook.commit-msg.enabled", "false");
  assert.match(must(box, ["init"]).stderr, /^warning: git runs no commit-msg hook/);
});
