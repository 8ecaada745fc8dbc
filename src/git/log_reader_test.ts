import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { fuzz } from "../../tests/support/fuzz.ts";
import { Failure } from "../failure.ts";
import { LogReader } from "./log_reader.ts";

const RUNS = fuzz(500);
const SHA = "a".repeat(40);

/** Text that imitates git's own output. */
const TRICKS = [
  "x",
  "é",
  "\n",
  "++ b/f",
  "-- a/f",
  "@@ -1 +1 @@",
  "diff --git a b",
  ":100644 100644 0 0 M\tf",
  SHA,
  " ",
];
const tricky = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((each) => each.join(""));
const line = tricky([...TRICKS.filter((piece) => piece !== "\n"), "\0"]);
const commit = fc.record({
  message: tricky(TRICKS),
  added: fc.array(line, { maxLength: 3 }),
  removed: fc.array(line, { maxLength: 3 }),
});

function printed({ message, added, removed }) {
  const hunk = [...removed.map((text) => `-${text}\n`), ...added.map((text) => `+${text}\n`)].join("");
  const diff = `\n:100644 100644 0 0 M\tf\n\ndiff --git a/f b/f\n--- a/f\n+++ b/f\n@@ -1 +1 @@\n${hunk}`;
  return `\0${SHA} \nDev\n${message}\0\n${diff}`;
}

function readAll(output, size) {
  const [entries, seen] = [[], { added: [], removed: [] }];
  const probes = ["added", "removed"].map((side) => ({ side, test: (text) => seen[side].push(text) < 0 }));
  const reader = new LogReader(1, { depth: "lines", probes }, ({ message, change }) => {
    assert.equal(change.lines, seen.added.length + seen.removed.length);
    entries.push({ message, added: seen.added.splice(0), removed: seen.removed.splice(0) });
  });
  for (let at = 0; at < output.length; at += size) reader.push(output.slice(at, at + size));
  reader.end();
  return entries;
}

Deno.test("git's output is read the same wherever it is cut, whatever the commits hold", async () => {
  await fc.assert(
    fc.property(fc.array(commit, { maxLength: 4 }), fc.integer({ min: 1, max: 200 }), (commits, size) => {
      assert.deepEqual(readAll(commits.map(printed).join(""), size), commits.map((each) => ({ ...each })));
    }),
    RUNS,
  );
});

Deno.test("damaged output is read or refused, and never crashes the reader", async () => {
  await fc.assert(
    fc.property(tricky([...TRICKS, "\0", `\0${SHA} \n\n\0\n`, ":", "\t", '"\\']), (output) => {
      try {
        readAll(output, 7);
      } catch (error) {
        assert.ok(error instanceof Failure, error);
      }
    }),
    RUNS,
  );
  assert.throws(() => readAll(`\0${SHA} \nDev\nfeat: cut sho`, 9), /ended in the middle/);
  assert.throws(() => readAll(`\0${SHA} \n\n\0\n:\n`, 9), /without its path/);
});
