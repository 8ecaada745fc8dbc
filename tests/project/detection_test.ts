// What detection makes of files and tags. Each row is a shape of repository that one of the guesses is there for.
import assert from "node:assert/strict";
import { familyOf } from "../../src/project/tags.ts";
import { crate, npm, PRIVATE, workspace } from "../support/manifests.ts";
import { testDetection } from "./detected.ts";

const shop = (version, more) => ({ "package.json": npm("shop", version, more) });
const go = (...folders) =>
  Object.fromEntries(folders.map((path) => [`${path}go.mod`, `module a/b/${path}\n`]));
const inheriting = (name) => `[package]\nname = "${name}"\nversion.workspace = true\n`;
const CARGO = '[workspace]\nmembers = ["a", "b"]\n[workspace.package]\nversion = "1.0.0"\n';
const MAVEN_ID = "<groupId>g</groupId><artifactId>all</artifactId><version>1.0.0</version>";
const SAME = workspace({ a: "1.1.0", b: "1.1.0" });
const APART = workspace({ a: "1.1.0", b: "2.0.0" });
const format = (text) => ({ release: { "tag-format": text } });

testDetection("tag schemes", {
  "a prefix that changed to the default": [{}, "1.0.0 v3.0.0", "v* v3.0.0 was *"],
  "a v that was dropped": [{}, "v1.0.0 1.1.0", "* 1.1.0 was v*"],
  "the same, where a clock was wrong": [{}, "v1.0.0 ~1.1.0", "* 1.1.0 was v*"],
  "one tag that skips a major": [{}, "v1.1.0 3.0.0", "v* v1.1.0 ? * or v*"],
  "two releases after such a leap": [{}, "v1.1.0 3.0.0 3.1.0", "* 3.1.0 was v*"],
  "two higher releases that came first": [{}, "1.1.0 1.2.0 v1.0.0", "v* v1.0.0 ? v* or *"],
  "schemes that take turns": [{}, "v1.0.0 1.1.0 v1.2.0 1.3.0", "v* v1.2.0 ? * or v*"],
  "a higher tag that came first": [{}, "1.1.0 v1.0.0", "v* v1.0.0 ? v* or *"],
  "two versions on one commit": [{}, "v1.0.0+1.1.0", "v* v1.0.0 ? * or v*"],
  "rivals of which neither is the default": [
    {},
    "release-3.0.0 1.0.0",
    "release-* release-3.0.0 ? * or release-*",
  ],
  "every release tagged twice": [{}, "0.9.0 1.0.0+v1.0.0", "v* v1.0.0 was *"],
  "tagged twice, and the longer series": [{}, "release-0.9.0 1.0.0+release-1.0.0", "release-* release-1.0.0"],
  "a maintenance branch from before the change": [{}, "v1.0.0 ^1.1.0", "v* v1.0.0"],
  "such a branch, after an earlier change": [{}, "0.9.0 v1.0.0 ^release-1.1.0", "v* v1.0.0 was *"],
  "a branch from before a change to the default": [{}, "1.0.0 ^v1.1.0", "v* v1.1.0 was *"],
  "a branch from before all tags": [{}, "^1.0.0 ^release-1.1.0", "release-* release-1.1.0 was *"],
  "the manifest settles two schemes": [shop("1.0.0"), "3.0.0 v1.0.0", "v* v1.0.0"],
  "unless the other is higher and newer": [shop("1.0.0"), "v1.0.0 3.0.0", "v* v1.0.0 ? * or v*"],
  "a manifest with the higher and older one": [shop("3.0.0"), "3.0.0 v1.0.0", "* 3.0.0"],
  "a bare tag that is another name for someone else's": [{}, "v1.0.0 9.0.0+app/v9.0.0", "v* v1.0.0"],
  "but not a series of bare tags": [{}, "v1.0.0 1.1.0+app/v1.1.0 1.2.0", "* 1.2.0 was v*"],
  "nor a tag with a v": [{}, "1.0.0 v1.1.0+app/v1.1.0", "v* v1.1.0 was *"],
  "nor the only plain tag": [{}, "9.0.0+app/v9.0.0", "* 9.0.0"],
  "a short tag that moves with the patches": [{}, "v1.2.0 v1.2.1+v1.3", "v* v1.2.1"],
  "a short tag of a release's own": [{}, "v1.2.0 v1.3", "v* v1.3"],
  "a short tag on a pre-release's commit": [{}, "v1.3.0-rc.1+v1.3", "v* v1.3"],
  "Python's pre-releases": [{}, "v1.0.0 v2.0.0rc1", "v* v2.0.0rc1"],
  "a number in the prefix": [{}, "py3.12-v1.1.0", "py3.12-v* py3.12-v1.1.0"],
  "a number in the prefix of an invalid version": [{}, "v1.0.0 v1.02-3.04", "v* v1.0.0 !v1.02-3.04"],
  "pre-releases that start at 0": [{}, "v1.0.0-rc.0 v1.0.0-rc.1", "v* v1.0.0-rc.1 from 0"],
  "pre-releases that start at 1": [{}, "v0.9.0-rc.0 v1.0.0-rc.1", "v* v1.0.0-rc.1"],
});

testDetection("a prefix in the config", {
  "goes on from the manifest's tag": [shop("1.0.0"), "v1.0.0", "r* v1.0.0 was v*", format("r{version}")],
  "and from no other": [shop("2.0.0"), "v1.0.0", "r*", format("r{version}")],
  "goes on from lower and older tags": [{}, "v1.0.0 r1.1.0", "r* r1.1.0 was v*", format("r{version}")],
  "but not from higher ones": [{}, "v2.0.0 r1.1.0", "r* r1.1.0", format("r{version}")],
  "nor from newer ones": [{}, "r1.1.0 v1.0.0", "r* r1.1.0", format("r{version}")],
  "goes on from a member's plain tags": [
    APART,
    "v1.1.0",
    "a a-* v1.1.0 was v*, b b-*",
    format("{name}-{version}"),
  ],
  "is not copied to a sibling": [APART, "a-1.1.0", "a a-* a-1.1.0, b b/v*", {
    packages: { a: { path: "packages/a", "tag-prefix": "a-" }, b: { path: "packages/b" } },
  }],
  "is not taken by a sibling with the same version": [SAME, "v1.1.0", "a v* v1.1.0, b b/v*", {
    packages: { a: { path: "packages/a", "tag-prefix": "v" }, b: { path: "packages/b" } },
  }],
  "with a suffix that no tag has yet": [shop("1.0.0"), "v1.0.0", "v*-jre", format("v{version}-jre")],
  "with a suffix": [{}, "v1.0.0-jre v2.0.0-android", "v*-jre v1.0.0-jre", format("v{version}-jre")],
});

testDetection("dates", {
  "beside versions": [shop("1.4.0"), "1.4.0 2024.11.5", "* 1.4.0"],
  "beside versions, with no manifest": [{}, "1.4.0 2024.11.5", "* 1.4.0 !2024.11.5"],
  "beside versions whose prefix is set": [{}, "1.4.0 2024.11.5", "* 1.4.0", format("{version}")],
  "under a prefix of their own": [shop("1.4.0"), "2024.11.5 v1.4.0", "v* v1.4.0"],
  "that are not SemVer, under an unknown name": [
    {},
    "x-2024.1.5 x-2024.02.05",
    "x-* x-2024.1.5 !x-2024.02.05",
  ],
  "that are not SemVer, under another prefix than the config's": [
    {},
    "2024.02.05",
    "r*",
    format("r{version}"),
  ],
  "that are not SemVer, beside packages": [APART, "2024.02.05", "a a@*, b b@*"],
  "that the manifest has too": [shop("2024.11.5"), "1.4.0 2024.11.5", "* 2024.11.5"],
  "alone": [{}, "2024.11.5", "* 2024.11.5"],
  "that are not SemVer": [
    shop("1.0.0"),
    "shop-2024.01.05 2024.02.05 db-2024.03.05",
    "v* !2024.02.05 !shop-2024.01.05",
  ],
  "that are not SemVer, beside versions": [{}, "v1.0.0 2024.02.05", "v* v1.0.0"],
});

testDetection("an unknown name", {
  "that the manifest agrees with": [shop("1.1.0"), "other-v1.1.0", "other-v* other-v1.1.0"],
  "with a manifest at the coming version": [shop("1.2.0"), "other-v1.1.0", "other-v* other-v1.1.0"],
  "with the manifest's version, beside one a bump below": [
    shop("1.2.0"),
    "x-v1.1.0 y-v1.2.0",
    "y-v* y-v1.2.0",
  ],
  "that the manifest does not agree with": [shop("5.0.0"), "other-v1.1.0", "v* ? other-v* or v*"],
  "and no manifest": [{}, "other-v1.1.0", "other-v* other-v1.1.0"],
  "and another": [{}, "x-v1.1.0 y-v2.0.0", "v* ? y-v* or x-v*"],
  "that are the names of folders": [{ "x/a": "", "y/a": "" }, "x-v1.1.0 y-v2.0.0", "v* ? x-v*&y-v*"],
  "of which one is a folder's": [{ "x/a": "" }, "x-v1.1.0 y-v2.0.0", "v* ? y-v* or x-v*"],
  "that two folders have": [{ "p/x/a": "", "q/x/a": "" }, "x-v1.1.0", "x-v* x-v1.1.0"],
  "of which two have the manifest's version": [shop("1.3.1"), "v1.2.0 x-v1.3.1 y-v1.3.1", "v* v1.2.0"],
  "that is the name of a folder": [{ "x/a": "" }, "x-v1.1.0", "v* ? x-v* or v*"],
  "that only a deep folder has": [{ "test/data/x/a": "" }, "x-v1.1.0", "x-v* x-v1.1.0"],
  "that is no release's": [{}, "python3.12.1 deploy-1.2", "v*"],
  "that goes on from the plain tags": [{}, "v1.2.0 other-v1.3.0", "v* v1.2.0 ? other-v* or v*"],
  "that does so, with the manifest": [shop("1.3.1"), "v1.2.0 other-v1.3.1", "other-v* other-v1.3.1 was v*"],
  "that is a folder's, with the manifest": [{ ...shop("1.3.1"), "x/a": "" }, "v1.2.0 x-v1.3.1", "v* v1.2.0"],
  "that is older than the plain tags": [{}, "other-v1.3.0 v1.2.0", "v* v1.2.0"],
  "that has other numbers": [{}, "v1.2.0 other-v7.0.0", "v* v1.2.0"],
  "beside plain tags that the manifest has": [shop("1.2.0"), "v1.2.0 other-v1.3.0", "v* v1.2.0"],
});

const ROOT_PACKAGE = { name: "shop", version: "1.0.0" };

testDetection("one version or one each", {
  "before the first tag, equal versions are one": [SAME, "", "v* +a +b"],
  "before the first tag, different versions are one each": [APART, "", "a a@*, b b@*"],
  "unless the root is published": [workspace({ a: "1.1.0" }, ROOT_PACKAGE), "", "v*"],
  "lerna's independent mode": [{ ...SAME, "lerna.json": '{ "version": "independent" }' }, "", "a a@*, b b@*"],
  "one-version is off": [SAME, "", "a a@*, b b@*", { release: { "one-version": false } }],
  "one-version is on": [APART, "a@1.1.0 v2.0.0", "v* v2.0.0 +b", { release: { "one-version": true } }],
  "a tag-format with a name": [SAME, "", "a a-*, b b-*", format("{name}-{version}")],
  "a fixed group": [SAME, "", "a a@*, b b@*, a=b", { release: { fixed: [["a", "b"]] } }],
  "one member's tags stand for all after two releases": [SAME, "a-1.0.0 a-1.1.0", "a-* a-1.1.0 +a +b"],
  "but not after one, and the sibling is named alike": [SAME, "a-1.1.0", "a a-* a-1.1.0, b b-*"],
  "nor for a sibling at another version": [APART, "a-1.0.0 a-1.1.0", "a a-* a-1.1.0, b b-*"],
  "but at once for crates that inherit the version": [
    { "Cargo.toml": CARGO, "a/Cargo.toml": inheriting("a"), "b/Cargo.toml": inheriting("b") },
    "a-1.0.0",
    "a-* a-1.0.0 +a +b",
  ],
  "and not for one that does not": [
    { "Cargo.toml": CARGO, "a/Cargo.toml": inheriting("a"), "b/Cargo.toml": crate("b", "1.0.0") },
    "a-1.0.0",
    "a a-* a-1.0.0, b b-*",
  ],
  "members that gave up their own tags": [SAME, "a@1.0.0+b@1.0.0 v1.1.0", "v* v1.1.0 +a +b"],
  "members without versions that did so": [workspace({ a: [], b: [] }), "a@1.0.0 v1.1.0", "v* v1.1.0"],
  "a member's tag that is lower but newer": [SAME, "v1.1.0 a@1.0.0", "a a@* a@1.0.0, b v* v1.1.0"],
  "a member's tag that is higher but older": [
    workspace({ a: [] }),
    "a@2.0.0 v1.1.0",
    "a a@* a@2.0.0 ? v* or a@*",
  ],
  "a member's tags beside plain ones stand for no sibling": [
    SAME,
    "v0.1.0 a-1.0.0 a-1.1.0",
    "a a-* a-1.1.0, b b-* never-tagged",
  ],
  "an only member's tags are its own": [workspace({ a: "1.1.0" }), "a-1.0.0 a-1.1.0", "a a-* a-1.1.0"],
  "the main package's plain tags had another prefix": [
    APART,
    "1.0.0 b@2.0.0 v1.1.0",
    "a v* v1.1.0 was *, b b@* b@2.0.0",
  ],
  "a member with another version does not go on from them": [
    workspace({ a: "1.1.0", b: "2.0.0", c: "0.3.0" }),
    "v1.1.0 b@2.0.0",
    "a a@* v1.1.0 was v*, b b@* b@2.0.0, c c@*",
  ],
  "a root that is ahead of its plain tags": [
    workspace({ b: "3.0.0" }, { ...ROOT_PACKAGE, version: "1.1.0" }),
    "v0.8.0 v0.9.0 v1.0.0 b@0.1.0",
    "shop v* v1.0.0, b b@* b@0.1.0",
  ],
  "one member with the plain tags' version, beside a root with its own": [
    workspace({ a: "5.0.0", b: "0.2.0" }, ROOT_PACKAGE),
    "b@0.2.0 v5.0.0 shop@1.0.0",
    "shop shop@* shop@1.0.0, a v* v5.0.0, b b@* b@0.2.0",
  ],
  "the main package has the plain tags": [APART, "b@2.0.0 v1.1.0", "a v* v1.1.0, b b@* b@2.0.0"],
  "several members share the plain tags": [
    workspace({ a: "1.1.0", b: "1.1.0", c: "3.0.0" }),
    "c@3.0.0 v1.1.0",
    "a v* v1.1.0 +a +b, c c@* c@3.0.0",
  ],
  "a member shares the root's plain tags": [
    workspace({ a: "1.0.0", b: "3.0.0" }, ROOT_PACKAGE),
    "v1.0.0 b@3.0.0",
    "shop v* v1.0.0 +a, b b@* b@3.0.0",
  ],
  "a workspace that went over to one version each": [
    APART,
    "v1.1.0 b@2.0.0",
    "a a@* v1.1.0 was v*, b b@* b@2.0.0",
  ],
  "one whose root did so too": [
    workspace({ a: "1.0.0" }, { ...ROOT_PACKAGE, version: "1.1.0" }),
    "v1.0.0 shop@1.1.0",
    "shop shop@* shop@1.1.0 was v*, a a@* v1.0.0 was v*",
  ],
  "a root with its own tags, and members that share the plain ones": [
    workspace({ a: "1.0.0", b: "1.0.0", c: "3.0.0" }, ROOT_PACKAGE),
    "shop@1.0.0+v1.0.0 c@3.0.0",
    "shop v* v1.0.0 +a +b, c c@* c@3.0.0",
  ],
  "new plain tags beside a root with its own and a member": [
    workspace({ a: "0.2.0" }, ROOT_PACKAGE),
    "a@0.2.0 shop@1.0.0 v5.0.0",
    "shop v* v5.0.0 was shop@*, a a@* a@0.2.0",
  ],
  "old plain tags that are nobody's": [APART, "v5.0.0 a@1.1.0 b@2.0.0", "a a@* a@1.1.0, b b@* b@2.0.0"],
  "new plain tags that are nobody's": [
    workspace({ a: "1.1.0" }),
    "a@1.1.0 v5.0.0",
    "a a@* a@1.1.0 ? v* or a@*",
  ],
  "new plain tags beside a root with its own": [
    workspace({}, ROOT_PACKAGE),
    "shop@1.0.0 v5.0.0",
    "v* v5.0.0 was shop@*",
  ],
});

const folder = (version, name) => [version, { folder: name }];

testDetection("a member's tags", {
  "spell its scope with a hyphen": [
    workspace({ "@shop/a": "1.1.0", b: "2.0.0" }),
    "shop-a-v1.0.0 b@2.0.0",
    "@shop/a shop-a-v* shop-a-v1.0.0, b b@* b@2.0.0",
  ],
  "shorten its name, which is no example for a sibling": [
    workspace({ "shop-a": "1.1.0", b: "2.0.0" }),
    "a-v1.1.0",
    "b b@*, shop-a a-v* a-v1.1.0",
  ],
  "add to its name": [APART, "shop-a-v1.1.0 b@2.0.0", "a shop-a-v* shop-a-v1.1.0, b b@* b@2.0.0"],
  "are not those with a similar name and another version": [
    APART,
    "shop-a-v1.0.0 b@2.0.0",
    "a a@*, b b@* b@2.0.0",
  ],
  "nor with the same version and another name": [APART, "x-v1.1.0 b@2.0.0", "a a@*, b b@* b@2.0.0"],
  "nor a second family with its version": [
    APART,
    "shop-a-v1.0.0 a@1.1.0+shop-a-v1.1.0",
    "a a@* a@1.1.0, b b@*",
  ],
  "have its name, which is another's folder": [
    workspace({ core: folder("1.0.0", "engine"), tools: folder("2.0.0", "core") }),
    "core@2.0.0",
    "tools tools@*, core core@* core@2.0.0",
  ],
  "have a name that two share, and its version": [
    workspace({ "@a/core": folder("1.0.0", "a"), "@b/core": folder("2.0.0", "b") }),
    "core@2.0.0",
    "@a/core @a/core@*, @b/core core@* core@2.0.0",
  ],
  "have a name that two share, and neither's version": [
    workspace({ "@a/core": folder("1.0.0", "a"), "@b/core": folder("2.0.0", "b") }),
    "core@3.0.0",
    "@a/core @a/core@*, @b/core @b/core@*",
    { release: { "one-version": false } },
  ],
  "have the config's name without its scope": [{ "x/a": "" }, "page@1.0.0", "@shop/page page@* page@1.0.0", {
    packages: { "@shop/page": { path: "x" } },
  }],
  "do not have its manifest's name with detect-files off": [
    { "x/package.json": npm("y", "1.0.0") },
    "y@1.0.0",
    "x x/v*",
    {
      packages: ["x"],
      release: { "detect-files": false },
    },
  ],
  "are no example for a Go module": [
    { ...go("a/"), "b/package.json": npm("b", "1.0.0") },
    "b@1.0.0",
    "a a/v*, b b@* b@1.0.0",
    {
      packages: ["a", "b"],
    },
  ],
  "have its path, which is no example for the root": [
    workspace({ a: "1.1.0" }, ROOT_PACKAGE),
    "packages/a/v1.1.0",
    "shop v*, a packages/a/v* packages/a/v1.1.0",
  ],
  "follow those of the sibling that was released last": [
    workspace({ a: "1.1.0", b: "2.0.0", c: "3.0.0" }),
    "b-v2.0.0 a_1.1.0",
    "a a_* a_1.1.0, b b-v* b-v2.0.0, c c_*",
  ],
  "have its folder where the root has the same name": [
    workspace({ shop: "2.0.0" }, ROOT_PACKAGE),
    "v1.0.0 packages/shop@2.0.0",
    "shop v* v1.0.0, packages/shop packages/shop@* packages/shop@2.0.0",
  ],
  "have two schemes": [
    APART,
    "a-v5.0.0 a@1.0.0+b@2.0.0",
    "a a@* a@1.0.0 ? a@*&b@* or a-v*&b@*, b b@* b@2.0.0",
  ],
  "have its folder where a crate has the same name": [
    {
      ...workspace({ a: "1.1.0" }),
      "Cargo.toml": '[workspace]\nmembers = ["a"]\n',
      "a/Cargo.toml": crate("a", "2.0.0"),
    },
    "packages/a@1.1.0",
    "packages/a packages/a@* packages/a@1.1.0, a a@*",
  ],
});

const THREE_OF_A = "a@1.0.0 a@1.0.1 a@1.1.0";

testDetection("skipped members", {
  "a private one": [
    workspace({ a: "1.1.0", b: ["2.0.0", PRIVATE] }),
    "a@1.1.0",
    "a a@* a@1.1.0, b b@* private",
  ],
  "private applications with tags": [
    workspace({ a: ["1.0.0", PRIVATE], b: ["1.0.0", PRIVATE] }),
    "a@1.0.0",
    "a a@* a@1.0.0, b b@* private",
  ],
  "private applications before the first tag": [
    workspace({ a: ["1.0.0", PRIVATE] }),
    "",
    "a a@*",
    format("{name}@{version}"),
  ],
  "one that three releases left out": [APART, THREE_OF_A, "a a@* a@1.1.0, b b@* never-tagged"],
  "but not one that is new": [APART, THREE_OF_A, "a a@* a@1.1.0, b b@*", {
    before: { "packages/b/package.json": null },
  }],
  "nor one that has the plain tags": [APART, `${THREE_OF_A} v2.0.0`, "a a@* a@1.1.0, b v* v2.0.0"],
});

const BOTH = "a@1.1.0 b@2.0.0";
const ROOT_LOG = { "CHANGELOG.md": "## 3.0.0\n## 2.0.0\n" };

testDetection("the root's changelog", {
  "goes on for its member": [{ ...APART, ...ROOT_LOG }, BOTH, "a a@* a@1.1.0, b b@* b@2.0.0 CHANGELOG.md"],
  "unless that has its own": [
    { ...APART, ...ROOT_LOG, "packages/b/HISTORY.md": "## 2.0.0\n" },
    BOTH,
    "a a@* a@1.1.0, b b@* b@2.0.0 packages/b/HISTORY.md",
  ],
  "under the configured name": [
    { ...APART, "LOG.md": "## 2.0.0\n", "packages/b/LOG.md": "" },
    BOTH,
    "a a@* a@1.1.0 packages/a/LOG.md, b b@* b@2.0.0 packages/b/LOG.md",
    { changelog: { file: "LOG.md" } },
  ],
  "or two members have its version": [
    { ...workspace({ a: "3.0.0", b: "3.0.0", c: "2.0.0" }), ...ROOT_LOG },
    "a@3.0.0+b@3.0.0+c@2.0.0",
    "a a@* a@3.0.0, b b@* b@3.0.0, c c@* c@2.0.0",
  ],
  "of which one is private": [
    { ...workspace({ a: ["2.0.0", PRIVATE], b: "2.0.0" }), ...ROOT_LOG },
    "b@2.0.0",
    "a a@* private, b b@* b@2.0.0 CHANGELOG.md",
  ],
  "or the root is a package": [
    { ...workspace({ b: "2.0.0" }, ROOT_PACKAGE), ...ROOT_LOG },
    "v1.0.0 b@2.0.0",
    "shop v* v1.0.0, b b@* b@2.0.0",
  ],
});

testDetection("members of one version", {
  "one with another version stays apart": [APART, "v1.1.0", "v* v1.1.0 +a"],
  "one at an earlier release, where only changed ones are raised": [
    workspace({ a: "1.1.0", b: "1.0.0", c: "0.3.0" }),
    "v1.0.0 v1.1.0",
    "v* v1.1.0 +a +b",
    { release: { "bump-unchanged-members": false } },
  ],
  "those with the root's version": [
    workspace({ a: "1.0.0", b: "1.1.0" }, ROOT_PACKAGE),
    "v0.9.0",
    "v* v0.9.0 +a",
  ],
  "those with a private root's released version": [
    workspace({ a: "0.5.0", b: ["1.0.0", PRIVATE] }, { ...PRIVATE, version: "1.0.0" }),
    "v1.0.0",
    "v* v1.0.0 +b",
  ],
  "all raised together, past a private root": [
    workspace({ a: "1.1.0", b: "1.1.0" }, { ...PRIVATE, version: "1.0.0" }),
    "v1.0.0",
    "v* v1.0.0 +a +b",
  ],
  "one at the coming version": [workspace({ a: "0.9.0", b: "1.1.0" }), "v0.9.0 v1.0.0", "v* v1.0.0 +b"],
  "all behind the tags": [workspace({ a: "0.8.0", b: "0.9.0" }), "v1.0.0", "v* v1.0.0 +b"],
  "private ones with a tag's version": [
    workspace({ a: ["1.0.0", PRIVATE], b: ["7.0.0", PRIVATE], c: [] }),
    "v1.0.0",
    "v* v1.0.0 +a",
  ],
  "a private one that is ahead": [workspace({ a: "0.9.0", b: ["7.0.0", PRIVATE] }), "v1.0.0", "v* v1.0.0 +a"],
  "two that left the tags behind": [
    workspace({ a: "3.0.0", b: "4.0.0" }),
    "v1.0.0",
    "v* v1.0.0 +a ? packages/* or v*",
  ],
  "the same, where the config says one version": [
    workspace({ a: "3.0.0", b: "4.0.0" }),
    "v1.0.0",
    "v* v1.0.0 +a",
    {
      release: { "one-version": true },
    },
  ],
  "the same, in a root package that the config names": [
    workspace({ a: "3.0.0", b: "4.0.0" }),
    "v1.0.0",
    "all v* v1.0.0 +a",
    {
      packages: { all: { path: "." } },
    },
  ],
  "a module that inherits the root's version, beside a root manifest with another": [
    {
      ...shop("0.3.0"),
      "pom.xml": `<project>${MAVEN_ID}<modules><module>a</module></modules></project>`,
      "a/pom.xml": `<project><parent>${MAVEN_ID}</parent><artifactId>a</artifactId></project>`,
    },
    "v1.0.0",
    "v* v1.0.0 +a",
  ],
  "two of which one is a bump ahead": [workspace({ a: "1.1.0", b: "4.0.0" }), "v1.0.0", "v* v1.0.0 +a"],
  "two of which one stood still": [workspace({ a: "0.5.0", b: "4.0.0" }), "v1.0.0", "v* v1.0.0 +b"],
  "npm packages beside crates that inherit the version": [
    { ...workspace({ c: "1.0.0" }), "Cargo.toml": CARGO, "a/Cargo.toml": inheriting("a") },
    "v1.0.0",
    "v* v1.0.0 +c +a",
  ],
  "a crate that does not inherit the version": [
    { "Cargo.toml": CARGO, "a/Cargo.toml": inheriting("a"), "b/Cargo.toml": crate("b", "1.0.0") },
    "v1.0.0",
    "v* v1.0.0 +a",
  ],
});

const charts = { "charts/web/Chart.yaml": "name: web\nversion: 1.0.2\n" };
const THREE_OF_WEB = "web-1.0.0 web-1.0.1 web-1.0.2";

testDetection("folders that only tags show", {
  "Go modules": [
    go("a/", "libs/b/"),
    "a/v1.0.0 libs/b/v2.0.0",
    "a a/v* a/v1.0.0, libs/b libs/b/v* libs/b/v2.0.0",
  ],
  "one that is deep, but named in full": [
    go("a/b/c/"),
    "a/b/c/v1.0.0 nightly-7.0.0",
    "a/b/c a/b/c/v* a/b/c/v1.0.0",
  ],
  "a chart": [charts, "web-1.0.2", "web web-* web-1.0.2"],
  "after plain tags were given up": [charts, `v0.1.0 ${THREE_OF_WEB}`, "web web-* web-1.0.2"],
  "but not before three releases": [charts, "web-1.0.0 v0.1.0 web-1.0.1 web-1.0.2", "v* v0.1.0"],
  "nor beside a Go module at the root": [{ ...charts, ...go("") }, `v0.1.0 ${THREE_OF_WEB}`, "v* v0.1.0"],
  "nor beside a published root": [{ ...charts, ...shop("0.1.0") }, `v0.1.0 ${THREE_OF_WEB}`, "v* v0.1.0"],
  "nor with detect-files off": [charts, "web-1.0.2", "v* ? web-* or v*", {
    release: { "detect-files": false },
  }],
});

testDetection("a Go module", {
  "in step": [go("", "a/"), "v1.0.0+a/v1.0.0", "v* v1.0.0 a/v{version}"],
  "with versions of its own": [go("", "a/"), "v1.0.0+a/v0.3.0", "v* v1.0.0 -a"],
  "with the same version at another time": [go("", "a/"), "v1.0.0 a/v1.0.0", "v* v1.0.0 -a"],
  "that the root builds in": [
    { ...go("a/"), "go.mod": "module a/b\nreplace a/b/a => ./a\n" },
    "v1.0.0 a/v0.3.0",
    "v* v1.0.0",
  ],
  "with detect-files off": [go("", "a/"), "v1.0.0+a/v1.0.0", "v* v1.0.0", {
    release: { "detect-files": false },
  }],
  "in a workspace with one version": [{ ...go("", "x/"), ...SAME }, "v1.1.0 x/v0.3.0", "v* v1.1.0 +a +b"],
  "of a root that has no tags": [{ ...go("", "a/"), ...shop("0.3.0") }, "a/v7.0.0", "v* ? a/v* or v*"],
  "in a project of another language": [{ ...go("a/"), ...shop("1.0.0") }, "v1.0.0 a/v0.3.0", "v* v1.0.0"],
});

const THREE = "v1.0.0 v1.1.0 v1.2.0";

testDetection("a manifest that releases leave alone", {
  "a placeholder": [shop("0.0.0"), THREE, "v* v1.2.0, keeps package.json"],
  "a placeholder that looks like a snapshot": [
    shop("0.0.0-development"),
    THREE,
    "v* v1.2.0, keeps package.json",
  ],
  "not a private one's snapshot": [shop("2.0.0-SNAPSHOT", PRIVATE), THREE, "v* v1.2.0"],
  "but not after two releases": [shop("0.0.0"), "v1.1.0 v1.2.0", "v* v1.2.0"],
  "a private one": [shop("0.3.0", PRIVATE), THREE, "v* v1.2.0, keeps package.json"],
  "unless its version changed": [shop("0.3.0", PRIVATE), THREE, "v* v1.2.0", {
    before: shop("0.2.0", PRIVATE),
  }],
  "not a published one": [shop("0.3.0"), THREE, "v* v1.2.0"],
  "nor a published one beside a private one": [
    { ...shop("0.3.0", PRIVATE), "version.txt": "0.4.0\n" },
    THREE,
    "v* v1.2.0, keeps package.json",
  ],
  "one beside the manifest with the version": [
    { ...shop("0.3.0"), "Cargo.toml": crate("shop", "1.2.0") },
    THREE,
    "v* v1.2.0, keeps package.json",
  ],
});

Deno.test("a short tag that has moved away from the release with its version is no second release", () => {
  const { tags } = familyOf("v", [{ name: "v1.2", sha: "b" }, { name: "v1.2.0", sha: "a" }]);
  assert.deepEqual(tags.map(({ name }) => name), ["v1.2.0"]);
});
