import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { ROOT } from "../../scripts/process.ts";
import { Database } from "../../src/host/sqlite.ts";
import { migrate, MIGRATIONS } from "../../src/journal/store/migrations.ts";
import { searchEntries } from "../../src/journal/store/search.ts";
import { assertRefused, COMMAND } from "../support/sandbox.ts";
import { Journal, STORE } from "./support.ts";

const TABLES = ["events", "answers", "complexity_history"];
const bytesOf = (box) => fs.readFileSync(box.file(box.store));
const start = (box, [program, ...args]) => spawn(program, args, { cwd: box.path, env: box.env });

Deno.test("the store is private, shared by worktrees, out of git clean's reach, and made only by a write", () => {
  using box = new Journal();
  box.commit("feat: base");
  assert.deepEqual(box.entries(), []);
  assert.equal(box.journal(["path"]), `${box.file(STORE)}\n`);
  assert.ok(!box.exists(".git/commitwright-journal"));
  box.git("worktree", "add", "-q", "../other");
  box.journal(["note", "from the other tree"], { cwd: "../other" });
  box.git("clean", "-fdx");
  assert.deepEqual(box.answers(), ["from the other tree"]);
  assert.deepEqual(box.sql("PRAGMA journal_mode"), [{ journal_mode: "wal" }]);
  if (Deno.build.os !== "windows") assert.equal(fs.statSync(box.file(`${STORE}/..`)).mode & 0o777, 0o700);
});

Deno.test("on a network share the store does without its write-ahead log, and stays so", {
  ignore: Deno.build.os !== "linux",
}, () => {
  // Mounting a share takes privileges, so `stat`, which Deno asks, and Node's statfs are made to report one.
  for (const [type, startsLocal] of [["6969", false], ["ffffffffff534d42", true]]) {
    using box = new Journal();
    const mode = () => box.sql("PRAGMA journal_mode")[0].journal_mode;
    if (startsLocal) box.journal(["note", "local"]);
    const stat = box.write("../bin/stat", `#!/bin/sh\necho ${type}\n`, 0o755);
    const statfs = box.write(
      "../statfs.cjs",
      `require("node:fs").statfsSync = () => ({ type: 0x${type}n });`,
    );
    box.journal(["note", "shared"], { env: { NODE_OPTIONS: `--require ${statfs}` } });
    assert.equal(mode(), "delete");
    fs.rmSync(stat);
    box.journal(["note", "on the server"]);
    assert.equal(mode(), "delete");
    assert.deepEqual(box.answers(), [...startsLocal ? ["local"] : [], "shared", "on the server"]);
  }
});

Deno.test("a store that grít made is used where it is, keeps its rows and columns, and takes its writes", () => {
  using box = new Journal().inheritStore();
  const dump = () => JSON.stringify(TABLES.map((table) => box.sql(`SELECT * FROM ${table}`)));
  const before = dump();
  assert.equal(box.journal(["path"], { cwd: ".grit" }), `${box.file(".grit/store.db")}\n`);
  assert.match(box.journal(["search", "pointer"]), /\[debug\] a nil pointer/);
  assert.equal(dump(), before);
  assert.deepEqual(box.sql("PRAGMA user_version"), [{ user_version: MIGRATIONS.length }]);

  box.sql("INSERT INTO answers VALUES ('a9', 'e4', 'And?', 'written later', '')");
  box.sql("UPDATE answers SET answer = 'a null reference' WHERE id = 'a1'");
  assert.match(box.journal(["search", "later"]), /naming/);
  assert.equal(box.journal(["search", "pointer"]), "");
});

Deno.test("every earlier format migrates to the same schema, and keeps its answers", async () => {
  const schemas = new Set();
  for (let version = 1; version <= MIGRATIONS.length; version++) {
    const database = await Database.open(":memory:");
    for (const step of MIGRATIONS.slice(0, version)) step(database);
    database.execute(`PRAGMA user_version = ${version};
      INSERT INTO events (id, hook, occurred_at) VALUES ('e', 'note', 1);
      INSERT INTO answers (id, event_id, question, answer) VALUES ('a', 'e', '', 'survives')`);
    await migrate(database);
    assert.equal(searchEntries(database, "surv", 9)[0].answers[0].answer, "survives");
    schemas.add(database.column("SELECT sql FROM sqlite_master ORDER BY name").join());
    database.close();
  }
  assert.equal(schemas.size, 1);
});

Deno.test("a store from before tags and hashes gains those columns", () => {
  using box = new Journal().inheritStore();
  box.sql("ALTER TABLE answers DROP COLUMN tag");
  for (const column of ["commit_hash", "related_commit"]) box.sql(`ALTER TABLE events DROP COLUMN ${column}`);
  assert.equal(box.entries().length, 5);
});

const overwrite = (box, at, bytes) =>
  box.write(box.store, bytesOf(box).fill(Buffer.from(bytes), at, at + bytes.length));

const FAULTS = {
  "from a newer version": [(box) => box.sql("PRAGMA user_version = 99"), 65, /format 99, from a newer/],
  "that is not a database": [(box) => box.write(STORE, "my notes\n".repeat(99)), 65, /is damaged/],
  "that was cut short": [(box) => fs.truncateSync(box.file(STORE), 9000), 65, /is damaged/],
  "with a ruined page": [(box) => overwrite(box, 4096, Array(4096).fill(7)), 65, /is damaged/],
  // SQLite treats a later write version as read-only, which unlike permissions also binds root.
  "that is read-only": [(box) => overwrite(box, 18, [3]), 77, /is read-only/],
  "of another program": [
    (box) => [box.write(STORE, ""), box.sql("CREATE TABLE orders (id)")],
    65,
    /not a journal/,
  ],
};

for (const [name, [spoil, code, cause]] of Object.entries(FAULTS)) {
  Deno.test(`a store ${name} is named, left as it is, and fails no commit`, () => {
    using box = new Journal().installHooks();
    box.journal(["note", "precious"]);
    spoil(box);
    const before = bytesOf(box);
    assertRefused(box.run(["journal", "note", "more"]), code, cause);
    const commit = box.exec(["git", "commit", "--allow-empty", "--no-verify", "-qm", "feat: go on"]);
    assert.equal(commit.code, 0);
    assert.match(commit.stderr, cause);
    if (code === 77) assert.match(box.journal(["search", "precious"]), /precious/);
    assert.ok(bytesOf(box).equals(before));
  });
}

Deno.test("a locked store holds the hook for five seconds at most, and can be read meanwhile", async () => {
  using box = new Journal();
  box.commit("feat: one");
  box.journal(["note", "first"]);
  const holder = new DatabaseSync(box.file(STORE));
  holder.exec("BEGIN IMMEDIATE");
  const hook = start(box, [...COMMAND, "hook", "post-commit"]);
  const [complaint, exit] = [once(hook.stderr, "data"), once(hook, "close")];
  assert.equal(box.entries().length, 1);
  assert.match(String(await complaint), /is locked by another program/);
  assert.equal((await exit)[0], 0);
  holder.close();
});

Deno.test("eight commands that race to make the store all succeed", async () => {
  using box = new Journal();
  const runs = [..."abcdefgh"].map((text) =>
    once(start(box, [...COMMAND, "journal", "note", text]), "close")
  );
  assert.deepEqual((await Promise.all(runs)).map(([code]) => code), Array(8).fill(0));
  assert.equal(box.answers().sort().join(""), "abcdefgh");
});

Deno.test("eight writers, each killed mid-write, lose no answer that was saved", async () => {
  using box = new Journal();
  const script = box.write(
    "../writer.js",
    `import { locateJournal } from "file://${ROOT}/src/journal/location.ts";
     import { withWritableStore } from "file://${ROOT}/src/journal/store/open.ts";
     import { addEvent } from "file://${ROOT}/src/journal/store/write.ts";
     await withWritableStore(await locateJournal({}), async (store) => {
       for (let count = 0;; count++) {
         const answer = { question: "", answer: Deno.pid + "-" + count, tag: "" };
         const last = count === 20;
         const fatal = { ...answer, get tag() { return last ? Deno.kill(Deno.pid, "SIGKILL") : ""; } };
         addEvent(store, { kind: "note" }, [answer, fatal]);
         console.log(answer.answer);
       }
     });`,
  );
  const saved = await Promise.all(Array.from({ length: 8 }, async () => {
    const writer = start(box, [Deno.execPath(), "run", "-A", "--no-config", "--no-lock", script]);
    let output = "";
    writer.stdout.on("data", (text) => output += text);
    await once(writer, "close");
    return output.trim().split("\n");
  }));
  assert.equal(saved.flat().length, 160);
  assert.deepEqual(box.sql("PRAGMA integrity_check"), [{ integrity_check: "ok" }]);
  const stored = box.entries().flatMap(({ answers }) => answers.map(({ answer }) => answer));
  assert.deepEqual(stored.sort(), [...saved.flat(), ...saved.flat()].sort());
});

Deno.test("the post-commit hook finds the store in every layout, and asks git only in the unusual ones", () => {
  using box = new Journal().installHooks();
  box.write("src/a.txt", "a\n");
  box.git("add", "src");
  box.git("commit", "-qm", "feat: first");
  box.git("worktree", "add", "-q", "../linked");
  const asksGit = (name, flags, cwd) => {
    const env = { GIT_TRACE: box.file(`../${name}.trace`) };
    const commit = ["git", ...flags, "commit", "--allow-empty", "--no-verify", "-m", `feat: ${name}`];
    assert.equal(box.exec(commit, { cwd, env }).code, 0);
    assert.match(box.journal(["log"]), new RegExp(`feat: ${name}`));
    return box.read(`../${name}.trace`).includes("--git-common-dir");
  };
  assert.equal(asksGit("top", []), false);
  assert.equal(asksGit("below", [], "src"), false);
  assert.equal(asksGit("linked", [], "../linked"), true);
  assert.equal(asksGit("named", ["--git-dir=.git"]), true);
  box.write(".git/hooks/post-commit", "#!/bin/sh\ncd src && exec commitwright hook post-commit\n", 0o755);
  assert.equal(asksGit("moved", []), true);
});
