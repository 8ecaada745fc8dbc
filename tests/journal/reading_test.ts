import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import fs from "node:fs";
import { assertRefused } from "../support/sandbox.ts";
import { BY_COLLEAGUE, daysAgo, Journal, lines } from "./support.ts";

const HOSTILE = "<script>alert(1)</script> ](x) '; DROP TABLE events; -- \x1b[2J";

Deno.test("log groups by local day, newest first, and its filters combine", () => {
  using box = new Journal();
  box.seed([
    { time: "2025-06-01T03:30Z", message: "feat: a\n\nbody", answers: [["late\nnight", "Debug"]] },
    { time: "2025-06-01T04:30Z", skipped: 1, message: "fix: b" },
    { time: "2025-06-02T12:00Z", hook: "paste", answers: [[HOSTILE]] },
  ]);
  const options = { env: { TZ: "America/New_York" } };
  assert.equal(
    box.journal(["log"], options).replace(/ {2}id \w{8}$/gm, ""),
    `2025-06-02 Monday
  08:00  paste
    Why?
      ${HOSTILE.replace("\x1b", "␛")}

2025-06-01 Sunday
  00:30  interview  fix: b  skipped

2025-05-31 Saturday
  23:30  interview  feat: a
    Why?
      [Debug] late
      night
`,
  );
  const both = box.journal(["log", "--hook", "interview", "--since", "2025-06-01"], options);
  assert.deepEqual(both.match(/\w+: \w/g), ["fix: b"]);
  assert.deepEqual(box.entries("--tag", "debug").map(({ occurred_at }) => occurred_at), [
    "2025-06-01T03:30:00Z",
  ]);
  assert.deepEqual(box.entries("-n", "1").map(({ answers }) => answers[0].answer), [HOSTILE]);
});

Deno.test("bad input gets one line and the right code", () => {
  using box = new Journal();
  box.commit("feat: one", { "a.txt": "one\n" });
  for (
    const [args, code, cause] of [
      [["log", "--since", "2025-02-30"], 64, /not a date/],
      [["log", "--hook", "intervew"], 64, /interview/],
      [["log", "--commit", "%"], 66, /unknown revision/],
      [["log", "-n", "0"], 64, /whole number/],
      [["search", "*"], 64, /at least one word/],
      [["snooze", "90"], 64, /not a duration/],
      [["note", " "], 64, /empty/],
      [["why", "a.txt:9"], 65, /has only 1 line/],
      [["why", "a.txt:2-1"], 64, /put the lower line number first: a.txt:1-2/],
      [["log", "--from", "nowhere"], 66, /unknown revision/],
      [["log", "--from", "HEAD", "--commit", "HEAD"], 64, /cannot be used with/],
      [["export", "--all", "--since", "today"], 64, /cannot be used together/],
      [["note", "-"], 64, /empty/],
      [["ask"], 65, /no terminal/],
      [["why", "b.txt"], 66, /not a file that git tracks/],
      [["why", "../a.txt"], 64, /not a file inside/],
      [["export"], 64, /choose a format/],
      [["decision"], 65, /no terminal/],
      [["reflect"], 65, /no terminal/],
      [["log", "-r", ".."], 66, /not in a git repository/],
    ]
  ) assertRefused(box.run(["journal", ...args]), code, cause);
});

Deno.test("search follows changes by other programs, and keeps no word of a deleted entry", () => {
  using box = new Journal();
  box.seed([{ answers: [["the walrus"]] }, { answers: [["the narwhal"]] }]);
  const found = (word) => JSON.parse(box.journal(["search", "--format", "json", word])).events.length;
  assert.deepEqual(["walrus", "narwhal", "the"].map(found), [1, 1, 2]);
  using store = new DatabaseSync(box.file(box.store));
  store.exec(`UPDATE answers SET answer = 'an otter' WHERE answer = 'the walrus';
              DELETE FROM answers WHERE answer = 'the narwhal'`);
  assert.deepEqual(store.prepare("SELECT word FROM search_index").all(), []);
  assert.deepEqual(["walrus", "narwhal", "otter"].map(found), [0, 0, 1]);
});

Deno.test("search gives the newest entries first, for a common word as for a rare one", () => {
  using box = new Journal();
  box.journal(["note", "first"]);
  using store = new DatabaseSync(box.file(box.store));
  store.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10500)
              INSERT INTO events (id, hook, occurred_at, commit_msg) SELECT i, 'note', 20000 - i, 'fix n' || i FROM n`);
  const newest = (...words) =>
    JSON.parse(box.journal(["search", "--format", "json", "-n", "2", ...words])).events.map(({ id }) => id);
  assert.deepEqual([newest("fix"), newest("fix", "n99")], [["1", "2"], ["99", "990"]]);
});

Deno.test("search finds word beginnings and phrases, in any case, accent or script", () => {
  using box = new Journal();
  box.seed([
    { message: "feat: cache tokens", answers: [["Invalidation at the CAFÉ", "design"]] },
    { answers: [["the tokens cache was 100% stale"], ["キャッシュの無効化"]] },
  ]);
  const found = (...words) => JSON.parse(box.journal(["search", "--format", "json", ...words])).events.length;
  const cases = [["cache", "tok"], ['"cache tokens"'], ["cafe", "DESIGN"], ["ache"], ["無効"], [
    "100%",
    "OR",
  ]];
  assert.deepEqual(cases.map((words) => found(...words)), [2, 1, 1, 0, 1, 0]);
  assert.match(box.run(["journal", "search", "-n", "1", "cache"]).stderr, /newest 1; --limit/);
});

Deno.test("search highlights the words that it matched", () => {
  using box = new Journal();
  box.seed([{ message: "fix: Cache it", answers: [["a stale cache, at the CAFÉ; no ache; stale bread"]] }]);
  const text = box.journal(["search", "cafe", '"stale cach"', "it"], { env: { CLICOLOR_FORCE: "1" } });
  const marked = text.split("\x1b[1;33m").slice(1).map((piece) => piece.split("\x1b")[0]);
  assert.deepEqual(marked, ["it", "stale", "cache", "CAFÉ"]);
});

Deno.test("log drafts a pull request's description and a stand-up", () => {
  using box = new Journal();
  box.commitWithNote("chore: start", {}, "already on main");
  box.git("switch", "-qc", "topic");
  const retry = box.commitWithNote(
    "feat: retry",
    { "pay.ts": "retry(3);\n" },
    "[design] three <tries>\n- at most",
  );
  box.journal(["decision", "--decision", "No queue", "--options", "queue; retry"]);
  const wait = box.commit("fix: wait", { "wait.ts": "wait();\n" });
  box.write("pay.ts", "retry(4);\n");
  box.journal(["note", "four may be better"]);
  box.seed([{ time: daysAgo(3), hook: "note", answers: [["long ago"]] }]);
  assert.equal(
    box.journal(["log", "--from", "main", "--format", "markdown"]),
    `## Changes

- feat: retry (${retry.slice(0, 7)})
  - three &lt;tries&gt;\\
    \\- at most
- fix: wait (${wait.slice(0, 7)})

## Decisions

- No queue
  - _Options Considered:_ queue; retry

## Notes

- four may be better
`,
  );
  assert.deepEqual(box.entries("--to", "main").map(({ answers }) => answers[0].answer), ["already on main"]);
  const standUp = box.journal(["log", "--since", "yesterday", "--format", "markdown"]);
  assert.match(standUp, /already on main[^]*three[^]*four may be better/);
  assert.doesNotMatch(standUp, /long ago/);
});

Deno.test("why goes from a line, through a rename, to its commit's entries", () => {
  using box = new Journal();
  box.commit("feat: retry", { "src/old name.ts": "retry(3);\n" });
  box.journal(["note", "[design]", "three is what the gateway allows"]);
  box.git("mv", "src/old name.ts", "src/a.ts");
  box.commit("refactor: rename");
  box.commit("feat: log", { "src/a.ts": "  retry(3);\nlog();\n" });
  box.write("src/a.ts", "  retry(3);\nlog();\nfresh();\n");
  assert.match(
    box.journal(["note", "--file", "src/a.ts", "half done"]),
    /^Noted for your next commit of src\/a.ts.\n$/,
  );
  assert.match(
    box.journal(["why", "a.ts:1"], { cwd: "src" }),
    /feat: retry \(Dev, 2023-11-14, line 1\)[^]*gateway/,
  );
  assert.match(box.journal(["why", "src/a.ts:2"]), /feat: log.*\n.*has nothing on this commit/);
  assert.match(box.journal(["why", "src/a.ts:3"]), /^Not committed yet/);
  assert.match(box.journal(["why", "src/a.ts"]), /gateway[^]*half done[^]*nothing on 1 commit that wrote/);
  assert.match(box.journal(["stats", "file", "src/a.ts"]), /half done[^]*gateway/);
});

Deno.test("stats show the week, the heatmap and the digest", () => {
  using box = new Journal();
  box.seed([
    { answers: [["a", "debug"], ["b", "Debug"]] },
    { skipped: 1 },
    { time: daysAgo(1), answers: [["c", "scope"], ["d"]] },
    { time: daysAgo(2), skipped: 1 },
    ...Array(5).fill({ time: daysAgo(7), hook: "paste" }),
    { time: daysAgo(30), answers: [["e", "debug"]] },
  ]);
  box.seedScores("a.ts", [3, 40]);
  box.seedScores(box.file("lib/b.go"), [10]);
  assert.equal(
    box.journal(["stats", "week"]).replace(/.*\n/, ""),
    `  Events:   4
  Commits:  4, with 2 answered (50%) and 2 skipped
  Streak:   2 days

Top tags
  debug  ██ 2
  scope  █ 1

Most complex files, at their peak
  a.ts      ████████████████████ 40
  lib/b.go  █████ 10
`,
  );
  const rows = box.journal(["stats", "heatmap"]).split("\n").slice(1, 8).map((row) =>
    row.slice(5).split(" ")
  );
  const days = rows[0].flatMap((_, week) => rows.map((row) => row[week] ?? "")).join("");
  assert.match(days, /^░{47,53}▒░{22}█░{4}▒▒▒$/);
  const digest = box.journal(["stats", "digest"]).replace(/ +\d{4}\S+ +Why\?\n +/g, "");
  assert.equal(digest, "[debug] 3\na\nb\ne\n\n[scope] 1\nc\n\n[general] 1\nd\n");
});

Deno.test("decisions become records whose names stay in their folder, and edits are kept", () => {
  using box = new Journal();
  const flags = ["--context", "# slow", "--options", "a; <b>", "--decision", "../../Use SQLite!"];
  for (const _ of [1, 2]) box.journal(["decision", ...flags]);
  box.journal(["decision", "export"], { cwd: ".git/.." });
  const names = fs.readdirSync(box.file("decisions")).sort();
  assert.deepEqual(names.map((name) => name.slice(11)), ["use-sqlite-2.md", "use-sqlite.md"]);
  assert.match(
    box.read(`decisions/${names[1]}`),
    /## Context\n\n\\# slow\n\n## Options Considered\n\n- a\n- &lt;b&gt;\n\n## Decision\n.*\n.*\n\n## Consequences/,
  );
  box.write(`decisions/${names[1]}`, "edited");
  assert.match(box.journal(["decision", "export"]), /^kept {2}decisions/);
  assert.equal(box.read(`decisions/${names[1]}`), "edited");
});

Deno.test("export covers the last month or since a day, and text stays text", () => {
  using box = new Journal();
  box.seed([{ time: "2025-01-05T10:00Z", answers: [["old"]] }, { answers: [[`${HOSTILE}\n- item`, "a*b"]] }]);
  const [markdown, json] = box.journal(["export", "--md", "--json"]).match(/(?<=wrote ).*/g);
  assert.match(markdown, /^\.git\/commitwright-journal\/exports\/journal-\d{4}-\d\d\.md$/);
  assert.match(box.read(markdown), /^> \\\[a\\\*b\\\] &lt;script&gt;.*\\\n> \\- item$/m);
  assert.equal(JSON.parse(box.read(json)).length, 1);
  assert.match(
    box.journal(["export", "--md", "--since", "2025-01-01", "-o", "-"]),
    /2025-01-05 Sunday[^]*> old/,
  );
  box.configure({ export: { path: "out" } });
  assert.equal(
    box.journal(["export", "--json", "--since", "2025-01-01"]),
    "wrote out/journal-2025-01-01.json\n",
  );
});

Deno.test("an export to a full disk says so", { ignore: Deno.build.os !== "linux" }, () => {
  using box = new Journal();
  assertRefused(
    box.exec(["sh", "-c", "commitwright journal export --md -o - >/dev/full"]),
    74,
    /the disk is full/,
  );
});

Deno.test("a stand-up lists the user's work once, as the branches have it now", () => {
  using box = new Journal().installHooks();
  const standUp = (...more) =>
    box.journal(["log", "--since", "2020-01-01", "--format", "markdown", ...more]).replace(/ \(\w{7}\)/g, "");
  assert.equal(standUp(), "");
  box.commit("chore: start");
  box.git("switch", "-qc", "dropped");
  box.commitWithNote("feat: queue", { "queue.ts": "queue();\n" }, "a dead end");
  box.git("switch", "-qc", "topic", "main");
  box.git("branch", "-qD", "dropped");
  box.commitWithNote("feat: retry", { "pay.ts": "retry(3);\n" }, "[design] three tries");
  box.commit("fix: wait", { "wait.ts": "wait();\n" });
  box.squashOnForge("topic", "feat: robust payments (#1)");
  box.git("-c", "core.hooksPath=none", "commit", "-q", "--allow-empty", "-m", "fix: theirs", ...BY_COLLEAGUE);
  const payments = "- feat: robust payments (#1)\n  - three tries\n";
  assert.equal(
    standUp().replaceAll("\\", ""),
    `## Changes\n\n- chore: start\n${payments}- feat: queue\n  - a dead end\n`,
  );
  assert.equal(standUp("--tag", "[design]").replaceAll("\\", ""), `## Changes\n\n${payments}`);
});

Deno.test("entries are wrapped between words to the terminal's width, and not in a pipe", () => {
  using box = new Journal();
  const note = "Three tries is all that the gateway allows before it locks the account for a whole hour";
  box.commitWithNote("feat: retry a payment that the gateway has refused", { "pay.ts": "retry(3);\n" }, note);
  for (const args of [["log"], ["search", "gateway"], ["why", "pay.ts"], ["stats", "digest"]]) {
    const text = box.journal(args, { env: { COLUMNS: "60" } });
    assert.deepEqual(text.split("\n").filter((line) => line.length > 60), [], text);
    assert.ok(text.replace(/\s+/g, " ").includes(note), text);
    assert.ok(box.journal(args).includes(note));
  }
});

Deno.test("why only counts the commits without entries, if a range has many", () => {
  using box = new Journal();
  for (let count = 1; count <= 4; count++) box.commit(`feat: ${count} lines`, { "a.ts": lines(count) });
  box.commitWithNote("feat: last", { "a.ts": lines(5) }, "the fifth");
  assert.match(box.journal(["why", "a.ts:2-5"]), /feat: 2 lines/);
  assert.match(
    box.journal(["why", "a.ts:1-5"]),
    /the fifth\n\nThe journal has nothing on 4 commits that wrote these lines\.\n$/,
  );
});
