// One release for each setting that the engine obeys, and for each rule that it finds without a setting.
import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { npm } from "../support/manifests.ts";
import { projectWith } from "./choices.ts";
import { HostedProject } from "./remote.ts";

const change = (message, path) => [message, { [path]: `${message}\n` }];
const shop = (version) => ({ "package.json": npm("shop", version) });
const crate = (version) => ({ "Cargo.toml": `[package]\nname = "shop"\nversion = "${version}"\n` });
const goModule = (path) => ({ [`${path}go.mod`]: `module example.com/shop/${path}`.replace(/\/$/, "\n") });

const workspace = (till = {}) => ({
  "package.json": JSON.stringify({ private: true, workspaces: ["core", "till", "docs"] }),
  "core/package.json": npm("core", "1.0.0"),
  "till/package.json": npm("till", "1.0.0", till),
  "docs/package.json": npm("docs", "1.0.0"),
});

const SHOP = ["feat: open [v1.0.0]", shop("1.0.0")];
const EACH = "feat: open [core@1.0.0] [till@1.0.0] [docs@1.0.0]";
const CORE_FIX = change("fix: a", "core/a");
const FILES = "CHANGELOG.md package.json";
const filesOf = (...folders) =>
  folders.map((folder) => `${folder}/CHANGELOG.md ${folder}/package.json`).join(" ");

/** Runs a release, and gives its new tags and then the files of its commit. */
function outcome(project, ...flags) {
  const [head, before] = [project.git("rev-parse", "HEAD"), project.git("tag").split("\n")];
  project.ok(["release", ...flags]);
  const tags = project.git("tag").split("\n").filter((tag) => !before.includes(tag));
  for (const tag of tags) assert.equal(project.git("rev-list", "--count", `${tag}...HEAD`), "0");
  return [...tags, ...project.git("diff", "--name-only", head).split("\n")].join(" ").trim();
}

/** Each row: the steps, the config, and the outcome. */
const ROWS = {
  "tag-format with a suffix reads and makes only such tags": [
    [["feat: open [v1.0.0-linux]", shop("1.0.0")], "fix: a [v1.4.0-mac]", "fix: b"],
    { release: { "tag-format": "v{version}-linux" } },
    `v1.0.1-linux ${FILES}`,
  ],
  "one-version: false gives each member its own tag": [
    [["feat: open [v1.0.0]", workspace()], CORE_FIX],
    { release: { "one-version": false } },
    `core@1.0.1 ${filesOf("core")}`,
  ],
  "one-version: true gives one tag to members whose versions differ": [
    [["fix: open", { ...workspace(), "docs/package.json": npm("docs", "0.3.0") }]],
    { release: { "one-version": true } },
    "v1.0.0 CHANGELOG.md",
  ],
  "extra-tags": [
    [SHOP, "fix: a"],
    { release: { "extra-tags": "api/v{version}" } },
    `api/v1.0.1 v1.0.1 ${FILES}`,
  ],
  "commit: false only tags": [[SHOP, "fix: a"], { release: { commit: false } }, "v1.0.1"],
  "commit: false on a detached HEAD": [
    [SHOP, "fix: a", (project) => project.git("switch", "--quiet", "--detach")],
    { release: { commit: false } },
    "v1.0.1",
  ],
  "exclude-paths": [
    [SHOP, change("feat: a", "guide/a.md"), change("fix: b", "b.js")],
    { release: { "exclude-paths": ["**/*.md"] } },
    `v1.0.1 ${FILES}`,
  ],
  "exclude-files": [
    [["feat: open [v1.0.0]", { ...shop("7.0.0"), ...crate("1.0.0") }], "fix: a"],
    { release: { "exclude-files": "package.json" } },
    "v1.0.1 CHANGELOG.md Cargo.toml",
  ],
  "a package's pre and release: false": [
    [[EACH, workspace()], ["fix: a", { "core/a": "", "till/a": "", "docs/a": "" }]],
    { packages: { core: { pre: "beta" }, till: {}, docs: { release: false } } },
    `core@1.0.1-beta.1 till@1.0.1 ${filesOf("core", "till")}`,
  ],
  "detect-packages keeps the packages that the config does not list": [
    [[EACH, workspace()], ["fix: a", { "core/a": "", "till/a": "" }]],
    { release: { "detect-packages": true }, packages: { core: { changelog: false } } },
    `core@1.0.1 till@1.0.1 core/package.json ${filesOf("till")}`,
  ],
  "a dev dependency releases its dependent": [
    [[EACH, workspace({ devDependencies: { core: "1.0.0" } })], CORE_FIX],
    {},
    `core@1.0.1 till@1.0.1 ${filesOf("core", "till")}`,
  ],
  "dev-dependencies: false only updates the range": [
    [[EACH, workspace({ devDependencies: { core: "1.0.0" } })], CORE_FIX],
    { release: { "dev-dependencies": false } },
    `core@1.0.1 ${filesOf("core")} till/package.json`,
  ],
  "bump-unchanged-members: false raises the changed members and their dependents": [
    [["feat: open [v1.0.0]", workspace({ dependencies: { core: "^1.0.0" } })], CORE_FIX],
    { release: { "bump-unchanged-members": false } },
    "v1.0.1 CHANGELOG.md core/package.json till/package.json",
  ],
  "a key of bumps with a scope": [
    [SHOP, "chore(deps): update the parser"],
    { release: { bumps: { "chore(deps)": "patch" } } },
    `v1.0.1 ${FILES}`,
  ],
  "a date tag beside bare versions marks a deployment": [
    [["feat: open [1.4.0]", shop("1.4.0")], "docs: a [2024.11.5]", "fix: b"],
    {},
    `1.4.1 ${FILES}`,
  ],
  "a private manifest that earlier releases left alone stays": [
    [
      ["feat: open [v1.0.0]", {
        ...crate("1.0.0"),
        "package.json": npm("tools", "0.0.0", { private: true }),
      }],
      ...["1.0.1", "1.0.2"].map((version) => [`fix: a [v${version}]`, crate(version)]),
      "fix: b",
    ],
    {},
    "v1.0.3 CHANGELOG.md Cargo.toml",
  ],
  "a manifest between the last tag and the next version is raised": [
    [SHOP, ["chore: start the next version", shop("1.0.1")], "feat: add paging"],
    {},
    `v1.1.0 ${FILES}`,
  ],
  "a Go module's first tag starts with its whole folder": [
    [
      ["chore: open [libs/app/v1.0.0]", { ...goModule("libs/core/"), ...goModule("libs/app/") }],
      change("feat: a", "libs/core/a.go"),
    ],
    { packages: ["libs/*"] },
    "libs/core/v0.1.0 libs/core/CHANGELOG.md",
  ],
  "a Go module that was tagged with the root still is": [
    [
      ["feat: open [v1.0.0] [redis/v1.0.0]", { ...goModule(""), ...goModule("redis/") }],
      change("fix: a", "redis/a.go"),
    ],
    {},
    "redis/v1.0.1 v1.0.1 CHANGELOG.md",
  ],
};

for (const [name, [steps, config, expected]] of Object.entries(ROWS)) {
  Deno.test(`settings: ${name}`, () => {
    using project = projectWith(steps, config);
    assert.equal(outcome(project), expected);
    assert.equal(project.next("--all"), "");
  });
}

Deno.test("settings: a package with release: false is not released by name either", () => {
  using project = projectWith([[EACH, workspace()], CORE_FIX], {
    packages: { core: { release: false }, till: {} },
  });
  assertRefused(project.run(["release", "--package", "core"]), 64, /"release: false" for core/);
});

for (const isDetached of [false, true]) {
  Deno.test(`settings: commit: false with --push${isDetached ? " on a detached HEAD" : ""}`, () => {
    using project = new HostedProject({ config: { release: { commit: false } } });
    const head = project.add("fix: a");
    project.git("push", "--quiet", "origin", "main");
    if (isDetached) project.git("switch", "--quiet", "--detach");
    assert.equal(outcome(project, "--push"), "v1.0.1");
    assert.equal(project.git("-C", "../remote.git", "rev-parse", "v1.0.1^{}", "main"), `${head}\n${head}`);
  });
}

Deno.test("settings: start-after leaves old commits out of the first release, and the second does not add them", () => {
  using project = projectWith(["feat: imported"]);
  project.configure({ release: { "start-after": project.git("rev-parse", "HEAD") } });
  assert.equal(project.next(), "");
  project.add("fix: ours");
  assert.equal(outcome(project), "v0.1.0 CHANGELOG.md");
  project.add("fix: more");
  assert.equal(outcome(project), "v0.1.1 CHANGELOG.md");
  assert.match(project.read("CHANGELOG.md"), /more[^]*ours/);
  assert.doesNotMatch(project.read("CHANGELOG.md"), /imported/);
});

Deno.test("changelog prints history beside a manifest with a merge conflict", () => {
  using project = projectWith([SHOP, "fix: a"]);
  project.write("package.json", `${npm("shop", "1.0.0")}<<<<<<< HEAD\n`);
  assert.deepEqual(project.notes(), { unreleased: ["a"], "1.0.0": ["open"] });
});
