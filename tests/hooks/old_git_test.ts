import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { assertCommits, editor, initialised, lastMessage, must, pretendGit } from "./support.ts";

Deno.test("a git that is too old is named, with the version that is needed", () => {
  using box = new Sandbox();
  box.commit("feat: start");
  pretendGit(
    box,
    "2.25.1",
    'case " $* " in *" log "*) echo "fatal: unrecognized argument: --new" >&2; exit 128; esac',
  );
  const needs = /needs git 2\.29 or later, and this is git 2\.25\.1/;
  assertRefused(box.run(["lint", "--to", "HEAD"]), 74, needs);
  assertRefused(box.run(["init"]), 74, needs);
  assert.match(box.run(["doctor"]).stdout, needs);
  must(box, ["lint", "feat: one message needs none of that"]);

  pretendGit(box, "2.34.1", 'echo "fatal: detected dubious ownership; see safe.directory" >&2; exit 128');
  assertRefused(box.run(["lint", "-T", "--to", "HEAD"]), 77, /-T needs git 2\.38 or later/);
});

Deno.test("core.commentString counts only for a git that obeys it", () => {
  using box = initialised();
  box.git("config", "core.commentString", "//");
  assertCommits(box, undefined, { env: { GIT_EDITOR: editor(box, "1s/^/feat: add paging/") } });
  assert.equal(lastMessage(box), "feat: add paging");
  for (const [version, marker] of [["2.44.2", "#"], ["2.45.0", "//"]]) {
    pretendGit(box, version);
    must(box, ["hook", "commit-msg", box.write("../message", `${marker} a comment\nfeat: add paging\n`)]);
  }
});

Deno.test("under safe.bareRepository, a bare repository works if -r names it", () => {
  using box = new Sandbox();
  box.commit("feat: start");
  box.git("clone", "--quiet", "--bare", ".", "../shop.git");
  box.git("config", "--global", "safe.bareRepository", "explicit");
  for (const args of [["init", "--server"], ["doctor"], ["lint", "--to", "HEAD"], ["changelog"]]) {
    must(box, [...args, "-r", "../shop.git"]);
  }
  assertRefused(box.run(["lint", "--to", "HEAD"], { cwd: "../shop.git" }), 77, /safe.bareRepository.* -r/);
  box.commit("a mistake");
  assert.match(box.exec(["git", "push", "../shop.git", "main"]).stderr, /server refuses/);
});
