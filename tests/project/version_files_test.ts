import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFolderVersions } from "../../src/project/version_files/file_versions.ts";
import { recordedVersion } from "../../src/project/version_files/version_record.ts";
import { filesOf, json, testEdits, testRefusals } from "./tree.ts";

const readVersions = (files) => readFolderVersions(files, { "detect-files": true, "exclude-files": [] }, ".");
const V = "«1.0.0→1.1.0»";
const BEHIND = "«0.9.0→1.1.0»";
const pyproject = (rest) => `[project]\nname = "my-shop"\ndynamic = ["version"]\n${rest}\n`;
const pom = (body) =>
  `<?xml version="1.0"?>\n<project xmlns="http://maven.apache.org/POM/4.0.0">\n${body}\n</project>\n`;
const id = (name, version) =>
  `<groupId>shop</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ""}`;
const msbuild = (properties, rest = "") =>
  `<Project>\n<PropertyGroup>${properties}</PropertyGroup>\n${rest}</Project>\n`;

testEdits({
  "package.json, jsr.json, deno.jsonc and the lock": [{
    "package.json": json({
      name: "shop",
      config: { version: "1.0.0" },
      version: V,
      dependencies: { a: "1.0.0" },
    }),
    "package-lock.json": json({
      version: V,
      packages: { "": { version: V }, "node_modules/a": { version: "1.0.0" } },
    }),
    "jsr.json": `{\t"version":"${V}"}`,
    "deno.jsonc": `{ // "version": "1.0.0"\n "version": "${V}", }`,
    "examples/one/package.json": json({ version: "1.0.0" }),
    "tests/broken/package.json": "{",
  }],
  "lerna's one version, and not its private root's": [{
    "lerna.json": json({ version: V }),
    "package.json": json({ private: true, version: "0.3.0" }),
    "packages/a/package.json": json({ name: "a", version: "«0.9.0→1.1.0»" }),
  }, { members: ["packages/a"] }],
  "a private root that is in step": [{
    "package.json": json({ private: true, version: V, workspaces: ["a"] }),
    "a/package.json": json({ name: "a", version: V }),
  }, { members: ["a"] }],
  "a private root with the only version": [
    { "package.json": json({ private: true, version: "«0.3.0→1.1.0»", workspaces: ["a"] }) },
  ],
  "a Python script or MSBuild import is no manifest unless it is listed": [{
    "build.py": 'VERSION = "3.0.0"\n',
    "Tools.props": msbuild("<Version>3.0.0</Version>"),
  }],
  "a placeholder": [{ "package.json": json({ version: "«0.0.0-development→1.1.0»" }) }],
  "version.txt keeps its v": [{ "version.txt": `v${V}\n`, "VERSION": "see version.txt\n" }],
  "nothing without detect-files": [{ "version.txt": "1.0.0\n" }, { options: { detect: false } }],

  "pyproject.toml, __version__ and uv.lock": [{
    "pyproject.toml": `[project]\nname = "My_Shop"\nversion = '${V}'\n[tool.other]\nversion = "1.0.0"\n`,
    "src/my_shop/__init__.py":
      `"""\n__version__ = "1.0.0"\n"""\n__version__: str = "«0.9→1.1.0»"  # é\nAPI = "1.0.0"\n`,
    "src/my_shop/_vendor/six/__init__.py": '__version__ = "1.0.0"\n',
    "src/other/__init__.py": '__version__ = "3.0.0"\n',
    "tests/__init__.py": '__version__ = "1.0.0"\n',
    "uv.lock": '[[package]]\nname = "a"\nversion = "1.0.0"\nsource = { registry = "r" }\n' +
      `[[package]]\nname = "my-shop"\nversion = "${V}"\nsource = { editable = "." }\n`,
  }],
  "a fallback for a Python package that is not installed stays": [{
    "pyproject.toml": `[tool.poetry]\nname = "shop"\nversion = "${V}"\n`,
    "shop/__init__.py":
      'try:\n    __version__ = version("shop")\nexcept Exception:\n    __version__ = "0.0.0"\n',
  }],
  "hatch": [{
    "pyproject.toml": pyproject('[tool.hatch.version]\npath = "a/b/c.py"'),
    "a/b/c.py": `VERSION = "${V}"`,
  }],
  "pdm": [{
    "pyproject.toml": pyproject('[tool.pdm]\nversion = { source = "file", path = "a/b/c.py" }'),
    "a/b/c.py": `__version__ = version = "${V}"`,
  }],
  "flit": [{
    "pyproject.toml": pyproject('[tool.flit.module]\nname = "till"'),
    "till.py": `__version__ = "${V}"`,
  }],
  "a module that Flit or uv names, beside another": [
    Object.fromEntries(
      ["flit.module.name", "flit.metadata.module", "uv.build-backend.module-name"].flatMap((key, at) => [
        [`${at}/pyproject.toml`, pyproject(`[tool]\n${key} = "till"`)],
        [`${at}/till.py`, `__version__ = "${BEHIND}"`],
        [`${at}/six.py`, '__version__ = "3.0.0"'],
      ]),
    ),
    { members: ["0", "1", "2"] },
  ],
  "the usual folders and files for __version__": [{
    "pyproject.toml": pyproject(""),
    "lib/my_shop/__about__.py": `__version__ = "${BEHIND}"`,
    "python/my_shop/_version.py": `__version__ = "${BEHIND}"`,
  }],
  "a lower-case version in the file that the backend names": [{
    "pyproject.toml": pyproject('[tool.hatch.version]\npath = "a/b/c.py"'),
    "a/b/c.py": `version = "${V}"`,
  }],
  "a module of another name changes only if it is current, where the project states its version": [{
    "a/pyproject.toml": `[project]\nname = "a"\nversion = "${V}"\n`,
    "a/six.py": '__version__ = "3.0.0"',
    "b/pyproject.toml": `[project]\nname = "b"\nversion = "${V}"\n`,
    "b/till.py": `__version__ = "${V}"`,
  }, { members: ["a", "b"] }],
  "a pyproject.toml with only settings makes no script a project": [{
    "pyproject.toml": "[tool.ruff]\n",
    "lint.py": '__version__ = "3.0.0"',
  }],
  "setup.py's version is the one in the call": [{
    "setup.py": `needs = dict(version="3.0.0")\nsetup(name="shop", version="${V}")\n`,
  }],
  "setuptools-scm beside a version that the project states": [{
    "pyproject.toml": `[build-system]\nrequires = ["setuptools-scm"]\n[project]\nversion = "${V}"\n`,
  }],
  "a Python version from PDM's tags, Cargo.toml or package.json gets no warning": [{
    "a/pyproject.toml": pyproject('[tool.pdm.version]\nsource = "scm"'),
    "b/pyproject.toml": pyproject(""),
    "b/Cargo.toml": `[package]\nversion = "${V}"\n`,
    "c/pyproject.toml": pyproject('[tool.hatch.version]\nsource = "nodejs"'),
  }, { members: ["a", "b", "c"] }],
  "poetry-dynamic-versioning beside a version in [project]": [{
    "pyproject.toml":
      '[project]\nname = "a"\nversion = "0.0.0"\n[tool.poetry-dynamic-versioning]\nenable = true\n',
  }],
  "setuptools' attr": [{
    "pyproject.toml": pyproject('[tool.setuptools.dynamic]\nversion = { attr = "till.RELEASE" }'),
    "src/till/__init__.py": "from .version import RELEASE\n",
    "src/till/version.py": `RELEASE = "${V}"\n`,
  }],
  "setuptools' file": [{
    "pyproject.toml": pyproject('[tool.setuptools.dynamic]\nversion = { file = ["meta/RELEASE"] }'),
    "meta/RELEASE": `${V}\n`,
  }],
  "setup.cfg": [{ "setup.cfg": `[other]\nversion = 1.0.0\n[metadata]\nname = shop\nversion = ${V}\n` }],
  "settings as people also write them": [{
    "setup.cfg": `[metadata]\nName: shop\nVersion: ${V}\n`,
    "gradle.properties": `version = "${V}"\n`,
  }],
  "setup.cfg's attr": [{
    "setup.cfg": "[metadata]\nversion = attr: till.__version__\n",
    "till/__init__.py": `__version__ = "${V}"\n`,
  }],
  "setup.py": [{
    "setup.py":
      `# version="1.0.0"\nsetup(\n  name="shop",\n  python_version="1.0.0",\n  version="${V}",\n)\n`,
  }],
  "setup.py on one line": [{ "setup.py": `setup(name="shop", version='${V}')\n` }],
  "setup.py's constant": [{ "setup.py": `RELEASE = "${V}"\nsetup(name="shop", version=RELEASE)\n` }],
  "a namespace package": [{
    "setup.py": 'setup(name="shop-cloud-till", version=read())\n',
    "shop/cloud/till/version.py": `__version__ = "${V}"\n`,
  }],
  "a Python version that comes from the tags has no file": [{
    "pyproject.toml": pyproject("[tool.setuptools_scm]"),
    "my_shop/__init__.py": '__version__ = "0.0.0"\n',
  }],
  "poetry-dynamic-versioning keeps its placeholder": [{
    "pyproject.toml":
      '[tool.poetry]\nname = "a"\nversion = "0.0.0"\n[tool.poetry-dynamic-versioning]\nenable = true\n',
  }],
  "Python gets PEP 440, and others SemVer": [{
    "pyproject.toml": '[project]\nname = "shop"\nversion = "«1.0.0→1.1.0b2»"\n',
    "package.json": json({ version: "«1.0.0→1.1.0-beta.2»" }),
  }, { version: "1.1.0-beta.2" }],

  "pom.xml, and not its parent or a dependency": [{
    "pom.xml": pom(
      `<parent>${id("base", "1.0.0")}</parent>\n<!-- <version>1.0.0</version> -->\n` +
        `<dependencies><dependency>${id("a", "1.0.0")}</dependency></dependencies>\n` +
        id("shop", "\n «1.1.0-SNAPSHOT→1.1.0» <!-- ours -->\n"),
    ),
  }],
  "a pom.xml that inherits from elsewhere has no version": [{
    "pom.xml": pom(`<parent>${id("base", "1.0.0")}</parent>${id("shop")}`),
  }],
  "Maven's modules": [{
    "pom.xml": pom(`${id("shop", V)}<modules><module>a</module><module>deep/b/pom.xml</module></modules>`),
    "a/pom.xml": pom(`<parent>${id("shop", V)}</parent><artifactId>a</artifactId>`),
    "deep/b/pom.xml": pom(
      `<parent>${id("shop", V)}<relativePath>../..</relativePath></parent>${id("b")}` +
        `<dependencies><dependency>${id("a", V)}</dependency><dependency>${
          id("x", "1.0.0")
        }</dependency></dependencies>`,
    ),
  }],
  "a pom.xml whose parent is not the pom above it": [{
    "pom.xml": pom(id("all", "1.0.0")),
    "a/pom.xml": pom(`<parent>${id("base", "1.0.0")}</parent>${id("a")}`),
  }, { path: "a" }],
  "a module whose version is its parent's by a property": [{
    "pom.xml": pom(id("all", V)),
    "a/pom.xml": pom(`<parent>${id("all", "[1.0,)")}</parent>${id("a", "${project.parent.version}")}`),
  }, { path: "a" }],
  "a dependency on a module in ${project.groupId}": [{
    "a/pom.xml": pom(id("a", V)),
    "b/pom.xml": pom(
      `${id("b", V)}<dependencies><dependency>${
        id("a", V).replace("shop", "${project.groupId}")
      }</dependency></dependencies>`,
    ),
  }, { members: ["a", "b"] }],
  "a pom of another name outside <modules>, and a dependency on it": [{
    "pom.xml": pom(`${id("all", V)}<dependencies><dependency>${id("bom", V)}</dependency></dependencies>`),
    "dist/pom-bom.xml": pom(`<parent>${id("all", V)}</parent>${id("bom")}`),
  }],
  "the VERSION_NAME of Gradle's publishing plugin": [{ "gradle.properties": `VERSION_NAME=${V}\n` }],
  "Maven's revision": [{
    "pom.xml": pom(`${id("shop", "${revision}")}<properties><revision>${V}</revision></properties>`),
  }],
  "Maven's revision in maven.config": [{
    "pom.xml": pom(id("shop", "${revision}${changelist}")),
    ".mvn/maven.config": `-Drevision=${V}\n`,
  }],
  "Gradle": [{
    "gradle.properties": "# version=1.0.0\nkotlin.version=1.0.0\nversion = «1.0.1-SNAPSHOT→1.1.0»\n",
    "build.gradle.kts": `plugins { id("a") version "1.0.0" }\nversion = "${V}"\n`,
  }],
  "a file in Latin-1 keeps its bytes": [
    { "gradle.properties": `name=Café\nversion=${V}\n` },
    { savedAs: { "Latin-1": (text) => Buffer.from(text, "latin1") } },
  ],
  ".csproj": [{
    "Shop.csproj": msbuild(
      `<Version>${V}</Version><AssemblyVersion>1.0.0</AssemblyVersion><LangVersion>10.0</LangVersion>`,
      '<ItemGroup><PackageReference Include="a"><Version>1.0.0</Version></PackageReference></ItemGroup>',
    ),
  }],
  "the projects of a solution, and not its samples": [{
    "src/Shop/Shop.csproj": msbuild("<Version>«0.9.0.0→1.1.0.0»</Version>"),
    "samples/One/One.csproj": msbuild("<Version>1.0.0</Version>"),
  }],
  "of projects with different versions, those in step": [{
    "src/A/A.csproj": msbuild(`<Version>${V}</Version>`),
    "src/B/B.csproj": msbuild("<Version>4.0.0</Version>"),
  }],
  "projects below a root that has a version, unless they are in step": [{
    "VERSION": V,
    "src/A/A.csproj": msbuild("<Version>4.0.0</Version>"),
    "charts/shop/Chart.yaml": "version: 1.0.0\n",
  }],
  "a release tool's copy at the root is not the repository's version": [{
    "pyproject.toml": `[tool.commitizen]\nversion = "${V}"\n`,
    "src/A/A.csproj": msbuild(`<Version>${BEHIND}</Version>`),
  }],
  "the only MSBuild version, though it has a condition": [{
    "A.csproj": msbuild(`<Version Condition="'$(CI)' != ''">${BEHIND}</Version>`),
  }],
  "a pre-release in PackageVersion does not reach AssemblyVersion": [{
    "A.csproj": msbuild(
      "<PackageVersion>«1.0.0→1.1.0-rc.1»</PackageVersion><AssemblyVersion>$(Version)</AssemblyVersion>",
    ),
  }, { version: "1.1.0-rc.1" }],
  "Directory.Build.props with a prefix and a suffix": [{
    "Directory.Build.props": msbuild(
      `<VersionPrefix>${V}</VersionPrefix><VersionSuffix>«rc.1→»</VersionSuffix>`,
    ),
  }, { previous: "1.0.0-rc.1" }],
  "an imported MSBuild property": [{
    "Directory.Build.props": msbuild(
      "<Version>$(Release)</Version><VersionSuffix Condition=\"'$(CI)'==''\">dev</VersionSuffix>",
      '<Import Project="$(MSBuildThisFileDirectory)eng\\Versions.props" />',
    ),
    "eng/Versions.props": msbuild(`<Release>${V}</Release>`),
  }],
  "Chart.yaml, and not its appVersion": [{
    "Chart.yaml": `dependencies:\n  - version: 1.0.0\nappVersion: "1.0.0"\nversion: ${V} # ours\n`,
  }],
  "the only chart, if it is in step": [{
    "charts/shop/Chart.yaml": `version: "${V}"\n`,
    "examples/Chart.yaml": "version: 1.0.0\n",
  }],
  "of several charts, none": [{ "a/Chart.yaml": "version: 1.0.0\n", "b/Chart.yaml": "version: 1.0.0\n" }],
  "a chart with versions of its own stays": [{ "charts/shop/Chart.yaml": "version: 0.4.0\n" }],

  "a Go module with the path for v2": [{ "go.mod": "module example.com/shop/v2 // ours\n" }, {
    version: "2.0.0",
  }],
  "a tuple that __version__ is made from": [{
    "pyproject.toml": '[project]\nname = "shop"\ndynamic = ["version"]\n',
    "shop/__init__.py":
      'NEEDS = (1, 0, 0)\nVERSION = (1, «0→1», 0)\n__version__ = ".".join(map(str, VERSION))\n',
  }],
  "a tuple that repeats __version__": [{
    "setup.py": 'setup(name="shop")',
    "shop.py": '__version__ = "«1.0.0→1.1.0rc1»"\n__version_info__ = (1, «0→1», 0)\nVERSION = (3, 0, 0)\n',
  }, { version: "1.1.0-rc.1" }],
  "a dynamic version that is not found gets a warning": [{
    "package.json": json({ version: V }),
    "pyproject.toml": '[project]\nname = "shop"\ndynamic = ["version"]\n',
    "shop/__init__.py": "__version__ = compute()\n",
  }, { warnings: ["pyproject.toml has a dynamic version, but the file that holds it was not found"] }],
  "the locks of projects that have a path to this one": [{
    "pyproject.toml": `[project]\nname = "shop"\nversion = "${V}"\n`,
    "docs/uv.lock": `[[package]]\nversion = "${V}"\nsource = { editable = "../" }\n` +
      '[[package]]\nversion = "1.0.0"\nsource = { virtual = "." }\n',
    "app/poetry.lock": `[[package]]\nversion = "${V}"\n[package.source]\ntype = "directory"\nurl = ".."\n`,
    "tests/broken/uv.lock": "[[package]]\nsource = { editable",
  }],
  "a Go module with v2 in a folder": [
    { "go.mod": "module example.com/shop\n", "v2/go.mod": "module example.com/shop/v2\n" },
    { version: "2.0.0" },
  ],
  "a Go program that is past v2 without one": [
    { "go.mod": "module example.com/shop\n" },
    { previous: "2.3.0", version: "2.4.0" },
  ],
});

testRefusals({
  "a pre-release of v2 settles nothing for Go": [
    { "go.mod": "module example.com/shop\n" },
    { previous: "2.0.0-rc.1", version: "2.0.0" },
    /shop\/v2/,
  ],
  "a version that Python takes from elsewhere must suit it too": [
    {
      "pyproject.toml": '[project]\nname = "a"\ndynamic = ["version"]\n',
      "Cargo.toml": '[package]\nversion = "1.0.0"',
    },
    { version: "1.1.0-next.1" },
    /pyproject\.toml needs a PEP 440 version/,
  ],
  "a tuple alone cannot hold a pre-release": [
    { "setup.py": 'setup(name="shop")', "shop.py": "__version__ = (1, 0, 0)\n" },
    { version: "1.1.0-rc.1" },
    /shop\.py has its version as three numbers/,
  ],
  "a Go module may not cross to v2 without its path": [
    { "go.mod": "module example.com/shop\n" },
    { version: "2.0.0-rc.1" },
    /go\.mod; change it to example\.com\/shop\/v2,/,
  ],
  "nor from v2 to v3": [
    { "a/go.mod": 'module "gopkg.in/shop.v2"\n' },
    { path: "a", previous: "2.0.0", version: "3.0.0" },
    /a\/go\.mod; change it to gopkg\.in\/shop\.v3,/,
  ],
  "nor stay at v1 with the path for v2": [{ "go.mod": "module example.com/shop/v2\n" }, {}, /--as 2\.0\.0/],
  "a pre-release that Python cannot name": [
    { "setup.cfg": "[metadata]\nversion = 1.0.0\n" },
    { version: "1.1.0-next.1" },
    /setup\.cfg needs a PEP 440 version/,
  ],
  "broken JSON": [{ "package.json": '{\n"version" "1.0.0"}' }, {}, /^package\.json:2: colon expected/],
  "broken TOML": [{ "Cargo.toml": '[package]\nversion = "1.0.0\n' }, {}, /^Cargo\.toml:2: /],
  "broken XML": [{ "pom.xml": "<project>\n<version></project>" }, {}, /^pom\.xml:2: Missing end tag/],
  "broken YAML": [{ "Chart.yaml": "version: [\n" }, {}, /^Chart\.yaml:2: /],
});

Deno.test("a program named version holds no version", async () => {
  assert.deepEqual(await readVersions(filesOf({ version: "\x7fELF\x02\0\0\0\0" })), []);
});

Deno.test("a record of versions may write a folder in three ways", async () => {
  for (const key of ["core", "./core", "core/"]) {
    const [found] = await recordedVersion(filesOf({ "a.json": json({ [key]: "1.0.0" }) }), "a.json", "core");
    assert.equal(found.text, "1.0.0");
  }
});

Deno.test("what a file says of the version", async () => {
  for (
    const [text, version, snapshot = false] of [
      ["1.2.3", "1.2.3"],
      ["v1.2.3-rc.1", "1.2.3-rc.1"],
      ["2.0.0rc1", "2.0.0-rc.1"],
      ["2.0b3", "2.0.0-beta.3"],
      ["1.2.3.post1", "1.2.3"],
      ["1.2.3.0", "1.2.3"],
      ["0.0.1", "0.0.1"],
      ["0.1", "0.1.0"],
      ["1.3-SNAPSHOT", "1.3.0", true],
      ["1.3.0.dev0", "1.3.0", true],
      ["0.0.0", undefined],
      ["0.0.0-semantically-released", undefined],
      ["0.0.0-PLACEHOLDER.1", undefined],
      ["999.0.0", undefined],
      ["1.0.0-semantically-released", undefined],
      ["__VERSION__", undefined],
    ]
  ) {
    const [found] = await readVersions(filesOf({ "jsr.json": json({ version: text }) }));
    assert.deepEqual([found.text, found.version?.raw, found.kind], [
      text,
      version,
      snapshot ? "snapshot" : "manifest",
    ]);
  }
  const root = filesOf({ "package.json": json({ private: true, version: "5.0.0", workspaces: ["*"] }) });
  assert.equal((await readVersions(root))[0].version, undefined);
});
