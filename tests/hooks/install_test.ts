import assert from "node:assert/strict";
import fs from "node:fs";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";
import { assertCommits, assertRejects, initialised, lastMessage, must, tryCommit } from "./support.ts";

const HOOK = ".git/hooks/commit-msg";

function snapshot(box, folder = ".git/hooks") {
  return fs.readdirSync(box.file(folder)).sort().map((name) => {
    const path = box.file(`${folder}/${name}`);
    const info = fs.lstatSync(path);
    return [name, info.mode, info.isSymbolicLink() ? fs.readlinkSync(path) : fs.readFileSync(path, "latin1")];
  });
}

/** Makes the installed hooks point at a copy that is gone. */
function loseRecordedCopy(box, hook) {
  box.write(hook, box.read(hook).replace(/^if \[ -f ('?)/m, "if [ -f $1/gone"));
}

Deno.test("init writes a config and hooks that judge real commits, and changes nothing the second time", () => {
  using box = initialised([], { name: "it's a $repo" });
  const first = snapshot(box);
  box.write("commitwright.yaml", `${box.read("commitwright.yaml")}rules: { scope-enum: [api] }\n`);
  assert.match(must(box, ["init"]).stdout, /commit-msg: already installed/);
  assert.deepEqual(snapshot(box), first);
  assert.match(assertRejects(box, "feat(web): add paging").stderr, /scope-enum/);
  assert.equal(assertCommits(box, "feat(api): add paging").stderr, "");
});

const EARLIER = {
  "ends in exit": '#!/bin/sh\necho ran >>log\necho "\nChange-Id: I1" >>"$1"\nexit 0\n',
  "ends in exec": `#!/bin/sh\nexec sh -c 'echo ran >>log; echo "\nChange-Id: I1" >>"$1"' - "$1"`,
  "is not shell": '#!/usr/bin/env node\nconst fs = process.getBuiltinModule("fs");\r\n' +
    'fs.appendFileSync("log", "ran\\n"); fs.appendFileSync(process.argv[2], "\\nChange-Id: I1\\n"); // \xe9',
  "has no shebang": 'echo ran >>log\necho "\nChange-Id: I1" >>"$1"\n',
  "finds its work by its own name": '#!/bin/sh -e\nfor part in "$0.d"/*; do sh "$part" "$@"; done\n',
};

for (const [kind, script] of Object.entries(EARLIER)) {
  Deno.test(`an earlier hook that ${kind} runs once, and comes back byte for byte`, () => {
    using box = new Sandbox();
    box.write(HOOK, Uint8Array.from(script, (letter) => letter.charCodeAt(0)), 0o750);
    box.write(".git/parts/one", EARLIER["ends in exit"]);
    fs.symlinkSync("../parts", box.file(`${HOOK}.d`));
    const before = snapshot(box);
    must(box, ["init"]);
    must(box, ["init"]);
    assertCommits(box, "fix: close the file");
    assert.equal(box.read("log"), "ran\n");
    assert.equal(lastMessage(box), "fix: close the file\n\nChange-Id: I1");
    assertRejects(box, "closed it");
    must(box, ["remove"]);
    assert.deepEqual(snapshot(box), before);
    assert.ok(box.exists("commitwright.yaml"));
  });
}

Deno.test("an earlier hook that is a link keeps its veto, and its target is never written", () => {
  using box = new Sandbox();
  box.write("scripts/check", "#!/bin/sh\nexit 3\n", 0o755);
  fs.symlinkSync("../../scripts/check", box.file(HOOK));
  const before = snapshot(box);
  must(box, ["init"]);
  assert.equal(tryCommit(box, "fix: close the file").code, 1);
  assert.equal(box.read("scripts/check"), "#!/bin/sh\nexit 3\n");
  must(box, ["remove"]);
  assert.deepEqual(snapshot(box), before);
});

Deno.test("an earlier hook that git did not run stays off, and lines added after ours run and survive", () => {
  using box = new Sandbox();
  box.write(HOOK, "#!/bin/sh\nexit 3\n", 0o644);
  must(box, ["init"]);
  box.write(HOOK, `${box.read(HOOK)}echo added >>log\n`);
  must(box, ["init"]);
  assertCommits(box, "fix: close the file");
  must(box, ["remove"]);
  assertCommits(box, "anything goes");
  assert.equal(box.read("log"), "added\nadded\n");
});

Deno.test("an installation that was cut short is finished by init, or undone by remove", () => {
  using box = new Sandbox();
  box.write(`${HOOK}.before-commitwright`, EARLIER["ends in exit"], 0o755);
  box.write(`${HOOK}.commitwright-new`, "#!/bin/sh\n");
  assert.match(box.run(["doctor"]).stdout, /✗ commit-msg: .*no longer runs/);
  must(box, ["remove"]);
  assert.equal(box.read(HOOK), EARLIER["ends in exit"]);
  assert.ok(!box.exists(`${HOOK}.commitwright-new`));
  fs.renameSync(box.file(HOOK), box.file(`${HOOK}.before-commitwright`));
  must(box, ["init"]);
  assertCommits(box, "fix: close the file");
  assert.equal(box.read("log"), "ran\n");

  box.write(HOOK, "#!/bin/sh\necho another tool\n");
  const before = snapshot(box);
  assert.match(box.run(["init"]).stderr, /merge the two or delete one/);
  assert.deepEqual(snapshot(box), before);
});

Deno.test("core.hooksPath, worktrees and submodules are honoured, from any folder", () => {
  using box = new Sandbox({ initArgs: ["--object-format=sha256"] });
  box.commit("feat: start", { "deep/er/file": "" });
  box.git("worktree", "add", "--quiet", "-b", "side", "../side tree");
  must(box, ["init"], { cwd: "../side tree/deep" });
  assertRejects(box, "from the side", { cwd: "../side tree" });
  assert.equal(box.read(".git/worktrees/side-tree/COMMITWRIGHT_MSG"), "from the side\n");
  assertRejects(box, "from the main one");

  box.git("-c", "protocol.file.allow=always", "submodule", "add", "--quiet", box.path, "sub");
  must(box, ["init"], { cwd: "sub" });
  assert.ok(box.exists(".git/modules/sub/hooks/commit-msg"));
  assertRejects(box, "in the submodule", { cwd: "sub" });

  box.git("config", "core.hooksPath", "team hooks");
  assert.match(box.run(["doctor"]).stdout, /core.hooksPath is set[^]*✗ commit-msg: not installed/);
  must(box, ["init"], { cwd: "deep/er" });
  assert.ok(box.exists("team hooks/commit-msg") && box.exists("commitwright.yaml"));
  assertRejects(box, "with another path", { cwd: "deep" });
  must(box, ["remove"]);
  assert.ok(!box.exists("team hooks/commit-msg") && !box.exists(HOOK));
});

Deno.test("hooks work under a bare PATH; when the tool is gone they warn in one line and let the commit through", () => {
  using box = initialised(["--journal"]);
  const git = box.exec(["sh", "-c", "command -v git"]).stdout.trim();
  const commit = (message) =>
    box.exec([git, "commit", "-q", "--allow-empty", "-m", message], { env: { PATH: "/nowhere" } });
  assert.match(commit("closed it").stderr, /error\[header-syntax\]/);
  for (const name of ["commit-msg", "prepare-commit-msg", "post-commit"]) {
    loseRecordedCopy(box, `.git/hooks/${name}`);
  }
  const { code, stderr } = commit("closed it");
  assert.equal(code, 0);
  assert.match(stderr, /^commitwright: not found, so this message was not checked.*\n$/);
  assertRejects(box, "found on PATH");
  assert.match(box.run(["doctor"]).stdout, /✗ commit-msg: it runs \/gone.*which no longer exists/);
  assert.match(must(box, ["init"]).stdout, /commit-msg: updated/);
});

Deno.test("--global reaches new repositories, and remove --global leaves no trace", () => {
  using box = new Sandbox({ git: false });
  const settings = () => box.git("config", "--global", "--list");
  const before = settings();
  must(box, ["init", "--global"]);
  box.git("init", "--quiet");
  assertRejects(box, "closed it");
  assert.ok(!box.exists("commitwright.yaml"));
  must(box, ["remove", "--global"]);
  assert.equal(settings(), before);
  assert.ok(!box.exists("../home/.config/commitwright/git-template"));

  box.write("../home/mine/hooks/commit-msg", EARLIER["ends in exit"], 0o755);
  box.git("config", "--global", "init.templateDir", "~/mine");
  must(box, ["init", "--global"]);
  box.git("init", "--quiet", "../next");
  assertRejects(box, "closed it", { cwd: "../next" });
  assert.equal(box.read("../next/log"), "ran\n");
  must(box, ["remove", "--global"]);
  assert.equal(box.read("../home/mine/hooks/commit-msg"), EARLIER["ends in exit"]);
  assert.match(settings(), /templatedir=~\/mine/);
});

Deno.test("remove --all deletes the config and the journal only with consent", () => {
  using box = initialised(["--journal"]);
  box.write(".git/commitwright-journal/store.db", "");
  assertRefused(box.run(["remove", "--all"]), 64, /commitwright.yaml.*--yes/);
  assert.ok(box.exists(HOOK));
  must(box, ["remove", "--all", "--yes"]);
  for (const path of [HOOK, ".git/hooks/post-commit", "commitwright.yaml", ".git/commitwright-journal"]) {
    assert.ok(!box.exists(path), path);
  }
  assert.match(must(box, ["remove"]).stdout, /No commitwright hooks/);
});

Deno.test({ name: "remove --all asks at a terminal", ignore: NO_TERMINAL }, async () => {
  using box = initialised();
  for (const [answer, code] of [["\r", 65], ["y\r", 0]]) {
    await using terminal = new Terminal(box, "commitwright remove --all");
    await terminal.waitFor("[y/N]");
    await terminal.type(answer);
    assert.equal(await terminal.finished(), code);
    assert.equal(box.exists("commitwright.yaml"), code !== 0);
    assert.equal(box.exists(HOOK), code !== 0);
  }
});

Deno.test("doctor names the config, and each thing that is wrong", () => {
  using box = initialised();
  assert.match(
    must(box, ["doctor"]).stdout,
    /✓ config: commitwright.yaml, based on preset spec, preset recommended/,
  );
  fs.chmodSync(box.file(HOOK), 0o644);
  box.write("commitwright.yaml", "rulez: {}\n");
  const { code, stdout } = box.run(["doctor"]);
  assert.equal(code, 1);
  assert.match(stdout, /✗ config: commitwright.yaml:1: unknown key[^]*✗ commit-msg: not executable/);
});

Deno.test("init refuses what it cannot do, in one line", () => {
  using box = new Sandbox({ git: false });
  assertRefused(box.run(["init"]), 66, /not in a git repository/);
  assert.ok(!box.exists("commitwright.yaml"));
  box.git("init", "--quiet");
  assertRefused(box.run(["init", "--server"]), 65, /bare repository/);
  assertRefused(box.run(["init", "--server", "--global"]), 64, /cannot be used together/);
  box.git("config", "core.hooksPath", "/dev/null");
  assertRefused(box.run(["init"]), 65, /not a folder; see core.hooksPath/);
});
