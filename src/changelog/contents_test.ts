import assert from "node:assert/strict";
import { versionsInChangelog } from "../project/changelog/outline.ts";
import { notesInChangelog } from "./contents.ts";

const versions = (text, path = "CHANGELOG.md") => versionsInChangelog(text, path).map(({ raw }) => raw);

Deno.test("a heading names a release, or none", () => {
  for (
    const [heading, version] of [
      ["## [1.2.0](https://example.invalid/compare/v1.1.0...v1.2.0) (2024-05-01)", "1.2.0"],
      ["## [1.2.0] - 2024-05-01", "1.2.0"],
      ["## <small>1.2.0 (2020-01-01)</small>", "1.2.0"],
      ["## 1.2.0 - Unreleased locks are freed", "1.2.0"],
      ["#### `soup` - `v1.2.0`", undefined],
      ["## v2.0.0rc1 (2024-05-01)", "2.0.0-rc.1"],
      ["## 2.0.0b12", "2.0.0-beta.12"],
      ["## Soup Kitchen 1.2.0", "1.2.0"],
      ["## 1.2 (2024-05-01)", "1.2.0"],
      ["## 1.2.0 (unreleased)", undefined],
      ["## Version 1.2.0\n\nUnreleased", undefined],
      ["## Python 3.8", undefined],
      ["## 1.2 is coming", undefined],
      ["## Upgrading to 2.0.0", undefined],
      ["### Migrating from 1.0.0", undefined],
      ["## 10.0.0.1", undefined],
      ["```\n## 1.2.0\n```", undefined],
    ]
  ) assert.deepEqual(versions(`# Log\n\n${heading}\n\nText.\n`), version ? [version] : [], heading);
});

Deno.test("each format has its own headings", () => {
  for (
    const [path, text] of [
      [
        "CHANGES.rst",
        "=======\nChanges\n=======\n\n.. _b:\n\nv1.1.0\n~~~~~~\n\nNew.\n\n.. _a:\n\n1.0.0\n~~~~~\n",
      ],
      ["NEWS", "1.1.0\r\n^^^^^\r\nNew.\r\n\r\n1.0.0\r\n^^^^^\r\n"],
      ["CHANGES.txt", "## 1.1.0\n\nNew.\n\n## 1.0.0\n"],
      ["CHANGELOG.adoc", "= Log\n\n== 1.1.0\n\nNew.\n\n[[a]]\n== 1.0.0\n"],
      ["NEWS.org", "* 1.1.0\nNew.\n* 1.0.0\n"],
      ["CHANGELOG.md", '<a name="b"></a>\n# 1.1.0\n\nNew.\n\n<a name="a"></a>\n## 1.0.0\n```\n'],
    ]
  ) {
    assert.deepEqual(versions(text, path), ["1.1.0", "1.0.0"], path);
    assert.equal(notesInChangelog(text, path, "1.1.0"), "New.\n", path);
    assert.equal(notesInChangelog(text, path, "1.2.0"), undefined, path);
  }
});

Deno.test("notes take along the link definitions that they use, and none of our marks", () => {
  const text =
    "## [1.0.0-rc.1]\n\n<!-- commitwright:begin 1 -->\n\n- soup [#4]\n\n<!-- commitwright:end -->\n\n" +
    "[1.0.0-rc.1]: https://example.invalid/1\n[#4]: https://example.invalid/4\n";
  assert.equal(
    notesInChangelog(text, "a.md", "1.0.0-rc.1"),
    "- soup [#4]\n\n[#4]: https://example.invalid/4\n",
  );
});

Deno.test("notes go on past headings as high as their own, up to the next release", () => {
  const text =
    "### 1.0.2\n\n### Bug Fixes\n\n- a\n\n## 1.0.1\n\n## What's new\n\n- b\n\n## 1.0.0\n\n- c\n\n## Licence\n";
  assert.deepEqual(
    ["1.0.2", "1.0.1", "1.0.0"].map((version) => notesInChangelog(text, "a.md", version)),
    ["### Bug Fixes\n\n- a\n", "## What's new\n\n- b\n", "- c\n"],
  );
});

Deno.test("notes with pasted headings end at a release without a version, and at a new title", () => {
  for (
    const [end, expected] of [
      ["## 2024-01-01", "- a\n\n## Thanks\n"],
      ["## Earlier releases", "- a\n\n## Thanks\n"],
      ["# The former project", "- a\n"],
    ]
  ) {
    const text = `## 1.0.0\n\n- a\n\n## Thanks\n\n${end}\n\n- b\n\n## 0.1.0\n`;
    assert.equal(notesInChangelog(text, "a.md", "1.0.0"), expected, end);
  }
});
