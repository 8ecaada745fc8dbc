// What updating a changelog does to its links, its pending notes and its pre-releases.
import assert from "node:assert/strict";
import { notesInChangelog } from "../../src/changelog/contents.ts";
import { withMarks } from "../../src/changelog/update/marks.ts";
import { versionsInChangelog } from "../../src/project/changelog/outline.ts";
import { merge, NEW, OLD, releaseOf, SITE, UNRELEASED } from "./merging.ts";

const NOTES = "### Breaking changes\n\n- no salt\n\n### Added\n\n- ladles\n\n### Fixed\n\n- lids";

Deno.test("a file of link definitions gets one for the release, and Unreleased starts at its tag", () => {
  for (
    const [before, after, own] of [
      ["compare/v1.0.0...HEAD", "compare/v1.1.0...HEAD", "compare/v1.0.0...v1.1.0"],
      ["-/compare/v1.0.0..develop", "-/compare/v1.1.0..develop", "-/compare/v1.0.0..v1.1.0"],
      [
        "branches/compare/HEAD%0Dv1.0.0",
        "branches/compare/HEAD%0Dv1.1.0",
        "branches/compare/v1.1.0%0Dv1.0.0",
      ],
      [
        "branchCompare?baseVersion=GTv1.0.0&targetVersion=GBmain",
        "branchCompare?baseVersion=GTv1.1.0&targetVersion=GBmain",
        "branchCompare?baseVersion=GTv1.0.0&targetVersion=GTv1.1.0",
      ],
    ]
  ) {
    const foot = `[1.0.0]: ${SITE}/1\n\n<!-- generated -->\n`;
    assert.equal(
      merge(`## [Unreleased]\n\n## [1.0.0] - 2024-01-01\n\n[unreleased]: ${SITE}/${before}\n${foot}`),
      "## [Unreleased]\n\n## [1.1.0] - 2024-05-01\n\n- new\n\n## [1.0.0] - 2024-01-01\n\n" +
        `[unreleased]: ${SITE}/${after}\n[1.1.0]: ${SITE}/${own}\n${foot}`,
    );
  }
});

Deno.test("each way of linking and anchoring a release is followed", () => {
  const compare = `${SITE}/compare/v1.0.0...v1.1.0`;
  for (
    const [before, after, releases] of [
      [
        `## [Unreleased](${SITE}/compare/v1.0.0...HEAD)\n\n## [1.0.0](${SITE}) - 2024-01-01\n`,
        `## [Unreleased](${SITE}/compare/v1.1.0...HEAD)\n\n## [1.1.0](${compare}) - 2024-05-01\n\n- new\n\n## [1.0.0](${SITE}) - 2024-01-01\n`,
      ],
      [
        '# Log\n\n<a name="1.0.0"></a>\n## 1.0.0\n',
        `# Log\n\n<a name="1.1.0"></a>\n## 1.1.0\n\n- new\n\n<a name="1.0.0"></a>\n## 1.0.0\n`,
      ],
      [
        `## [v1.0.0] (2024-01-01)\n\n[v1.0.0]: ${SITE}\n\n## 0.9.0\n`,
        `## [v1.1.0] (2024-05-01)\n\n- new\n\n[v1.1.0]: ${compare}\n\n## [v1.0.0] (2024-01-01)\n\n[v1.0.0]: ${SITE}\n\n## 0.9.0\n`,
      ],
      [
        `## [Unreleased]\n\n[Unreleased]: ${SITE}/commits/main`,
        `## [Unreleased]\n\n## [1.0.0] - 2024-05-01\n\n- new\n\n[Unreleased]: ${SITE}/compare/v1.0.0...HEAD\n[1.0.0]: ${SITE}/releases/tag/v1.0.0\n`,
        [OLD],
      ],
      [
        `## [1.1.0] - Unreleased\n\nMine.\n\n## [1.0.0] - 2024-01-01\n\n[1.1.0]: ${SITE}/compare/v1.0.0...HEAD\n[1.0.0]: ${SITE}\n`,
        `## [1.1.0] - 2024-05-01\n\nMine.\n\n- new\n\n## [1.0.0] - 2024-01-01\n\n[1.1.0]: ${compare}\n[1.0.0]: ${SITE}\n`,
      ],
      [
        `# Log\n\n## [soup-v1.0.0]\n\n[soup-v1.0.0]: ${SITE}\n`,
        `# Log\n\n## [soup-v1.1.0]\n\n- new\n\n## [soup-v1.0.0]\n\n[soup-v1.1.0]: ${compare}\n[soup-v1.0.0]: ${SITE}\n`,
      ],
      [
        "# Log\n\n<!-- version list -->\n",
        "# Log\n\n<!-- version list -->\n\n## 1.0.0 (2024-05-01)\n\n- new\n",
        [OLD],
      ],
    ]
  ) assert.equal(merge(before, releases, { site: SITE }), after);
});

Deno.test("a folded pre-release takes its link definition with it", () => {
  const start =
    `## [Unreleased]\n\n## [1.0.0] - 2024-01-01\n\n[Unreleased]: ${SITE}/compare/v1.0.0...HEAD\n[1.0.0]: ${SITE}\n`;
  const candidate = merge(start, [releaseOf("1.1.0-rc.1", "v1.0.0"), OLD]);
  assert.match(candidate, /^\[1\.1\.0-rc\.1\]: /m);
  assert.equal(merge(candidate, [{ ...NEW, folded: ["1.1.0-rc.1"] }, OLD]), merge(start));
});

Deno.test("a folded pre-release's definition stays only while it is used, in any letter case", () => {
  const folding = [{ ...NEW, folded: ["1.1.0-RC.1"] }, OLD];
  const fileWith = (text) => `# Changelog\n\n${text}\n\n## 1.0.0\n\n[v1.1.0-RC.1]: ${SITE}\n`;
  assert.doesNotMatch(merge(fileWith("Soup."), folding), /RC\.1/);
  for (const text of ["Try [v1.1.0-RC.1].", "Try [[this][V1.1.0-rc.1]]."]) {
    assert.match(merge(fileWith(text), folding), /^\[v1\.1\.0-RC\.1\]: /m);
  }
});

Deno.test("hand-written sections take our lines under the same heading, unreleased and released", () => {
  const start =
    "## [Unreleased]\n\nHello.\n\n### ✨ added\n\n* bowls\n\n### Security\n\n- locks\n\n## 1.0.0\n\n- pots\n";
  const released = "## [Unreleased]\n\n## 1.1.0\n\nHello.\n\n### Breaking changes\n\n- no salt\n\n" +
    "### ✨ added\n\n* bowls\n* ladles\n\n### Security\n\n- locks\n\n### Fixed\n\n- lids\n\n## 1.0.0\n\n- pots\n";
  assert.equal(merge(start, [NEW, OLD], { notes: NOTES }), released);
  const pending = merge(start, [UNRELEASED, OLD], { notes: NOTES });
  assert.deepEqual(pending.match(/(?<=^### ).*/gm), ["Breaking changes", "✨ added", "Security", "Fixed"]);
  assert.equal(merge(pending, [NEW, OLD], { notes: NOTES }), released);
  assert.equal(merge(pending, [OLD]), start);
});

Deno.test("empty headings and placeholders stay under Unreleased", () => {
  for (
    const [before, after, moved] of [
      ["### Added\n\n- bowls\n\n### Removed", "### Added\n\n### Removed", "### Added\n\n- bowls\n- ladles"],
      ["### Bowls are gone\n\n### Fixed", "### Fixed", "### Bowls are gone\n\n### Added\n\n- ladles"],
      ["- [Your change here.]", "- [Your change here.]", "### Added\n\n- ladles"],
      ["_Nothing yet._", "_Nothing yet._", "### Added\n\n- ladles"],
      ["<!-- Write here. -->", "<!-- Write here. -->", "### Added\n\n- ladles"],
    ]
  ) {
    assert.equal(
      merge(`## Unreleased\n\n${before}\n\n## 1.0.0\n`, [NEW, OLD], { notes: "### Added\n\n- ladles" }),
      `## Unreleased\n\n${after}\n\n## 1.1.0\n\n${moved}\n\n## 1.0.0\n`,
    );
  }
});

Deno.test("our earlier lines are known by their marks, or by their words where their links have changed", () => {
  const notes = `### Features\n\n- ladles ([#4](${SITE}/pull/4))`;
  for (
    const earlier of [
      `### Features\n\n- ladles ([#4](${SITE}/issues/4))`,
      "#### FEATURES\n\n* ladles (#4)",
      "<!-- commitwright:begin fc9e92d1 -->\n\n### Features\n\n- reverted since\n\n<!-- commitwright:end -->",
    ]
  ) {
    const old = "## 1.0.0\n\n### Features\n\n- pots\n";
    const merged = merge(`## Unreleased\n\n${earlier}\n\n${old}`, [NEW, OLD], { notes });
    assert.equal(merged, `## 1.1.0\n\n${notes}\n\n${old}`);
  }
});

Deno.test("an earlier heading of ours is known at another level and in other letters", () => {
  const [notes, old] = ["### Reverts\n\n- a", "## 1.0.0\n\n### Reverts\n"];
  assert.equal(
    merge(`## Unreleased\n\n#### REVERTS\n\n- a\n\n${old}`, [NEW], { notes }),
    `## 1.1.0\n\n${notes}\n\n${old}`,
  );
});

Deno.test("the plans for a later version stay where they are", () => {
  const later = "## 2.0.0 - TBD\n\n- plans\n\n";
  for (const heading of ["## Unreleased", "## 1.1.0 (unreleased)", "## Version 1.0.1\n\nUnreleased"]) {
    assert.equal(
      merge(`${later}${heading}\n\n- pots\n\n## 1.0.0\n`),
      `${later}## 1.1.0\n\n- pots\n\n- new\n\n## 1.0.0\n`,
    );
  }
});

Deno.test("of several pending sections, the release takes the one with its version, or else with none", () => {
  const other = "## 1.0.1 - TBD\n\n- plans\n\n";
  for (const heading of ["## 1.1.0 - TBD", "## Unreleased"]) {
    assert.equal(
      merge(`${heading}\n\n- pots\n\n${other}## 1.0.0\n`),
      `${other}## 1.1.0\n\n- pots\n\n- new\n\n## 1.0.0\n`,
    );
  }
});

Deno.test("a pending heading goes if it has the release's number, or if we wrote it", () => {
  const linked = `## [Unreleased](${SITE})\n\n`;
  for (
    const pending of [
      "## 1.1.0 - TBD\n\n### Added",
      `${linked}- new`,
      linked + withMarks("- old", "markdown"),
    ]
  ) {
    assert.equal(merge(`${pending}\n\n## 1.0.0\n`), "## 1.1.0\n\n- new\n\n## 1.0.0\n");
  }
});

Deno.test("what people wrote under Unreleased is joined with our notes, and nothing is there twice", () => {
  const notes = "### Added\n\n- a\n\n  more";
  for (
    const [why, pending, expected] of [
      ["ours, reformatted", "#### ADDED\n\n* a\n\n  more", "#### ADDED\n\n* a\n\n  more"],
      ["a line that matches by chance", "Mine:\n\n  more", `Mine:\n\n  more\n\n${notes}`],
      [
        "a heading below ours",
        "### Added\n\n#### Mine\n\nText.",
        "### Added\n\n#### Mine\n\nText.\n\n- a\n\n  more",
      ],
      ["an emoji's code", "### :tada: Added\n\n- b", "### :tada: Added\n\n- b\n- a\n\n  more"],
      ["a list, then text", "### Added\n\n- b\n\nText.", "### Added\n\n- b\n\nText.\n\n- a\n\n  more"],
      [
        "a heading in code",
        "```\n### Added soup\n### Fixed\n```",
        `\`\`\`\n### Added soup\n### Fixed\n\`\`\`\n\n${notes}`,
      ],
      ["a copy beside our marks", `- a\n\n${withMarks("- old", "markdown")}`, `- a\n\n${notes}`],
    ]
  ) {
    const merged = merge(`## Unreleased\n\n${pending}\n\n## 1.0.0\n`, [NEW, OLD], { notes });
    assert.equal(merged, `## 1.1.0\n\n${expected}\n\n## 1.0.0\n`, why);
  }
  const old = "1.0.0\n=====\n\nAdded\n-----\n";
  assert.equal(
    merge(`Unreleased\n==========\n\nAdded\n-----\n\n- a\n\n  more\n\n${old}`, [NEW], {
      notes,
      path: "a.rst",
    }),
    `1.1.0\n=====\n\nAdded\n-----\n\n- a\n\n  more\n\n${old}`,
  );
});

Deno.test("the link of Unreleased moves on in reStructuredText too, but never back to an older release", () => {
  const rst = `1.0.0\n=====\n\n.. _Unreleased: ${SITE}/compare/v1.0.0...HEAD\n`;
  assert.match(merge(rst, [NEW], { path: "a.rst" }), /v1\.1\.0\.\.\.HEAD/);
  assert.match(merge(`## 2.0.0\n\n[Unreleased]: ${SITE}/compare/v2.0.0...HEAD\n`), /v2\.0\.0\.\.\.HEAD/);
});

Deno.test("an anchor at the end of the introduction stays where it is", () => {
  assert.match(merge('Soup.\n<a name="top"></a>\n', [UNRELEASED]), /^Soup\.\n<a /);
});

Deno.test("new lines end as most of the file's do", () => {
  assert.match(merge("## 1.0.0\n\n- a\r\n- b\n"), /^## 1\.1\.0\n/);
});

Deno.test("a version or a date in other text is no release", () => {
  for (
    const text of [
      `[1.0.0]: ${SITE}\n\n# Log\n`,
      "**1.0.0** is the first stable API.\n\n## Unreleased\n",
      "## Unreleased\n\n- 1.0.0 is supported again\n",
      "## Unreleased\n\n2024-01-01: soup\n",
      "- 1.0.0 changed the API\n\n## 0.9.0\n",
      "**3.0.0** of the parser is needed.\n",
    ]
  ) {
    const merged = merge(text);
    assert.match(merged, /^## 1\.1\.0[^]*^## 1\.0\.0/m, text);
    assert.doesNotMatch(merged, /Earlier releases/, text);
  }
  assert.equal(merge("## 1.1.0+build.5\n", [NEW]), "## 1.1.0+build.5\n");
  const headed = "## Earlier releases\n\n**1.0.0**\n";
  assert.equal(merge(headed), `## 1.1.0 (2024-05-01)\n\n- new\n\n${headed}`);
});

Deno.test("a pre-release is folded although its dependency's version, its note or its own number differs", () => {
  for (
    const [version, before, after] of [
      ["1.1.0-rc.1", "- update `a` to 2.0.0-rc.1", "- update `a` to 2.0.0"],
      ["1.1.0-rc.1", "- a (aaaaaaa)\n\n  - a step in its note", "- b"],
      ["1.0.1-rc.1", "- a", "- a"],
    ]
  ) {
    const text = `## ${version}\n\n${withMarks(before, "markdown")}\n\n## 1.0.0\n`;
    const merged = merge(text, [{ ...NEW, folded: [version] }], { notes: after, hasCommit: () => true });
    assert.equal(merged, `## 1.1.0\n\n${after}\n\n## 1.0.0\n`);
  }
});

Deno.test("notes under any pending heading go into the release", () => {
  for (
    const [heading, old] of [
      ["# soup (development version)", "# soup 1.0.0"],
      ["# soup 1.0.0.9000", "# soup 1.0.0"],
      ["## soup [v1.0.99](https://example.invalid)  (in development)", "## 1.0.0"],
      ["dev\n---", "1.0.0\n-----"],
      ["### 1.1.0 (Next)", "### 1.0.0"],
      ...[
        ...["TBD", "master", "main (unreleased)", "HEAD", "vNext", "Next release", "Upcoming changes"],
        ...[
          "**WORK IN PROGRESS**",
          "Not yet released",
          "x.y.z - TBD",
          "1.1.0 (2024-xx-xx)",
          "1.1.0 - YYYY-MM-DD",
        ],
        ...["1.1.0-wip", "v1.1.0-dev", "1.1.0-SNAPSHOT"],
      ].map((title) => [`## ${title}`, "## 1.0.0"]),
    ]
  ) {
    const start = `${heading}\n\n- mine\n\n${old}\n`;
    const released = `${old.replace("1.0.0", "1.1.0")}\n\n- mine\n\n- new\n\n${old}\n`;
    assert.equal(merge(start), released, heading);
    assert.equal(merge(merge(start, [UNRELEASED, OLD])), released, heading);
  }
});

Deno.test("a heading that only looks pending keeps its text", () => {
  const added = "## 1.1.0\n\n- new\n\n";
  for (
    const [above, below] of [
      ["# master\n\n", "## 1.0.0\n"],
      ["## Next steps\n\n- mine\n\n", "## 1.0.0\n"],
      ["", "## 1.0.0\n\n### Guide (TBD)\n\n- mine\n\n## Development\n\n- mine\n\n## 0.9.0-dev\n\n- mine\n"],
    ]
  ) assert.equal(merge(above + below), above + added + below);
});

Deno.test("history that the file holds in another form is not added again", () => {
  const releases = [releaseOf("1.2.0", "v1.1.0"), NEW, OLD];
  const added = "## 1.2.0 (2024-05-01)\n\n- new\n\n";
  for (
    const [history, heading = "## Earlier releases\n\n"] of [
      ["## 2024-03-01\n\n#### `soup` - `v1.1.0`\n\n- a\n\n## 2024-01-01\n\n#### `soup` - `v1.0.0`\n", ""],
      ["## March 1, 2024\n\n- a\n\n## January 1, 2024\n\n- b\n", ""],
      ["**1.1.0**\n\n- a\n\n**1.0.0**\n\n- b\n"],
      ["- v1.1.0: a\n- v1.0.0: b\n"],
      ["| Version | Change |\n| - | - |\n| 1.1.0 | a |\n"],
      ["2024-03-01: a\n"],
    ]
  ) {
    const text = merge(`# Log\n\n${history}`, releases, { isReleasing: true });
    assert.equal(text, `# Log\n\n${added}${heading}${history}`);
    assert.equal(notesInChangelog(text, "a.md", "1.2.0"), "- new\n");
    assert.equal(merge(`# Log\n\n${history}`, [NEW, OLD]), `# Log\n\n${history}`);
  }
  assert.equal(
    merge("## Unreleased\n\n- mine, for 1.1.0\n\n**1.1.0**\n", releases, { isReleasing: true }),
    "## 1.2.0 (2024-05-01)\n\n- mine, for 1.1.0\n\n- new\n\n## Earlier releases\n\n**1.1.0**\n",
  );
  const switched = "## 2024-03-01\n\n#### `soup` - `v1.1.0`\n\n## 1.0.0\n";
  assert.equal(merge(switched, releases, { isReleasing: true }), added + switched);
});

Deno.test("a file with only an introduction gets the history, and one that points elsewhere does not", () => {
  const versionsAfter = (text) =>
    versionsInChangelog(merge(text, [NEW, OLD], { isReleasing: true }), "a.md").length;
  for (
    const [text, count] of [
      ["# Changelog\n", 2],
      [
        "# Changelog\n\nAll notable changes will be documented in this file, as on [releases](../../releases).\n",
        2,
      ],
      [
        "The format is [Keep a Changelog](https://keepachangelog.com/en/1.0.0/), with\nSemantic Versioning 1.0.0.\n",
        2,
      ],
      ["See [standard-version](https://example.invalid/conventional-changelog/standard-version).\n", 2],
      ["# Changelog\n\nSee [the releases](../../releases).\n", 1],
      ["Changes are documented on the GitHub Releases page.\n", 1],
      ["This file is no longer updated; see https://example.invalid/releases.\n\n## 0.1.0\n", 2],
    ]
  ) assert.equal(versionsAfter(text), count, text);
});

Deno.test("pre-release sections are all folded or all kept, and no entry is lost", () => {
  const entries = { "1.1.0-rc.1": "- soup (aaaaaaa)", "1.1.0-rc.2": "- salt (bbbbbbb)" };
  const first = releaseOf("1.1.0-rc.1", "v1.0.0");
  const second = releaseOf("1.1.0-rc.2", "v1.1.0-rc.1");
  const old = "## 1.0.0\n\nReleased 2024-01-01\n";
  const ours = merge(old, [second, first, OLD], { notes: (version) => entries[version] });
  const mixed = merge(`## 1.1.0-rc.1\n\n- Soup, by hand.\n\n${old}`, [second, first, OLD], {
    notes: entries["1.1.0-rc.2"],
  });
  const both = Object.values(entries).join("\n");
  for (
    const [why, text, notes, folded, commits, isFolded] of [
      ["merged", ours, both, [first, second], "ab", true],
      ["rebased", ours, "- soup (ccccccc)\n- salt (ddddddd)", [second], "", true],
      ["reverted", ours, entries["1.1.0-rc.1"], [first, second], "ab", true],
      ["squashed", ours, "- the beta (ccccccc)", [second], "c", false],
      ["one is squashed", ours, entries["1.1.0-rc.2"], [second], "b", false],
      ["one is another's", mixed, both, [first, second], "ab", false],
    ]
  ) {
    const stable = { ...NEW, folded: folded.map(({ version }) => version) };
    const merged = merge(text, [stable, OLD], { notes, hasCommit: (sha) => commits.includes(sha[0]) });
    const byline = text === ours ? "Released 2024-05-01\n\n" : "";
    assert.equal(merged, `## 1.1.0\n\n${byline}${notes}\n\n${isFolded ? old : text}`, why);
  }
});

Deno.test("a file that lists its oldest release first gets new ones at the bottom", () => {
  const old = "# Log\n\n## 0.9.0\n\n* a\n\n## v1.0.0\n\n+ b\n";
  const added = "\n## v1.1.0\n\n+ new\n";
  const candidate = merge(old, [releaseOf("1.1.0-rc.1", "v1.0.0"), OLD]);
  const withMine = "\n## v1.1.0\n\n+ mine\n\n+ new\n";
  for (
    const [before, after, releases] of [
      [old, old + added],
      [old.trimEnd(), old + added],
      [old, `${old}${added}\n## v1.2.0\n\n+ new\n`, [releaseOf("1.2.0", "v1.1.0"), NEW, OLD]],
      [old, old.replace("## v1", "## v0.9.1\n\n+ new\n\n## v1"), [releaseOf("0.9.1")]],
      [`${old}\n## Licence\n`, `${old}${added}\n## Licence\n`],
      [`**0.8.0**\n\n${old}`, `**0.8.0**\n\n${old}${added}`, [NEW, OLD, releaseOf("0.8.0")]],
      [`${old}\n## [Unreleased]\n\n+ mine\n`, `${old}${withMine}\n## [Unreleased]\n`],
      [`## [Unreleased]\n\n+ mine\n\n${old}`, `## [Unreleased]\n\n${old}${withMine}`],
      [`${old}\n## TBD\n\n+ mine\n`, old + withMine],
      [`${old}\n## 1.1.0-dev\n\n+ mine\n`, old + withMine],
      [`${old}\n## 1.0.1 - TBD\n\n+ mine\n\n## 2.0.0 - TBD\n`, `${old}${withMine}\n## 2.0.0 - TBD\n`],
      [`## 0.1.0-dev\n\n+ a\n\n${old}`, `## 0.1.0-dev\n\n+ a\n\n${old}${added}`],
      [candidate, old + added, [{ ...NEW, folded: ["1.1.0-rc.1"] }, OLD]],
      [
        `## [0.9.0]\n\n## [1.0.0]\n\n[0.9.0]: ${SITE}/0.9.0\n[1.0.0]: ${SITE}/1.0.0`,
        "## [0.9.0]\n\n## [1.0.0]\n\n## [1.1.0]\n\n- new\n\n" +
        `[0.9.0]: ${SITE}/0.9.0\n[1.0.0]: ${SITE}/1.0.0\n[1.1.0]: ${SITE}/1.1.0\n`,
      ],
    ]
  ) assert.equal(merge(before, releases).trimEnd(), after.trimEnd());
  assert.match(merge(old, [UNRELEASED, OLD]), /\+ b\n\n## Unreleased\n/);
  assert.equal(
    merge("0.9.0\n=====\n\nAdded\n-----\n\n1.0.0\n=====\n", [NEW], { path: "a.rst", notes: "### Fixed" }),
    "0.9.0\n=====\n\nAdded\n-----\n\n1.0.0\n=====\n\n1.1.0\n=====\n\nFixed\n-----\n",
  );
});

Deno.test("a file's order is told by its versions, and in doubt the newest is first", () => {
  for (
    const [titles, newest] of [
      [["0.8.0", "0.9.0", "0.8.1", "1.0.0"], "1.0.0"],
      [["1.0.0", "0.7.0", "0.8.0", "0.9.0"], "1.0.0"],
      [["1.0.0 (2024-01-01)", "5.0.0 (2020-01-01)"], "1.0.0"],
      [["1.0.0", "5.1.0", "5.0.0"], "1.0.0"],
    ]
  ) {
    const text = titles.map((title) => `## ${title}\n\n`).join("");
    assert.equal(versionsInChangelog(text, "a.md")[0].raw, newest, text);
  }
});

Deno.test("a pre-release is spelled as its tag is, and is folded in either spelling", () => {
  const section = (version) => `<a name="${version}"></a>\n## [v${version}]\n\n`;
  const definition = (version) => `[v${version}]: ${SITE}/tag/v${version}\n`;
  const fileOf = (...versions) => versions.map(section).join("") + versions.map(definition).join("");
  const python = (number) => ({ ...releaseOf(`1.1.0-rc.${number}`), tag: `v1.1.0rc${number}` });
  const stable = { ...releaseOf("1.1.0"), folded: ["1.1.0-rc.0", "1.1.0-rc.1"] };
  const updated = (text, release) => merge(text, [release], { notes: "" });
  assert.equal(updated(fileOf("1.0.0"), python(0)), fileOf("1.1.0rc0", "1.0.0"));
  for (const first of ["1.1.0rc0", "1.1.0-rc.0"]) {
    assert.equal(updated(fileOf(first, "1.0.0"), python(0)), fileOf(first, "1.0.0"));
    const both = updated(fileOf(first, "1.0.0"), python(1));
    assert.equal(both, fileOf("1.1.0rc1", first, "1.0.0"));
    assert.equal(updated(both, stable), fileOf("1.1.0", "1.0.0"));
  }
});

Deno.test("a changelog over a limit is refused, also if the release takes it there", () => {
  assert.throws(() => merge("\n".repeat(1_000_001)), /CHANGELOG\.md is over the limit of 1000000 lines/);
  assert.throws(() => merge("# a\n".repeat(100_001)), /limit of 100000 headings/);
  assert.throws(
    () => versionsInChangelog("x".repeat(2 ** 24 + 1), "NEWS.md"),
    /NEWS\.md is over the limit of 16 MB/,
  );
  assert.throws(
    () => merge(`## 1.0.0\n\n${"x".repeat(2 ** 24 - 10)}`),
    /with its new releases, CHANGELOG\.md is over/,
  );
});
