// What is read from one commit's footers and body.
import assert from "node:assert/strict";
import { createCommitReader } from "./commit.ts";

const read = await createCommitReader({
  config: { layers: [] },
  changelog: { corrections: {}, links: [{ pattern: String.raw`SHOP-\d+`, url: "$0" }] },
  release: { bumps: {} },
  packages: [],
});

const entryWith = (body) => read("a", `feat: page SHOP-1\n\n${body}`).entries[0];

Deno.test("a breaking note goes on past what only looks like a trailer or another message", () => {
  for (
    const rest of [
      "\nBefore: call it twice",
      "\nAfter: `once()`",
      "\n* fix: the callers",
      "\n\n```\n---------\n```",
    ]
  ) assert.deepEqual(entryWith(`BREAKING CHANGE: gone${rest}`).notes, [`gone${rest}`]);
});

Deno.test("a breaking note ends at a trailer, a credit or another message", () => {
  for (
    const rest of [
      "Reviewed-by: Al Cook",
      "See: the guide",
      "Fixes: the crash",
      "Ticket #12 and #13",
      "Author: Al <al@example.com>",
      "Ticket: 12",
      "Generated with Claude Code",
      "🤖 Generated with Some Agent",
      "\n---------",
      "\n* fix: the callers",
    ]
  ) assert.deepEqual(entryWith(`BREAKING CHANGE: gone\n${rest}`).notes, ["gone"], rest);
  assert.deepEqual(entryWith("BREAKING CHANGE: a b\nBREAKING CHANGE: c d").notes, ["a b", "c d"]);
});

Deno.test("an entry has the issues that it closes, and the keys that it would not show otherwise", () => {
  for (
    const [body, closes, references] of [
      ["Fixes #1\n\nMore text.", ["#1"], []],
      ["Closes #1 at last", ["#1"], []],
      ["Closes SHOP-2", ["SHOP-2"], []],
      ["Fixes the crash from SHOP-2", [], []],
      ["Refs: SHOP-1, SHOP-2", [], ["SHOP-2"]],
      ["BREAKING CHANGE: as SHOP-2 says", [], []],
    ]
  ) {
    const entry = entryWith(body);
    assert.deepEqual([entry.closes, entry.references], [closes, references], body);
  }
});

Deno.test("in a squash, the last Release-As line counts, even if it is indented", () => {
  assert.equal(
    read("a", "chore: a\n\nRelease-As: 1.0.0\n\n    Release-As: 2.0.0\n\nMore.").releaseAs,
    "2.0.0",
  );
});

Deno.test("a pull request's number and title are found where its forge puts them", () => {
  for (
    const [message, parents, expected] of [
      ["fix: a\n\nSee merge request a/b!3\n\nSee merge request a/b!4", 1, { number: "4" }],
      ["Merge pull request #4 from a/b\n\nSalt", 2, { number: "4", title: "Salt" }],
      ["Merge branch 'b' into 'main'\n\nSalt\n\nSee merge request a/b!4", 2, { number: "4", title: "Salt" }],
    ]
  ) assert.deepEqual(read("a", message, parents).pullRequest, expected);
});
