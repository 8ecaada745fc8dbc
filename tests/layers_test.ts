import assert from "node:assert/strict";
import { dirname, join } from "node:path/posix";
import { filesIn, ROOT } from "../scripts/process.ts";
import { VERSION } from "../src/version.ts";

/** From the top down, as in docs/maintainers/architecture.md. Files directly in src/ are below them all. */
const LAYERS = ("cli lsp hooks reword compose infer setup compat release changelog history project " +
  "lint journal report rules config grammar git ci forge host text").split(" ");

const SOURCES = filesIn("src").filter((path) => !path.endsWith("_test.ts")).map((path) => {
  const text = Deno.readTextFileSync(`${ROOT}/${path}`);
  const imports = [...text.matchAll(/(?:^import |^(?:import|export|\}).* from |\bimport\()\s*"([^"]+)"/gm)]
    .map((match) => match[1]);
  return { path, code: text.replace(/^\s*(?:\/\/|\/?\*).*/gm, ""), imports };
});

function depth(path) {
  const [top, folder, file] = path.split("/");
  if (top !== "src" || file === undefined) return LAYERS.length;
  assert.ok(LAYERS.includes(folder), `src/${folder} is not a known layer`);
  return LAYERS.indexOf(folder);
}

Deno.test("imports point down the layers, never up", () => {
  for (const { path, imports } of SOURCES) {
    for (const target of imports.filter((name) => name.startsWith("."))) {
      assert.ok(depth(join(dirname(path), target)) >= depth(path), `${path} imports ${target}`);
    }
  }
});

Deno.test("no files import each other in a circle", () => {
  const imports = new Map(SOURCES.map(({ path, imports }) => [
    path,
    imports.filter((name) => name.startsWith(".")).map((name) => join(dirname(path), name)),
  ]));
  const done = new Set();
  function visit(path, trail) {
    assert.ok(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(" → "));
    if (done.has(path)) return;
    for (const target of imports.get(path) ?? []) visit(target, [...trail, path]);
    done.add(path);
  }
  for (const path of imports.keys()) visit(path, []);
});

Deno.test("one name means one type", () => {
  const homes = new Map();
  for (const { path, code } of SOURCES) {
    for (const [, name] of code.matchAll(/^export (?:class|interface|type) (\w+)/gm)) {
      assert.equal(homes.get(name), undefined, `${name} is also exported by ${path}`);
      homes.set(name, path);
    }
  }
});

Deno.test("every import works from a URL: it is relative, or pinned to one version", () => {
  for (const { path, imports } of SOURCES) {
    for (const target of imports) {
      assert.match(target, /^(?:\.\.?\/|node:|npm:@?[^@]+@\d+\.\d+\.\d+(?:\/|$))/, path);
    }
  }
});

Deno.test("only host/ knows the runtime, and only git/ runs git", () => {
  for (const { path, code, imports } of SOURCES) {
    if (path.startsWith("src/host/")) continue;
    assert.doesNotMatch(code, /\bDeno\.\w/, path);
    assert.deepEqual(imports.filter((name) => name.startsWith("node:")), [], path);
    if (!path.startsWith("src/git/")) {
      assert.doesNotMatch(code, /\b(?:tryGit|askGit|gitLines|streamGit|git)\(/, path);
    }
  }
});

Deno.test("lock files name no registry, and the version is package.json's", () => {
  const locks = [
    "deno.lock",
    "package-lock.json",
    ...filesIn("tools").filter((path) => path.endsWith("package-lock.json")),
  ];
  for (const path of locks) {
    assert.doesNotMatch(Deno.readTextFileSync(`${ROOT}/${path}`), /"(?:resolved|tarball)"/, path);
  }
  assert.equal(JSON.parse(Deno.readTextFileSync(`${ROOT}/package.json`)).version, VERSION);
});
