import assert from "node:assert/strict";
import { Terminal } from "../support/terminal.ts";
import { Journal, lines, sleep, terminalTest } from "./support.ts";

const COMMIT = "git commit -q --allow-empty -m 'feat: add paging'";
const RESTORED = (command) =>
  `a=$(stty -g); ${command}; echo "code $?"; [ "$a" = "$(stty -g)" ] && echo restored`;

terminalTest("a commit asks two questions, and keeps the answers with its hash and their tags", async () => {
  using box = new Journal().installHooks();
  const text = await box.converse(RESTORED(COMMIT), [
    "[debug] naïve 日本語 x\x7f\x7f\r",
    "cursors\x01about \r",
  ]);
  assert.match(text, /Closes after 30 idle seconds. For a break: commitwright journal snooze/);
  assert.match(text, /1\/2 [^]*2\/2 [^]*code 0\nrestored/);
  const [entry, ...others] = box.entries();
  assert.deepEqual(others, []);
  assert.deepEqual(
    [entry.hook, entry.skipped, entry.commit_hash, entry.commit_msg],
    ["interview", false, box.git("rev-parse", "HEAD"), "feat: add paging"],
  );
  assert.deepEqual(entry.answers.map(({ tag, answer }) => [tag, answer]), [
    ["debug", "naïve 日本語"],
    [null, "about cursors"],
  ]);
  assert.equal(box.git("status", "--porcelain"), "");
});

terminalTest("questions rotate even when they are skipped, and a change raises its own", async () => {
  using box = new Journal().installHooks();
  box.configure({ questions: { pool: ["Qa?", "Qb?", "Qc?", "Qd?"], window: 1 } });
  const asked = async () => (await box.converse(COMMIT, ["\x1b", "\r"])).match(/Q\w\?/g);
  assert.deepEqual([...await asked(), ...await asked()].sort(), ["Qa?", "Qb?", "Qc?", "Qd?"]);
  assert.equal(box.entries("--skipped").length, 2);
  box.write("big.txt", lines(201));
  assert.match(
    await box.converse(`git add big.txt; ${COMMIT}`, ["\r", "\r"]),
    /1\/2 This changes 201 lines[^]*2\/2 Q/,
  );
});

terminalTest("Ctrl-C keeps the commit and the answers so far, and restores the terminal", async () => {
  using box = new Journal().installHooks();
  assert.match(await box.converse(RESTORED(COMMIT), ["kept\r", "\x1anot kept\x03"]), /code 0\nrestored/);
  assert.deepEqual(box.answers(), ["kept"]);
});

for (const signal of ["SIGTERM", "SIGKILL"]) {
  terminalTest(`${signal} at the second question loses neither the first answer nor the commit`, async () => {
    using box = new Journal();
    box.write(
      ".git/hooks/post-commit",
      "#!/bin/sh\necho $$ > ../pid\nexec commitwright hook post-commit\n",
      0o755,
    );
    await using terminal = new Terminal(box, RESTORED(COMMIT));
    await terminal.waitFor(/^> /m);
    await terminal.type("saved at once\r");
    await terminal.waitFor("2/2");
    Deno.kill(Number(box.read("../pid")), signal);
    await terminal.waitFor(signal === "SIGKILL" ? "code 0" : "code 0\nrestored");
    assert.deepEqual(box.entries()[0].answers.map(({ answer }) => answer), ["saved at once"]);
  });
}

terminalTest("typing holds the timeout off, and what was typed is kept when it comes", async () => {
  using box = new Journal().installHooks();
  box.configure({ questions: { timeout: 2 } });
  await using terminal = new Terminal(box, RESTORED(COMMIT));
  await terminal.waitFor(/^> /m);
  for (const key of "unhurried") await terminal.type(key).then(() => sleep(350));
  await terminal.waitFor(/No input for 2 s[^]*code 0\nrestored/);
  assert.deepEqual(box.answers(), ["unhurried"]);
});

terminalTest("a paste of several lines is one answer", async () => {
  using box = new Journal().installHooks();
  await box.converse(COMMIT, ["\x1b[200~one\rtwo\r\nthree\x1b[201~\r", "\x04"]);
  assert.deepEqual(box.answers(), ["one two three"]);
});

terminalTest("a revert holds a post-mortem that is linked to the reverted commit", async () => {
  using box = new Journal().installHooks();
  const bad = box.commit("feat: cache everything", { "a.txt": "a" });
  const text = await box.converse("git revert --no-edit HEAD", ["stale reads\r", "production\r", "a test\r"]);
  assert.match(text, /1\/3 What went wrong in "feat: cache everything"\?/);
  const [entry] = box.entries("--commit", bad);
  assert.deepEqual(
    [entry.hook, entry.related_commit, entry.commit_hash, entry.answers.length],
    ["revert", bad, box.git("rev-parse", "HEAD"), 3],
  );
});

terminalTest(
  "merges, fixups, WIP, amends, rebases and cherry-picks ask nothing and record nothing",
  async () => {
    using box = new Journal();
    box.commit("feat: base", { "a.txt": "a" });
    box.git("branch", "side");
    box.commit("feat: main", { "m.txt": "m" });
    box.git("switch", "-q", "side");
    box.commit("feat: side", { "s.txt": "s" });
    box.installHooks();
    const steps = [
      "git commit --amend -m 'feat: amended'",
      "git rebase main",
      "git commit --allow-empty --fixup HEAD",
      "git commit --no-verify --allow-empty -m 'WIP paging'",
      "git switch main",
      "git cherry-pick side~2",
      "git merge --no-ff --no-commit side",
      "git commit -m 'feat: merged by hand'",
    ];
    assert.doesNotMatch(await box.converse(steps.join(" && "), []), /Journal/);
    assert.deepEqual(box.entries(), []);
  },
);

terminalTest("a pause, a pipe, CI and a background job each record a skipped event at once", async () => {
  using box = new Journal().installHooks();
  const steps = [
    `commitwright journal snooze 1h30m; ${COMMIT}`,
    `commitwright journal disable; ${COMMIT}`,
    `commitwright journal resume; ${COMMIT} 2>&1 | cat`,
    `CI=true ${COMMIT}`,
    // Without ps, a hook cannot tell that it is in the background.
    `if command -v ps; then set -m; ${COMMIT} & wait $!; else CI=1 ${COMMIT}; fi`,
  ];
  assert.doesNotMatch(await box.converse(steps.join("; "), []), /Journal/);
  assert.equal(box.entries("--skipped").length, 5);
  box.write(".git/commitwright-journal/pause", "2020-01-01T00:00:00+02:00");
  assert.match(await box.converse(COMMIT, ["\x03"]), /Journal/);
});

terminalTest("a broken config is named, and the interview goes on with the defaults", async () => {
  using box = new Journal().installHooks();
  box.configure({ question: {} });
  const text = await box.converse(`${COMMIT} --no-verify`, ["still here\r", "\r"]);
  assert.match(text, /commitwright.json:1: journal: unknown key "question"; did you mean "questions"\?/);
  assert.deepEqual(box.answers(), ["still here"]);
});

terminalTest("decision asks four questions, and reflect two that it adds to the day's file", async () => {
  using box = new Journal();
  await box.converse("commitwright journal decision", ["slow\r", "a; b\r", "Use b\r", "more code\r"]);
  assert.match(box.journal(["decision", "list"]), /^\d{4}-\d\d-\d\d {2}Use b\n$/);
  box.configure({ "deep-reflect": { "output-dir": "~/days" } });
  const first = await box.converse("commitwright journal reflect", ["one\r", "two\r"]);
  assert.match(first, /Events: +1\n.*Commits: +0.*\n.*Streak: +0 days/);
  const path = /wrote (\S+)/.exec(first)[1];
  assert.match(path, /home\/days\/\d{4}-\d\d-\d\d\.md$/);
  await box.converse("commitwright journal reflect", ["three\r", "four\r"]);
  assert.match(box.read(path), /^# Reflection[^#]*> one[^#]*> two[^#]*> three[^#]*> four\n$/);
  assert.equal(new Set(box.read(path).match(/^\*\*.*/gm)).size, 4);
  box.configure({ "deep-reflect": { enabled: false } });
  assert.doesNotMatch(await box.converse("commitwright journal reflect", ["five\r", "\r"]), /wrote/);
});

terminalTest("a decision that is abandoned, or left empty, records nothing", async () => {
  using box = new Journal();
  for (const replies of [["slow\r", "a; b\r", "\x03"], ["\r", "\r", "\r", "\r"]]) {
    assert.match(await box.converse("commitwright journal decision", replies), /Nothing was recorded/);
  }
  assert.deepEqual(box.entries(), []);
});

terminalTest("ask takes up the commits that were made without a terminal, newest first", async () => {
  using box = new Journal().installHooks();
  const first = box.commit("feat: one", { "one.ts": "one();\n" });
  box.commit("feat: two", { "two.ts": "two();\n" });
  const ask = (replies, revision = "") => box.converse(`commitwright journal ask ${revision}; true`, replies);
  assert.match(await ask(["about two\r", "\r"]), /feat: two[^]*two.ts is a new file[^]*1 more commit to ask/);
  assert.match(await ask(["\r", "\r"]), /feat: one/);
  assert.match(await ask([]), /No recent commit is waiting/);
  await ask(["about one\r", "\r"], first);
  assert.match(await ask([], "HEAD"), /already has answers; to change them, run "commitwright journal edit/);
  assert.deepEqual(box.entries().map(({ skipped }) => skipped), [false, false]);
  assert.deepEqual([box.why("one.ts"), box.why("two.ts")], [["about one"], ["about two"]]);
});

Deno.test("init says what the journal will do", () => {
  using box = new Journal();
  assert.match(
    box.run(["init", "--journal"]).stdout,
    /two questions after each commit[^]*snooze[^]*\nNext: /,
  );
});

Deno.test("resume names the hooks that are missing", () => {
  using box = new Journal();
  assert.match(
    box.journal(["resume"]),
    /post-commit and post-rewrite hooks are\snot installed.*init --journal/,
  );
  assert.equal(box.installHooks().journal(["resume"]), "Questions are on.\n");
  Deno.removeSync(box.file(".git/hooks/post-rewrite"));
  assert.match(box.journal(["resume"]), /its post-rewrite hook is\snot installed/);
});

for (const format of ["sha1", "sha256"]) {
  Deno.test(`entries follow their commit through amend, rebase and squash (${format})`, () => {
    using box = new Journal({ initArgs: [`--object-format=${format}`] });
    const notesOf = (revision) =>
      box.entries("--hook", "note", "--commit", revision).map((e) => e.answers[0].answer);
    box.commit("feat: base", { "base.txt": "0" });
    box.git("switch", "-qc", "side");
    const original = box.commit("feat: one", { "one.txt": "1\n" });
    box.journal(["note", "about one"]);
    box.installHooks();
    box.git("commit", "--amend", "-m", "feat: uno");
    assert.deepEqual(notesOf("HEAD"), ["about one"]);
    assert.match(box.journal(["search", "uno"]), /feat: uno {2}id \w+\n +about one/);
    box.git(
      "-c",
      "sequence.editor=sed -i 1s/pick/reword/",
      "-c",
      "core.editor=echo 'feat: eins' >",
      "rebase",
      "-i",
      "main",
    );
    assert.deepEqual(box.entries().map((entry) => entry.commit_msg), ["feat: eins"]);
    assert.equal(box.journal(["search", "uno"]), "");
    box.git("commit", "--amend", "-m", "feat: uno");
    box.commit("squash! feat: uno", { "two.txt": "2\n" });
    box.journal(["note", "about two"]);
    box.git("-c", "sequence.editor=:", "-c", "core.editor=:", "rebase", "-i", "--autosquash", "main");
    box.git("switch", "-q", "main");
    box.commit("wip: main moves", { "main.txt": "m" });
    box.git("rebase", "main", "side");
    assert.deepEqual(
      box.entries().map((entry) => entry.commit_hash),
      Array(2).fill(box.git("rev-parse", "HEAD")),
    );
    assert.deepEqual(notesOf(original.slice(0, 7).toUpperCase()), ["about one"]);
    assert.match(box.journal(["why", "one.txt:1"]), /feat: uno[^]*about one/);
    assert.deepEqual([box.why("one.txt:1"), box.why("two.txt:1")], [["about one"], ["about two"]]);
  });
}

Deno.test("without a reflog, a commit is still recorded and an amend is not", () => {
  using box = new Journal().installHooks();
  box.git("config", "core.logAllRefUpdates", "false");
  box.commit("feat: one");
  box.git("commit", "--amend", "--allow-empty", "-m", "feat: uno");
  assert.deepEqual(box.entries().map(({ commit_hash }) => commit_hash), [box.git("rev-parse", "HEAD")]);
});

Deno.test("a release commit is not recorded as a skipped interview", () => {
  using box = new Journal().installHooks();
  for (const header of ["chore(release): v1.1.0", "chore(release): 3 packages", "fix(release): sign tags"]) {
    box.commit(header);
  }
  assert.deepEqual(box.entries().map(({ commit_msg }) => commit_msg), ["fix(release): sign tags"]);
});
