// Releases under the configs of semantic-release, standard-version and lerna, through the command.
import assert from "node:assert/strict";
import { json } from "../project/tree.ts";
import { assertRefused } from "../support/sandbox.ts";
import { Project } from "./project.ts";

const manifest = (version, more = {}) => json({ name: "shop", version, ...more });

function shopWith(files, version = "1.0.0") {
  const project = new Project();
  project.commit("feat: open the shop", { "package.json": manifest(version), ...files });
  project.git("tag", `v${version}`);
  return project;
}

/** The tags that a release makes, and the files that it changes. */
function release(project) {
  const before = project.git("rev-parse", "HEAD");
  project.ok(["release"]);
  return [project.git("tag", "--points-at", "HEAD"), project.git("diff", "--name-only", before)].join("\n")
    .trim().split("\n");
}

Deno.test("semantic-release's branches decide between a pre-release, a refusal and a stable release", () => {
  using project = shopWith({
    ".releaserc.json": json({ branches: ["main", "*.x", { name: "beta", prerelease: true }] }),
  });
  const start = (branch, message) => {
    project.git("switch", "--quiet", "--create", branch, "main");
    project.add(message);
  };
  start("beta", "feat!: try a new engine");
  assert.deepEqual(release(project), ["v2.0.0-beta.1"]);
  start("topic", "feat: half of a till");
  assertRefused(project.run(["release"]), 65, /topic may not release.*\.releaserc\.json/);
  start("1.0.x", "feat: too much for this range");
  assertRefused(project.run(["release"]), 65, /1\.0\.x/);
});

Deno.test("semantic-release's rules make a release, prevent one, and lower one", () => {
  const releaseRules = [
    { type: "chore", scope: "deps", release: "patch" },
    { breaking: true, release: "minor" },
    { scope: "site", release: false },
  ];
  const plugins = [["@semantic-release/commit-analyzer", { preset: "conventionalcommits", releaseRules }]];
  using project = shopWith({ ".releaserc.json": json({ plugins }) });
  for (
    const [message, version] of [["feat(site): add a page", ""], ["chore(deps): update", "1.0.1"], [
      "feat!: rename",
      "1.1.0",
    ]]
  ) {
    project.add(message);
    assert.equal(project.next(), version, message);
  }
});

Deno.test("without semantic-release's git plugin a release only tags, and with it commits only its assets", () => {
  using project = shopWith({ "package.json": manifest("0.0.0-development", { release: {} }) });
  project.add("fix: count the last page");
  assert.deepEqual(release(project), ["v1.0.1"]);

  const replacements = [{
    files: ["app.py"],
    from: 'NUMBER = ".*"',
    to: 'NUMBER = "${nextRelease.version}"',
  }];
  const git = ["@semantic-release/git", { assets: ["CHANGELOG.md", "app.py"] }];
  const plugins = ["@semantic-release/changelog", ["semantic-release-replace-plugin", { replacements }], git];
  project.commit("feat: show the version", {
    "package.json": manifest("0.0.0-development", { release: { plugins } }),
    "app.py": 'NUMBER = "1.0.1"\n',
  });
  assert.deepEqual(release(project), ["v1.1.0", "CHANGELOG.md", "app.py"]);
  assert.equal(project.read("app.py"), 'NUMBER = "1.1.0"\n');
  assert.equal(project.git("log", "-1", "--format=%B"), "chore(release): 1.1.0 [skip ci]");
});

Deno.test("a shareable config is read from node_modules, and its code runs only where code may", () => {
  using project = shopWith({ ".releaserc": "extends: shop-rules", ".gitignore": "node_modules\nran\n" });
  project.add("fix: count the last page");
  assert.match(
    project.ok(["next"]).stderr,
    /shareable config shop-rules, which is not installed, is not followed/,
  );
  project.write("node_modules/shop-rules/package.json", "{}");
  project.write(
    "node_modules/shop-rules/index.js",
    'require("node:fs").writeFileSync("ran", "");\nmodule.exports = { branches: [{ name: "main", prerelease: "rc" }] };',
  );
  assert.match(
    project.ok(["next", "--no-config-code"]).stderr,
    /index\.js is code, which this command is not allowed to run/,
  );
  project.run(["config", "infer"]);
  project.configure({ release: { commit: false } });
  assert.equal(project.next(), "1.0.1");
  assert.equal(project.exists("ran"), false);
  project.configure({ extends: ["semantic-release"], release: { commit: false } });
  assert.equal(project.next(), "1.0.1-rc.1");
  assert.equal(project.exists("ran"), true);
});

Deno.test("multi-semantic-release's members are released under their own tags, in one commit", () => {
  const plugins = ["changelog", "npm", "git"].map((name) => `@semantic-release/${name}`);
  using project = new Project();
  project.commit("feat: open the shop", {
    "package.json": json({
      private: true,
      workspaces: ["*"],
      scripts: { release: "multi-semantic-release" },
      release: { plugins },
    }),
    "cart/package.json": json({ name: "cart", version: "0.0.0" }),
    "till/package.json": json({ name: "till", version: "0.0.0" }),
  });
  const files = ["cart", "till"].flatMap((name) => [`${name}/CHANGELOG.md`, `${name}/package.json`]);
  assert.deepEqual(release(project), ["cart@1.0.0", "till@1.0.0", ...files]);
  assert.equal(
    project.git("log", "-1", "--format=%B"),
    "chore(release): publish [skip ci]\n\ncart@1.0.0\ntill@1.0.0",
  );
  assert.equal(project.next("--all"), "");
});

Deno.test("under standard-version a feature on 0.x is a patch, any commit releases, and bumpFiles get the version", () => {
  using project = shopWith({
    ".versionrc": json({ bumpFiles: ["package.json", { filename: "app/manifest.json", type: "json" }] }),
    "app/manifest.json": json({ version: "0.4.0" }),
  }, "0.4.0");
  project.add("feat: add paging");
  assert.deepEqual(release(project), ["v0.4.1", "CHANGELOG.md", "app/manifest.json", "package.json"]);
  assert.equal(project.next(), "");
  project.add("docs: explain paging");
  assert.equal(project.next("--pre", "rc"), "0.4.2-rc.0");
});

Deno.test("under lerna only a change in a package releases, and an unchanged package keeps its version", () => {
  using project = shopWith({
    "package.json": json({ private: true }),
    "lerna.json": json({
      version: "1.0.0",
      conventionalCommits: true,
      changelog: false,
      ignoreChanges: ["*.md"],
    }),
    "packages/cart/package.json": json({ name: "cart", version: "1.0.0" }),
    "packages/till/package.json": json({ name: "till", version: "1.0.0" }),
  });
  project.commit("feat: explain the till", {
    "packages/till/README.md": "",
    ".github/a.yml": "",
    "a.js": "",
  });
  assert.equal(project.next(), "");
  project.commit("refactor: tidy the till", { "packages/till/index.js": "" });
  assert.deepEqual(release(project), ["v1.0.1", "lerna.json", "packages/till/package.json"]);
});
