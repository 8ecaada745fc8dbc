// Which release tool's config applies, and what a release does under it, through the command.
import assert from "node:assert/strict";
import { json } from "../project/tree.ts";
import { projectWith } from "../release/choices.ts";
import { Project } from "../release/project.ts";
import { workflow } from "./translations.ts";

const CRATE = { "Cargo.toml": '[package]\nname = "shop"\nversion = "0.4.0"\n' };

function released(files, tags, ...commits) {
  const project = new Project();
  project.commit("feat: open the shop", files);
  for (const tag of tags) project.git("tag", tag);
  project.add(...commits);
  return project;
}

Deno.test("a tool's config applies where ours has no release keys, or extends it", () => {
  using project = released({ ...CRATE, "release-plz.toml": "" }, ["v0.4.0"], "feat: add paging");
  const rows = [
    [{ rules: { "header-max-length": 60 } }, "0.4.1"],
    [{ release: { "tag-prefix": "v" } }, "0.5.0"],
    [{ changelog: { contributors: true } }, "0.5.0"],
    [{ packages: { shop: { path: "." } } }, "0.5.0"],
    [{ extends: "release-plz", changelog: { contributors: true } }, "0.4.1"],
    [{ extends: "./release-plz.toml", release: { "tag-prefix": "v" } }, "0.4.1"],
  ];
  for (const [config, version] of rows) {
    project.configure(config);
    const { stdout, stderr } = project.ok(["next"]);
    assert.equal(stdout, `${version}\n`, json(config));
    assert.match(stderr, version === "0.4.1" ? /by release-plz's rules/ : /add release-plz to extends/);
  }
});

Deno.test("config print gives each setting's origin, and extending a release tool leaves linting as it is", () => {
  using project = released({
    ...CRATE,
    "pyproject.toml": "[tool.commitizen]\nmajor_version_zero = true\n",
    "HISTORY.md": "",
  }, ["0.4.0"]);
  const print = () => JSON.parse(project.ok(["config", "print", "--format", "json"]).stdout);
  const plain = print();
  assert.equal(plain.config.release.bumps.refactor, "patch");
  assert.match(plain.origins["release.bumps"], /pyproject\.toml/);
  project.configure({ extends: "./pyproject.toml", changelog: { contributors: true } });
  assert.deepEqual([print().config.rules, print().config.release], [
    plain.config.rules,
    plain.config.release,
  ]);
  project.configure({ changelog: { contributors: true } });
  const { config, origins } = print();
  assert.deepEqual([config.release["tag-format"], origins["release.tag-format"]], ["{version}", "the tags"]);
});

Deno.test("a tool that is followed in part is named by next, release and doctor, and its branch is kept to", () => {
  using project = released(
    { "cog.toml": 'branch_whitelist = ["main"]\n', "tbump.toml": "" },
    ["v1.0.0"],
    "fix: count",
  );
  for (const args of [["next"], ["release", "--dry-run"], ["doctor"]]) {
    const said = project.run(args).output.replace(/\s+/g, " ");
    assert.match(
      said,
      /cocogitto is set up in cog\.toml, and is followed only in part; "commitwright config infer"/,
    );
    assert.match(said, /tbump is set up in tbump\.toml, and is not followed; "commitwright config infer"/);
  }
  project.git("switch", "-qc", "topic");
  assert.equal(project.run(["release"]).code, 65);
});

Deno.test("of two tools, the one that CI runs is followed, and its version files are written", () => {
  using project = released(
    {
      "pyproject.toml": '[project]\nname = "shop"\nversion = "1.0.0"\n[tool.semantic_release]\n',
      ".cz.toml": '[tool.commitizen]\nversion = "1.0.0"\nversion_files = ["app/build.properties:NAME"]\n',
      "app/build.properties": "NAME=1.0.0\nSDK=1.0.0\n",
      ...workflow("cz bump --yes"),
    },
    ["v1.0.0"],
    "refactor: split the till",
  );
  assert.match(
    project.ok(["release"]).stderr,
    /python-semantic-release is set up in pyproject\.toml, and is not followed/,
  );
  assert.equal(project.git("describe"), "v1.0.1");
  assert.equal(project.read("app/build.properties"), "NAME=1.0.1\nSDK=1.0.0\n");
  assert.match(project.read(".cz.toml"), /version = "1\.0\.1"/);
  assert.ok(!project.exists("CHANGELOG.md"));
});

Deno.test("release-please's first release starts after bootstrap-sha, and enters the manifest that its workflow names", () => {
  using project = new Project();
  const start = project.add("feat!: drop the abacus");
  project.commit("feat: add paging", {
    "ci/config.json": json({ "bootstrap-sha": start, packages: { ".": { "release-type": "simple" } } }),
    "ci/versions.json": "{}\n",
    ...workflow({
      uses: "googleapis/release-please-action@v4",
      with: { "config-file": "ci/config.json", "manifest-file": "ci/versions.json" },
    }),
  });
  project.ok(["release"]);
  assert.equal(project.git("describe"), "v1.0.0");
  assert.deepEqual(JSON.parse(project.read("ci/versions.json")), { ".": "1.0.0" });
  assert.match(project.read("CHANGELOG.md"), /paging/);
  assert.doesNotMatch(project.read("CHANGELOG.md"), /abacus/);
});

const releasePlease = (version) => ({
  "release-please-config.json": json({ packages: { ".": { "release-type": "go" } } }),
  ".release-please-manifest.json": json({ ".": version }),
});

Deno.test("release-please's series of -alpha versions goes on", () => {
  using project = released(releasePlease("0.0.4-alpha"), ["v0.0.4-alpha"], "fix: count");
  assert.equal(project.next(), "0.0.5-alpha");
});

Deno.test("a leftover config of release-please does not leave 0.x without a word", () => {
  using project = released(releasePlease("0.2.0"), ["v0.3.0"], "feat!: rename the entry point");
  project.configure({ release: { "tag-prefix": "v" } });
  assert.match(
    project.ok(["next"]).stderr,
    /1\.0\.0 by release-please's rules in release-please-config\.json/,
  );
});

Deno.test("in changesets' pre mode, a fix is the next pre-release", () => {
  using project = released({
    "package.json": json({ private: true, workspaces: ["packages/*"] }),
    "packages/core/package.json": json({ name: "core", version: "2.0.0-next.3" }),
    "packages/till/package.json": json({ name: "till", version: "1.1.0-next.0" }),
    ".changeset/config.json": "{}",
    ".changeset/pre.json": json({ mode: "pre", tag: "next", changesets: [] }),
  }, ["core@2.0.0-next.3", "till@1.1.0-next.0"]);
  project.commit("fix: count", { "packages/core/index.js": "" });
  assert.equal(project.next("--all"), "core 2.0.0-next.4");
});

Deno.test("a tool whose rules config infer has copied is not sent back to extends", () => {
  using project = projectWith([["feat: a [v1.0.0]", { "cog.toml": 'tag_prefix = "v"\n' }], "fix: b"], {
    release: { "tag-format": "v{version}" },
  });
  assert.match(
    project.ok(["next"]).stderr,
    /^warning: cocogitto is set up in cog\.toml, .* remove that set-up\n$/,
  );
});
