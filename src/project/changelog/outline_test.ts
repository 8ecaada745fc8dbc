// The smallest file that needs each rule for finding headings and releases.
import assert from "node:assert/strict";
import { changelogFormat } from "./formats.ts";
import { readOutline } from "./outline.ts";

/** The release of each block below the first, or "-" for a block that is none. */
function releasesIn(path, text) {
  return readOutline(text, path).blocks.slice(1).map(({ release }) => release?.raw ?? release ?? "-").join(
    " ",
  );
}

Deno.test("a file is split at its releases, and at nothing that only looks like one", () => {
  for (
    const [why, path, text, expected] of [
      ["a rule below an item", "a.md", "## 1.0.0\n\n- a\n---\n", "1.0.0"],
      ["a rule below a paragraph", "a.md", "## 1.0.0\n\nSoup\nand salt\n---\n", "1.0.0"],
      ["an underline right below the title", "a.md", "# Log\n1.0.0\n-----\n", "- 1.0.0"],
      ["a code span of three backticks", "a.md", "```a``` is new\n\n## 1.0.0\n\n```\nb\n```\n", "1.0.0"],
      ["a fence with a language in a code block", "a.md", "```\n```sh\n## 1.0.0\n```\n", ""],
      [
        "an empty Unreleased above smaller headings",
        "a.md",
        "## Unreleased\n\n### 1.0.0\n",
        "unreleased 1.0.0",
      ],
      ["an empty pending heading", "a.md", "## main\n\n## 1.0.0\n", "unreleased 1.0.0"],
      ["a section of Unreleased", "a.md", "## Unreleased\n\n### Development\n\n- a\n", "unreleased"],
      ["a dependency's version", "a.md", "## 1.0.0\n\n#### 3.0.0\n", "1.0.0"],
      ["a version late in a sentence", "a.md", "## Why we dropped Node 16.0.0\n", "-"],
      ["a version in a link's target", "a.md", "## [Archive](old/1.0.0.md)\n", "-"],
      ["only a comment", "a.md", "<!-- markdownlint-disable -->\n", ""],
      ["Markdown in reStructuredText", "a.rst", "## 1.1.0\n\n1.0.0\n=====\n", "1.1.0 1.0.0"],
      ["Markdown in AsciiDoc", "a.adoc", "## 1.1.0\n\n== 1.0.0\n", "1.1.0 1.0.0"],
      ["an indented line above a rule", "a.rst", "  1.0.0\n-------\n", ""],
      ["dots in a paragraph", "a.rst", "Salt, since\n1.0.0\n...\n", ""],
      ["a title right below another", "a.rst", "Log\n===\n1.0.0\n-----\n", "- 1.0.0"],
      ["a title right below its target", "a.rst", ".. _a:\n1.0.0\n-----\n", "1.0.0"],
    ]
  ) assert.equal(releasesIn(path, text), expected, why);
});

Deno.test("an anchor stays with the heading below it", () => {
  for (const [path, anchor] of [["a.adoc", "[#v1]\n"], ["a.md", "(v1)=\n"]]) {
    assert.equal(readOutline(`Text.\n\n${anchor}## 1.0.0\n`, path).blocks[1].anchors, anchor);
  }
});

Deno.test("the format of a file with no known extension is told by its text", () => {
  for (
    const [text, format] of [
      ["## 1.0.0\n", "markdown"],
      ["## Unreleased\n\n- use Node 20.1\n", "markdown"],
      ["1.0.0\n=====\n\n### Fixed\n", "markdown"],
      ["# Changelog\n\n**1.0.0**\n", "markdown"],
      ["1.0.0\n=====\n", "rst"],
      ["Version 1.0.0\n  soup\n", "other"],
      ["2024-01-01  Dev\n\n\t* soup.c: New file.\n", "other"],
    ]
  ) assert.equal(changelogFormat("NEWS", text), format, text);
});
