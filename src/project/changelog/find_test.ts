// Which file is a package's changelog, and which only points to notes elsewhere.
import assert from "node:assert/strict";
import { ProjectFiles } from "../files.ts";
import { findChangelog } from "./find.ts";
import { onlyPointsElsewhere, saysMoved } from "./pointer.ts";

const LOG = "## 1.0.0\n";
const POINTER = "See [the releases](../../releases).\n";

Deno.test("the changelog is the file that lists releases", async () => {
  for (
    const [texts, expected] of [
      [{ "CHANGELOG.md": POINTER, "docs/changes.md": LOG }, "docs/changes.md"],
      [{ "HISTORY.txt": LOG, "NEWS.md": LOG }, "NEWS.md"],
      [{ "NEWS": "Version 1.0.0\n  soup\n" }, "NEWS"],
      [{ "RELEASES.md": "# How we release\n" }, undefined],
      [{ "CHANGES.md": "# Changes\n" }, "CHANGES.md"],
      [{ "CHANGELOG.md": POINTER }, false],
    ]
  ) {
    const tracked = new Map(Object.keys(texts).map((path) => [path, { kind: "file" }]));
    const files = new ProjectFiles({ tracked, read: (path) => Promise.resolve(texts[path]) });
    assert.equal(await findChangelog(files, "."), expected);
  }
});

Deno.test("a short page that names another place for the notes is a pointer", () => {
  for (
    const [text, expected] of [
      ["See [our release notes](https://example.invalid/blog).", true],
      ["See HISTORY.md.", true],
      [".. include:: ../WHATSNEW.rst", true],
      [`Changes are no longer documented in this file. ${POINTER}`, true],
      [`${"We added soup. ".repeat(200)}${POINTER}`, false],
    ]
  ) assert.equal(onlyPointsElsewhere(text, "a.md"), expected, text);
});

Deno.test("an introduction says that the notes moved only if it also says where to", () => {
  const introductions = [`They have moved. ${POINTER}`, POINTER, "The project has moved."];
  assert.deepEqual(introductions.map(saysMoved), [true, false, false]);
});
