import assert from "node:assert/strict";
import { findWorkspaceDependencies } from "../../src/project/version_files/dependencies.ts";
import { findMembers, memberAt } from "../../src/project/workspaces.ts";
import { before, filesOf, json, release, testEdits, testRefusals } from "./tree.ts";

const node = (name, rest) => json({ name, version: "1.0.0", ...rest });
const crate = (name, rest = 'version = "1.0.0"') => `[package]\nname = "${name}"\n${rest}\n`;
const pom = (name, version, rest = "") =>
  `<project><artifactId>${name}</artifactId><version>${version}</version>${rest}</project>`;

const MEMBERS = {
  "npm's globs and negations": [{
    "package.json": json({
      private: true,
      workspaces: ["./packages/*/", "apps/**", "!packages/old", "!**/fixtures/**"],
    }),
    "packages/a/package.json": node("@shop/a"),
    "packages/a/example/package.json": node("example"),
    "packages/old/package.json": node("old"),
    "packages/notes/README.md": "",
    "apps/web/site/package.json": node("site", { private: true }),
    "apps/web/fixtures/x/package.json": "{",
    "apps/web/node_modules/x/package.json": node("x"),
  }, ["site apps/web/site private", "@shop/a packages/a"]],
  "Yarn's object, and a root that is published": [{
    "package.json": node("shop", { workspaces: { packages: ["a"] } }),
    "a/package.json": node("a"),
  }, ["shop .", "a a"]],
  "pnpm's file, with a nested workspace": [{
    "pnpm-workspace.yaml": "packages:\n  - 'libs/*' # all\n",
    "libs/[a]/package.json": json({ private: true, workspaces: ["parts/*"] }),
    "libs/[a]/parts/b/package.json": node("b"),
  }, ["[a] libs/[a] private", "b libs/[a]/parts/b"]],
  "pnpm's file with settings alone": [{
    "pnpm-workspace.yaml": "saveExact: true\n",
    "package.json": node("a"),
  }, []],
  "lerna with one version": [
    { "lerna.json": json({ version: "1.0.0" }), "packages/a/package.json": node("a") },
    ["a packages/a lerna.json"],
  ],
  "lerna with one each": [
    { "lerna.json": json({ version: "independent", packages: ["*"] }), "a/package.json": node("a") },
    ["a a"],
  ],
  "lerna with one version for some of the members": [{
    "package.json": json({ workspaces: ["a", "b"] }),
    "lerna.json": json({ version: "1.0.0", packages: ["a"] }),
    "a/package.json": node("a"),
    "b/package.json": node("b"),
  }, ["a a lerna.json", "b b"]],
  "what npm would not publish": [{
    "package.json": json({ workspaces: ["*"] }),
    "a/package.json": node("a", { private: "true" }),
    "b/package.json": node(undefined),
    "c/package.json": json({ name: "c" }),
  }, ["a a private", "b b private", "c c private"]],
  "what Deno would not publish, and a jsr.json beside a deno.json": [{
    "deno.json": json({ workspace: ["*"] }),
    "a/deno.json": node("a", { private: true }),
    "b/deno.json": json({ name: "b" }),
    "c/deno.json": json({ tasks: {} }),
    "c/jsr.json": node("@shop/c"),
  }, ["a a private", "b b private", "@shop/c c"]],
  "what Python would not publish": [{
    "pyproject.toml": '[tool.uv.workspace]\nmembers = ["*"]\n',
    "a/pyproject.toml": '[project]\nname = "a"\nclassifiers = ["Private :: Do Not Upload"]\n',
    "b/pyproject.toml": '[tool.poetry]\nname = "b"\npackage-mode = false\n',
  }, ["a a private", "b b private"]],
  "a crate with an empty [workspace] is one package": [{ "Cargo.toml": `${crate("a")}[workspace]\n` }, []],
  "Cargo, without its unpublished root or a patch, and with a listed member of an excluded folder": [{
    "Cargo.toml": crate("tests", 'version = "1.0.0"\npublish = false\n[dependencies]\nfork = "1"') +
      '[workspace]\nmembers = ["old/a"]\nexclude = ["old"]\n[patch.crates-io]\nfork.path = "fork"\n',
    "old/a/Cargo.toml": crate("a"),
    "fork/Cargo.toml": crate("fork"),
  }, ["a old/a"]],
  "Maven's modules that repeat one version, also in a profile": [{
    "pom.xml": pom(
      "all",
      "1.0.0",
      "<profiles><profile><modules><module>a</module></modules></profile></profiles>",
    ),
    "a/pom.xml": pom("a", "1.0.0", "<properties><maven.deploy.skip>true</maven.deploy.skip></properties>"),
  }, ["all . pom.xml", "a a private pom.xml"]],
  "a Maven module with a version of its own": [{
    "pom.xml": pom("all", "1.0.0", "<modules><module>a</module></modules>"),
    "a/pom.xml": pom("a", "2.0.0"),
  }, ["all . pom.xml", "a a"]],
  "a folder with two manifests shares a version if either does": [{
    "package.json": json({ workspaces: ["a"] }),
    "Cargo.toml": '[workspace]\nmembers = ["a"]\npackage.version = "1.0.0"\n',
    "a/package.json": node("a-js"),
    "a/Cargo.toml": crate("a", "version.workspace = true"),
  }, ["a-js a Cargo.toml"]],
  "a workspace below a root that is a package": [{
    "Cargo.toml": crate("shop"),
    "web/package.json": json({ workspaces: ["a"] }),
    "web/a/package.json": node("a"),
  }, []],
  "Deno": [{
    "deno.jsonc": json({ workspace: ["./a", "./b", "./c", "./d"] }),
    "a/deno.json": node("@shop/a"),
    "b/package.json": node("b"),
    "c/deno.json": "{}",
    "d/jsr.json": node("@shop/d", { publish: false }),
  }, ["@shop/a a", "b b", "c c private", "@shop/d d private"]],
  "Cargo, with a member that is only depended on": [{
    "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/old"]\n' +
      '[workspace.package]\nversion = "1.0.0"\npublish = false\n',
    "crates/a/Cargo.toml": crate(
      "a",
      'version.workspace = true\n[dependencies]\nm = { path = "../../macros" }',
    ),
    "crates/b/Cargo.toml": crate("b", 'version = "2.0.0"\npublish.workspace = true'),
    "crates/old/Cargo.toml": crate("old"),
    "macros/Cargo.toml": crate("m", 'version = "1.0.0"\npublish = []'),
    "fuzz/Cargo.toml": crate("fuzz"),
  }, ["a crates/a Cargo.toml", "b crates/b private", "m macros private"]],
  "uv": [{
    "pyproject.toml": '[tool.uv.workspace]\nmembers = ["libs/*"]\nexclude = ["libs/b"]\n',
    "libs/a/pyproject.toml": '[project]\nname = "a"\n',
    "libs/b/pyproject.toml": '[project]\nname = "b"\n',
  }, ["a libs/a"]],
  "a folder with two manifests is the one that is published": [{
    "package.json": json({ private: true, workspaces: ["a"] }),
    "Cargo.toml": '[workspace]\nmembers = ["a"]\n',
    "a/package.json": node("a-tests", { private: true }),
    "a/Cargo.toml": crate("a"),
  }, ["a a"]],
  "pub's workspace": [{
    "pubspec.yaml": "name: root\nworkspace: [pkgs/a, pkgs/a/example]\n",
    "pkgs/a/pubspec.yaml": "name: a\nversion: 1.0.0\n",
    "pkgs/a/example/pubspec.yaml": "name: demo\nversion: 1.0.0+1\npublish_to: none\n",
  }, ["a pkgs/a", "demo pkgs/a/example private"]],
  "Melos": [{
    "melos.yaml": "packages: [pkgs/**]\nignore: [pkgs/old]\n",
    "pkgs/a/pubspec.yaml": "name: a\nversion: 1.0.0\n",
    "pkgs/old/pubspec.yaml": "name: old\nversion: 1.0.0\n",
  }, ["a pkgs/a"]],
  "two ecosystems, each in a folder, beside examples": [{
    "js/package.json": json({ workspaces: ["a"] }),
    "js/a/package.json": node("a"),
    "rust/Cargo.toml": '[workspace]\nmembers = ["b"]\n',
    "rust/b/Cargo.toml": crate("b"),
    "examples/package.json": json({ workspaces: ["c"] }),
    "examples/c/package.json": node("c"),
  }, ["a js/a", "b rust/b"]],
};

for (const [name, [tree, expected]] of Object.entries(MEMBERS)) {
  Deno.test(`members: ${name}`, async () => {
    const found = (await findMembers(filesOf(tree))).map((each) =>
      [each.name, each.path, each.private && "private", each.sharedVersion].filter(Boolean).join(" ")
    );
    assert.deepEqual(found, expected);
  });
}

Deno.test("a .NET project that is not packable is private", async () => {
  const tree = {
    "A.csproj": "<Project><PropertyGroup><IsPackable>False</IsPackable></PropertyGroup></Project>",
  };
  assert.equal((await memberAt(filesOf(tree), ".")).private, true);
});

const V = "«1.0.0→2.0.0»";
const CORE = { path: "core", version: "2.0.0" };
const stale = (path, name = "core") => `${path} still names ${name} 1.0.0, which is not the new version`;
const workspace = (app, rest) => ({
  "package.json": json({ private: true, workspaces: ["core", "app"] }),
  "core/package.json": node("core", { version: V }),
  "app/package.json": node("app", app),
  ...rest,
});

testEdits({
  "requirements of every kind follow, in the lock too": [
    workspace({
      dependencies: { core: `^${V}` },
      optionalDependencies: { core: `>=${V}` },
      overrides: { x: "1.0.0" },
    }, {
      "npm-shrinkwrap.json": json({
        packages: {
          app: {
            version: "1.0.0",
            dependencies: { core: `^${V}` },
            optionalDependencies: { core: `>=${V}` },
          },
          core: { version: V },
          "node_modules/core": { link: true },
          "node_modules/x": { dependencies: { core: "^1.0.0" } },
        },
        dependencies: { app: { version: "file:app", requires: { core: `^${V}` } } },
      }),
      "examples/x/package.json": node("x", { dependencies: { core: "^1.0.0" } }),
    }),
    { ...CORE, warnings: [stale("npm-shrinkwrap.json")] },
  ],
  "workspace: ranges stay unless they would not install": [
    workspace({
      dependencies: { core: "workspace:*", a: "workspace:core@^", b: `workspace:core@~${V}` },
      devDependencies: { core: "workspace:>=1.0.0" },
      optionalDependencies: { core: `workspace:^${V}` },
      peerDependencies: { core: "workspace:../core" },
    }),
    CORE,
  ],
  "a requirement on an older, published version stays": [
    workspace({ dependencies: { core: "^0.9.0" } }),
    CORE,
  ],
  "what pnpm downloads stays": [
    workspace({ dependencies: { core: "^1.0.0" } }, {
      "pnpm-lock.yaml":
        "importers:\n  app:\n    dependencies:\n      core:\n        specifier: ^1.0.0\n        version: 1.0.0\n",
    }),
    { ...CORE, warnings: [stale("app/package.json")] },
  ],
  "what npm downloads into a member's node_modules stays": [
    workspace({ dependencies: { core: "^1.0" } }, {
      "package-lock.json": json({
        packages: { app: {}, "node_modules/core": { link: true }, "app/node_modules/core": {} },
      }),
    }),
    CORE,
  ],
  "Yarn's * excludes a pre-release": [
    workspace({ dependencies: { core: "«*→>=2.0.0-rc.1»" } }, {
      "core/package.json": node("core", { version: "«1.0.0→2.0.0-rc.1»" }),
      "yarn.lock": "",
    }),
    { path: "core", version: "2.0.0-rc.1" },
  ],
  "an override that asks for an older, published version stays": [
    workspace({ dependencies: { core: "workspace:*" } }, {
      "pnpm-workspace.yaml": "overrides:\n  core: ^0.9.0\n",
    }),
    CORE,
  ],
  "pnpm's lock with two documents, and a peer that is a dependency too": [
    workspace({ peerDependencies: { core: "^1.0.0«→ || ^2.0.0»" }, devDependencies: { core: `^${V}` } }, {
      "pnpm-lock.yaml": `importers: {}\n---\nimporters:\n  app:\n    specifiers:\n      core: ^${V}\n`,
    }),
    CORE,
  ],
  "Bun's catalog": [
    workspace({ dependencies: { core: "catalog:" } }, {
      "package.json": json({
        workspaces: { packages: ["core", "app"], catalog: { core: `^${V}`, x: "^1.0.0" } },
      }),
      "bun.lock": json({
        workspaces: { app: { dependencies: { core: "catalog:" } } },
        catalog: { core: `^${V}` },
      }),
    }),
    CORE,
  ],
  "pnpm's older lock": [
    workspace({ dependencies: { core: `^${V}` } }, {
      "pnpm-lock.yaml":
        `importers:\n  app:\n    specifiers:\n      core: ^${V}\n    dependencies:\n      core: link:../core\n`,
    }),
    CORE,
  ],
  "Yarn 3's lock": [
    workspace({ dependencies: { core: `^${V}` } }, {
      "yarn.lock": '__metadata:\n  version: 6\n\n"app@workspace:app":\n  resolution: "app@workspace:app"\n' +
        `  dependencies:\n    core: ^${V}\n\n"core@^${V}, core@workspace:core":\n  resolution: "core@workspace:core"\n`,
    }),
    CORE,
  ],
  "Bun's lock": [
    workspace({ dependencies: { core: `^${V}` } }, {
      "bun.lock": json({
        workspaces: { app: { dependencies: { core: `^${V}` } }, core: { version: V } },
        packages: { core: ["core@workspace:core"] },
      }),
    }),
    CORE,
  ],
  "without raiseRanges, only what would break changes": [
    workspace({ dependencies: { core: `^${V}` }, devDependencies: { core: ">=1.0.0" } }),
    { ...CORE, options: { policy: { raiseRanges: ["cargo"] } } },
  ],
  "Deno's import maps and lock": [{
    "deno.json": json({ workspace: ["core"], importMap: "map.json" }),
    "map.json": json({
      imports: {
        a: `jsr:@s/core@^${V}/a`,
        b: "jsr:@s/other@^1.0.0",
        c: "npm:@s/core@^1.0.0",
        d: "jsr:@s/core@^0.9.0",
      },
    }),
    "core/deno.json": node("@s/core", { version: V }),
    "deno.lock": json({ workspace: { dependencies: ["jsr:@s/core@«1→2»", "jsr:@s/other@1"] } }),
  }, CORE],
  "ranges that shared an entry of deno.lock": [{
    "deno.json": json({
      workspace: ["core"],
      imports: { a: "jsr:@s/core@^«1.0.0→1.1.0»", b: "jsr:@s/core@1.x" },
    }),
    "core/deno.json": node("@s/core", { version: "«1.0.0→1.1.0»" }),
    "deno.lock": '{ "workspace": { "dependencies": ["jsr:@s/core@1"«→, "jsr:@s/core@^1.1.0"»] } }',
  }, { path: "core" }],
  "Cargo's renamed, inherited, patched and outside dependencies": [{
    "Cargo.toml": `[workspace]\nmembers = ["core", "app"]\n[workspace.package]\nversion = "${V}"\n` +
      `[workspace.dependencies]\nunused = { package = "core", path = "core", version = "=${V}" }\nx = "1.0.0"\n` +
      '[patch.crates-io]\ncore = { path = "core" }\n',
    "core/Cargo.toml": crate("core", "version = { workspace = true }"),
    "app/Cargo.toml": crate("app") +
      '[dependencies]\ncore = "«1→2»"\nold = { package = "core", version = "0.9" }\n' +
      "[target.'cfg(unix)'.build-dependencies.base]\npackage = 'core'\npath = '../core'\nversion = '~«1.0→2.0»'\n",
    "Cargo.lock": '[[package]]\nname = "app"\nversion = "1.0.0"\n' +
      `dependencies = ["core 0.9.0", "core ${V}"]\n` +
      `[[package]]\nname = "core"\nversion = "0.9.0"\nsource = "r"\n[[package]]\nname = "core"\nversion = "${V}"\n`,
    "fuzz/Cargo.toml": crate("fuzz") +
      `[workspace]\n[dependencies]\ncore = { path = "../core", version = "${V}" }\n`,
    "fuzz/Cargo.lock": `[[package]]\nname = "core"\nversion = "${V}"\n`,
    "tests/one/Cargo.toml": crate("core") + "[workspace]\n",
    "tests/one/Cargo.lock": '[[package]]\nname = "core"\nversion = "1.0.0"\n',
    "tests/broken/Cargo.toml": "[",
  }, CORE],
  "a crate outside the workspace keeps a range that fits, and the version of a namesake": [{
    "core/Cargo.toml": crate("core", 'version = "«1.0.0→1.1.0»"'),
    "util/Cargo.toml": crate("util", 'version = "«1.0.0→1.1.0»"'),
    "fuzz/Cargo.toml": '[dependencies]\ncore = { path = "../core", version = "1.0" }\nutil.path = "util"\n',
    "fuzz/Cargo.lock": '[[package]]\nname = "util"\nversion = "0.3.0"\n',
  }, { members: ["core", "util"] }],
  "a sibling that uv takes from an index keeps its range": [{
    "pyproject.toml": '[tool.uv]\nworkspace.members = ["*"]\n',
    "core/pyproject.toml": `[project]\nname = "core"\nversion = "${V}"\n`,
    "app/pyproject.toml": '[project]\nname = "app"\ndependencies = ["core~=1.0"]\n',
  }, CORE],
  "uv's members": [{
    "pyproject.toml": '[tool.uv]\nworkspace.members = ["*"]\nsources.shop-core.workspace = true\n',
    "core/pyproject.toml": `[project]\nname = "shop_core"\nversion = "${V}"\n`,
    "app/pyproject.toml": '[project]\nname = "app"\n' +
      `dependencies = ["Shop.Core[fast] «>=1.0,<2→>=2.0,<3» ; os_name == 'nt'", "other==1.0.0"]\n`,
    "uv.lock": `[[package]]\nname = "shop-core"\nversion = "${V}"\nsource = { editable = "core" }\n`,
  }, CORE],
});

testRefusals({
  "an override that would exclude the new version": [
    before(workspace({ dependencies: { core: "workspace:*" } }, {
      "pnpm-workspace.yaml": "overrides:\n  core: workspace:^1.0.0\n",
    })),
    CORE,
    /pnpm-workspace\.yaml overrides core with "workspace:\^1\.0\.0", which excludes 2\.0\.0/,
  ],
  "a range that cannot follow": [
    before(workspace({ dependencies: { core: "<2" } })),
    CORE,
    /app\/package\.json: the version range for core is "<2", which excludes 2\.0\.0/,
  ],
  "two versions for members that inherit one": [
    {
      "Cargo.toml": '[workspace]\nmembers = ["*"]\npackage.version = "1.0.0"\n',
      "a/Cargo.toml": crate("a", "version.workspace = true"),
      "b/Cargo.toml": crate("b", "version.workspace = true"),
    },
    { changes: [{ path: "a" }, { path: "b", version: "2.0.0" }] },
    /Cargo\.toml holds one version for a \(1\.1\.0\) and b \(2\.0\.0\)/,
  ],
});

Deno.test("the planner learns whose requirements change, and each release its own files", async () => {
  const tree = before(workspace({ devDependencies: { core: "~1.0.0" } }));
  const [found] = await findWorkspaceDependencies(filesOf(tree), ["core"]);
  assert.deepEqual([found.from, found.to, found.kind, found.releasesDependent("1.0.1")], [
    "app",
    "core",
    "dev",
    true,
  ]);
  assert.deepEqual((await release(tree, CORE)).changedBy, [["core/package.json", "app/package.json"]]);
  const both = await release(tree, { changes: [CORE, { path: "app" }] });
  assert.deepEqual(both.changedBy, [["core/package.json"], ["app/package.json"]]);
});
