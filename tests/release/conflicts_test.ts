import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { npm } from "../support/manifests.ts";
import { aside, onBranch, projectWith, testChoices } from "./choices.ts";

const at = (version) => ({ "package.json": npm("shop", version) });

testChoices("tag schemes", [
  ...["", "shop@", "shop-v", "shop/v", "release-"].map((prefix) => [
    `${prefix}1.2.3 goes on`,
    [[`feat: a [${prefix}6.4.0]`, at("6.4.0")], "feat: b"],
    { "": `${prefix}6.5.0` },
  ]),
  ["Python's pre-releases", ["feat: a [1.0.0]", "feat!: b [2.0.0rc1]", "fix: c"], {
    "--pre rc": "2.0.0rc2",
    "": "2.0.0",
  }],
  ["a v that was dropped", ["feat: a [v1.0.0]", "feat: b [1.1.0]", "fix: c"], { "": "1.1.1" }],
  ["a v that was added", ["feat: a [1.0.0]", "feat: b [v1.1.0]", "fix: c"], { "": "v1.1.1" }],
  ["a tag that moves with the newest patch", ["feat: a [v1.2.0]", "fix: b [v1.2.1] [v1.2]", "fix: c"], {
    "": "v1.2.2",
  }],
  ["dates beside versions", ["feat: a [v1.0.0]", "fix: b [2024.11.5]"], { "": "v1.0.1" }],
  ["dates alone", ["feat: a [2024.01.05]", "fix: b"], { "": /2024\.01\.05 is not valid SemVer/ }],
  ["two schemes side by side", ["feat: a [7.0.0]", "feat: b [v1.0.0]", "fix: c"], {
    "": /several tag schemes fit .*tag-prefix: "v".*tag-prefix: ""/,
  }],
  ["two schemes, and a manifest that agrees with one", [
    "feat: a [v1.0.0]",
    ["feat: b [7.0.0]", at("7.0.0")],
    "fix: c",
  ], { "": "7.0.1" }],
]);

testChoices("evidence", [
  ["a file behind the tags", [["feat: a [v1.4.0]", at("1.0.0")], "fix: b"], { "": "v1.4.1" }],
  ["a file at the coming version", ["feat: a [v1.4.0]", ["feat: b", at("1.5.0")]], { "": "v1.5.0" }],
  ["a snapshot", ["feat: a [v1.4.0]", ["feat: b", { "gradle.properties": "version=1.4.1-SNAPSHOT\n" }]], {
    "": "v1.5.0",
  }],
  ["a placeholder", [["feat: a [v1.4.0]", at("0.0.0-development")], "fix: b"], { "": "v1.4.1" }],
  ["a file ahead of the tags", ["feat: a [v1.4.0]", ["fix: b", at("3.0.0")]], {
    "": /package\.json says 3\.0\.0, but the last tag is v1\.4\.0 .*--as 3\.0\.0/,
    "--as 2.0.0": /package\.json says 3\.0\.0/,
    "--as 3.0.0": "v3.0.0",
  }],
  ["no tag, and a manifest", [["feat: a", at("2.3.0")]], { "": "v2.3.0" }],
  ["no tag, and a changelog with releases", [["fix: a", { "CHANGELOG.md": "## 2.3.0\n\n- old\n" }]], {
    "": /CHANGELOG\.md says 2\.3\.0, but there is no tag .*--as 2\.3\.1/,
  }],
  [
    "dates in the changelog",
    [["feat: a [v1.0.0]", { "CHANGELOG.md": "## 2024.12.20\n\n- old\n" }], "fix: b"],
    {
      "": "v1.0.1",
    },
  ],
  ["a tag that is taken elsewhere", ["feat: a [v1.0.0]", aside("feat: x [v1.1.0]"), "feat: b"], {
    "": "v1.2.0",
    "--pre rc": "v1.2.0-rc.1",
    "--as 1.1.0": /v1\.1\.0 already exists, outside this branch.*--as 1\.2\.0/,
  }],
  ["a pre-release's number that is taken elsewhere", [
    "feat: a [v1.0.0]",
    aside("feat: x [v1.1.0-rc.1]"),
    "feat: b",
  ], { "--pre rc": "v1.1.0-rc.2" }],
  ["a pre-release that was given up", [
    "feat: a [v1.0.0]",
    "fix: b [v2.0.0-rc.1]",
    "fix: c [v1.0.1]",
    "fix: d",
  ], {
    "": "v1.0.2",
  }],
  ["a break in a pre-release that was numbered for less", [
    "feat: a [v3.5.0]",
    "feat!: b [v3.6.0-rc.1]",
    "fix: c",
  ], { "--pre rc": "v3.6.0-rc.2", "": /calls for a major bump; pass --as 3\.6\.0 or --as 4\.0\.0/ }],
  ["a new break after such a pre-release", ["feat: a [v3.5.0]", "feat!: b [v3.6.0-rc.1]", "fix!: c"], {
    "": "v4.0.0",
  }],
]);

const FOOTER = "chore: plan\n\nRelease-As: 2.0.0";

testChoices("a version by name", [
  ["--as", ["feat: a [v1.4.0]"], {
    "--as 2.0.0": "v2.0.0",
    "--as 2.0.0 --pre rc": "v2.0.0-rc.1",
    "--as 1.4.0": /not above the current 1\.4\.0/,
  }],
  ["a footer", ["feat: a [v1.4.0]", FOOTER, "fix: b"], { "": "v2.0.0", "--as 1.9.0": "v1.9.0" }],
  ["the newest footer", ["feat: a [v1.4.0]", FOOTER, "fix: b\n\nRelease-As: 1.5.0"], { "": "v1.5.0" }],
  ["a footer that was released", ["feat: a [v1.4.0]", `${FOOTER} [v2.0.0]`, "fix: b"], { "": "v2.0.1" }],
  ["a reverted footer", ["feat: a [v1.4.0]", FOOTER, (project) => project.revert("HEAD")], { "": "" }],
  ["a footer that is too low", ["feat: a [v2.4.0]", FOOTER], {
    "": /footer of \w+ asks for 2\.0\.0, which is not/,
  }],
  ["a footer with no version", ["feat: a [v1.4.0]", "fix: b\n\nRelease-As: soon"], {
    "": /"soon", which is not/,
  }],
]);

const BRANCHES = {
  release: { branches: ["main", { name: "beta", pre: "beta" }, { name: "1.x", range: "1.x" }] },
};

testChoices("branches", [
  ["a channel", ["feat: a [v1.4.0]", onBranch("beta"), "feat: b"], {
    "": "v1.5.0-beta.1",
    "--pre rc": /gives beta the channel beta/,
  }, BRANCHES],
  ["within a range", ["feat: a [v1.4.0]", aside("feat!: x [v2.0.0]"), onBranch("1.x"), "feat: b"], {
    "": "v1.5.0",
    "--as 3.0.0": /outside the range 1\.x/,
  }, BRANCHES],
  ["leaving a range", ["feat: a [v1.4.0]", onBranch("1.x"), "feat!: b"], {
    "": /"feat!: b" calls for 2\.0\.0, which is outside the range 1\.x/,
  }, BRANCHES],
]);

Deno.test("a branch that is not listed may ask for the version, but not release it", () => {
  using project = projectWith(["feat: a [v1.4.0]", onBranch("topic"), "fix: b"], BRANCHES);
  assert.equal(project.next(), "1.4.1");
  assertRefused(project.run(["release"]), 65, /topic may not release/);
});

Deno.test("asking for a pre-release does not tag a stable version that waits", () => {
  using project = projectWith([["feat: a [v1.0.0]", at("1.0.0")], "fix: b"]);
  project.ok(["release", "--no-tag"]);
  assert.match(project.ok(["release", "--pre", "rc"]).stderr, /v1\.0\.1 is committed but not tagged/);
  assert.equal(project.git("tag"), "v1.0.0");
});

Deno.test("other tools' pending change files stop a release", () => {
  for (
    const [tool, files] of Object.entries({
      changesets: { ".changeset/a.md": '---\n"shop": minor\n---\n' },
      covector: { ".changes/config.json": "{}", ".changes/a.md": '---\n"shop": minor\n---\n' },
      Nx: { "nx.json": "{}", ".nx/version-plans/a.md": "---\nshop: minor\n---\n" },
      Rush: { "rush.json": "{}", "common/changes/shop/a.json": '{ "packageName": "shop" }' },
      beachball: { "change/a.json": '{ "dependentChangeType": "patch" }' },
    })
  ) {
    using project = projectWith([["feat: a [v1.0.0]", at("1.0.0")], ["fix: b", files]]);
    assertRefused(project.run(["release"]), 65, new RegExp(`${tool} has 1 pending change file`));
  }
});

Deno.test("pending change files are only named where a flag gives the version, or nothing is released", () => {
  const pending = { ".changeset/a.md": '---\n"shop": minor\n---\n' };
  using project = projectWith([["feat: a [v1.0.0]", at("1.0.0")], ["fix: b", pending]]);
  for (const command of ["next", "release --dry-run --bump minor", "release --dry-run --as 1.1.0"]) {
    assert.match(project.ok(command.split(" ")).stderr, /warning: changesets has 1 pending change file/);
  }
});

const sections = (...versions) => ({
  "CHANGELOG.md": versions.map((each) => `## ${each}\n\nWords.\n\n`).join(""),
});

testChoices("a changelog", [
  [
    "with a section for a deployment's date",
    [["feat: a [v1.0.0]", sections("2024.11.5", "1.0.0")], "fix: b"],
    { "": "v1.0.1" },
  ],
  ["with a later date, where versions are dates", [
    ["feat: a [2024.1.5]", sections("2024.11.5", "2024.1.5")],
    "fix: b",
  ], {
    "": /CHANGELOG\.md says 2024\.11\.5/,
  }],
  ["with a date and no tag", [["feat: a", sections("2024.11.5")]], { "": /CHANGELOG\.md says 2024\.11\.5/ }],
  ["with the higher versions of the project that it forked from", [
    ["feat: a [v1.0.0]", sections("1.0.0", "4.2.0", "4.1.0")],
    "fix: b",
  ], { "": "v1.0.1" }],
  ["that lists its oldest release first", [
    ["feat: a [v1.1.0]", sections("1.0.0", "1.1.0", "3.0.0")],
    "fix: b",
  ], {
    "": /CHANGELOG\.md says 3\.0\.0/,
  }],
]);

testChoices("tags that are not SemVer", [
  ["after the last release", ["feat: a [v1.0.0]", "fix: b [v1.2.0.1]", "fix: c [v1.2.0.2]", "fix: d"], {
    "": /v1\.2\.0\.\d is not valid SemVer/,
  }],
  ["before it", ["fix: b [v1.2.0.1]", "fix: c [v1.2.0.2]", "feat: a [v1.0.0]", "fix: d"], { "": "v1.0.1" }],
  ["on its commit", ["feat: a [v1.0.0] [v1.2.0.1] [v1.2.0.2]", "fix: d"], { "": "v1.0.1" }],
  ["on another branch", ["feat: a [v1.0.0]", aside("fix: b [v1.2.0.1]", "fix: c [v1.2.0.2]"), "fix: d"], {
    "": "v1.0.1",
  }],
]);

Deno.test("a tag that git cannot make is refused before anything is written", () => {
  using project = projectWith(["feat: a [shop]"], { release: { "tag-prefix": "shop/v" } });
  assertRefused(
    project.run(["release"]),
    65,
    /the tag shop already exists, so git cannot make shop\/v0\.1\.0/,
  );
});

const PATCHES = ["feat: a [v1.0.0]", "feat: b [v1.0.1]", "feat: c [v1.0.2]"];
const HABIT =
  /by default a "feat" commit raises the minor, to 1\.1\.0, but it raised the patch in v1\.0\.2, v1\.0\.1/;

testChoices("earlier releases", [
  ["that gave features a patch", [...PATCHES, "feat: d"], { "": HABIT }],
  ["with pre-releases between them", [
    "feat: a [v1.0.0]",
    "feat: b [v1.0.1-rc.1] [v1.0.1]",
    "feat: c [v1.0.2-rc.1] [v1.0.2]",
    "feat: d",
  ], { "": HABIT }],
  ["that a footer numbered", [PATCHES[0], "feat: b\n\nRelease-As: 1.0.1 [v1.0.1]", PATCHES[2], "feat: d"], {
    "": "v1.1.0",
  }],
  ["that gave breaks a minor", ["feat: a [v1.0.0]", "fix!: b [v1.1.0]", "feat!: c [v1.2.0]", "fix!: d"], {
    "": /bumps: \{ breaking: minor \}/,
  }],
]);

testChoices("an unknown name in the only tags", [
  ["is in doubt where another tool's config asks for other tags", [
    ["feat: a [other-v1.0.0]", { ".releaserc.json": '{ "tagFormat": "shop-${version}" }' }],
    "fix: b",
  ], { "": /other-v1\.0\.0 may or may not be a release/ }],
]);

testChoices("pre-releases", [
  ["one on the last stable release's commit", ["feat: a [v1.0.0] [v1.1.0-rc.1]"], { "": "v1.1.0" }],
  ["one that was merged from another branch does not stop a lower name", [
    ...["feat: a [v1.0.0]", aside("feat: b [v1.1.0-rc.1]"), (project) => project.merge("aside"), "fix: c"],
  ], { "--pre beta": "v1.1.0-beta.1" }],
]);
