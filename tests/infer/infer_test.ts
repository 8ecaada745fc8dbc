import assert from "node:assert/strict";
import { importCommits } from "../support/history.ts";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { must } from "../hooks/support.ts";

Deno.test("infer learns a project's habits and not its slips, and the share is what lint then finds", () => {
  using box = new Sandbox();
  const habit = (n) =>
    `${["feat", "fix", "ops"][n % 3]}(${
      ["api", "@shop/ui", "true", "1.0"][n % 4]
    }): Change ${n}.\n\nSigned-off-by: Dev <d@e.f>`;
  importCommits(box, [
    "first",
    habit(0).replace("feat", "fet"),
    'Revert "x"',
    ...Array.from({ length: 48 }, (_, n) => habit(n)),
  ]);
  importCommits(box, ["Bump a from 1 to 2"], { committer: "updater[bot]" });
  const { stdout, stderr } = must(box, ["config", "infer"]);
  assert.equal(
    stdout.split("\n#")[0],
    `extends: [recommended]

rules:
  type-enum: [build, chore, ci, docs, feat, fix, ops, perf, refactor, revert, style, test]
  scope-enum: ["1.0", "@shop/ui", api, "true"]
  scope-empty: never
  description-case: sentence-case
  description-full-stop: always
  header-max-length: 72
  signed-off-by: always

ignore:
  authors: ['\\[bot\\]']
`,
  );
  assert.match(stderr, /^48 of 50 commits \(96%\) would pass\n/);
  must(box, ["init"]);
  must(box, ["config", "infer", "--write"]);
  const { summary, results } = box.lint(["--to", "HEAD"]);
  assert.deepEqual([summary.checked, results.length], [50, 2]);
  assertRefused(box.run(["config", "infer", "--write"]), 65, /already there/);
  assert.match(must(box, ["config", "infer", "--max-commits", "11"]).stderr, /^10 of 10 /);
});

Deno.test("infer proposes the default where history teaches nothing, and needs some history", () => {
  using box = new Sandbox();
  assertRefused(box.run(["config", "infer"]), 65, /no commits yet/);
  importCommits(box, ["first", "second"]);
  const { stdout, stderr } = must(box, ["config", "infer"]);
  assert.match(stdout, /^extends: \[recommended\]\n\n# To leave/);
  assert.match(stderr, /^0 of 2 commits \(0%\)/);
});

Deno.test("infer learns nothing from release commits, and its config lets them through", () => {
  using box = new Sandbox();
  const pair = (n) => [`fix(${["api", "cli"][n % 2]}): Change ${n}`, `chore(release): v1.0.${n}`];
  importCommits(box, [...Array.from({ length: 12 }, (_, n) => pair(n)).flat(), "Release 2.0.0"]);
  const { stdout, stderr } = must(box, ["config", "infer"]);
  assert.match(stdout, /scope-enum: \[api, cli\]\n[^]*description-case: sentence-case/);
  assert.match(stderr, /^12 of 12 commits/);
  must(box, ["config", "infer", "--write"]);
  assert.deepEqual(box.lint(["--to", "HEAD"]).rules, []);
  assert.deepEqual(box.lint(["chore(release): 3 packages"]).rules, []);
  assert.ok(box.lint(["chore(release): change the script"]).rules.includes("scope-enum"));
});

Deno.test("infer does not save a config that most of the history fails", () => {
  using box = new Sandbox();
  importCommits(box, [...Array.from({ length: 30 }, (_, n) => `✨ Add report ${n}`), "fix: a", "fix: b"]);
  const { code, stderr } = box.run(["config", "infer", "--write"]);
  assert.deepEqual([code, box.exists("commitwright.yaml")], [65, false]);
  assert.match(stderr, /^2 of 32 commits[^]*nothing was written.*--max-commits/);
  must(box, ["config", "infer", "--write", "--max-commits", "2"]);
});

const FREE_FORM = Array.from({ length: 12 }, (_, n) => `Add report ${n}`);
const commandsIn = (text) =>
  Array.from(text.matchAll(/"commitwright ([^"]+)"/g), ([, line]) => line.split(" "));

Deno.test("each command that infer advises, when it writes nothing, works", () => {
  for (const [latest, count] of [[[], 1], [["fix: a", "Tidy", "feat: b", "fix: c"], 2]]) {
    using box = new Sandbox();
    importCommits(box, [...FREE_FORM, ...latest]);
    const advised = commandsIn(box.run(["config", "infer", "--write"]).stderr);
    assert.equal(advised.length, count);
    for (const command of advised) assert.match(must(box, command).stdout, /commitwright.yaml: written\n/);
  }
});

Deno.test("whatever the messages, infer saves the release settings, and no rules that they fail", () => {
  const histories = {
    "free-form": FREE_FORM,
    "a few signed fixes, long ago": [...Array(10).fill("fix: A.\n\nSigned-off-by: D <d@e.f>"), ...FREE_FORM],
    "only releases": ["chore(release): 1.0.0"],
  };
  for (const [name, messages] of Object.entries(histories)) {
    using box = new Sandbox();
    importCommits(box, messages);
    box.git("tag", "shop-1.0.0");
    const [command] = commandsIn(must(box, ["init"]).stdout);
    must(box, command);
    const saved = box.read("commitwright.yaml");
    assert.match(saved, /tag-prefix: "?shop-/, name);
    assert.doesNotMatch(saved, /^rules:/m, name);
    assert.deepEqual(box.lint(["fet: a"]).rules, ["type-enum"], name);
    assert.doesNotMatch(must(box, ["init"]).stdout, /config infer/, name);
  }
});

Deno.test("infer replaces the starter config that an earlier release wrote", () => {
  using box = new Sandbox();
  box.commit("feat: start");
  must(box, ["init"]);
  const opening =
    '# "commitwright rules" lists every rule, and "commitwright config print" shows those that apply.';
  box.write("commitwright.yaml", box.read("commitwright.yaml").replace(/^.*\n.*/, opening));
  must(box, ["config", "infer", "--write"]);
});
