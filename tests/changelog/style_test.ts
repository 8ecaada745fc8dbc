// A new release looks like the newest one in the file.
import assert from "node:assert/strict";
import { dateLike } from "../../src/changelog/update/dates.ts";
import { merge, NEW, OLD, releaseOf, SITE, UNRELEASED } from "./merging.ts";

/** What an update puts above a file's text. */
function added(text, releases, options) {
  const merged = merge(text, releases, options);
  assert.ok(merged.endsWith(text), merged);
  return merged.slice(0, -text.length).trimEnd();
}

Deno.test("the heading has the level and the form of the newest release's", () => {
  for (
    const [old, heading] of [
      ["# 1.0.0 (2020-02-01)", "# 1.1.0 (2024-05-01)"],
      ["### 1.0.0", "### 1.1.0"],
      ["#### v1.0.0", "#### v1.1.0"],
      ["1.0.0 / 2020-02-01\n==========", "1.1.0 / 2024-05-01\n=========="],
      ["1.0 (2020-02-01)\n----------------", "1.1.0 (2024-05-01)\n------------------"],
      ["## [1.0.0] – 2020-02-01 [YANKED]", "## [1.1.0] – 2024-05-01"],
      ["## Version 1.0.0 - the first", "## Version 1.1.0"],
      ["## **1.0.0** 'Leek' (February 11, 2020)", "## **1.1.0** (May 1, 2024)"],
      ["## 2020-02-01, Version 1.0.0 (LTS), @cook", "## 2024-05-01, Version 1.1.0"],
      ["## Release 1.0.0 (release date: 2020/02/01):", "## Release 1.1.0 (release date: 2024/05/01):"],
      ["## Changes in 1.0.0", "## Changes in 1.1.0"],
      ["## @kitchen/units@1.0.0", "## @kitchen/units@1.1.0"],
      ["## v1.0.0rc1", "## v1.1.0"],
      ["## 1.0.0 - 2020-02-01 {#version-1-0-0}", "## 1.1.0 - 2024-05-01 {#version-1-1-0}"],
      ['## <a name="1.0.0"></a>1.0.0', '## <a name="1.1.0"></a>1.1.0'],
      ["## 1.0.0 {#v1_0_0}", "## 1.1.0 {#v1_1_0}"],
      ["## 1.0.0 March 2020", "## 1.1.0 May 2024"],
      ["## 1.0.0\n\nReleased on February 2nd, 2020.", "## 1.1.0\n\nReleased on May 1st, 2024."],
      [
        `## soup [v1.0.0](${SITE}/compare/v0.9.0..v1.0.0)`,
        `## soup [v1.1.0](${SITE}/compare/v1.0.0..v1.1.0)`,
      ],
      [`## [1.0.0](${SITE}/releases/tag/v1.0.0)`, `## [1.1.0](${SITE}/releases/tag/v1.1.0)`],
      [`## [v1.0.0](${SITE}/milestone/7)`, "## v1.1.0"],
      [
        `## v1.0.0\n\n[compare changes](${SITE}/compare/v0.9.0...v1.0.0)`,
        `## v1.1.0\n\n[compare changes](${SITE}/compare/v1.0.0...v1.1.0)`,
      ],
      // A form that cannot be told gets the usual one, at its level.
      ["# 1.0.0 (2020-02-01, the first)", "# 1.1.0 (2024-05-01)"],
    ]
  ) {
    const text = `${old}\n\n- a\n\n## 0.9.0\n`;
    assert.equal(added(text, [NEW]), `${heading}\n\n- new`);
  }
});

Deno.test("a link is added only where the file has them, or could not have had one yet", () => {
  const linked = `## [1.1.0](${SITE}/compare/v1.0.0...v1.1.0) (2024-05-01)`;
  for (
    const [text, heading] of [
      ["## 1.0.0 (2020-02-01)\n", linked],
      ["## 1.0.0 (2020-02-01)\n\n- a (abcdef1)\n\n## 0.9.0\n", linked],
      ["## 1.0.0 (2020-02-01)\n\n- a\n\n## 0.9.0\n", "## 1.1.0 (2024-05-01)"],
      ["## [1.0.0](https://example.invalid/former/home/compare/v0.9.0...v1.0.0) (2020-02-01)\n", linked],
    ]
  ) assert.equal(added(text, [NEW], { site: SITE }), `${heading}\n\n- new`);
});

Deno.test("a link has the form of the file's others, unless there was only a first release", () => {
  for (
    const [page, older, expected] of [
      ["compare/v0.9.0..v1.0.0", "", "compare/v1.0.0..v1.1.0"],
      ["releases/tag/v1.0.0", "\n## 0.9.0\n", "releases/tag/v1.1.0"],
      ["releases/tag/v1.0.0", "", "compare/v1.0.0...v1.1.0"],
    ]
  ) {
    const text = `## [1.0.0](${SITE}/${page})\n${older}`;
    assert.equal(added(text, [NEW], { site: SITE }), `## [1.1.0](${SITE}/${expected})\n\n- new`);
  }
});

Deno.test("a form is not copied if the release would then look pending", () => {
  assert.match(added("## 1.0.0\n", [releaseOf("1.1.0-dev")]), /^## 1\.1\.0-dev \(2024-05-01\)\n/);
});

Deno.test("a style that was dropped twenty releases ago is not copied", () => {
  const recent = Array.from({ length: 20 }, (_, at) => `## 1.0.${20 - at}\n\n`).join("");
  assert.equal(added(`${recent}## 1.0.0\n\n* a\n`, [NEW]), "## 1.1.0\n\n- new");
});

Deno.test("only a patch copies a heading that its tool made smaller", () => {
  const older = "\n\n### Fixed\n\n## 1.0.0 (2020-01-01)\n";
  for (const patch of ["### 1.0.1 (2020-02-01)", "## <small>1.0.1 (2020-02-01)</small>"]) {
    const headingOf = (version) => added(patch + older, [releaseOf(version, "v1.0.1")]).split("\n")[0];
    assert.equal(headingOf("1.0.2"), patch.replace("1.0.1", "1.0.2").replace("2020-02", "2024-05"));
    assert.equal(headingOf("1.1.0"), "## 1.1.0 (2024-05-01)");
  }
});

Deno.test("an old release that a tool left at the top is no model", () => {
  assert.match(added("## 0.1.0 (04/13/2019)\n\n## v1.0.0\n\n## v0.9.0\n"), /^## v1\.1\.0\n/);
});

Deno.test("sections have the file's level, titles, letter case and bullets", () => {
  const notes = "### Breaking changes\n\n- a\n\n  ```\n  b\n  ```\n\n### Bug fixes\n\n- c";
  for (
    const [old, breaking, fixes, bullet] of [
      ["# 1.0.0\n\n* x", "## Breaking changes", "## Bug fixes", "* "],
      ["### 1.0.0\n\n  * x\n    - y", "#### Breaking changes", "#### Bug fixes", "  * "],
      ["# 1.0.0\n\n### 🐛 Bug Fixes\n\n* * *\n\n-   x", "### Breaking Changes", "### 🐛 Bug Fixes", "-   "],
      [
        "## 1.0.0\n\n### Packages\n\n#### Features:\n\n#### Tests:",
        "#### Breaking changes:",
        "#### Bug fixes:",
        "- ",
      ],
      ["## 1.0.0\n\n### ⚠ BREAKING CHANGES\n\n### Features", "### ⚠ BREAKING CHANGES", "### Bug fixes", "- "],
      ["## 1.0.0\n\n### NEW FEATURES\n\n+ x", "### BREAKING CHANGES", "### BUG FIXES", "+ "],
      ["## 1.0.0\n\n### added\n\n#### a detail", "### breaking changes", "### bug fixes", "- "],
      ["### 1.0.0\n\n### Features", "### Breaking changes", "### Bug fixes", "- "],
      ["# 1.0.0\n\nAdded\n-----", "Breaking changes\n----------------", "Bug fixes\n---------", "- "],
    ]
  ) {
    const code = ["```", "b", "```"].map((line) => " ".repeat(bullet.length) + line).join("\n");
    const body = `${breaking}\n\n${bullet}a\n\n${code}\n\n${fixes}\n\n${bullet}c`;
    const expected = `${old.split("\n")[0].replace("1.0.0", "1.1.0")}\n\n${body}`;
    assert.equal(added(`${old}\n`, [NEW], { notes }), expected);
    assert.equal(
      merge(merge(`${old}\n`, [UNRELEASED, OLD], { notes }), [NEW], { notes }),
      `${expected}\n\n${old}\n`,
    );
  }
});

Deno.test("a title from the config, and all that a template writes, stay as they are", () => {
  const [text, notes] = ["# v1.0.0\n\n## Bug Fixes\n\n* x\n", "### Bug fixes\n\n- c"];
  assert.equal(
    added(text, [NEW], { notes, configuredTitles: ["Bug fixes"] }),
    "# v1.1.0\n\n## Bug fixes\n\n* c",
  );
  assert.equal(added(text, [NEW], { notes, templated: true }), `## 1.1.0 (2024-05-01)\n\n${notes}`);
});

Deno.test("reStructuredText keeps its underlines, and gets no link that leads nowhere", () => {
  const options = { path: "CHANGES.rst", notes: "### Fixed\n\n- c" };
  for (
    const [text, expected] of [
      [
        "`1.0.0`_ - 2020-02-01\n~~~~~~~~~~~~~~~~~~~~~\n",
        "1.1.0 - 2024-05-01\n~~~~~~~~~~~~~~~~~~\n\nFixed\n=====",
      ],
      ["*****\n1.0.0\n*****\n\nAdded\n^^^^^\n", "*****\n1.1.0\n*****\n\nFixed\n^^^^^"],
    ]
  ) assert.equal(added(text, [NEW], options), `${expected}\n\n- c`);
  assert.equal(
    merge("", [OLD], options),
    "Changelog\n=========\n\n1.0.0 (2024-05-01)\n------------------\n\nFixed\n~~~~~\n\n- c\n",
  );
});

Deno.test("a date is written as the file's others are", () => {
  for (
    const [examples, expected] of [
      [["2020-11-21"], "2024-09-03"],
      [["2020-1-21"], "2024-9-3"],
      [["2020-Jan-01"], "2024-Sep-03"],
      [["May 12, 2020", "April 02, 2020"], "September 03, 2024"],
      [["12 May 2020", "2 Apr 2020"], "3 Sep 2024"],
      [["January 11th, 2020"], "September 3rd, 2024"],
      [["March 2020"], "September 2024"],
      [["01.02.2020"], "03.09.2024"],
      [["01/02/2020", "04/13/2019"], "09/03/2024"],
      [["01/02/2020", "13/04/2019"], "03/09/2024"],
      [["01/02/2020"], "2024-09-03"],
      [["May 12, 2020", "2019-01-01"], "September 3, 2024"],
    ]
  ) assert.equal(dateLike(examples, "2024-09-03"), expected);
  assert.equal(dateLike(["May 1st, 2020"], "2024-05-12"), "May 12th, 2024");
});
