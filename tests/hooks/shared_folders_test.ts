// Hooks folders that others see too: a global core.hooksPath, and one that is committed.
import assert from "node:assert/strict";
import fs from "node:fs";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { assertCommits, assertRejects, must } from "./support.ts";

Deno.test("a global core.hooksPath is changed only on request", () => {
  using box = new Sandbox();
  box.git("init", "--quiet", "../diary");
  box.git("init", "--quiet", "--bare", "../server.git");
  box.git("config", "--global", "core.hooksPath", "~/hooks");
  const refused = box.run(["init"]);
  assertRefused(refused, 65, /every repository/);
  assertRefused(box.run(["init", "--server", "-r", "../server.git"]), 65, /every repository/);
  assert.ok(!box.exists("../home/hooks") && !box.exists("commitwright.yaml"));

  assert.match(must(box, ["init", "--force"]).stdout, /every repository/);
  assert.match(must(box, ["init"]).stdout, /already installed/);
  assert.match(must(box, ["remove"]).stderr, /run "commitwright remove --global"/);
  assertRejects(box, "Monday's notes", { cwd: "../diary" });
  must(box, ["remove", "--global"]);

  box.exec(["sh", "-c", /first run "(.*)"/.exec(refused.stderr)[1]]);
  must(box, ["init"]);
  assertRejects(box, "closed it");
  assertCommits(box, "Monday's notes", { cwd: "../diary" });
});

const TRACKED = {
  "core.hooksPath": (box) => box.git("config", "core.hooksPath", "githooks"),
  "a relative global core.hooksPath": (box) => box.git("config", "--global", "core.hooksPath", "githooks"),
  "a link from .git/hooks"(box) {
    fs.rmSync(box.file(".git/hooks"), { recursive: true });
    fs.mkdirSync(box.file("githooks"));
    fs.symlinkSync("../githooks", box.file(".git/hooks"));
  },
};

for (const [way, arrange] of Object.entries(TRACKED)) {
  Deno.test(`hooks in the working tree, by ${way}, hold no path of this machine and still find us`, () => {
    using box = new Sandbox();
    arrange(box);
    must(box, ["init", "--pre-push"]);
    for (const name of fs.readdirSync(box.file("githooks"))) {
      assert.doesNotMatch(box.read(`githooks/${name}`).replace(/\/dev\/\w+|#!.*/g, ""), /[ '"]\/\w|file:/);
    }
    fs.rmSync(box.file("../bin/commitwright"));
    assertRejects(box, "closed it");
    must(box, ["doctor"]);
    must(box, ["remove"]);
    assert.ok(!box.exists(".git/commitwright-copy"));
  });
}
