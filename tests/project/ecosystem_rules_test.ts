// What each ecosystem needs beyond a new number in its manifest.
import assert from "node:assert/strict";
import { requiredTagPrefix } from "../../src/project/version_files/manifests.ts";
import { filesOf, json, release, testEdits, testRefusals } from "./tree.ts";

const V = "«1.0.0→1.1.0»";
const MAJOR = "«1.0.0→2.0.0»";
const RC = { version: "1.1.0-rc.1" };
const CORE = { path: "core", version: "2.0.0", options: { packages: ["core", "app"] } };
const msbuild = (properties, rest = "") =>
  `<Project><PropertyGroup>${properties}</PropertyGroup>${rest}</Project>\n`;
const id = (name, version) =>
  `<groupId>g</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
const gemspec = (name, rest) => `Gem::Specification.new do |s|\n  s.name = "${name}"\n${rest}\nend\n`;
const pnpm = (app, lock) => ({
  "pnpm-workspace.yaml": `packages: [core, app]\ncatalog:\n  core: ^${MAJOR}\n`,
  "core/package.json": json({ name: "core", version: MAJOR }),
  "app/package.json": json(app),
  "pnpm-lock.yaml": lock,
});

testEdits({
  "pnpm 12 repeats a catalog's range as its version": [
    pnpm(
      { dependencies: { core: "catalog:" } },
      `catalogs:\n  default:\n    core:\n      specifier: ^${MAJOR}\n      version: ^${MAJOR}\n`,
    ),
    CORE,
  ],
  "an npm: alias changes if pnpm links it": [
    pnpm(
      { dependencies: { kernel: `npm:core@^${MAJOR}` }, devDependencies: { core: "catalog:" } },
      `importers:\n  app:\n    dependencies:\n      kernel:\n        specifier: npm:core@^${MAJOR}\n        version: link:../core\n`,
    ),
    CORE,
  ],
  "an npm: alias that no lock file links is downloaded, and is reported": [{
    "package.json": json({ workspaces: ["core", "app"] }),
    "core/package.json": json({ name: "core", version: MAJOR }),
    "app/package.json": json({ dependencies: { kernel: "npm:core@^1.0.0" } }),
  }, { ...CORE, warnings: ["app/package.json still names core 1.0.0, which is not the new version"] }],
  "of two packages with one name, the one in the same workspace is meant": [{
    "a/package.json": json({ workspaces: ["*"] }),
    "a/core/package.json": json({ name: "core", version: "1.0.0" }),
    "a/app/package.json": json({ dependencies: { core: "^1.0.0" } }),
    "b/package.json": json({ workspaces: ["*"] }),
    "b/core/package.json": json({ name: "core", version: V }),
    "b/app/package.json": json({ dependencies: { core: `^${V}` } }),
  }, { path: "b/core", options: { packages: ["a/core", "b/core"] } }],
  "what npm, Yarn and Bun download keeps its range": [{
    "package.json": json({ workspaces: ["core", "npm", "yarn", "bun"] }),
    "core/package.json": json({ name: "core", version: V }),
    ...Object.fromEntries(
      ["npm", "yarn", "bun"].map((
        name,
      ) => [`${name}/package.json`, json({ dependencies: { core: "^1.0" } })]),
    ),
    "npm/package-lock.json": json({ dependencies: { core: { version: "1.0.5" } } }),
    "yarn/yarn.lock": 'core@^1.0:\n  version "1.0.5"\n',
    "bun/bun.lock": json({ packages: { core: ["core@1.0.5"] } }),
  }, { path: "core" }],

  "pnpm's copy of an injected package's peer range": [{
    ...pnpm(
      { peerDependencies: { core: "^1.0.0«→ || ^2.0.0»" }, devDependencies: { core: "catalog:" } },
      `catalogs:\n  default:\n    core:\n      specifier: ^${MAJOR}\n      version: ${MAJOR}\n` +
        "packages:\n  app@file:app:\n    resolution: {directory: app}\n    peerDependencies:\n      core: ^1.0.0«→ || ^2.0.0»\n",
    ),
  }, CORE],
  "an override that allows the new version stays": [{
    "package.json": json({ workspaces: ["core", "app"], overrides: { core: ">=1" } }),
    "core/package.json": json({ name: "core", version: MAJOR }),
    "app/package.json": json({ dependencies: { core: "*" } }),
  }, CORE],
  "a range on an older, published version stays in Maven, Ruby and Dart": [{
    "core/pom.xml": `<project>${id("core", MAJOR)}</project>`,
    "app/pom.xml": `<project>${id("app", "3")}<dependencies><dependency>${
      id("core", "0.9.0")
    }</dependency></dependencies></project>`,
    "core/core.gemspec": gemspec("core", `  s.version = "${MAJOR}"`),
    "app/app.gemspec": gemspec("app", '  s.add_dependency "core", "> 0.1", "<= 0.9"'),
    "core/pubspec.yaml": `name: core\nversion: ${MAJOR}\n`,
    "app/pubspec.yaml": "name: app\ndependencies:\n  core: ^0.9.0\n",
  }, CORE],
  "deno.lock's copy of a range in package.json": [{
    "package.json": json({ workspaces: ["core", "app"] }),
    "core/package.json": json({ name: "core", version: MAJOR }),
    "app/package.json": json({ dependencies: { core: `^${MAJOR}` } }),
    "deno.lock": json({
      workspace: { members: { app: { packageJson: { dependencies: ["npm:core@«1→2»"] } } } },
    }),
  }, CORE],
  "a chart in charts/, whose lock repeats the range and was out of date": [{
    "Chart.yaml": `dependencies:\n  - name: core\n    version: ^${MAJOR}\n`,
    "Chart.lock":
      `dependencies:\n  - name: core\n    repository: ""\n    version: ^${MAJOR}\ndigest: sha256:0a\n`,
    "charts/core/Chart.yaml": `name: core\nversion: ${MAJOR}\n`,
  }, { path: "charts/core", version: "2.0.0", options: { packages: [".", "charts/core"] } }],

  "a private manifest at 0.0.0 stays": [{
    "package.json": json({ name: "tools", private: true, version: "0.0.0" }),
    "pyproject.toml": '[project]\nname = "docs"\nversion = "0.0.0"\n[tool.uv]\npackage = false\n',
    "Cargo.toml": '[package]\nname = "xtask"\nversion = "0.0.0"\npublish = false\n',
  }],
  "the first release writes a private 0.0.0 that is the only version": [
    { "package.json": json({ private: true, version: "«0.0.0→1.1.0»" }) },
    { previous: undefined },
  ],
  "the first release leaves a private 0.0.0 beside another version": [
    { "package.json": json({ private: true, version: "0.0.0" }), "VERSION": V },
    { previous: undefined },
  ],
  "an excluded manifest is neither written nor reported": [{
    "package.json": json({ name: "shop", version: V }),
    "package-lock.json": json({ name: "shop", version: "1.0.0" }),
    "VERSION": "1.0.0",
  }, { options: { excludedFiles: (path) => path !== "package.json" } }],

  "an unpublished crate at a workspace's root keeps its own version": [{
    "Cargo.toml":
      `[package]\nname = "tests"\nversion = "0.3.0"\npublish = false\n[workspace]\nmembers = ["a"]\npackage.version = "${V}"\n`,
  }],
  "an unpublished crate that is its workspace's only member": [{
    "Cargo.toml": '[package]\nversion = "«0.3.0→1.1.0»"\npublish = false\n[workspace]\nmembers = ["."]\n',
    "VERSION": V,
  }],
  "a workspace's 0.0.0 is written, though an unpublished crate inherits it": [{
    "Cargo.toml": '[workspace.package]\nversion = "«0.0.0→1.1.0»"\n',
    "a/Cargo.toml": "[package]\nversion.workspace = true\npublish = false\n",
  }, { path: "a" }],
  "a published root crate leaves its members' other version": [{
    "Cargo.toml": `[package]\nname = "shop"\nversion = "${V}"\n[workspace.package]\nversion = "0.3.0"\n`,
  }],
  "a Deno workspace's unpublished root keeps its own version": [{
    "deno.json": json({ version: "0.3.0", workspace: ["a"] }),
    "a/deno.json": json({ name: "@s/a", version: V }),
  }, { members: ["a"] }],
  "a 64-bit integer in TOML": [{
    "pyproject.toml": `[project]\nversion = "${V}"\n[tool.a]\nb = 9223372036854775807\n`,
  }],

  "other tools' copies of a Python version change if they are current": [{
    "pyproject.toml":
      `[project]\nname = "a"\nversion = "${V}"\n[tool.commitizen]\nversion = "${V}"\n[tool.bumpversion]\ncurrent_version = "0.2.0"\n`,
  }],
  "a file that setup.py opens for the version": [{
    "setup.py": 'exec(open("a/b/_version.py").read())\nsetup(name="shop", version=__version__)\n',
    "a/b/_version.py": `__version__ = "${V}"\n`,
  }],
  "a Python project's only module, whatever it is called": [{
    "setup.py": 'setup(name="beautiful-shop", version=read())\n',
    "bs/__init__.py": '__version__ = "«0.9.0→1.1.0»"\n',
  }],
  "Poetry's ranges, and their copies in a lock that was out of date": [{
    "core/pyproject.toml": `[project]\nname = "core"\nversion = "${MAJOR}"\n`,
    "app/pyproject.toml":
      '[project]\nname = "app"\ndependencies = ["core («>=1.0.0,<2.0.0→>=2.0.0,<3.0.0»)"]\n[tool.poetry.dependencies]\ncore = { path = "../core" }\n',
    "app/poetry.lock": '[metadata]\ncontent-hash = "0a"\n',
    "site/poetry.lock":
      `[[package]]\nname = "app"\n[package.dependencies]\ncore = { version = "«>=1.0.0,<2.0.0→>=2.0.0,<3.0.0»" }\n` +
      `[package.extras]\nx = ["core[a] (==${MAJOR})"]\n[package.source]\ntype = "directory"\nurl = "../app"\n`,
  }, CORE],

  "poms outside <modules>, and a plugin's paths": [{
    "pom.xml":
      `<project>${
        id("all", V)
      }<modules><module>core</module></modules><build><plugins><plugin><artifactId>compiler</artifactId>` +
      `<configuration><annotationProcessorPaths><path>${id("core", V)}</path><path>${
        id("other", "1.0.0")
      }</path>` +
      "</annotationProcessorPaths></configuration></plugin></plugins></build></project>",
    "core/pom.xml": `<project><parent>${id("all", V)}</parent><artifactId>core</artifactId></project>`,
    "dist/pom.xml": `<project><parent>${
      id("all", V)
    }</parent><artifactId>dist</artifactId><dependencies><dependency>${
      id("core", V)
    }</dependency></dependencies></project>`,
    "dist/zip/pom.xml": `<project><parent>${id("dist", V)}</parent><artifactId>zip</artifactId></project>`,
    "samples/pom.xml": `<project>${id("sample", "1.0.0")}<dependencies><dependency>${
      id("core", "1.0.0")
    }</dependency></dependencies></project>`,
    "tests/pom.xml": "<project>",
  }],

  "a pre-release fills an empty VersionSuffix": [
    { "A.csproj": msbuild(`<VersionPrefix>${V}</VersionPrefix><VersionSuffix>«→rc.1»</VersionSuffix>`) },
    RC,
  ],
  "a pre-release adds a VersionSuffix, and leaves one for nightly builds": [{
    "A.csproj": msbuild(
      `\n  <VersionPrefix>${V}</VersionPrefix>«→\n  <VersionSuffix>rc.1</VersionSuffix>»\n`,
      "<PropertyGroup Condition=\"'$(Nightly)' == 'true'\"><VersionSuffix>nightly</VersionSuffix></PropertyGroup>",
    ),
  }, RC],
  "a conditional MSBuild version stays, and a default changes": [{
    "A.csproj": msbuild(
      "<Version Condition=\"'$(Version)' == ''\">«0.9.0→1.1.0»</Version><Version Condition=\"'$(CI)' == ''\">0.0.1-local</Version>",
      "<PropertyGroup Condition=\"'$(Configuration)' == 'Debug'\"><Version>9.9.9</Version></PropertyGroup>",
    ),
  }],
  "of .NET projects that differ, the current one gets its suffix too": [{
    "a/A.csproj": msbuild(`<VersionPrefix>${V}</VersionPrefix>«→<VersionSuffix>rc.1</VersionSuffix>»`),
    "b/B.csproj": msbuild("<VersionPrefix>4.0.0</VersionPrefix>"),
  }, RC],
  "a Directory.Build.props that includes the one above it": [{
    "Directory.Build.props": msbuild(`<Version>${V}</Version>`),
    "src/Directory.Build.props": msbuild(
      "",
      "<Import Project=\"$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '..'))\" />",
    ),
    "src/a/A.csproj": "<Project />",
  }, { path: "src/a" }],

  "a gem's pre-release, as Bundler spells it under PATH and CHECKSUMS": [{
    "shop.gemspec": `require_relative "lib/shop/version"\n${gemspec("shop", "  s.version = Shop::VERSION")}`,
    "lib/shop/version.rb": 'MIN_VERSION = "1.0.0"\nVERSION = "«1.0.0→1.1.0-rc.1»"\n',
    "lib/vendored/version.rb": 'VERSION = "1.0.0"\n',
    "Gemfile.lock":
      "PATH\n  remote: .\n  specs:\n    shop («1.0.0→1.1.0.pre.rc.1»)\n      rack (= 1.0.0)\n\nGEM\n  specs:\n    rack (1.0.0)\n\n" +
      "CHECKSUMS\n  rack (1.0.0) sha256=0a\n  shop («1.0.0→1.1.0.pre.rc.1»)\n",
    "gemfiles/java.gemfile.lock": "PATH\n  remote: ..\n  specs:\n    shop («1.0.0→1.1.0.pre.rc.1»-java)\n",
  }, RC],
  "a gem's version in its gemspec, a text file, or a module of another name": [{
    "a/a.gemspec": gemspec("a", `  s.version = "${V}"`),
    "b/b.gemspec": gemspec(
      "b",
      '  s.version = File.read("../SHOP_VERSION").strip\n  s.add_dependency "a", s.version',
    ),
    "SHOP_VERSION": `${V}\n`,
    "c/activeshop.gemspec": gemspec("activeshop", "  s.version = ActiveShop::VERSION"),
    "c/lib/active_shop/version.rb": `VERSION = "${V}"\n`,
    "Gemfile.lock": `PATH\n  remote: .\n  specs:\n    a (${V})\n    b (${V})\n      a (= ${V})\n`,
  }, { members: ["a", "b", "c"] }],
  "a Gemfile's range and a gemspec's part ways in the lock": [{
    "core/core.gemspec": gemspec("core", `  s.version = "${V}"`),
    "app/app.gemspec": gemspec("app", '  s.add_development_dependency "core", "~> «1.0→1.1»"'),
    "Gemfile": 'gem "core", "~> 1.0", path: "core"\n',
    "Gemfile.lock": `PATH\n  remote: core\n  specs:\n    core (${V})\n\nDEPENDENCIES\n  core (~> 1.0)!\n`,
    "app/Gemfile.lock":
      `PATH\n  remote: ../core\n  specs:\n    core (${V})\n\nDEPENDENCIES\n  core (~> «1.0→1.1»)!\n`,
  }, { ...CORE, version: "1.1.0" }],
  "of several version.rb files, only the one named after the gem": [{
    "a/shop-till.gemspec": gemspec("shop-till", "  s.version = Shop::Till::VERSION"),
    "a/lib/shop/till/version.rb": `VERSION = "${V}"\n`,
    "a/lib/vendored/version.rb": 'VERSION = "3.0.0"\n',
    "b/b.gemspec": gemspec("b", "  s.version = compute"),
    "b/lib/one/version.rb": 'VERSION = "3.0.0"\n',
    "b/lib/two/version.rb": 'VERSION = "4.0.0"\n',
  }, { members: ["a", "b"] }],
  "a Gemfile that downloads the gem, and a lock with a namesake from another folder": [{
    "core/core.gemspec": gemspec("core", `  s.version = "${MAJOR}"`),
    "site/Gemfile": 'gem "core", "~> 1.0"\n',
    "site/Gemfile.lock": "PATH\n  remote: fork\n  specs:\n    core (0.3.0)\n",
  }, CORE],
  "a gem that Bundler downloads keeps its range": [{
    "core/core.gemspec": gemspec("core", `  s.version = "${MAJOR}"`),
    "app/app.gemspec": gemspec("app", '  s.add_dependency "core", "~> 1.0"'),
    "app/Gemfile.lock": "GEM\n  specs:\n    core (1.0.5)\n",
  }, CORE],

  "Dart's build number rises": [{ "pubspec.yaml": "version: «1.0.0+9→1.1.0+10»\n" }],
  "a build number that was raised with the version stays": [{ "pubspec.yaml": "version: 1.1.0+10\n" }],
  "a Dart workspace, and an example's lock": [{
    "core/pubspec.yaml": `name: core\nversion: ${MAJOR}\nresolution: workspace\n`,
    "app/pubspec.yaml": `name: app\nresolution: workspace\ndependencies:\n  core: ^${MAJOR}\n`,
    "core/example/pubspec.lock":
      `packages:\n  core:\n    description: { path: ".." }\n    source: path\n    version: "${MAJOR}"\n`,
  }, CORE],
  "a Dart package outside a workspace downloads its sibling": [{
    "core/pubspec.yaml": `name: core\nversion: «1.0.0→2.0.0»\n`,
    "app/pubspec.yaml": "name: app\ndependencies:\n  core: '>=0.9.0 <2.0.0'\n",
  }, CORE],
  "Melos links a sibling, unless the range asks for an older version": [{
    "melos.yaml": "packages: ['*']\n",
    "core/pubspec.yaml": `name: core\nversion: ${MAJOR}\n`,
    "app/pubspec.yaml": `name: app\ndependencies:\n  core: ^${MAJOR}\n`,
    "old/pubspec.yaml": "name: old\ndependencies:\n  core: ^0.9.0\n",
  }, CORE],
  "mix.exs that reads @version through a function": [{
    "mix.exs": `@version "${V}"\ndef project, do: [version: version()]\n`,
  }],
  "mix.exs, with a sibling's range": [{
    "core/mix.exs":
      `@version "${MAJOR}"\n# version: "1.0.0"\ndef project, do: [version: @version, docs: [version: "1.0.0"]]\n`,
    "app/mix.exs":
      '[version: "1.0.0", deps: [{:core, "~> «1.0→2.0»", path: "../core"}, {:plug, "~> 1.0"}]]\n',
  }, CORE],
  "a literal version in mix.exs": [{ "mix.exs": `[app: :shop, version: "${V}", elixir: "~> 1.0.0"]\n` }],
  "composer.json, unless it names a branch": [{
    "composer.json": json({ extra: { version: "1.0.0" }, version: `v${V}` }),
    "a/composer.json": json({ version: "1.x-dev" }),
  }, { members: ["a"] }],
  "composer.lock's hash, as Composer 2.5 computes it": [{
    "composer.json": json({
      version: V,
      name: "shop/a",
      description: "x",
      extra: { note: "café / shop", empty: {}, list: [1, null] },
      repositories: [{ "packagist.org": false }],
      config: { platform: { php: "8.0" } },
    }),
    "composer.lock": json({
      "content-hash": "«92139c8f2fada6e0019a0f151fe974bb→fe288f5b89711b497d35f2fdf2b49a30»",
    }),
  }],
  "a composer.lock that was out of date stays so": [{
    "composer.json": json({ version: V }),
    "composer.lock": json({ "content-hash": "0a" }),
  }],
  "R's DESCRIPTION, and not another file of that name": [{
    "DESCRIPTION": "Package: shop\nVersion: «1.0.0.9000→1.1.0»\n",
    "a/DESCRIPTION": "Version: 1.0.0\n",
  }, { members: ["a"] }],

  "an old version that stays behind is reported, unless its range allows the new one": [{
    "core/go.mod": "module example.com/core\n",
    "app/go.mod":
      "module example.com/app\nrequire example.com/core v1.0.0\nrequire example.com/other v1.0.0\n",
    "core/package.json": json({ name: "core", version: V }),
    "web/package.json": json({ name: "web", version: "1.0.0", dependencies: { core: "~1.0.0" } }),
    "till/package.json": json({ dependencies: { core: "^1.0.0", "@x/core": "1.0.0" } }),
    "examples/package.json": json({ dependencies: { core: "1.0.0" } }),
    "pnpm-lock.yaml": "snapshots:\n  core@1.0.0: {}\n  linter@2.0.0:\n    dependencies:\n      core: 1.0.0\n",
  }, {
    path: "core",
    warnings: [
      "app/go.mod still names example.com/core 1.0.0, which is not the new version",
      "web/package.json still names core 1.0.0, which is not the new version",
    ],
  }],
  "a manifest that we cannot edit is left to the user's commands": [
    { "CMakeLists.txt": "project(shop VERSION 1.0.0)\n" },
    { options: { runsCommands: true } },
  ],
  "another version in such a manifest contradicts nothing": [
    {
      "CMakeLists.txt": "cmake_minimum_required(VERSION 3.20)\nfind_package(a 1.0.0)\n",
      "build.gradle": 'plugins { id("a") version "1.0.0" }',
    },
  ],
});

testRefusals({
  "a pre-release that would end up in AssemblyVersion": [
    { "A.csproj": msbuild("<Version>1.0.0</Version><AssemblyVersion>$(Version)</AssemblyVersion>") },
    RC,
    /A\.csproj cannot hold 1\.1\.0-rc\.1: AssemblyVersion/,
  ],
  "a pre-release where Version leaves the suffix out": [
    { "A.csproj": msbuild("<VersionPrefix>1.0.0</VersionPrefix><Version>$(VersionPrefix)</Version>") },
    RC,
    /leaves out \$\(VersionSuffix\)/,
  ],
  "a pre-release where the suffix is computed": [
    { "A.csproj": msbuild("<VersionPrefix>1.0.0</VersionPrefix><VersionSuffix>ci$(Run)</VersionSuffix>") },
    RC,
    /VersionSuffix is computed/,
  ],
  "a pre-release of an R package": [{ "DESCRIPTION": "Package: a\nVersion: 1.0.0\n" }, RC, /only numbers/],
  "one blocked Go module among several names --package": [
    { "a/go.mod": "module example.com/a\n", "b/go.mod": "module example.com/b\n" },
    { changes: [{ path: "a" }, { path: "b", version: "2.0.0" }] },
    /b\/go\.mod;.*--package/,
  ],
  "a TOML manifest over the limit": [
    { "Cargo.toml": "#".repeat(1 << 21) },
    {},
    /Cargo\.toml is over the limit of 1 MB/,
  ],
  "an XML manifest over the limit": [
    { "pom.xml": " ".repeat(5 << 20) },
    {},
    /pom\.xml is over the limit of 4 MB/,
  ],
  "a lock file over the limit": [
    { "package.json": json({ version: "1.0.0" }), "package-lock.json": " ".repeat(17 << 20) },
    {},
    /package-lock\.json is over the limit of 16 MB/,
  ],
  "a broken table in a lock file, by its line": [
    {
      "Cargo.toml": '[package]\nname = "a"\nversion = "1.0.0"\n',
      "Cargo.lock": "version = 4\n\n[[package]]\nname = a\n",
    },
    {},
    /^Cargo\.lock:4: /,
  ],
});

Deno.test("a tag never contradicts a manifest that we cannot edit, and the advice works", async () => {
  for (
    const [path, text] of Object.entries({
      "CMakeLists.txt": "cmake_minimum_required(VERSION 3.20)\nproject(shop\n  VERSION 1.0.0)\n",
      "shop.cabal": "cabal-version: 3.0\nversion:       1.0.0\n",
      "meson.build": "project('shop', version : '1.0.0')\n",
      "configure.ac": "AC_INIT([shop], [1.0.0])\n",
      "mix.exs": 'def project, do: [version: version()]\ndefp version, do: "1.0.0"\n',
      "build.gradle": 'plugins { id "a" version "0.3.0" }\nallprojects {\n  version = "1.0.0"\n}\n',
      "project.clj": '(defproject shop "1.0.0")\n',
    })
  ) {
    const { message } = await release({ [path]: text }).then(() => assert.fail(path), (error) => error);
    assert.match(message, /would still say 1\.0\.0 in the release of 1\.1\.0/);
    const pattern = /pattern: '(.*)' \}/.exec(message)[1].replaceAll("''", "'");
    const { texts } = await release({ [path]: text }, { files: [{ path, pattern }] });
    assert.equal(texts[path], text.replace("1.0.0", "1.1.0"));
  }
});

Deno.test("a Go module's tags start with its folder", () => {
  const folders = [".", "v2", "libs/core", "libs/core/v3", "api/v1", "docs"];
  const files = filesOf(
    Object.fromEntries(folders.slice(0, -1).map((path) => [`${path}/go.mod`.replace("./", ""), ""])),
  );
  assert.deepEqual(
    folders.map((folder) => requiredTagPrefix(files, folder)),
    ["v", "v", "libs/core/v", "libs/core/v", "api/v1/v", undefined],
  );
});

testEdits({
  "a dev release after a beta gets a warning": [{
    "pyproject.toml": '[project]\nname = "a"\nversion = "«1.1.0b1→1.1.0.dev1»"\n',
  }, {
    previous: "1.1.0-beta.1",
    version: "1.1.0-dev.1",
    warnings: ["pip sorts 1.1.0.dev1 below 1.1.0b1, so it will not upgrade to it"],
  }],
  "but not after another version's beta": [{
    "pyproject.toml": '[project]\nname = "a"\nversion = "«1.0.1b1→1.1.0.dev1»"\n',
  }, {
    previous: "1.0.1-beta.1",
    version: "1.1.0-dev.1",
  }],
});
