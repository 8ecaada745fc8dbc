import assert from "node:assert/strict";
import { RELEASE_TOOL_NAMES } from "../../src/config/config.ts";
import { json } from "../project/tree.ts";
import { testTranslations, translate, workflow } from "./translations.ts";

const script = (release) => ({ "package.json": json({ scripts: { release } }) });
const SHIFTED = { "release>bumps-before-1": { breaking: "minor", feat: "patch" } };

const SIGNS = {
  "cocogitto": [{ "cog.toml": "" }, workflow("cog bump --auto")],
  "changelogen": [
    script("pnpm test && changelogen --release --push"),
    script("npx changelogen@latest --bump"),
  ],
  "release-it": [
    { ".release-it.js": "throw 1" },
    { "package.json": '{ "release-it": {} }' },
    script("release-it --ci"),
  ],
  "nx": [
    { "nx.json": json({ release: {} }) },
    { "nx.json": JSON.stringify({ a: 1, release: {} }, null, 4) },
    workflow("npx nx release"),
  ],
  "melos": [
    { "melos.yaml": "command:\n  version:\n    linkToCommits: true\n" },
    workflow("melos version --yes"),
  ],
  "versionize": [{ ".versionize": "{}" }, workflow("dotnet versionize --exit-insignificant-commits")],
  "git_ops": [{ "config/config.exs": "if Mix.env() == :dev do\n  config :git_ops,\n    a: 1\nend\n" }],
  "cargo-release": [{ "release.toml": "sign-tag = true\n" }, {
    "Cargo.toml": "[workspace.metadata.release]\npush = false\n",
  }],
  "git-cliff": [
    { "cliff.toml": "" },
    { "pyproject.toml": "[tool.git-cliff.git]\n" },
    workflow("git cliff --bumped-version"),
  ],
  "bump-my-version": [{ ".bumpversion.toml": "" }, { "pyproject.toml": "[tool.bumpversion]\n" }],
  "bump2version": [
    { ".bumpversion.cfg": "" },
    { "setup.cfg": "[bumpversion]\n" },
    workflow("bump2version patch"),
  ],
  "tbump": [{ "tbump.toml": "" }, { "pyproject.toml": "[tool.tbump.version]\n" }],
  "GitVersion": [{ "GitVersion.yml": "" }, workflow({ uses: "gittools/actions/gitversion/execute@v3" })],
  "auto": [{ ".autorc": "{}" }, script("auto shipit")],
  "bumpp": [script("bumpp && npm publish"), workflow("pnpm exec bumpp -y")],
  "np": [script("np")],
  "svu": [{ ".svu.yml": "" }, workflow('git tag "$(svu next)"')],
  "Release Drafter": [{ ".github/release-drafter.yml": "tag-template: v$RESOLVED_VERSION\n" }],
};

Deno.test("a release tool that is not read in full is found by its config or its command", async () => {
  for (const [name, trees] of Object.entries(SIGNS)) {
    for (const tree of trees) {
      const found = await translate(tree);
      assert.deepEqual(found.map(({ tool, file, isPartial }) => [tool, file, isPartial]), [[
        name,
        Object.keys(tree)[0],
        true,
      ]]);
      const hasRules = Object.keys((await translate(tree, { hasVersionTags: false }))[0].settings).length > 0;
      assert.ok(!hasRules || RELEASE_TOOL_NAMES.includes(name), `extends cannot name ${name}`);
    }
  }
});

Deno.test("a tool that is not set up to release is never named", async () => {
  const trees = [
    { "nx.json": json({ targetDefaults: { release: { dependsOn: ["build"] } } }) },
    {
      "melos.yaml": "command:\n  bootstrap:\n    environment: {}\n",
      "pubspec.yaml": "name: shop\nversion: 1.0.0\n",
    },
    { "pyproject.toml": "[tool.ruff\nbroken", "setup.cfg": "[metadata]\n" },
    { "release.toml": 'title = "Spring"\n', "version.json": '{ "version": "1.0" }', ".goreleaser.yml": "" },
    { "changelog.config.js": "module.exports = { disableEmoji: false }" },
    { "package.json": json({ devDependencies: { "release-it": "1", bumpp: "1" } }) },
    { "config/config.exs": "# config :git_ops,\n" },
    script("npm run np:build && changelogen gh release"),
    workflow(
      "npm install -g release-it bumpp",
      "cog check",
      "cargo build --release",
      "python -c 'import numpy as np'",
    ),
    workflow({ name: "cog bump", run: "echo" }),
  ];
  for (const tree of trees) assert.deepEqual(await translate(tree), [], Object.values(tree)[0]);
});

testTranslations("cocogitto", {
  "branches, the prefix and types": [
    {
      "cog.toml":
        'branch_whitelist = ["main", "release/*"]\ntag_prefix = "v"\n[commit_types]\nhotfix = { bump_patch = true }',
    },
    { release: { branches: ["main", "release/**"], "tag-format": "v{version}", bumps: { hotfix: "patch" } } },
  ],
  "its first tag is bare": [{ "cog.toml": "" }, { release: { "tag-format": "{version}" } }, {
    hasVersionTags: false,
  }],
});

testTranslations("git-cliff", {
  "a changelog's config has no rules": [{ "cliff.toml": "[git]\n" }, { release: undefined }],
  "the defaults of [bump]": [{ "cliff.toml": "[bump]\n" }, {
    "release>bumps-before-1": { breaking: "major", feat: "minor" },
  }],
  "[bump]": [{
    "cliff.toml": "[bump]\nfeatures_always_bump_minor = false\nbreaking_always_bump_major = false",
  }, SHIFTED],
});

testTranslations("changelogen", {
  "0.x, and the types that release": [script("changelogen --release"), {
    ...SHIFTED,
    "release>bumps>docs": "patch",
  }],
  "its types": [
    { "changelog.config.json": '{ "types": { "docs": false, "chore": { "semver": "patch" } } }' },
    {
      "release>bumps>docs": "none",
      "release>bumps>chore": "patch",
    },
  ],
});

testTranslations("release-it", {
  "the branch and the tag": [{
    ".release-it.json": '{ "git": { "requireBranch": "main", "tagName": "r${version}" } }',
  }, {
    release: { branches: ["main"], "tag-format": "r{version}" },
  }],
  "a tag with other variables": [{ ".release-it.yml": 'git: { tagName: "${npm.name}@${version}" }' }, {
    release: undefined,
  }],
});

const nx = (version, range) => ({
  "nx.json": json({ release: { version } }),
  "package.json": json({ devDependencies: { nx: range } }),
});

testTranslations("nx", {
  "its option for 0.x": [nx({ adjustSemverBumpsForZeroMajorVersion: true }, "22.3.0"), SHIFTED],
  "its default before 23": [nx({ conventionalCommits: true }, "^21.0.0"), {
    "release>bumps-before-1>breaking": "major",
  }],
  "its default since": [nx({ conventionalCommits: true }, "23.0.0"), SHIFTED],
  "versions that people choose": [nx({}, "21.0.0"), { release: undefined }],
});

testTranslations("melos", {
  "0.x and the branch": [{ "pubspec.yaml": "melos:\n  command:\n    version:\n      branch: main\n" }, {
    ...SHIFTED,
    "release>branches": ["main"],
  }],
});

testTranslations("git_ops", {
  "the prefix and the README": [{
    "config/dev.exs": 'config :git_ops,\n  manage_readme_version: true,\n  version_tag_prefix: "v"\n',
  }, {
    "release>tag-format": "v{version}",
    "release>files": [{ path: "README.md", lines: ', "~> ', optional: true }],
  }],
});

const replacements = (...rows) =>
  `pre-release-replacements = [${
    rows.map(([file, search]) => `{ file = "${file}", search = '${search}', replace = "{{version}}" }`)
  }]\n`;

testTranslations("cargo-release", {
  "ranges that change only when they must": [{ "release.toml": 'dependent-version = "fix"\n' }, {
    "release>raise-ranges": false,
  }],
  "replacements of the version, from each crate's folder": [{
    "release.toml": replacements(["src/lib.rs", "docs/[^/]+"], ["src/lib.rs", "NEXT\\.VERSION"]),
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n',
    "a/Cargo.toml": '[package]\nname = "a"\n[package.metadata.release]\n' +
      replacements(["../README.md", "rev: .*"], ["../CHANGELOG.md", "Unreleased.*"], [
        "../b/src/lib.rs",
        ".+",
      ]),
    "a/src/lib.rs": "",
    "b/Cargo.toml": '[package]\nname = "b"\n',
    "b/src/lib.rs": "",
    "README.md": "",
    "CHANGELOG.md": "",
  }, {
    release: {
      files: [
        { path: "README.md", lines: "rev: .*", optional: true },
        { path: "b/src/lib.rs", lines: "docs/[^/]+", optional: true },
      ],
    },
  }],
  "the branch and the tag": [{
    "release.toml": 'allow-branch = ["main"]\ntag-name = "{{crate_name}}@{{version}}"',
  }, {
    release: { branches: ["main"], "tag-format": "{name}@{version}" },
  }],
});
