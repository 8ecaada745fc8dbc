// The messages that git writes are skipped, and prose that only starts like one is not.
import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

Deno.test("each message that the real git writes passes without its parents being known", () => {
  using box = new Sandbox();
  const start = box.commit("feat: start", { start: "" });
  for (const name of ["one", "two", "release/3.x"]) {
    box.git("switch", "--quiet", "--create", name, start);
    box.commit("feat: first", { [`${name}-a`]: "" });
    box.commit("feat: second", { [`${name}-b`]: "" });
  }
  box.git("tag", "--annotate", "--message", "a tag", "v1.0.0", "one");
  box.git("clone", "--quiet", "--branch", "two", ".", "../other");
  box.git("bundle", "create", "--quiet", "../shop.bundle", "HEAD");
  box.git("remote", "add", "--fetch", "up", "../other");
  const merge = ["merge", "--no-ff", "--no-edit"];
  const pull = ["pull", "--no-rebase", "--no-ff", "--no-edit"];
  const commands = [
    [...merge, "one"],
    [...merge, "one~1"],
    [...merge, "one", "two", "release/3.x"],
    [...merge, "v1.0.0", "up/two"],
    [...merge, box.git("rev-parse", "two")],
    [...merge, "--log", "two"],
    [...pull, "../other"],
    [...pull, "../other", "two"],
    [...pull, box.file("../other")],
    [...pull, `file://${box.file("../other")}`, "two", "tag", "v1.0.0"],
    [...pull, "../shop.bundle"],
    ["revert", "--no-edit", "HEAD"],
    ["commit", "--allow-empty", "--fixup", "HEAD"],
    ["commit", "--allow-empty", "--no-edit", "--squash", "HEAD"],
  ];
  const messages = ["main", "topic"].flatMap((branch) =>
    commands.map((command) => {
      box.git("switch", "--quiet", "--force-create", branch, start);
      box.git(...command);
      return box.git("log", "-1", "--format=%B");
    })
  );
  box.git("switch", "--quiet", "--orphan", "copies");
  for (const message of messages) box.commit(message);
  const { summary, results } = box.lint(["--to", "HEAD"]);
  assert.deepEqual(results.map(({ header }) => header), []);
  assert.equal(summary.skipped, messages.length);
});

Deno.test("prose that starts like git's message is checked", () => {
  using box = new Sandbox();
  const prose = [
    "Merge users into accounts",
    "Merge duplicate rows",
    "Merge branch handling and tag handling",
    "Merge tag lists",
    "Merged the two carts",
    "Merge pull requests faster",
    "Revert to the old layout",
    "Reapply styles after a resize",
    "Automatic merge of carts",
    "Squashed some bugs",
    "fixup the till",
  ];
  for (const message of prose) box.commit(message);
  assert.deepEqual(box.lint(["--to", "HEAD"]).results.map(({ header }) => header).sort(), prose.sort());
});

Deno.test("a pull request's title is never a merge, and a squash is judged by the title in its wrapper", () => {
  using box = new Sandbox();
  assert.deepEqual(box.lint(["--pr-title", "Merge branch 'one' into main"]).rules, ["header-syntax"]);
  const start = box.commit("chore: start");
  box.commit("Merged PR 12: feat!: drop the till");
  box.commit("Merged PR 13: fet: add paging");
  const { summary, findings } = box.lint(["--from", start]);
  assert.deepEqual([summary.checked, findings.map(({ rule, column }) => [rule, column])], [2, [[
    "type-enum",
    15,
  ]]]);
});
