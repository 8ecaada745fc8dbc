// Files that hold the version and are not the package's manifest.
import assert from "node:assert/strict";
import { crate, npm, workspace } from "../support/manifests.ts";
import { aside, change, projectWith } from "./choices.ts";

const at = (version) => ({ "package.json": npm("shop", version) });

Deno.test("of the files that took the last release's version, a manifest takes this one and the rest are named", () => {
  const files = (version) => ({
    "Cargo.toml": crate("shop", version),
    "npm/package.json": npm("shop", version),
    "README.md": `Download shop-${version}.zip\n`,
    "web/package.json": npm("web", "1.1.0"),
    "NOTES.md": "Paging came in 1.1.0.\n",
  });
  using project = projectWith([
    ["feat: a [v1.0.0]", files("1.0.0")],
    ["feat: b [v1.1.0]", files("1.1.0")],
    "fix: c",
  ]);
  assert.match(project.ok(["release"]).stderr, / README\.md still has an old version/);
  assert.equal(project.git("diff", "--name-only", "HEAD^"), "CHANGELOG.md\nCargo.toml\nnpm/package.json");
  assert.equal(project.read("npm/package.json"), npm("shop", "1.1.1"));
});

Deno.test("a line that is left behind is named, also in a manifest whose own version never changes", () => {
  const files = (version) => ({
    "Cargo.toml": crate("shop", version),
    "setup.py": `SHOP = '${version}'\nsetup(\n    version='0.0.0',\n)\n`,
  });
  const releases = [0, 1, 2, 3].map((minor) => [`feat: a [v1.${minor}.0]`, files(`1.${minor}.0`)]);
  using project = projectWith([...releases, "fix: b"]);
  assert.match(project.ok(["release"]).stderr, / setup\.py still has an old version/);
});

Deno.test("a file that names a Python pre-release's tag gets the tag that is made", () => {
  using project = projectWith(
    ["feat: a [v1.0.0rc1]", ["fix: b [v1.0.0]", { "README.md": "rev: v1.0.0\n" }], "feat: c"],
    { release: { files: [{ path: "README.md", lines: "rev:" }] } },
  );
  project.ok(["release", "--pre", "rc"]);
  assert.equal(project.git("describe"), "v1.1.0rc1");
  assert.equal(project.read("README.md"), "rev: v1.1.0rc1\n");
});

Deno.test("marked numbers stay where only some of them are this project's", () => {
  const numbers = "2 # x-release-please-major\n15 # x-release-please-minor\n0 # x-release-please-patch\n";
  using project = projectWith([
    ["feat: a [v3.5.0]", { ...at("3.5.0"), "lib/completion": numbers }],
    "fix: b",
  ]);
  project.ok(["release"]);
  assert.equal(project.read("lib/completion"), numbers);
});

const readme = (version) => ({ "README.md": `Get shop-${version}-linux.zip\n` });

/** The files at each of two releases, those that the third names as having an old version, and a config. */
const KEPT_IN_STEP = {
  "a version in a file's name": [readme, "README.md"],
  "two files": [(version) => ({ a: `v${version}\n`, b: `v${version}\n` }), "a, b"],
  "an example's manifest": [
    (version) => ({ "examples/package.json": npm("demo", version) }),
    "examples/package.json",
  ],
  "a list of all versions": [() => ({ plans: "- 1.0.0\n- 1.1.0\n" }), ""],
  "notes and lock files": [
    (version) => ({ "web/NEWS": `v${version}\n`, "web/x.lock": `v${version}\n` }),
    "",
  ],
  "an excluded file": [readme, "", { "exclude-files": ["README.md"] }],
  "a file that a command may update": [readme, "", { "before-commit": ["true"] }],
  "detect-files off": [readme, "", { "detect-files": false }],
};

for (const [name, [files, expected, release]] of Object.entries(KEPT_IN_STEP)) {
  Deno.test(`files that earlier releases updated: ${name}`, () => {
    const releases = ["1.0.0", "1.1.0"].map((
      each,
    ) => [`feat: a [v${each}]`, { ...at(each), ...files(each) }]);
    using project = projectWith([...releases, "fix: b"], release && { release });
    const { stderr } = project.ok(["next"]);
    assert.equal(/warning: (.*) still ha(?:s|ve) an old version/.exec(stderr)?.[1] ?? "", expected);
  });
}

Deno.test("a member with a version of its own is named, unless the config says what to do with it", () => {
  using project = projectWith([["feat: a [v1.0.0]", workspace({ core: "1.0.0", docs: "0.3.0" })], "fix: b"]);
  const manifest = "packages/docs/package.json";
  assert.match(project.ok(["next"]).stderr, /left unchanged, .*: packages\/docs\/package\.json;/);
  for (const key of ["files", "exclude-files"]) {
    project.configure({ release: { [key]: [manifest] } });
    assert.equal(project.ok(["next"]).stderr, "", key);
  }
});

Deno.test("a file that took earlier versions and is left behind is named at every release", () => {
  const files = (version) => ({ ...at(version), "src/Shop.swift": `let shopVersion = "${version}"\n` });
  using project = projectWith(
    ["1.0.0", "1.0.1", "1.0.2"].map((version) => [`fix: a [v${version}]`, files(version)]),
  );
  for (const message of ["fix: b", "fix: c", "fix: d"]) {
    project.add(message);
    assert.match(project.ok(["release"]).stderr, /Shop\.swift/, message);
  }
});

const wrapper = (version) => ({ "npm/package.json": npm("shop", version) });
const released = (version, files) => [`feat: a [v${version}]`, { ...at(version), ...files }];

/** The history before a fix, and the files that are named as having an old version. None of them is edited. */
const LEFT_BEHIND = {
  "one step that it then fell behind may be chance": [[
    released("1.0.0"),
    released("1.1.0", readme("1.1.0")),
    released("1.2.0", readme("1.2.0")),
    released("1.3.0"),
  ], ""],
  "two steps are not, and a manifest that fell behind is only named": [
    [...["1.0.0", "1.1.0", "1.2.0"].map((each) => released(each, wrapper(each))), released("1.3.0")],
    "npm/package.json",
  ],
  "the last step is enough": [[
    released("1.0.0"),
    released("1.1.0", readme("1.1.0")),
    released("1.2.0", readme("1.2.0")),
  ], "README.md"],
  "a commit before the tag updated it": [[
    released("1.0.0", readme("1.0.0")),
    ["docs: a", readme("1.1.0")],
    released("1.1.0"),
  ], "README.md"],
  "a release on another branch is not the last step": [
    [
      released("1.0.0"),
      released("1.1.0", readme("1.1.0")),
      released("1.2.0", readme("1.2.0")),
      aside("feat!: x [v2.0.0]"),
    ],
    "README.md",
  ],
};

for (const [name, [steps, expected]] of Object.entries(LEFT_BEHIND)) {
  Deno.test(`a file with an old version: ${name}`, () => {
    using project = projectWith([...steps, "fix: b"]);
    const { stdout, stderr } = project.ok(["release", "--format", "json"]);
    assert.equal(/warning: (.*) still has an old version/.exec(stderr)?.[1] ?? "", expected);
    assert.deepEqual(JSON.parse(stdout).releases[0].files, ["CHANGELOG.md", "package.json"]);
  });
}

Deno.test("a nested manifest that followed one package of a monorepo is named, and not edited", () => {
  const files = (version) => ({
    "a/package.json": npm("a", version),
    "a/npm/package.json": npm("b", version),
  });
  const steps = ["1.0.0", "1.1.0"].map((each) => [`feat: a [a/v${each}]`, files(each)]);
  using project = projectWith([...steps, change("fix: b", "a")], { packages: ["a"] });
  assert.match(project.ok(["next"]).stderr, /a\/npm\/package\.json still has an old version/);
});

Deno.test("a new changelog gets a warning only in a project that made many releases without one", () => {
  const steps = [0, 1, 2, 3].map((minor) => released(`1.${minor}.0`));
  using project = projectWith([...steps, "fix: b"]);
  const warning = () => project.ok(["release", "--dry-run"]).stderr;
  assert.equal(warning(), "");
  project.add("fix: c [v1.3.1]", "fix: d");
  assert.match(warning(), /CHANGELOG\.md is new, .* set changelog\.file to false/);
  project.commit("docs: start notes", { "CHANGELOG.md": "# Changelog\n" });
  assert.equal(warning(), "");
});
