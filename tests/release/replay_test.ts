// `config replay`: earlier releases, made again under today's config.
import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { npm } from "../support/manifests.ts";
import { projectWith } from "./choices.ts";
import { notes, release } from "./releases_made.ts";

function replay(project, ...args) {
  const { code, stdout, output } = project.run(["config", "replay", "--format", "json", ...args]);
  assert.ok(code === 0 || code === 1, output);
  const { releases } = JSON.parse(stdout);
  assert.equal(code, releases.every(({ same }) => same) ? 0 : 1);
  return releases;
}

const same = (tag) => ({ tag, same: true, made: [tag], missing: [], extra: [] });
const shop = (version) => ({ "package.json": npm("shop", version) });

Deno.test("our own releases come out the same, newest first, and nothing is written", () => {
  using project = projectWith([["feat: open", shop("1.0.0")]]);
  for (const [message, ...flags] of [["docs: a"], ["feat: b", "--pre", "rc"], ["fix: c"]]) {
    project.add(message);
    project.ok(["release", ...flags]);
  }
  project.add("feat!: not released yet");
  project.write("package.json", npm("shop", "9.0.0"));
  const state = project.state();
  assert.deepEqual(replay(project), ["v1.1.0", "v1.1.0-rc.1", "v1.0.0"].map(same));
  assert.equal(
    project.ok(["config", "replay", "--last", "2"]).stdout,
    "✓ v1.1.0\n✓ v1.1.0-rc.1\n2 of your last 2 releases come out the same.\n",
  );
  assert.equal(project.state(), state);
});

Deno.test("each kind of difference is shown, and the config that removes it is obeyed", () => {
  const files = (version) => ({ ...shop(version), "docs/conf.py": `release = "${version}"\n` });
  using project = projectWith([
    ["feat: open [v1.1.0]", files("1.1.0")],
    "feat: paging",
    release("v1.1.1", files("1.1.1")),
    "docs: explain",
    release("v1.1.2", files("1.1.2")),
  ]);
  assert.deepEqual(replay(project, "--last", "2"), [
    { tag: "v1.1.2", same: false, made: [], missing: [], extra: [] },
    { tag: "v1.1.1", same: false, made: ["v1.2.0"], missing: ["docs/conf.py"], extra: ["CHANGELOG.md"] },
  ]);
  assert.match(
    project.run(["config", "replay"]).stdout,
    /✗ v1\.1\.1 would be v1\.2\.0; would not update docs\/conf\.py; would also change CHANGELOG\.md\n/,
  );
  project.configure({
    changelog: { file: false },
    release: {
      bumps: { feat: "patch", docs: "patch" },
      files: [{ path: "docs/conf.py", pattern: '"(.+)"' }],
    },
  });
  assert.deepEqual(replay(project), ["v1.1.2", "v1.1.1", "v1.1.0"].map(same));
});

Deno.test("a version that was set below its tag, or in a merged pull request, is found", () => {
  using project = projectWith([
    ["feat: open [v1.0.0]", { ...shop("1.0.0"), ...notes("1.0.0") }],
    ["feat: paging", { "api.js": "// @since 1.1.0\n" }],
    ["bump", shop("1.1.0")],
    ["write the notes", notes("1.1.0", "1.0.0")],
    "ci: try again [v1.1.0]",
    "fix: count",
  ]);
  project.git("switch", "--quiet", "--create", "release");
  project.commit("chore: release 1.1.1", { ...shop("1.1.1"), ...notes("1.1.1", "1.1.0", "1.0.0") });
  project.git("switch", "--quiet", "main");
  project.git("tag", "v1.1.1", project.merge("release"));
  assert.deepEqual(replay(project, "--last", "2"), ["v1.1.1", "v1.1.0"].map(same));
});

Deno.test("a run that released several packages is one release, also before a listed package existed", () => {
  const app = (version, core) => ({ "app/package.json": npm("app", version, { dependencies: { core } }) });
  using project = projectWith([
    ["feat: open [core@1.0.0] [app@1.0.0]", {
      "package.json": '{ "private": true, "workspaces": ["*"] }',
      "core/package.json": npm("core", "1.0.0"),
      ...app("1.0.0", "^1.0.0"),
    }],
    ["feat: paging", { "core/a": "\n" }],
    release("core@1.1.0", { "core/package.json": npm("core", "1.1.0") }),
    release("app@1.0.1", app("1.0.1", "^1.1.0")),
    ["feat: add a till", { "till/package.json": npm("till", "0.0.0") }],
  ], { changelog: { file: false }, packages: ["core", "app", "till"] });
  const tags = ["app@1.0.1", "core@1.1.0"];
  assert.deepEqual(replay(project, "--last", "1"), [{ ...same(tags[0]), tags, made: tags.toReversed() }]);
});

Deno.test("a release that would be refused says why, and what cannot be replayed is said", () => {
  using project = projectWith([["feat: open", { "go.mod": "module example.com/shop\n" }]]);
  assert.match(project.ok(["config", "replay"]).stderr, /no release tags/);
  project.add("fix: a [v1.0.0]", "feat!: b [v2.0.0]");
  assert.match(replay(project)[0].refused, /Go cannot use v2\.0\.0/);
  assertRefused(project.run(["config", "replay"], project.shallowClone(1)), 65, /shallow clone/);
  assertRefused(project.run(["config", "replay", "--last", "0"]), 64, /at least 1/);
});

Deno.test("the first tag of a new format is not replayed as a first release", () => {
  const crate = (version) => ({ "shop/Cargo.toml": `[package]\nname = "shop"\nversion = "${version}"\n` });
  using project = projectWith([
    ["feat: open [1.0.0]", { "Cargo.toml": '[package]\nname = "shop"\nversion = "1.0.0"\n' }],
    ["chore: move [shop-1.0.0]", { "Cargo.toml": '[workspace]\nmembers = ["shop"]\n', ...crate("1.0.0") }],
    ["feat: a [shop-1.1.0] [till-0.1.0]", {
      "Cargo.toml": '[workspace]\nmembers = ["shop", "till"]\n',
      "till/Cargo.toml": '[package]\nname = "till"\nversion = "0.1.0"\n',
      ...crate("1.1.0"),
    }],
  ]);
  assert.doesNotMatch(project.run(["config", "replay"]).output, /--as/);
});
