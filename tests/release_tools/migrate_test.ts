// `config migrate` on the configs of release tools.
import assert from "node:assert/strict";
import { json } from "../project/tree.ts";
import { Project } from "../release/project.ts";

const COMMITLINT = { ".commitlintrc.json": json({ rules: { "header-max-length": [2, "always", 50] } }) };
const cz = (more = "") => ({
  ".cz.toml": `[tool.commitizen]\nversion_provider = "scm"\nmajor_version_zero = true\n${more}`,
});

function projectWith(files, ...steps) {
  const project = new Project();
  project.commit("chore: set up", files);
  project.add(...steps);
  return project;
}

Deno.test("a migrated release config needs no old file, keeps the tags' format, and ends with a replay", () => {
  using project = projectWith(
    cz(),
    "feat: open [v0.1.0]",
    "refactor: split [v0.1.1]",
    "fix: count [v0.2.0]",
    "refactor: join",
  );
  const { stderr } = project.ok(["config", "migrate"]);
  assert.match(
    stderr,
    /1 of your last \d releases comes out the same:|2 of your last 3 releases come out the same:/,
  );
  assert.match(stderr, /v0\.2\.0 would be v0\.1\.2/);
  project.git("rm", "-q", ".cz.toml");
  project.commit("chore: switch");
  project.ok(["release"]);
  assert.equal(project.git("describe"), "v0.2.1");
});

Deno.test("a workspace's packages are the same after migrating", () => {
  const crate = (name) => `[package]\nname = "${name}"\nversion = "0.1.0"\n`;
  using project = projectWith({
    "Cargo.toml": '[workspace]\nmembers = ["a", "b", "c"]\n',
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}/Cargo.toml`, crate(name)])),
    "release-plz.toml":
      '[[package]]\nname = "b"\nfeatures_always_increment_minor = true\n[[package]]\nname = "c"\nrelease = false\n',
  }, "feat: open [a-v0.1.0] [b-v0.1.0] [c-v0.1.0]");
  project.commit("feat: add paging", { "a/x": "", "b/x": "", "c/x": "" });
  assert.equal(project.next("--all"), "a 0.1.1\nb 0.2.0");
  project.ok(["config", "migrate", "-c", "release-plz.toml"]);
  project.git("rm", "-q", "release-plz.toml");
  assert.equal(project.next("--all"), "a 0.1.1\nb 0.2.0");
});

Deno.test("packages whose folders have the same name keep their own names", () => {
  const entry = (path) => ({ "release-type": "go", "package-name": path });
  using project = projectWith({
    "release-please-config.json": json({
      packages: { "app/flags": entry("app/flags"), "lib/flags": entry("lib/flags") },
    }),
    "app/flags/go.mod": "module example.com/shop/app/flags\n",
    "lib/flags/go.mod": "module example.com/shop/lib/flags\n",
  });
  assert.match(
    project.ok(["config", "migrate", "--dry-run"]).stdout,
    /^ {2}app\/flags:[^]*^ {2}lib\/flags:/m,
  );
});

Deno.test("what a release tool does and we cannot is listed, and does not hold up a linter's config", () => {
  using project = projectWith(cz('pre_bump_hooks = ["make"]'));
  const refused = project.run(["config", "migrate"]);
  assert.equal(refused.code, 65);
  assert.match(refused.stderr, /cannot convert commitizen's option pre_bump_hooks/);
  assert.ok(!project.exists("commitwright.yaml"));

  project.commit("chore: lint", COMMITLINT);
  const alone = project.ok(["config", "migrate", "--dry-run"]);
  assert.match(alone.stderr, /\.cz\.toml is not migrated, and still applies/);
  assert.doesNotMatch(alone.stdout, /^release:/m);
  assert.match(
    project.ok(["config", "migrate", "--dry-run", "--force"]).stdout,
    /from \.commitlintrc\.json and \.cz\.toml\.\n# Left out: commitizen's option[^]*header-max-length[^]*^release:/m,
  );
});

Deno.test("release keys join a config that only lints, and replace nothing", () => {
  const rules = "# Ours.\nrules: { header-max-length: 60 }\n";
  using project = projectWith({ ...cz(), "commitwright.yaml": rules });
  project.ok(["config", "migrate"]);
  const text = project.read("commitwright.yaml");
  assert.ok(text.startsWith(`${rules}\n# Migrated from .cz.toml.\nrelease:`), text);
  assert.equal(project.run(["config", "migrate", "--force"]).code, 65);
  assert.equal(project.read("commitwright.yaml"), text);
});
