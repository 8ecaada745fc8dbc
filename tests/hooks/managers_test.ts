import assert from "node:assert/strict";
import fs from "node:fs";
import { lacks } from "../ship/programs.ts";
import { LACKS_JOURNAL } from "../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";
import { followInit, MANAGERS, NO_PREK, paste, publish, shell, withManager } from "./managers.ts";
import { assertCommits, editor, lastMessage, must, tryCommit } from "./support.ts";

const COMMIT = "git commit -q --allow-empty";

const isMissing = (name) => name === "prek" ? NO_PREK : name === "pre-commit" && lacks("pre-commit");

function assertRefuses(result) {
  assert.notEqual(result.code, 0, result.output);
  assert.match(result.output, /error\[/);
  return result;
}

/** Moves the sandbox into a linked worktree, whose git folder has an absolute path that hooks are given. */
function enterWorktree(box, install) {
  box.git("checkout", "--quiet", "--detach");
  box.git("worktree", "add", "--quiet", "../second tree", "main");
  fs.symlinkSync(box.file("node_modules"), box.file("../second tree/node_modules"));
  box.path = box.file("../second tree");
  shell(box, install);
}

const noteOnHead = (box) => must(box, ["journal", "log", "--hook", "note", "--commit", "HEAD"]).stdout;

const STEPS = {
  "commits and an amend"(box) {
    assertRefuses(tryCommit(box, "closed it\n\n#12 was the cause"));
    assertCommits(box, undefined, { env: { GIT_EDITOR: editor(box, "1s/closed/fix: close/") } });
    assert.equal(lastMessage(box), "fix: close it\n\n #12 was the cause");
    assert.match(
      assertRefuses(tryCommit(box, "shut it", { args: ["--amend"] })).output,
      /git commit --amend/,
    );
    if (!LACKS_JOURNAL) must(box, ["journal", "note", "handles leak"]);
    assertCommits(box, undefined, { args: ["--amend"], env: { GIT_EDITOR: editor(box, "1s/^/fix: /") } });
    assert.equal(box.git("log", "--format=%s"), "fix: shut it\nchore: set up");
    if (!LACKS_JOURNAL) assert.match(noteOnHead(box), /handles leak/);
  },

  "a rebase and a merge"(box) {
    box.git("rebase", "--quiet", "--force-rebase", "HEAD~");
    if (!LACKS_JOURNAL) assert.match(noteOnHead(box), /handles leak/);
    const side = box.git("commit-tree", "-p", "HEAD", "-m", "feat: side", "HEAD^{tree}");
    assertRefuses(box.exec(["git", "merge", "--no-ff", "-m", "put them together", side]));
    box.git("merge", "--abort");
  },

  "pushes of several refs, and of a branch that is not checked out"(box) {
    box.git("branch", "topic", box.git("commit-tree", "-p", "HEAD", "-m", "some stuff", "HEAD^{tree}"));
    assertRefuses(box.exec(["git", "push", "origin", "main", "topic"]));
    box.git("push", "origin", "main", "main:twin");
    assertRefuses(box.exec(["git", "push", "origin", "topic"]));
    assertRefuses(box.exec(["git", "push", box.file("../the (remote).git"), "topic"]));
  },

  async "at a terminal"(box, name) {
    box.git("config", "core.editor", box.write("../ask", '#!/bin/sh\necho subject?\nhead -1 >"$1"\n', 0o755));
    const asks = !["pre-commit", "prek"].includes(name);
    const line = `${COMMIT} -m 'closed it'${asks ? "" : ` || ${COMMIT} -m 'feat: add paging'`}`;
    await using terminal = new Terminal(box, line);
    await terminal.waitFor("error[header-syntax]");
    const replies = [
      ...asks ? [["[a]bort?", "e"], ["subject?", "Feat: add paging"], ["[f]ix", "f"]] : [],
      ...LACKS_JOURNAL ? [] : [[/^> /m, "fifty rows"], [/^> /m, ""]],
    ];
    for (const [question, reply] of replies) {
      await terminal.waitFor(question);
      await terminal.type(`${reply}\r`);
    }
    assert.equal(await terminal.finished(), 0, terminal.text);
    assert.equal(lastMessage(box), "feat: add paging");
    if (!LACKS_JOURNAL) assert.match(must(box, ["journal", "log", "--commit", "HEAD"]).stdout, /fifty rows/);
  },

  "doctor and a second init"(box, name) {
    assert.match(
      must(box, ["doctor"]).stdout,
      new RegExp(`${name} runs commitwright\n.*refused an invalid test message`),
    );
    assert.match(must(box, ["init", "--pre-push", "--journal"]).stdout, /already runs commitwright/);
    assert.equal(box.git("status", "--porcelain"), "");
  },
};

for (const name of Object.keys(MANAGERS)) {
  for (const [devDependency, inWorktree] of [[false, false], [false, true], [true, true]]) {
    // prek gets the lines that pre-commit does, so the hardest set-up is enough.
    if (name === "prek" && !devDependency) continue;
    const title = `${name}, ${devDependency ? "a dev dependency" : "on PATH"}${
      inWorktree ? ", in a worktree" : ""
    }`;
    Deno.test(title, { ignore: NO_TERMINAL || isMissing(name) }, async (test) => {
      using box = withManager(name, { devDependency, name: inWorktree ? "it's my $shop (2)" : "shop" });
      const install = followInit(box, ["--pre-push", "--journal"]);
      if (inWorktree) enterWorktree(box, install);
      for (const [step, run] of Object.entries(STEPS)) await test.step(step, () => run(box, name));
    });
  }
}

/** What version 0.1.0 printed, and so what users have in their configs. */
const EARLIER_LINES = {
  lefthook: Object.entries({
    "commit-msg": '"{1}"',
    "prepare-commit-msg": "{0}",
    "pre-push": "{0}\n      use_stdin: true",
    "post-commit": "",
    "post-rewrite": "{0}\n      use_stdin: true",
  }).map(([hook, rest]) =>
    `${hook}:\n  commands:\n    commitwright:\n      run: commitwright hook ${hook} ${rest}\n`
  ),
  "pre-commit": [
    "repos:\n- repo: local\n  hooks:\n",
    ...["commit-msg", "prepare-commit-msg", "pre-push", "post-commit", "post-rewrite"].map((hook) =>
      `  - { id: ${hook}, name: cw, entry: commitwright hook ${hook}, language: system, ` +
      `stages: [${hook.replace("pre-push", "push")}]` +
      `${hook.endsWith("-msg") ? "" : ", always_run: true, pass_filenames: false"} }\n`
    ),
  ],
};

for (const [name, lines] of Object.entries(EARLIER_LINES)) {
  Deno.test(`under the ${name} lines of 0.1.0 no question waits unseen, and doctor names what they miss`, {
    ignore: NO_TERMINAL || isMissing(name),
  }, async () => {
    using box = withManager(name, { name: "my shop" });
    box.write(Object.keys(MANAGERS[name].files)[0], lines.join(""));
    publish(box);
    const stages = "-t commit-msg -t prepare-commit-msg -t pre-push -t post-commit -t post-rewrite";
    enterWorktree(box, name === "lefthook" ? "lefthook install" : `pre-commit install ${stages}`);
    await using terminal = new Terminal(
      box,
      `${COMMIT} -m 'Feat: Add paging.' || ${COMMIT} -m 'feat: add paging'`,
    );
    assert.equal(await terminal.finished(), 0, terminal.text);
    assert.match(terminal.text, /error\[type-case\]/);
    assert.doesNotMatch(terminal.text, /\[a\]bort|Enter saves/);
    assert.match(
      box.run(["doctor"]).stdout,
      /✗ pre-push: .* but it [^]*✗ post-commit: .* no terminal/,
    );
    const { stdout } = must(box, ["init", "--pre-push", "--journal"]);
    if (name === "lefthook") assert.match(stdout, /Replace its lines for pre-push[^]*interactive: true/);
    else must(box, ["doctor"]);
  });
}

/** Gives a manager's pre-push these commands, and installs it. */
const SET_PRE_PUSH = {
  husky(box, commands) {
    box.write(".husky/pre-push", `${commands.join("\n")}\n`);
    shell(box, "npx husky");
  },
  "simple-git-hooks"(box, commands) {
    box.write("package.json", JSON.stringify({ "simple-git-hooks": { "pre-push": commands.join(" && ") } }));
    shell(box, "npx simple-git-hooks");
  },
};

for (const [name, setPrePush] of Object.entries(SET_PRE_PUSH)) {
  Deno.test(`under ${name}, we and a command that reads the pushed refs both get them`, () => {
    using box = withManager(name);
    publish(box);
    const theirs = 'while read ref rest; do echo "$ref" >>../seen; done';
    setPrePush(box, [theirs, 'commitwright hook pre-push "$@"']);
    assert.match(box.run(["doctor"]).stdout, /✗ pre-push: .*only one of its commands/);

    const [printed] = /^.*hook pre-push.*/m.exec(must(box, ["init", "--pre-push"]).stdout);
    setPrePush(box, name === "husky" ? [printed, theirs] : [JSON.parse(printed)]);
    assert.match(box.run(["doctor"]).stdout, /✓ pre-push: /);
    box.commit("feat: add paging");
    box.git("push", "origin", "main");
    assert.equal(box.read("../seen"), "refs/heads/main\n");
    box.commit("some stuff");
    assertRefuses(box.exec(["git", "push", "origin", "main"]));
  });
}

Deno.test("beside pre-commit's own pre-push, ours sees every ref, survives its install, and is removed", {
  ignore: isMissing("pre-commit"),
}, () => {
  using box = withManager("pre-commit");
  followInit(box);
  shell(box, "pre-commit install -t pre-push");
  const theirs = box.read(".git/hooks/pre-push");
  assert.match(must(box, ["init", "--pre-push"]).stdout, /pre-commit cannot run pre-push/);
  shell(box, "pre-commit install -t pre-push");
  box.git("branch", "first", box.git("commit-tree", "-p", "HEAD", "-m", "feat: good", "HEAD^{tree}"));
  box.git("branch", "second", box.git("commit-tree", "-p", "HEAD", "-m", "some stuff", "HEAD^{tree}"));
  assertRefuses(box.exec(["git", "push", "origin", "first", "second"]));
  must(box, ["remove"]);
  assert.equal(box.read(".git/hooks/pre-push"), theirs);
  box.git("push", "origin", "first", "second");
});

Deno.test("doctor finds a manager that is not installed, skips the hook or cannot find us", {
  ignore: isMissing("pre-commit"),
}, () => {
  using box = withManager("pre-commit");
  const doctor = () => box.run(["doctor"]).stdout;
  const config = ".pre-commit-config.yaml";
  assert.match(doctor(), /✗ commit-msg: pre-commit does not run commitwright/);
  paste(box, must(box, ["init"]).stdout);
  publish(box);
  assert.match(
    doctor(),
    /✗ commit-msg: .*has not installed this hook; run "pre-commit install -t commit-msg"/,
  );
  assert.match(must(box, ["init"]).stdout, /has not installed its hooks/);
  shell(box, "pre-commit install -t commit-msg -t prepare-commit-msg");

  // pre-commit would put this change aside, and then write the file anew.
  const changed = box.write(".gitignore", "node_modules\nbuild\n");
  const before = fs.statSync(changed).ctimeMs;
  must(box, ["doctor"]);
  assert.equal(fs.statSync(changed).ctimeMs, before);

  const lines = box.read(config);
  box.write(config, lines.replaceAll("always_run: true", ""));
  assert.match(doctor(), /✗ commit-msg: .*accepted an invalid test message/);
  assert.match(
    must(box, ["init"]).stdout,
    /Replace its lines for commit-msg: .*accept an invalid[^]*always_run: true/,
  );
  box.write(config, lines.replaceAll("entry: ", "entry: gone/"));
  assert.match(
    doctor(),
    /✗ commit-msg: it failed to check a test message: .*gone\/commitwright.* not found/,
  );
});
