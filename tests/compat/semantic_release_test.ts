// semantic-release's setups as our keys.
import assert from "node:assert/strict";
import { Failure } from "../../src/failure.ts";
import { findBranchRule } from "../../src/release/branches.ts";
import { testTranslations, translated, workflow } from "./translated.ts";

const [ANALYZER, NOTES, CHANGELOG, NPM, GIT, EXEC] = [
  "commit-analyzer",
  "release-notes-generator",
  "changelog",
  "npm",
  "git",
  "exec",
]
  .map((name) => `@semantic-release/${name}`);
const SHOP = { name: "shop", version: "1.0.0" };
const CARGO = '[package]\nname = "shop"\nversion = "1.0.0"\n';
const shop = (config, more = {}) => ({ "package.json": SHOP, ".releaserc": config, ...more });
const withRules = (releaseRules, preset = "conventionalcommits") =>
  shop({ plugins: [[ANALYZER, { preset, releaseRules }]] });

Deno.test("the config is found in each place and format, and a literal is read without running it", async () => {
  const LITERAL =
    "{\n  // where? https://example.com\n  branches: ['trunk'], repositoryUrl: 'https://example.com/*',\n}";
  for (
    const [file, content] of [
      ["package.json", { release: { branches: "trunk" } }],
      [".releaserc", "branches: [trunk]"],
      [".releaserc", '{ "branches": ["trunk"], unquoted: true }'],
      [".releaserc.json", { branches: ["trunk"] }],
      [".releaserc.yml", "branches:\n  - name: trunk"],
      [".config/releaserc.yaml", "branches: trunk"],
      [".releaserc.cjs", `"use strict";\r\nmodule.exports = ${LITERAL};\r\n`],
      [
        "release.config.mjs",
        `/** @type {import('semantic-release').GlobalConfig} */\nexport default ${LITERAL}`,
      ],
      ["release.config.js", `const config = ${LITERAL}\n\nmodule.exports = config`],
      [
        "release.config.ts",
        `import type { Options } from "x";\nexport default ${LITERAL} satisfies Options;`,
      ],
      [".releaserc.ts", `const config: Options = ${LITERAL};\nexport default config;`],
    ]
  ) {
    const result = await translated({ [file]: content });
    assert.deepEqual([result.tool, result.file, result.release?.branches], ["semantic-release", file, [
      "trunk",
    ]]);
  }
});

Deno.test("code that is more than a literal is never taken for one", async () => {
  for (
    const code of [
      "module.exports = { branches: [process.env.BRANCH] };",
      "module.exports = { branches: ['a'] }; if (b) { module.exports = {} }",
      "const config = { branches: ['a'] };\nconfig.branches = { b: 1 };\nmodule.exports = config;",
      "export default { ...shared };",
    ]
  ) {
    const tree = { "release.config.js": code };
    assert.match(
      (await translated(tree)).warnings[0],
      /release.config.js is code, which this command is not allowed to run/,
    );
    const { release } = await translated(tree, { runCode: () => ({ branches: ["ran"] }) });
    assert.deepEqual(release.branches, ["ran"]);
  }
});

Deno.test("each branch releases as it does under semantic-release", async () => {
  const stable = {};
  for (
    const [branches, expected] of [
      [undefined, {
        main: stable,
        master: stable,
        next: stable,
        beta: { pre: "beta" },
        "1.x": { range: "1.x" },
      }],
      [undefined, {
        "12.4.x": { range: "12.4.x" },
        "1.x.x": { range: "1.x.x" },
        topic: undefined,
        "a.x": undefined,
      }],
      [["+([0-9]).x", "@(main|trunk)"], { "3.x": { range: "3.x" }, "3.1.x": undefined, trunk: stable }],
      [[{ name: "old", range: "2.x", channel: "old" }, { name: "main", channel: "alpha" }], {
        old: { range: "2.x" },
        main: stable,
      }],
      [[{ name: "dev", prerelease: "rc" }, { name: "main", prerelease: false }], {
        dev: { pre: "rc" },
        main: stable,
      }],
      [[{ name: "try-*", prerelease: true }], { "try-a": { pre: "try-a" }, main: undefined }],
      [[{ name: "a/*", prerelease: "${name.replace(/\\//g, '-')}" }], { "a/b": { pre: "a-b" } }],
      [[{ name: "pre/rc", prerelease: '${name.replace(/^pre\\//g, "")}' }], { "pre/rc": { pre: "rc" } }],
      [[{ name: "old/*", range: "${name.split('/')[1]}" }], { "old/1.4.x": { range: "1.4.x" } }],
    ]
  ) {
    const { release, notFollowed } = await translated(shop({ branches }));
    assert.deepEqual(notFollowed, []);
    for (const [name, rule] of Object.entries(expected)) {
      assert.deepEqual(
        findBranchRule(release, name),
        rule && { name, pre: undefined, range: undefined, ...rule },
        name,
      );
    }
  }
});

Deno.test("a channel whose name we cannot compute is named, and is never released as stable", async () => {
  const unknown = { name: "try/*", prerelease: "${name.slice(4)}" };
  for (const branches of [["main", unknown], [unknown], [unknown, "**"]]) {
    const { release, notFollowed } = await translated(shop({ branches }));
    assert.deepEqual(notFollowed, ["name for the pre-releases of try/*"]);
    assert.equal(findBranchRule(release, "try/a").pre, "try-a");
  }
});

const member = (name, more = {}) => ({
  [`packages/${name}/package.json`]: { name, version: "1.0.0" },
  ...more,
});
const workspace = (root, more) => ({
  "package.json": { private: true, workspaces: ["packages/*"], ...root },
  ...member("till"),
  ...member("cart"),
  ...more,
});

testTranslations({
  "with only the dependency, its defaults count: a tag, no commit, and no rule for 0.x": [
    { "package.json": { devDependencies: { "semantic-release": "^25" } } },
    {
      file: "package.json",
      "release.commit": false,
      "release.first-version": "1.0.0",
      "release.bumps-before-1": { breaking: "major" },
    },
  ],
  "a tool that is only installed gives way to one with a config": [
    { "package.json": { devDependencies: { "semantic-release": "^25" } }, ".versionrc": {} },
    { tool: "standard-version" },
  ],
  "a command's flags win over the config": [
    shop(
      { branches: ["main"] },
      workflow(
        "run: npm ci && npx -p semantic-release@25 semantic-release -b a,b --tag-format 'r${version}'",
      ),
    ),
    { "release.branches": ["a", "b"], "release.tag-format": "r{version}" },
  ],
  "the action's inputs are options": [
    workflow(
      "uses: cycjimmy/semantic-release-action@v4\n        with:\n          branches: \"['trunk', {name: 'dev', prerelease: true}]\"",
    ),
    { "release.branches": ["trunk", { name: "dev", pre: "dev" }] },
  ],
  "a mention, an installation or a script called release is no setup": [
    {
      "package.json": { scripts: { release: "make" } },
      ...workflow("run: echo semantic-release", "run: npm i -g semantic-release"),
    },
    { tool: undefined },
  ],
  "the Python tool's command is not taken for this one's": [
    workflow("run: semantic-release -c ci/release.toml version", "run: semantic-release -vv publish"),
    { tool: "python-semantic-release" },
  ],
  "a config in a folder of its own is named": [{ "app/.releaserc": {} }, {
    file: "app/.releaserc",
    isPartial: true,
  }],
  "a tag format that no tag can have is named": [
    shop({ tagFormat: "v ${version}" }),
    { "release.tag-format": undefined, notFollowed: ['setting that would be our tag-format: "v {version}"'] },
  ],
  "shareable configs are merged in order, beneath the config": [
    shop({ extends: ["shared", "./local"], tagFormat: "own-${version}" }, {
      "local.json": { branches: ["b"] },
    }),
    {
      "release.branches": ["b"],
      "release.tag-format": "own-{version}",
      "release.commit": undefined,
      isPartial: false,
    },
    {
      findInstalled: () => ({
        path: "shared/index.json",
        text: `{ "branches": ["a"], "plugins": ["${GIT}"] }`,
      }),
    },
  ],
  "a shareable config may be a member of the workspace": [
    workspace({ release: { extends: "rules/npm" } }, {
      "packages/rules/package.json": { name: "rules", exports: { "./npm": "./a.json" } },
      "packages/rules/a.json": { branches: ["a"] },
    }),
    { "release.branches": ["a"] },
  ],
  "a shareable config that is not installed leaves the plugins and the branches open": [
    shop({ extends: "shared" }),
    {
      isPartial: true,
      "release.commit": undefined,
      "release.branches.7": "**",
      notFollowed: ["shareable config shared, which is not installed,"],
    },
  ],
  "code that fails is named, and the usual channels still hold": [
    { "release.config.js": "module.exports = require('shared');" },
    {
      isPartial: true,
      "release.branches.5": { name: "beta", pre: "beta" },
      warnings: ["semantic-release's config is not followed: no module"],
    },
    { runCode: () => Promise.reject(new Failure("config", "no module")) },
  ],
  "rules by type, scope, breaking and revert": [
    withRules([
      { type: "chore", scope: "deps", release: "patch" },
      { breaking: true, release: "minor" },
      { revert: true, release: false },
      { scope: "site", release: false },
    ]),
    {
      "release.bumps": {
        revert: "none",
        breaking: "minor",
        "revert!": "none",
        "chore(deps)": "patch",
        "feat(site)": "none",
        "fix(site)": "none",
        "perf(site)": "none",
        "breaking(site)": "none",
      },
      "release.bumps-before-1": undefined,
    },
  ],
  "a rule for a type hides the default for its breaking changes": [
    withRules([{ type: "docs", release: "patch" }]),
    { "release.bumps": { revert: "patch", docs: "patch", "docs!": "patch" } },
  ],
  "but not under the default preset, which sees no type before an exclamation mark": [
    withRules([{ type: "docs", release: "patch" }, { type: "feat", release: "patch" }], "angular"),
    {
      "release.bumps": { feat: "patch", revert: "patch", docs: "patch" },
      notFollowed: ["rule for feat, where a footer makes the change breaking,"],
    },
  ],
  "rules may be in a file, and options may be for all plugins": [
    shop({ releaseRules: "./rules.cjs" }, {
      "rules.cjs": "module.exports = [{ type: 'docs', release: 'patch' }];",
    }),
    { "release.bumps.docs": "patch" },
  ],
  "other rules, presets and analyzers are named": [
    shop({
      plugins: [
        [ANALYZER, { preset: "eslint", releaseRules: [{ subject: "*!*", release: "major" }] }],
        "semantic-release-gitmoji",
      ],
    }),
    {
      notFollowed: [
        "preset eslint",
        'release rule {"subject":"*!*","release":"major"}',
        "plugin semantic-release-gitmoji",
      ],
    },
  ],
  "the preset's types are sections": [
    shop({
      plugins: [[NOTES, {
        preset: "conventionalcommits",
        presetConfig: {
          types: [{ type: "feat", section: "New" }, { type: "chore", scope: "deps", section: "Updates" }, {
            type: "fix",
            hidden: true,
          }],
        },
      }]],
    }),
    {
      "changelog.sections": { feat: "New", "chore(deps)": "Updates", fix: false, perf: false, revert: false },
    },
  ],
  "without the git plugin nothing is committed": [shop({ plugins: [CHANGELOG, NPM] }), {
    "release.commit": false,
  }],
  "the git plugin commits the usual files, with its own message": [
    shop({ plugins: [CHANGELOG, NPM, GIT] }, { "Cargo.toml": CARGO }),
    {
      "changelog.file": "CHANGELOG.md",
      "release.exclude-files": ["Cargo.toml"],
      "release.message": "chore(release): {{ version }} [skip ci]",
    },
  ],
  "a file that is not among the assets stays": [
    shop({
      plugins: [[CHANGELOG, { changelogFile: "docs/NEWS.md" }], NPM, [GIT, {
        assets: [{ path: "docs" }],
        message: "<%= nextRelease.gitTag %>\n\n${nextRelease.notes}",
      }]],
    }),
    {
      "changelog.file": "docs/NEWS.md",
      "release.exclude-files": ["package.json"],
      "release.message": "{{ tag }}",
    },
  ],
  "what a plugin writes after the commit is not in it": [
    shop({ prepare: [NPM, { path: GIT }, CHANGELOG] }),
    { "changelog.file": false, "release.exclude-files": undefined, "release.commit": undefined },
  ],
  "a command is named and not run, and its assets get the version where that is plain": [
    shop(
      { plugins: [[EXEC, { prepareCmd: "./bump" }], [GIT, { assets: ["Cargo.toml", "a.txt", "b.txt"] }]] },
      {
        "Cargo.toml": CARGO,
        "a.txt": "Stable: 1.0.0, needs 11.0.0",
        "b.txt": "1.0.0 and 1.0.0",
      },
    ),
    {
      "release.files": [{ path: "a.txt", format: "text", optional: true }],
      "release.exclude-files": ["package.json"],
      "release.before-commit": undefined,
      notFollowed: [`plugin ${EXEC}`],
    },
  ],
  "a replacement is a pattern, but never for a manifest or a lock file": [
    shop({
      plugins: [["semantic-release-replace-plugin", {
        replacements: [
          { files: ["src/*.py"], to: 'NUMBER = "${nextRelease.version}"' },
          { files: ["package*.json"], to: '"version": "${nextRelease.version}"' },
          { files: "notes", to: "${nextRelease.notes}" },
        ],
      }], [GIT, { assets: ["src/**", "*.json"] }]],
    }, { "src/a.py": 'NUMBER = "1.0.0"', "src/b.py": "", "package-lock.json": SHOP }),
    {
      "release.files": [{ path: "src/a.py", pattern: '\\bNUMBER = "(\\d+\\.\\d+\\.\\d+)', optional: true }],
      "release.exclude-files": undefined,
      notFollowed: ["replacement in notes"],
    },
  ],
  "multi-semantic-release merges each member's config with the root's": [
    workspace({
      scripts: { release: "multi-semantic-release --ignore-packages=packages/cart" },
      release: { branches: ["trunk"] },
    }, {
      "packages/till/.releaserc": { plugins: [CHANGELOG, NPM, GIT] },
    }),
    {
      "packages.till.tag-format": "till@{version}",
      "packages.till.changelog": "CHANGELOG.md",
      "packages.cart.release": false,
      "release.branches": ["trunk"],
      "release.detect-packages": true,
      "release.dev-dependencies": true,
    },
  ],
  "semantic-release-monorepo releases the members that have a config": [
    workspace({}, { "packages/till/.releaserc": { extends: "semantic-release-monorepo" } }),
    {
      "packages.till.tag-format": "till-v{version}",
      "packages.cart.release": false,
      "release.commit": false,
      "release.dev-dependencies": false,
    },
  ],
});
