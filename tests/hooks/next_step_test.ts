import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";
import { must } from "./support.ts";

Deno.test("every form of init ends with the next step", () => {
  using box = new Sandbox();
  box.git("init", "--quiet", "--bare", "../server.git");
  const cases = [
    [[], /^Next: commit commitwright.yaml/],
    [[], /^Next: make a commit/],
    [["--server", "-r", "../server.git"], /^Next: put your rules in that config/],
    [["--global"], /^Next: run "commitwright init" in each repository/],
  ];
  for (const [flags, step] of cases) {
    const { stdout } = must(box, ["init", ...flags]);
    assert.match(stdout.trimEnd().split("\n").at(-1), step);
    assert.doesNotMatch(stdout, /config infer/);
  }
});

Deno.test("where there are release tags, init points to a config infer that works, until that has run", () => {
  using box = new Sandbox();
  box.commit("feat: start");
  box.git("tag", "shop-1.2.0");
  const [, command] = /run "commitwright (config infer.*)"/.exec(must(box, ["init"]).stdout);
  assert.ok(must(box, ["init"]).stdout.includes(command), "the starter is still there");
  assert.match(must(box, command.split(" ")).stdout, /commitwright.yaml: written/);
  assert.doesNotMatch(must(box, ["init"]).stdout, /config infer/);
});
