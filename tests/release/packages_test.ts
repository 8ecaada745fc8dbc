import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { npm, PRIVATE, workspace } from "../support/manifests.ts";
import { change, projectWith, testChoices } from "./choices.ts";

const SHOP = [
  "feat: open [core@1.0.0] [app@3.1.0] [docs@0.2.0]",
  workspace({
    core: "1.0.0",
    app: ["3.1.0", { dependencies: { core: "^1.0.0" } }],
    docs: "0.2.0",
    site: ["1.0.0", { private: true }],
  }),
];

const goModule = (path) => ({ [`${path}go.mod`]: `module example.com/shop/${path}\n` });

testChoices("packages", [
  ["a dependent gets a patch", [SHOP, change("feat: a", "packages/core")], { "": "core@1.1.0 app@3.1.1" }],
  ["a private package is released only when named", [SHOP, change("feat: a", "packages/site")], {
    "": "",
    "--package site": "site@1.0.0",
  }],
  ["--bump is for those with changes", [SHOP, change("chore: a", "packages/docs")], {
    "--bump patch": "docs@0.2.1",
  }],
  ["a footer is for the packages that its commit changes", [
    SHOP,
    change("chore: a\n\nRelease-As: 1.0.0", "packages/docs"),
  ], { "": "docs@1.0.0" }],
  ["a footer for no package", [SHOP, "chore: a\n\nRelease-As: 5.0.0"], { "": /changes no package/ }],
  ["a footer for the package that its scope names", [SHOP, "chore(docs): a\n\nRelease-As: 5.0.0"], {
    "": "docs@5.0.0",
  }],
  ["a footer where all share one version", [SHOP, "chore: a\n\nRelease-As: 5.0.0"], {
    "": "core@5.0.0 app@5.0.0 docs@5.0.0",
  }, { release: { fixed: [["*"]] } }],
  [
    "a package that joins a group brings no older change",
    [
      ["feat!: open [core@1.0.0]", workspace({ core: "1.0.0", docs: "1.0.0" })],
      change("fix: a", "packages/core"),
    ],
    { "": "core@1.0.1 docs@1.0.1" },
    { release: { fixed: [["core", "docs"]] } },
  ],
  ["a member that changesets ignores", [
    SHOP,
    ["fix: a", {
      ".changeset/config.json": '{ "ignore": ["docs"] }',
      "packages/docs/a": "",
      "packages/app/a": "",
    }],
  ], { "": "app@3.1.1" }],
  [
    "members that the config does not list",
    [SHOP, change("feat: a", "packages/core")],
    { "": "core@1.1.0" },
    {
      packages: ["packages/core", "packages/docs"],
    },
  ],
  ["a dependency on such a member", [SHOP, change("feat: a", "packages/app")], { "": "app@3.2.0" }, {
    packages: ["packages/app", "packages/docs"],
  }],
  ["a private dependent is not released", [
    [
      "feat: open [core@1.0.0]",
      workspace({ core: "1.0.0", site: ["1.0.0", { ...PRIVATE, dependencies: { core: "1.0.0" } }] }),
    ],
    change("fix: a", "packages/core"),
  ], { "": "core@1.0.1" }],
  ["a fixed group", [SHOP, change("fix: a", "packages/docs")], { "": "app@3.1.1 docs@3.1.1" }, {
    release: { fixed: [["app", "docs"]] },
  }],
  ["one version for all", [
    ["feat: open [v1.0.0]", workspace({ core: "1.0.0", app: "1.0.0" })],
    change("feat: a", "packages/core"),
  ], { "": "v1.1.0" }],
  ["members that left the tags behind", [
    "feat: open [v0.2.0]",
    "feat: grow [v0.9.0]",
    ["feat: split", workspace({ cache: "0.2.0", core: "1.3.0", app: "2.0.4" })],
  ], { "": /versions of their own.*packages: \["packages\/\*"\]/ }],
  ["a pre-release is not promoted by a sibling's release", [
    SHOP,
    change("feat: a [docs@0.3.0-rc.1]", "packages/docs"),
    change("fix: b", "packages/app"),
  ], { "": "app@3.1.1" }],
  ["a pre-release that stable releases passed by stays one", [
    SHOP,
    change("feat: a [docs@0.3.0-rc.1]", "packages/docs"),
    change("fix: b [app@3.1.1]", "packages/app"),
    change("fix: c", "packages/docs"),
  ], { "": "docs@0.3.0-rc.2", "--package docs": "docs@0.3.0" }],
  ["a package that was added to release-please's manifest", [
    ["feat: open [core-v1.0.0]", workspace({ core: "1.0.0" })],
    ["fix: add app", {
      ...workspace({ app: "0.0.1" }),
      "release-please-config.json": '{ "packages": { "packages/core": {}, "packages/app": {} } }',
      ".release-please-manifest.json": '{ "packages/core": "1.0.0", "packages/app": "0.0.1" }',
    }],
  ], { "": "app-v0.0.2" }],
  ["charts that only their tags show", [
    ["feat: open [web-1.0.0] [db-2.0.0]", {
      "charts/web/Chart.yaml": "name: web\nversion: 1.0.0\n",
      "charts/db/Chart.yaml": "name: db\nversion: 2.0.0\n",
    }],
    change("fix: a", "charts/db"),
  ], { "": "db-2.0.1" }],
  ["Go modules that went on from the repository's tags", [
    ["feat: open [v0.1.0]", { ...goModule("ansi/"), ...goModule("term/") }],
    change("feat: a [ansi/v0.1.0]", "ansi"),
    change("feat: b [term/v0.1.0]", "term"),
    change("feat: c [ansi/v0.2.0]", "ansi"),
    change("fix: d", "ansi"),
  ], { "": "ansi/v0.2.1" }],
  ["a Go module with its own tags does not raise the root's", [
    ["feat: open [v1.4.0] [api/v0.3.0]", { ...goModule(""), ...goModule("api/") }],
    change("feat: a", "api"),
    "fix: b",
  ], { "": "v1.4.1" }],
  ["a Go module that is tagged in step does", [
    ["feat: open [v1.4.0] [api/v1.4.0]", { ...goModule(""), ...goModule("api/") }],
    change("feat: a", "api"),
  ], { "": "v1.5.0" }],
]);

Deno.test("next --all prints a line for each package that is due, and --as wants one package", () => {
  using project = projectWith([SHOP, change("feat: a", "packages/core")]);
  assert.equal(project.next("--all"), "core 1.1.0\napp 3.1.1");
  assertRefused(project.run(["next", "--all", "--as", "4.0.0"]), 64, /choose it with --package/);
});

function released(steps) {
  using project = projectWith(steps);
  project.ok(["release"]);
  return project.git("diff", "--name-only", "HEAD^").split("\n");
}

Deno.test("a member at an old release's number does not take the version from one at the coming release's", () => {
  const files = released([
    "feat: open [v0.1.0]",
    "feat: grow [v1.4.0]",
    ["feat: more", workspace({ shop: "1.5.0", util: "0.1.0" })],
  ]);
  assert.deepEqual(files, ["CHANGELOG.md"]);
});

Deno.test("Maven modules under a parent with another version keep theirs", () => {
  const pom = (name, version, module) =>
    `<project><groupId>g</groupId><artifactId>${name}</artifactId><version>${version}</version>` +
    `${module ? `<modules><module>${module}</module></modules>` : ""}</project>\n`;
  const files = released([["feat: open [v2.0.0]", {
    "pom.xml": pom("shop", "2.0.0", "samples"),
    "samples/pom.xml": pom("samples", "0.0.1-SNAPSHOT", "one"),
    "samples/one/pom.xml": pom("one", "0.0.1-SNAPSHOT"),
  }], "fix: a"]);
  assert.deepEqual(files, ["CHANGELOG.md", "pom.xml"]);
});

Deno.test("the root's changelog goes on for its member, also with the coming release written ahead", () => {
  using project = projectWith([SHOP, ["feat: a", {
    "packages/app/a": "\n",
    "CHANGELOG.md": "## 3.1.1\n\n- soon\n\n## 3.1.0\n\n- open\n",
  }]]);
  assertRefused(project.run(["release"]), 65, /CHANGELOG\.md says 3\.1\.1/);
});

Deno.test("a script that names no package gets the one with the plain tags, and hears so", () => {
  using project = projectWith([
    ["feat: open [v2.0.0] [kit@1.0.0]", {
      "package.json": npm("shop", "2.0.0", { workspaces: ["kit"] }),
      "kit/package.json": npm("kit", "1.0.0"),
    }],
    change("feat: add paging", "src"),
    change("fix: count", "kit"),
  ]);
  for (
    const [args, result] of [["next", /^2\.1\.0\n$/], ["changelog", /paging/], [
      "changelog --release next",
      /paging/,
    ]]
  ) {
    const { stdout, stderr } = project.run(args.split(" "));
    assert.match(stdout, result);
    assert.match(stderr, /this is for shop, .*--package/);
  }
  assert.equal(project.run(["next", "--package", "kit"]).output, "1.0.1\n");

  using several = projectWith([SHOP]);
  assertRefused(several.run(["next"]), 64, /choose one with --package: .*`next --all`/);
});

Deno.test("a conflict in a package that is not due is a warning, unless that package is asked about", () => {
  const ahead = ["chore: a", { "packages/docs/package.json": npm("docs", "7.0.0") }];
  using project = projectWith([SHOP, ahead, change("fix: b", "packages/app")]);
  assert.match(
    project.ok(["next", "--all"]).stderr,
    /warning: .*docs\/package\.json says 7\.0\.0/,
  );
  assertRefused(project.run(["next", "--package", "docs"]), 65, /docs\/package\.json says 7\.0\.0/);
});

Deno.test("a major release and a promotion are for all members, though only changed ones are raised otherwise", () => {
  using project = projectWith([
    ["feat: open [v1.0.0]", workspace({ core: "1.0.0", docs: "1.0.0" })],
    change("fix: a", "packages/core"),
  ], {
    release: { "bump-unchanged-members": false },
  });
  const raisesDocs = (...flags) =>
    project.ok(["release", "--dry-run", ...flags]).stdout.includes("docs/package.json");
  assert.deepEqual([raisesDocs(), raisesDocs("--bump", "major")], [false, true]);
  project.ok(["release", "--pre", "rc"]);
  assert.equal(raisesDocs(), true);
});

Deno.test("a package that was never tagged is named when it has changes", () => {
  using project = projectWith([
    ["feat: open [core@1.0.0]", workspace({ core: "1.0.0", docs: "0.2.0" })],
    ...["fix: a [core@1.0.1]", "fix: b [core@1.0.2]", change("fix: c", "packages/docs")],
  ]);
  assert.match(project.ok(["next", "--all"]).stderr, /docs has changes, but is never tagged; to release it/);
});

Deno.test("a change in no package is named, unless it would release nothing", () => {
  using project = projectWith([SHOP, "docs: a", change("fix: b", "packages/core")]);
  assert.equal(project.ok(["next", "--all"]).stderr, "");
  project.add("fix: the root's script");
  assert.match(
    project.ok(["next", "--all"]).stderr,
    /1 commit changes no package and is left out: \w+ "fix: the root's/,
  );
});
