import assert from "node:assert/strict";
import { PYTHON_SPELLING } from "../../src/project/ecosystems/python/pep440.ts";
import { translate } from "../release_tools/translations.ts";
import { json, testEdits, testRefusals } from "./tree.ts";

const V = "«1.0.0→1.1.0»";
const by = (pattern, path = "a") => ({ files: [{ path, pattern }] });
const behind = (old) => `a:1 had ${old}, not 1.0.0; it is treated as out of date and updated`;
const TODAY = new Date().toISOString().split(/[-T]/).slice(0, 3);
const FIND_MARKERS = { findMarkedFiles: true };

testEdits({
  "a greedy group changes only the version": [
    { a: `VERSION = "${V}", NAME = "shop", API = "1.0.0";` },
    by('VERSION = "(.+)"'),
  ],
  "a pattern changes each match": [{ a: `shop@v${V}\nshop@${V}-linux.zip\n` }, by("shop@(.+)")],
  "a pattern leaves other versions, and says so": [{
    a: `version: 11.0.0\nversion: ${V}\nversion: 1.0.0-rc.1\nversion: x\n`,
  }, {
    ...by("version: (.+)"),
    warnings: [
      "a:1 keeps 11.0.0, which is not this project's version",
      "a:3 keeps 1.0.0-rc.1, which is not this project's version",
    ],
  }],
  "a pattern catches up with a file that is behind": [
    { a: "v=«0.7.0→1.1.0»\nv=«0.7.0→1.1.0»\n" },
    { ...by("v=(.+)"), warnings: [behind("0.7.0")] },
  ],
  "a group that stops short of a pre-release's end": [
    { a: "v=«1.1.0-rc.1→1.1.0»\n" },
    { ...by("v=([\\d.]+)"), previous: "1.1.0-rc.1" },
  ],
  "a pattern in Python source": [{ "a.py": 'V = "«1.0.0→1.1.0rc1»"' }, {
    ...by('V = "(.+)"', "a.py"),
    version: "1.1.0-rc.1",
  }],
  "text that names the tag is spelt as the tag is": [
    { a: "rev: v«1.0.0→1.1.0rc1»\nnpm i shop@«1.0.0→1.1.0-rc.1»\n" },
    {
      files: [{ path: "a", lines: "." }],
      version: "1.1.0-rc.1",
      tags: { tagPrefix: "v", spelling: PYTHON_SPELLING },
    },
  ],
  "a tag with no prefix is known by the text before it": [
    { a: "rev: «1.0.0→1.1.0rc1»\nshop/releases/tag/«1.0.0→1.1.0rc1»\nV = '«1.0.0→1.1.0-rc.1»'\n" },
    {
      files: [{ path: "a", lines: "." }],
      version: "1.1.0-rc.1",
      tags: { tagPrefix: "", spelling: PYTHON_SPELLING },
    },
  ],
  "lines that have fallen behind stay, with advice": [{ a: "rev: v0.7.0\n" }, {
    files: [{ path: "a", lines: "rev", optional: true }],
    warnings: [
      "the config names a, but 1.0.0 was not found there; " +
      "change its version to 1.1.0 by hand, and later releases will update it",
    ],
  }],
  "listed files need no pattern if they are known or marked": [{
    "web/package.json": json({ version: V }),
    "web/package-lock.json": json({ version: V }),
    "a/b/c.py": `__version__ = "${V}"`,
    "notes": "«0.1.0→1.1.0» # x-shop-version",
  }, {
    options: { detect: false },
    files: [{ path: "web/package.json" }, { path: "a/b/c.py" }, { path: "notes" }],
  }],
  "a pattern takes a version of two numbers": [
    { a: 'version = "«1.0→1.1.0»"' },
    { ...by('"(.+)"'), warnings: [behind("1.0")] },
  ],
  "a pattern takes the first version in its group": [
    { a: "v=«0.7.0→1.1.0» needs node 1.0.0" },
    { ...by("v=(.+)"), warnings: [behind("0.7.0")] },
  ],
  "a pattern overwrites a high placeholder": [{ a: "v=«999.0.0→1.1.0»" }, by("v=(.+)")],
  "a file with a pattern is not read as a manifest": [
    { "web/package.json": `{ "version": "${V}", {{ more }} }` },
    by('"version": "(.+)"', "web/package.json"),
  ],
  "a longer version that ends in ours stays": [{ a: `11.0.0 2.1.0.0 ${V}` }, {
    files: [{ path: "a", lines: "." }],
  }],
  "a line may have the new version already": [{ a: "1.1.0" }, { files: [{ path: "a", lines: "." }] }],
  "text in Python's spelling keeps it": [
    { a: "pip install shop==«1.1.0rc1→1.1.0rc2»" },
    { files: [{ path: "a", lines: "." }], previous: "1.1.0-rc.1", version: "1.1.0-rc.2" },
  ],
  "a text file has our version, or else the first one in quotes": [{
    a: `needs "3.0.0"\nshop ${V}\n`,
    b: '// Apache 2.0.0\nconst V = "«0.7.0→1.1.0»"\n',
  }, { files: [{ path: "a", format: "text" }, { path: "b", format: "text" }] }],
  "a selected value has our version, or else its first one": [
    { "a.json": json([`node:20.1.0-shop-${V}`, "shop:«0.7.0→1.1.0»"]) },
    { files: [{ path: "a.json", jsonpath: "$[*]" }] },
  ],
  "a query looks in each YAML document, unless it chooses one": [
    { "a.yaml": `tag: ${V}\n---\ntag: ${V}\n`, "b.yaml": `tag: 1.0.0\n---\ntag: ${V}\n` },
    { files: [{ path: "a.yaml", jsonpath: "$.tag" }, { path: "b.yaml", jsonpath: "$[1].tag" }] },
  ],
  "a listed manifest leaves a version that may be another's": [
    { "a/Cargo.toml": `[package]\nversion = "${V}"\n[workspace.package]\nversion = "0.3.0"\n` },
    { files: [{ path: "a/Cargo.toml" }] },
  ],
  "a listed manifest with markers leaves the version that it inherits": [{
    "a/Cargo.toml": '[workspace.package]\nversion = "0.3.0"\n',
    "a/b/Cargo.toml": `[package]\nversion.workspace = true\ndescription = "for shop ${V}" # x-shop-version\n`,
  }, { files: [{ path: "a/b/Cargo.toml" }] }],
  "marked numbers in a file that is not listed must all be ours": [{
    "ours.h": "A = 1 // x-shop-major\nB = «0→1» // x-shop-minor\n",
    "copied.h": "A = 7 // x-shop-major\nB = 0 // x-shop-minor\n",
  }, { options: FIND_MARKERS }],
  "a marked file belongs to the nearest package": [
    { "README": `${V} x-shop-version`, "b/README": "1.0.0 x-shop-version" },
    { options: { ...FIND_MARKERS, packages: [".", "b"] } },
  ],

  "the artifacts of a Java project's versions.txt": [{
    "pom.xml": "<project><groupId>g</groupId><artifactId>shop</artifactId>" +
      "<version>«1.0.1-SNAPSHOT→1.1.0»</version></project>",
    "versions.txt":
      `# module:released-version:current-version\r\nshop:${V}:«1.0.1-SNAPSHOT→1.1.0»\r\nlab:0.3.0:0.3.1-SNAPSHOT\r\n`,
    "README.md":
      `1.0.0\n<!-- {x-version-update-start:shop:released} -->\ng:shop:${V}\ng:other:2.0.0\n<!-- {x-version-update-end} -->\n` +
      "1.0.0\n1.0.0 {x-version-update:lab:released}\n«1.0.1-SNAPSHOT→1.1.0» {x-version-update:shop:current}\n",
    "Version.java": `"${V}" // x-shop-released-version\n// x-shop-released-start-version\n` +
      `"${V}"\n// x-shop-released-end\n"1.0.0"\n`,
  }, {
    options: FIND_MARKERS,
    warnings: ["versions.txt keeps lab at 0.3.0, which is not this project's version"],
  }],

  "markers in listed files": [{
    "README.md":
      "1.0.0\n<!-- x-shop-start-version -->\nnode 20.1.0, shop-«1.0.0→2.3.4»-all.jar\nother 3.0.0\n" +
      "<!-- x-shop-end -->\n1.0.0\n«0.2.0→2.3.4» <!-- x-shop-version -->\n" +
      "# x-shop-start-major\nuses: shop@v«1→2»\n# x-shop-end\n",
    "v.h": "uint32 MINOR = «0→3»; // x-shop-minor\nPATCH = «0→4» // x-shop-patch\n",
    "unlisted.md": "1.0.0 x-shop-version",
  }, { version: "2.3.4", files: [{ path: "README.md" }, { path: "v.h", format: "markers" }] }],
  "a marked date becomes today's": [
    { a: `${V} on «31.01.2020→${TODAY.toReversed().join(".")}» # x-shop-version-date\n` },
    { files: [{ path: "a", dateFormat: "%d.%m.%Y" }] },
  ],
  "a pom of another name, and an item of a list": [{
    "bom.xml": `<project><version>\${v}</version><properties><v>${V}</v></properties></project>`,
    "a.json": json(["1.0.0", V]),
  }, { files: [{ path: "bom.xml", format: "pom" }, { path: "a.json", jsonpath: "$[-1]" }] }],
  "a marked template need not parse, and a marked data file gets its version too": [{
    "a.json": `{ "v": "${V}" {{ more }} // x-shop-version`,
    "b.yaml": `version: ${V}\nimage: shop:${V} # x-shop-version\n`,
  }, { files: [{ path: "a.json" }, { path: "b.yaml" }] }],
  "markers in files that are not listed, where they hold the last version": [{
    "a.go": `const V = "${V}" // x-shop-version\nconst W = "7.0.0" // x-shop-version\n`,
    "test/fixtures/a.txt": "1.0.0 x-shop-version",
  }, { options: FIND_MARKERS }],
  "files by JSONPath and XPath": [{
    "internal/v.go": `// Apache 2.0.0\nconst V = "${V}"\n`,
    "plugin.json": json({ version: V, min: "1.0.0" }),
    "deep/a.json": json({ list: [{ "a.b": `^${V}` }, { c: "1.0.0" }] }),
    "values.yaml": `image:\n  tag: v${V}\nother: 1.0.0\n`,
    "x.lock": `[[package]]\nname = "a"\nversion = "1.0.0"\n[[package]]\nname = "shop"\nversion = "${V}"\n`,
    "a.xml":
      `<root><item id="a" version="1.0.0"><v>${V}</v></item><item id='b' version='${V}'><v>1.0.0</v></item></root>`,
  }, {
    files: [
      { path: "internal/v.go", format: "text" },
      { path: "plugin.json" },
      { path: "deep/*.json", jsonpath: "$.list[*]['a.b']" },
      { path: "values.yaml", jsonpath: "$..tag" },
      { path: "x.lock", format: "toml", jsonpath: "$.package[?(@.name.value=='shop')].version" },
      { path: "a.xml", xpath: "//*[local-name()='item'][@id='b']/@version" },
      { path: "a.xml", xpath: "/root/item[1]/v" },
      { path: "gone.md", optional: true },
    ],
    warnings: ["the config names gone.md, but no version was found there"],
  }],
});

testRefusals({
  "a group that catches no version": [
    { a: 'NAME = "shop"' },
    by('NAME = "(.+)"'),
    /holds no version.*catches "shop" in a:1/,
  ],
  "a pattern that finds only other versions": [
    { a: "v=0.1.0\nv=0.2.0" },
    by("v=(.+)"),
    /0\.1\.0 in a:1, 0\.2\.0 in a:2/,
  ],
  "a pattern that finds only a higher version": [{ a: "v=9.0.0" }, by("v=(.+)"), /finds 9\.0\.0 in a:1/],
  "a listed file that is not tracked": [{}, { files: [{ path: "*.json" }] }, /git tracks no file \*\.json/],
  "a listed file with no version": [
    { "a.json": "{}" },
    { files: [{ path: "a.json" }] },
    /a\.json holds no version/,
  ],
  "a JSONPath into a file of no known format": [
    { a: "{}" },
    { files: [{ path: "a", jsonpath: "$.v" }] },
    /give a a format/,
  ],
  "a pattern with no group": [{ a: "1.0.0" }, by("1.+"), /needs a group/],
  "a listed file of no known kind": [{ a: "1.0.0" }, by(undefined), /give it a pattern/],
  "a JSONPath that is a script": [
    { "a.json": "[]" },
    { files: [{ path: "a.json", jsonpath: "$[(@.length-1)]" }] },
    /for a\.json has unsupported syntax/,
  ],
});

Deno.test("release-please's tags, changelogs and groups", async () => {
  const [{ settings }] = await translate({
    "release-please-config.json": json({
      "tag-separator": "/",
      plugins: ["node-workspace", { type: "linked-versions", components: ["core", "b"] }],
      packages: {
        ".": { "include-component-in-tag": false, "changelog-path": "docs/NEWS.md" },
        a: {},
        b: { component: "b", "tag-separator": "@", "include-v-in-tag": false, "changelog-path": "/B.md" },
      },
    }),
    ".release-please-manifest.json": json({ a: "2.0.0" }),
    "package.json": json({ name: "shop" }),
    "a/package.json": json({ name: "@shop/core" }),
    "b/index.js": "",
  });
  assert.deepEqual(
    Object.entries(settings.packages).map(([name, entry]) => [name, entry["tag-format"], entry.changelog]),
    [
      ["shop", "v{version}", "docs/NEWS.md"],
      ["core", "core/v{version}", undefined],
      ["b", "b@{version}", "/B.md"],
    ],
  );
  assert.deepEqual(settings.release.fixed, [["core", "b"]]);
});

Deno.test("a change file is pending unless it is a README or went into a pre-release", async () => {
  const note = '---\n"a": patch\n---\nText\n';
  const [found] = await translate({
    ".changeset/README.md": "# Changesets",
    ".changeset/pre.json": json({ changesets: ["old"] }),
    ".changeset/old.md": note,
    ".changeset/new.md": note,
  });
  assert.deepEqual([found.tool, found.pendingChanges], ["changesets", [".changeset/new.md"]]);
  assert.deepEqual(await translate({ "a.md": note }), []);
});
