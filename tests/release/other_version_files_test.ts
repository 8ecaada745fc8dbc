// Files that hold the version and are not the package's manifest.
import assert from "node:assert/strict";
import { crate, npm, workspace } from "../support/manifests.ts";
import { projectWith } from "./choices.ts";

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
