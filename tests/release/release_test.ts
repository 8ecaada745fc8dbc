import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { assertRefused } from "../support/sandbox.ts";
import { Project } from "./project.ts";

/** "@" stands for each version that must change, and all start as 1.2.0. */
const LOCKED_CRATE = (name, version) => `[[package]]\nname = "${name}"\nversion = "${version}"\n\n`;
const FILES = {
  "Cargo.toml":
    `# version = "1.2.0"\n[dependencies.whisk]\nversion = "1.2.0"\n\n[package]\nname = "ladle"\nversion   = '@' # ours\n`,
  "Cargo.lock": `version = 3\n\n${LOCKED_CRATE("ladle", "@")}${LOCKED_CRATE("whisk", "1.2.0")}`,
  "package.json": '{\n\t"config": { "version": "1.2.0" },\n\t"version": "@"\n}\n',
  "package-lock.json":
    '{"version":"@","packages":{"":{"version":"@"},"node_modules/whisk":{"version":"1.2.0"}}}',
  "deno.jsonc": '\ufeff{\r\n  // "version": "1.2.0"\r\n  "version": "@",\r\n}\r\n',
  "pyproject.toml": '[tool.other]\r\nversion = "1.2.0"\r\n[project]\r\nversion = "@"\r\n',
  "src/version.ts": '// Since 1.2.0\nexport const VERSION = "@";\n',
  "VERSION": "@\r\n",
};

const at = (files, version) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll("@", version)]));
const contents = (project, files) =>
  Object.fromEntries(Object.keys(files).map((path) => [path, project.read(path)]));

function withFiles(files, config = {}) {
  const project = new Project();
  project.configure(config);
  project.commit("feat: ladle", at(files, "1.2.0"));
  project.git("tag", "v1.2.0");
  project.add("fix: drip");
  return project;
}

Deno.test("only the version's own characters change, and the dry run shows exactly that", () => {
  const files = [{ path: "src/version.ts", pattern: 'VERSION = "(.*)"' }, {
    path: "VERSION",
    pattern: "(.+)",
  }];
  using project = withFiles(FILES, { release: { files } });
  const before = project.state();
  const patch = project.ok(["release", "--dry-run"]).stdout;
  assert.equal(project.state(), before);
  assert.equal(project.exec(["git", "apply", "--index"], { stdin: patch }).code, 0);
  const promised = project.git("write-tree");
  project.git("reset", "--hard");

  assert.match(project.ok(["release"], { cwd: "src" }).stdout, /git push --atomic origin main v1\.2\.1\n$/);
  assert.deepEqual(contents(project, FILES), at(FILES, "1.2.1"));
  assert.equal(project.git("rev-parse", "v1.2.1^{tree}"), promised);
  assert.deepEqual([project.git("status", "--short"), project.git("cat-file", "-t", "v1.2.1")], ["", "tag"]);
  assert.equal(
    project.git("log", "-1", "--format=%s%d"),
    "chore(release): v1.2.1 (HEAD -> main, tag: v1.2.1)",
  );
  project.ok(["lint"]);
  assert.equal(project.next(), "");
});

Deno.test("a Cargo workspace's version reaches the locks of the members that take it", () => {
  const files = {
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n[workspace.package]\nversion = "@"\n',
    "a/Cargo.toml": '[package]\nname = "a"\nversion.workspace = true\n',
    "b/Cargo.toml": '[package]\nname = "b"\nversion = "1.2.0"\n',
    "Cargo.lock": `${LOCKED_CRATE("a", "@")}${LOCKED_CRATE("a", "1.2.0")}source = "git"\n\n${
      LOCKED_CRATE("b", "1.2.0")
    }`,
  };
  using project = withFiles(files, { release: { message: "build: ship {{ version }}" } });
  project.ok(["release", "--pre", "rc"]);
  assert.deepEqual(contents(project, files), at(files, "1.2.1-rc.1"));
  assert.equal(project.git("log", "-1", "--format=%s"), "build: ship 1.2.1-rc.1");
});

Deno.test("a manifest in UTF-16 stays so", () => {
  using project = new Project();
  const manifest = (version) => Buffer.from(`\ufeff{"version": "${version}"}`, "utf-16le");
  project.commit("feat: a", { "Package.json": manifest("3.0.0") });
  project.git("tag", "v3.0.0");
  project.add("fix: b");
  project.ok(["release"]);
  assert.deepEqual(Buffer.from(Deno.readFileSync(project.file("Package.json"))), manifest("3.0.1"));
});

Deno.test("a version file that cannot be updated stops the release before it starts", () => {
  using project = withFiles({ "notes.txt": "at @", "package.json": '{\n"version": }' });
  const before = project.state();
  assertRefused(project.run(["release"]), 65, /package\.json:2: /);
  assert.equal(project.state(), before);
  for (
    const [file, code, cause] of [
      ["gone.json", 78, /git tracks no file gone\.json/],
      ["notes.txt", 78, /give it a pattern/],
      [{ path: "notes.txt", pattern: "at .*" }, 78, /needs a group/],
      [{ path: "notes.txt", pattern: "(" }, 78, /not a valid pattern/],
      [{ path: "notes.txt", pattern: "v=(.*)" }, 65, /notes\.txt holds no version/],
    ]
  ) {
    project.configure({ release: { "detect-files": false, files: [file] } });
    const configured = project.state();
    assertRefused(project.run(["release"]), code, cause);
    assert.equal(project.state(), configured);
  }
});

Deno.test("with nothing due nothing is written; with no file to change, HEAD is tagged", () => {
  using project = new Project(["feat: jam [v1.3.0]", "chore: tidy", "ci: cache", "docs: spelling"]);
  project.configure({ changelog: { file: false } });
  const before = project.state();
  assertRefused(project.run(["release"]), 0, /no release is due/);
  assert.equal(project.state(), before);
  project.ok(["release", "--bump", "patch"]);
  assert.equal(project.git("log", "-1", "--format=%s%d"), "docs: spelling (HEAD -> main, tag: v1.3.1)");
});

Deno.test("a release needs a clean tree, a branch and no merge under way", () => {
  using project = withFiles({ "notes.txt": "a" });
  project.write("notes.txt", "b");
  assertRefused(project.run(["release"]), 65, /not clean \(notes\.txt\)/);
  project.git("add", "notes.txt");
  assertRefused(project.run(["release", "--dry-run"]), 65, /not clean/);
  project.git("reset", "--hard");
  project.git("switch", "--detach");
  assertRefused(project.run(["release"]), 65, /HEAD is detached/);
  const side = project.commit("chore: empty");
  project.git("switch", "main");
  project.merge(side, "--no-commit");
  assertRefused(project.run(["release"]), 65, /a merge is under way/);
});

for (const setting of ["tag.gpgSign", "tag.forceSignAnnotated"]) {
  Deno.test(`the tag is signed under ${setting}`, () => {
    using project = new Project(["feat: a"]);
    const signer = "cat >/dev/null\nprintf '\\n[GNUPG:] SIG_CREATED \\n' >&2\n" +
      "printf -- '-----BEGIN PGP SIGNATURE-----\\nmock\\n-----END PGP SIGNATURE-----\\n'";
    project.git("config", "gpg.program", project.write("../signer", `#!/bin/sh\n${signer}\n`, 0o755));
    project.git("config", setting, "true");
    project.ok(["release"]);
    assert.match(project.git("cat-file", "tag", "v0.1.0"), /BEGIN PGP SIGNATURE/);
  });
}

function shop() {
  const project = new Project();
  project.configure({
    packages: { till: { path: "till", "tag-prefix": "till/v" }, stock: { path: "stock" } },
  });
  project.commit("feat: start both", {
    "till/package.json": '{"version":"1.0.0"}',
    "stock/package.json": '{"version":"3.2.0"}',
    "package-lock.json":
      '{"version":"1.0.0","packages":{"till":{"version":"1.0.0"},"stock":{"version":"3.2.0"}}}',
  });
  project.git("tag", "till/v1.0.0");
  project.git("tag", "stock/v3.2.0");
  project.commit("fix: change due", { "till/a": "a" });
  project.commit("feat: site banner", { "site/a": "a", "tillage/a": "a" });
  return project;
}

Deno.test("each package has its own versions and notes", () => {
  using project = shop();
  assert.deepEqual([project.next("--package", "till"), project.next("--package", "stock")], ["1.0.1", ""]);
  assert.equal(JSON.parse(project.next("--package", "stock", "--format", "json")).current, "3.2.0");
  assert.deepEqual(project.notes("--package", "till"), {
    unreleased: ["change due"],
    "1.0.0": ["start both"],
  });
  assert.deepEqual(project.notes("--package", "stock"), { "3.2.0": ["start both"] });
  assertRefused(project.run(["next"]), 64, /--package: till or stock/);
  assertRefused(project.run(["next", "--package", "til"]), 64, /did you mean "till"/);
  assert.match(project.ok(["release"]).stdout, /^Released till\/v1\.0\.1\./);
  assert.equal(
    project.git("show", "--format=", "--name-only"),
    "package-lock.json\ntill/CHANGELOG.md\ntill/package.json",
  );
});

Deno.test("all the packages that are due go into one commit; a move or a merge counts where it lands", () => {
  using project = shop();
  project.git("switch", "-c", "side");
  project.commit("wip", { "stock/b": "b" });
  project.git("switch", "main");
  project.merge("side", "-m", "feat: count shelves");
  project.commit("fix: move a", { "till/a": null, "stock/a": "a" });
  assert.deepEqual(project.notes("--package", "till").unreleased, ["change due", "move a"]);
  assert.deepEqual(project.notes("--package", "stock").unreleased, ["count shelves", "move a"]);
  project.ok(["release"]);
  assert.equal(project.git("tag", "--points-at", "HEAD"), "stock/v3.3.0\ntill/v1.0.1");
  assert.equal(
    project.read("package-lock.json"),
    '{"version":"1.0.0","packages":{"till":{"version":"1.0.1"},"stock":{"version":"3.3.0"}}}',
  );
});
