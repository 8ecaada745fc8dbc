import assert from "node:assert/strict";
import { assertCommits, assertRejects, editor, initialised, lastMessage, must } from "./support.ts";

const AMEND = { args: ["--amend"] };

Deno.test("after a rejected amend, the advice is to amend, and that offers the message", () => {
  using box = initialised();
  assertCommits(box, "feat: add paging");
  assert.match(
    assertRejects(box, "Feat: add paging and a till", AMEND).stderr,
    /"git commit --amend" will offer/,
  );
  assert.match(must(box, ["lint", "--fix"]).stderr, /"git commit --amend" will offer/);
  assertCommits(box, undefined, { ...AMEND, env: { GIT_EDITOR: editor(box) } });
  assert.equal(box.git("log", "--format=%B"), "feat: add paging and a till");
  assert.match(box.read("../shown"), /^# feat: add paging$/m);
});

Deno.test("an amend is known by an alias or a new date, and a commit with HEAD's date is none", () => {
  using box = initialised();
  box.commit("feat: add paging");
  box.git("config", "alias.redo", "commit --allow-empty --amend --reset-author");
  assert.match(box.exec(["git", "redo", "-m", "oops"]).stderr, /"git commit --amend" will offer/);
  const env = { GIT_AUTHOR_DATE: box.git("log", "-1", "--format=%aI") };
  assert.match(assertRejects(box, "oops", { env }).stderr, /"git commit" will offer/);
  assert.match(assertRejects(box, "--amend").stderr, /"git commit" will offer/);
});

Deno.test("a message that was kept for one commit does not replace that of another", () => {
  using box = initialised();
  box.commit("feat: one");
  assertRejects(box, "for one", AMEND);
  box.commit("feat: two");
  assertCommits(box, undefined, { ...AMEND, env: { GIT_EDITOR: editor(box) } });
  assert.equal(lastMessage(box), "feat: two");
});

for (const first of [true, false]) {
  Deno.test(`an amend of ${first ? "the first" : "a later"} commit is judged on all that it changes`, () => {
    using box = initialised();
    box.write(
      "commitwright.yaml",
      'assertions: [{ name: docs-only, when: { type: docs }, require: { not: { text: { of: paths, pattern: "[.]ts" } } } }]\n',
    );
    if (!first) box.commit("feat: start", { "start.ts": "" });
    box.commit("feat: add paging", { "paging.ts": "", "docs/paging.md": "" });
    box.write("docs/more.md", "");
    box.git("add", "docs");
    assert.match(assertRejects(box, "docs: explain paging", AMEND).stderr, /docs-only/);
    assertCommits(box, "docs: say more");
    assertCommits(box, "docs: say much more", AMEND);
  });
}
