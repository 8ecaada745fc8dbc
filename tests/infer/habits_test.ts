// `config infer` learns how a team releases.
import assert from "node:assert/strict";
import { npm } from "../support/manifests.ts";
import { projectWith } from "../release/choices.ts";
import { notes, release } from "../release/releases_made.ts";

/** Writes and commits the proposal. Returns what the command said. */
function infer(project) {
  const { stderr } = project.ok(["config", "infer", "--write"]);
  project.git("add", "commitwright.yaml");
  project.commit("ci: add the config");
  return stderr;
}

const changedFiles = (project) => project.git("diff", "--name-only", "HEAD^").split("\n");

Deno.test("it learns the rule for 0.x, a scope that releases, and the files that took the version", () => {
  const files = (version) => ({
    "package.json": npm("shop", version),
    "README.md": `Install shop@${version} beside till@0.4.0. Paging came in 0.4.1.\n`,
  });
  using project = projectWith([
    ["feat: open [v0.4.0]", { ...files("0.4.0"), "jsr.json": '{ "version": "0.4.0" }' }],
    ...["feat: a", "chore(deps): b", "feat: c", "chore(deps): d", "docs: e"].flatMap((message, at) => [
      "chore: tidy",
      message,
      release(`v0.4.${at + 1}`, files(`0.4.${at + 1}`)),
    ]),
  ]);
  assert.match(
    infer(project),
    /\n5 of your last 6 releases come out the same:\n {2}✗ v0\.4\.5 would not be made.*\n$/,
  );
  const config = project.read("commitwright.yaml");
  assert.match(
    config,
    /# On 0\.x, "feat" raised the patch in v0\.4\.3, v0\.4\.1\.\n {2}bumps-before-1: \{ feat: patch \}/,
  );
  assert.match(config, /bumps: \{ chore\(deps\): patch \}/);

  project.add("chore: sweep");
  assert.equal(project.next(), "");
  project.add("feat: search");
  assert.equal(project.ok(["release"]).stderr, "");
  assert.deepEqual(changedFiles(project), ["README.md", "package.json"]);
  assert.equal(project.read("README.md"), files("0.4.6")["README.md"]);
});

Deno.test("it learns that releases only tag, and what else they tag", () => {
  using project = projectWith([
    ["feat: open [v1.0.0-linux]", { "package.json": npm("shop", "1.0.0") }],
    "fix: a [v1.0.1-linux]",
    "feat: b [v1.1.0-linux]",
  ]);
  assert.match(infer(project), /3 of your last 3 releases come out the same\.\n$/);
  const head = project.add("fix: c");
  project.ok(["release"]);
  assert.equal(project.git("rev-parse", "v1.1.1-linux^{}"), head);

  using both = projectWith([
    "feat: open [v1.0.0]",
    "fix: a [v1.0.1] [image/1.0.1] [v1]",
    "fix: b [v1.0.2] [image/1.0.2]",
  ]);
  infer(both);
  both.add("fix: c");
  both.ok(["release"]);
  assert.equal(both.git("tag", "--points-at", "HEAD"), "image/1.0.3\nv1.0.3");
});

Deno.test("it settles which of two tag formats is in use", () => {
  using project = projectWith(["feat: a [7.0.0]", "feat: b [v1.0.0]", "fix: c [v1.0.1]", "fix: d"]);
  assert.equal(project.run(["next"]).code, 65);
  infer(project);
  assert.equal(project.next(), "1.0.2");
});

Deno.test("beside a commitlint config it extends that, runs no code, and leaves linting as it is", () => {
  const code =
    'require("fs").writeFileSync("ran", ""); module.exports = { rules: { "type-enum": [2, "always", ["feat", "ci", "odd"]] } };';
  using project = projectWith([
    ["feat: open [v1.0.0]", { "commitlint.config.cjs": code, ...notes("1.0.0") }],
    "feat: paging",
    release("v1.1.0", notes("1.1.0", "1.0.0")),
  ]);
  infer(project);
  assert.equal(project.exists("ran"), false);
  assert.match(project.read("commitwright.yaml"), /^extends: \["\.\/commitlint\.config\.cjs"\]\n\nrelease:/m);
  const codes = ["odd: Anything goes.", "fix: a"].map((message) => project.run(["lint", message]).code);
  assert.deepEqual(codes, [0, 1]);
});

Deno.test("it writes a config that loads, where another tool lists modules that have no tags yet", () => {
  const options = { "release-type": "go", "tag-separator": "/" };
  const packages = Object.fromEntries(["hooks/a", "providers/a"].map((path) => [path, { component: path }]));
  using project = projectWith([
    ["feat: open [hooks/a/v0.1.0]", {
      "hooks/a/go.mod": "module example.com/shop/hooks/a\n",
      "providers/a/go.mod": "module example.com/shop/providers/a\n",
      "release-please-config.json": JSON.stringify({ ...options, packages }),
    }],
    ["fix: count", { "hooks/a/a.go": "\n" }],
  ]);
  const before = project.next("--all");
  infer(project);
  assert.equal(project.next("--all"), before);
});

Deno.test("a habit that the newest release gave up is not learned", () => {
  const manifest = (version) => ({ "package.json": npm("shop", version) });
  using project = projectWith([
    ["feat: open [v1.0.0]", manifest("1.0.0")],
    ...[1, 2, 3, 4].flatMap((at) => ["fix: a", release(`v1.0.${at}`, manifest(`1.0.${at}`))]),
    "fix: b",
    release("v1.0.5", { ...manifest("1.0.5"), ...notes("1.0.5") }),
  ]);
  infer(project);
  project.add("fix: c");
  project.ok(["release"]);
  assert.deepEqual(changedFiles(project), ["CHANGELOG.md", "package.json"]);
});

Deno.test("another tool's rule stays, where only some releases went against it", () => {
  const config = {
    ".releaserc.json": '{ "branches": ["main"], "plugins": ["@semantic-release/commit-analyzer"] }',
  };
  using project = projectWith([
    ["feat: open [v1.0.0]", config],
    "feat: a [v1.1.0]",
    "feat: b [v1.1.1]",
    "feat: c [v1.1.2]",
    "feat: d [v1.1.3]",
  ]);
  infer(project);
  project.add("feat: e");
  assert.equal(project.next(), "1.2.0");
});

Deno.test("a minor release that no commit called for is no evidence of a rule for patches", () => {
  using project = projectWith(["feat: open [v1.0.0]", "chore: a [v1.0.1]", "chore: b [v1.1.0]"]);
  infer(project);
  assert.doesNotMatch(project.read("commitwright.yaml"), /bumps:/);
});
