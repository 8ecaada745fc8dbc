import assert from "node:assert/strict";
import { CARGO_RANGES } from "./cargo/dependencies.ts";
import { HELM_RANGES } from "./helm/index.ts";
import { MAVEN_RANGES } from "./maven/ranges.ts";
import { NPM_RANGES } from "./npm/dependencies.ts";
import { fromPep440, PYTHON_RANGES, toPep440 } from "./python/pep440.ts";
import { SEMVER_RANGES, updateRange } from "./ranges.ts";
import { fromGemVersion, GEM_RANGES, toGemVersion } from "./ruby/versions.ts";

/** A range, then each release in turn with the range after it. */
const RAISED = new Map([
  [NPM_RANGES, [
    ["^1.0.0", "1.0.1", "^1.0.1"],
    [">= v1.0.0", "2.0.0", ">= v2.0.0"],
    ["1.0.0", "2.0.0+build.1", "2.0.0"],
    ["^1", "1.5.0", "^1"],
    ["~1.0", "1.5.2", "~1.5"],
    ["1.x", "2.1.0", "2.x"],
    ["1.x", "2.0.0-rc.1", "^2.0.0-rc.1", "2.0.0", "^2.0.0"],
    ["1.0.x", "1.1.0-rc.1", "~1.1.0-rc.1", "1.1.0", "~1.1.0"],
    ["*", "2.0.0-rc.1", "*"],
    [">1.0.0", "2.0.0", ">1.0.0", "2.1.0-rc.1", ">=2.1.0-rc.1"],
    [">=1.0.0 <2.0.0", "1.5.0", ">=1.0.0 <2.0.0", "2.1.0", ">=2.1.0 <3.0.0"],
    [">=1.0.0 <2.0.0", "2.0.0-rc.1", ">=2.0.0-rc.1 <3.0.0", "2.0.0", ">=2.0.0 <3.0.0"],
    ["^1.0.0 || ^2.0.0", "2.1.0", "^1.0.0 || ^2.0.0", "3.0.0", "^1.0.0 || ^2.0.0 || ^3.0.0"],
    ["<2", "2.0.0", undefined],
    [">=1 <=1.9.0", "2.0.0", undefined],
  ]],
  [SEMVER_RANGES, [["*", "2.0.0", "*", "2.1.0-rc.1", ">=2.1.0-rc.1", "2.1.0", ">=2.1.0"]]],
  [CARGO_RANGES, [
    ["0.3", "0.3.1", "0.3", "0.4.0", "0.4"],
    ["0.3.*", "0.4.0", "0.4.*", "0.5.0-rc.1", "0.5.0-rc.1"],
    ["=1.0.0", "1.0.1", "=1.0.1"],
    ["1", "2.0.0-rc.1", "2.0.0-rc.1"],
    ["*", "1.1.0-rc.1", ">=1.1.0-rc.1"],
    [">=0.3, <0.4", "0.4.0", ">=0.4, <0.5"],
  ]],
  [PYTHON_RANGES, [
    ["==1.0.0", "2.0.0-rc.1", "==2.0.0rc1", "2.0.0", "==2.0.0"],
    ["==1.0", "1.0.1", "==1.0.1"],
    ["==1.*", "2.1.0", "==2.*", "3.0.0-alpha.1", "==3.*"],
    ["~=1.0", "2.1.3", "~=2.1", "3.0.0-rc.1", "~=3.0rc1", "3.0.0", "~=3.0"],
    ["<2,>=1.0.0", "2.0.0", "<3,>=2.0.0"],
    [
      ">=1.0.0,<2.0.0",
      "1.1.0-rc.1",
      ">=1.0.0,<2.0.0",
      "2.0.0-rc.1",
      ">=2.0.0rc1,<3.0.0",
      "2.0.0",
      ">=2.0.0,<3.0.0",
    ],
    [">=1.0,!=1.2.0", "2.0.0", ">=1.0,!=1.2.0"],
    [">=1.0,!=1.2.0", "1.2.0", undefined],
  ]],
  [HELM_RANGES, [
    [">=1.0.0, <2", "1.1.0-rc.1", ">=1.1.0-rc.1, <2.0.0-0", "1.1.0", ">=1.1.0, <2.0.0-0"],
    ["*", "1.1.0-rc.1", ">=1.1.0-rc.1"],
    [">=1.0.0-0 <2.0.0-0", "1.1.0-rc.1", ">=1.0.0-0 <2.0.0-0"],
  ]],
  [GEM_RANGES, [
    ["~> 1.0", "1.0.1", "~> 1.0", "2.0.0-rc.1", "~> 2.0.pre.rc.1", "2.0.0", "~> 2.0"],
    ['>= 1.0", "< 2', "1.5.0", '>= 1.0", "< 2', "2.0.0", '>= 2.0", "< 3'],
  ]],
  [MAVEN_RANGES, [
    ["1.0.0", "1.1.0", "1.1.0"],
    ["[1.0.0]", "1.1.0", "[1.1.0]"],
    ["[1.0, 2.0)", "1.1.0", "[1.0, 2.0)", "2.0.0", "[2.0, 3.0)"],
    ["[1.0,)", "2.0.0", "[1.0,)"],
  ]],
]);

const WIDENED = [
  ["^1.0.0", "1.1.0", "^1.0.0", "2.0.0", "^1.0.0 || ^2.0.0"],
  ["^1.0.0", "1.1.0-rc.1", "^1.0.0 || ^1.1.0-rc.1", "1.1.0", "^1.0.0"],
  ["^1.0.0", "2.0.0-rc.1", "^1.0.0 || ^2.0.0-rc.1", "2.0.0", "^1.0.0 || ^2.0.0"],
  [">=1 <2", "2.0.0", ">=1 <3"],
  ["1.x", "2.0.0", "1.x || 2.x"],
  ["1.0.0", "1.0.1", "1.0.1", "2.0.0", "1.0.1 || 2.0.0", "2.0.1", "1.0.1 || 2.0.1"],
];

function check(syntax, how, [range, ...steps]) {
  for (let at = 0; at < steps.length; at += 2) {
    const [version, expected] = steps.slice(at);
    assert.equal(updateRange(syntax, range, version, how), expected, `${range} for ${version}`);
    range = expected;
  }
}

Deno.test("a raised range keeps its operator and precision, by its ecosystem's rules", () => {
  for (const [syntax, rows] of RAISED) rows.forEach((row) => check(syntax, "raise", row));
});

Deno.test("a widened range keeps every major version that it allowed", () => {
  WIDENED.forEach((row) => check(NPM_RANGES, "widen", row));
});

Deno.test("a version goes to Python's or Ruby's spelling and back", () => {
  for (
    const [semver, python, ruby] of [
      ["1.2.3", "1.2.3", "1.2.3"],
      ["1.0.0-alpha.0", "1.0.0a0", "1.0.0.pre.alpha.0"],
      ["1.0.0-dev.2", "1.0.0.dev2", "1.0.0.pre.dev.2"],
    ]
  ) {
    assert.deepEqual([toPep440(semver), fromPep440(python).raw], [python, semver]);
    assert.deepEqual([toGemVersion(semver), fromGemVersion(ruby).raw], [ruby, semver]);
  }
  for (const version of ["1.0.0-next.1", "1.0.0-1", "1.0.0-rc.1.2", "1.0.0-constructor.1"]) {
    assert.equal(toPep440(version), undefined);
  }
});
