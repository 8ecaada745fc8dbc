// A trailer is whatever git says that it is.
import assert from "node:assert/strict";
import { seeded } from "../../scripts/bench/history.ts";
import { parse } from "../../src/grammar/parse.ts";
import { trailersOf } from "../../src/grammar/trailers.ts";
import { Sandbox } from "../support/sandbox.ts";

const LINES = [
  ...["", "", "", "", " ", "\t"],
  ...[
    "Signed-off-by: Dev <dev@example.com>",
    "signed-off-by: Dev",
    "Signed-off-by:Dev",
    "Refs: #4",
    "Refs #4",
  ],
  ...[
    "Acked-by : Dev",
    "Empty:",
    "2nd-try: yes",
    "-x: y",
    "Two words: no",
    "Größe: 1",
    "under_score: 1",
    ": none",
  ],
  ...["BREAKING CHANGE: gone", "BREAKING-CHANGE: gone", "https://example.com/a", "Some prose.", "More prose"],
  ...["  folded", "\tfolded", " Refs: #5", "(cherry picked from commit 1234567)", "[dev: reworked]"],
  ...["# comment", "# Conflicts:", "#\tpath", "Conflicts:", "\tpath", "---", "--- a/file", "----"],
  "# ------------------------ >8 ------------------------",
];

Deno.test("trailers are those of git interpret-trailers, on random messages", () => {
  using box = new Sandbox();
  const random = seeded(15);
  const below = (limit) => Math.floor(random() * limit);
  const messages = Array.from({ length: 3000 }, () => {
    const lines = Array.from({ length: below(9) }, () => LINES[below(LINES.length)]);
    return `feat: add paging\n${below(4) > 0 ? "\n" : ""}${lines.join("\n")}\n`;
    // Git 2.39 never ends where a divider stands above the scissors line.
  }).filter((message) => !/^---\s.*>8/ms.test(message));
  // Each file's trailers take the place of its text.
  const byGit = (texts, ...flags) => {
    const paths = texts.map((text, at) => box.write(`${at}`, text));
    box.git("interpret-trailers", "--parse", "--in-place", ...flags, ...paths);
    return paths.map((path) => box.read(path).split("\n").filter(Boolean));
  };
  const [upToPatch, whole] = [byGit(messages), byGit(messages, "--no-divider")];
  const plain = (line) => line.replace(/\s+/g, " ").trim();
  for (const [at, message] of messages.entries()) {
    const ours = [...trailersOf(parse(message))].map(({ token, value }) => `${token.text}: ${value.text}`);
    const expected = /^---\s/m.test(message) ? [...upToPatch[at], ...whole[at]] : whole[at];
    assert.deepEqual(new Set(ours.map(plain)), new Set(expected.map(plain)), JSON.stringify(message));
  }
  assert.ok(whole.filter(({ length }) => length > 0).length > 300);
});

Deno.test("a sign-off counts above the list of conflicts that git leaves below it", () => {
  using box = new Sandbox();
  box.commit("chore: start", { "commitwright.yaml": "rules: { signed-off-by: author }" });
  box.git("switch", "--quiet", "--create", "topic");
  box.commit("feat: add a till", { till: "a" });
  box.git("switch", "--quiet", "main");
  box.commit("feat: add another till", { till: "b" });
  assert.equal(box.exec(["git", "cherry-pick", "topic"]).code, 1);
  box.git("commit", "--all", "--no-edit", "--signoff");
  assert.match(box.git("log", "-1", "--format=%B"), /Signed-off-by: .*\n+# Conflicts:/);
  assert.deepEqual(box.lint([]).rules, []);
});
