// Which dependents a release takes along, what becomes of peer ranges, and the order of publishing.
import assert from "node:assert/strict";
import { findWorkspaceDependencies, publishOrder } from "../../src/project/version_files/dependencies.ts";
import { filesOf, json, testEdits } from "./tree.ts";

const workspace = (app, core = "1.0.0", rest = {}) => ({
  "package.json": json({ private: true, workspaces: ["core", "app"] }),
  "core/package.json": json({ name: "core", version: core }),
  "app/package.json": json({ name: "app", ...app }),
  ...rest,
});

Deno.test("a dependent is released when the range that it publishes changes", async () => {
  for (
    const [field, range, expected, policy] of [
      ["dependencies", "^1.0.0", "1.0.1 1.1.0 2.0.0"],
      ["dependencies", "^1.0.0", "2.0.0", { raiseRanges: false }],
      ["dependencies", "*", ""],
      ["dependencies", "<2", "2.0.0"],
      ["dependencies", "workspace:*", "1.0.1 1.1.0 2.0.0"],
      ["dependencies", "workspace:../core", "1.0.1 1.1.0 2.0.0"],
      ["dependencies", "workspace:~", "1.1.0 2.0.0"],
      ["dependencies", "workspace:^", "2.0.0"],
      ["dependencies", "workspace:^1.0.0", "2.0.0"],
      ["dependencies", "workspace:*", "", { raiseRanges: false }],
      ["peerDependencies", "^1.0.0", "2.0.0"],
      ["peerDependencies", "^1.0.0", "1.0.1 1.1.0 2.0.0", { raisePeerRanges: true }],
      ["devDependencies", "workspace:*", ""],
      ["devDependencies", "~1.0.0", "1.0.1 1.1.0 2.0.0"],
      ["devDependencies", "~1.0.0", "", { devDependencies: false }],
    ]
  ) {
    const files = filesOf(workspace({ [field]: { core: range } }));
    const [{ releasesDependent }] = await findWorkspaceDependencies(files, ["core"], policy);
    assert.equal(
      ["1.0.1", "1.1.0", "2.0.0"].filter(releasesDependent).join(" "),
      expected,
      `${field} ${range}`,
    );
  }
});

/** core and app get these versions, and app's peer range changes as marked. */
const peer = (range, core, app, rest) => [
  workspace({ version: `«1.0.0→${app}»`, peerDependencies: { core: range } }, `«1.0.0→${core}»`, rest),
  { changes: [{ path: "core", version: core }, { path: "app", version: app }] },
];

testEdits({
  "a patch keeps a peer range that still fits": peer("^1.0.0", "1.1.0", "1.0.1"),
  "a patch adds a peer's new major version": peer("^1.0.0«→ || ^2.0.0»", "2.0.0", "1.0.1"),
  "a patch spells out a workspace peer that would lose a major version": peer(
    "workspace:^«→1.0.0 || ^2.0.0»",
    "2.0.0",
    "1.0.1",
  ),
  "a workspace peer stays within a major version": peer("workspace:*", "1.1.0", "1.0.1"),
  "a breaking release raises its peer range": peer("^«1.0.0→2.0.0»", "2.0.0", "2.0.0"),
  "a workspace range drops the pre-release once the version is out": [
    workspace({ dependencies: { core: "workspace:^2.0.0«-rc.1→»" } }, "2.0.0«-rc.1→»"),
    { path: "core", previous: "2.0.0-rc.1", version: "2.0.0" },
  ],
  "a catalog's entry that a peer uses is only widened": [
    workspace(
      { dependencies: { core: "catalog:" }, peerDependencies: { core: "catalog:" } },
      "«1.0.0→2.0.0»",
      {
        "pnpm-workspace.yaml": "catalog:\n  core: ^1.0.0«→ || ^2.0.0»\n",
      },
    ),
    { path: "core", version: "2.0.0" },
  ],
});

Deno.test("releases are sorted with dependencies first, and a cycle gives up its weakest link", () => {
  const order = (...edges) =>
    publishOrder(
      [..."abcd"],
      (name) => [name, `${name}/member`],
      edges.map((edge) => {
        const [from, to, kind = "runtime"] = edge.split(" ");
        return { from, to, kind };
      }),
    ).join("");
  assert.equal(order(), "abcd");
  assert.equal(order("a c", "c d", "b unreleased"), "dcab");
  assert.equal(order("a/member b/member", "a a/member"), "bacd");
  assert.equal(order("b a dev", "a b"), "bacd");
  assert.equal(order("a b", "b a"), "bacd");
});

Deno.test("a dependency with no range still orders the releases", async () => {
  const project = (name, rest = "") => `[project]\nname = "${name}"\nversion = "1.0.0"\n${rest}`;
  for (
    const tree of [
      {
        "core/pyproject.toml": project("core"),
        "app/pyproject.toml": project("app", '[tool.poetry.dependencies]\ncore.path = "../core"'),
      },
      {
        "core/Core.csproj": "<Project />",
        "app/App.csproj":
          '<Project><ItemGroup><ProjectReference Include="..\\core\\Core.csproj" /></ItemGroup></Project>',
      },
      { "core/mix.exs": 'version: "1.0.0"', "app/mix.exs": "{:core, in_umbrella: true}" },
    ]
  ) {
    const [found] = await findWorkspaceDependencies(filesOf(tree), ["core", "app"]);
    assert.deepEqual([found.from, found.to, found.releasesDependent("2.0.0")], ["app", "core", false]);
  }
});

Deno.test("a mix dependency that is only for some environments is a dev dependency", async () => {
  for (const [only, kind] of [[":test", "dev"], ["[:dev, :prod]", "runtime"]]) {
    const files = filesOf({ "core/mix.exs": "", "app/mix.exs": `{:core, in_umbrella: true, only: ${only}}` });
    assert.equal((await findWorkspaceDependencies(files, ["core", "app"]))[0].kind, kind);
  }
});

Deno.test("a Maven parent is published before the modules that it lists, and an exclusion is no dependency", async () => {
  const id = (name) => `<groupId>g</groupId><artifactId>${name}</artifactId><version>1.0.0</version>`;
  const needs = (body) => `<dependencies><dependency>${body}</dependency></dependencies>`;
  const files = filesOf({
    "pom.xml": `<project>${id("all")}<dependencyManagement>${
      needs(id("a"))
    }</dependencyManagement></project>`,
    "a/pom.xml": `<project><parent>${id("all")}</parent>${id("a")}` +
      `${needs(`${id("x")}<exclusions><exclusion>${id("b")}</exclusion></exclusions>`)}</project>`,
    "b/pom.xml": `<project>${id("b")}</project>`,
  });
  const dependencies = await findWorkspaceDependencies(files, [".", "a", "b"]);
  assert.deepEqual(publishOrder(["a", ".", "b"], (path) => [path], dependencies), [".", "a", "b"]);
});
