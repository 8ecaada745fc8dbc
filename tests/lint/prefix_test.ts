// Text before the type, and paths as types: every command reads them alike.
import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";

const CONVENTIONS = [
  ["extends: [ticket-first]", ["SHOP-7 ", "[SHOP-7] ", "SHOP-7: ", "[A1-7] [B-22] "]],
  ["extends: [gitmoji]", ["✨ ", ":sparkles: ", "♻️  ", "🧑‍💻 ", "✨"]],
  ["header: { prefix: '#\\d+ ' }", ["#12 ", ""]],
  ["header: { prefix: '.* ' }", ["any thing ", ""]],
];

for (const [config, prefixes] of CONVENTIONS) {
  Deno.test(`lint, --fix, parse and release read a prefix under ${config}`, () => {
    using box = new Sandbox();
    box.commit("chore: start", { "commitwright.yaml": config });
    box.git("tag", "v1.0.0");
    for (const [at, prefix] of prefixes.entries()) {
      const header = `${prefix}feat(api): add page ${at}`;
      const { type, scope, description } = JSON.parse(box.run(["parse", header]).stdout);
      assert.deepEqual([type, scope, description], ["feat", "api", `add page ${at}`]);
      assert.equal(box.run(["lint", "--fix", `${prefix}Fet(api): Add page ${at}.`]).stdout, `${header}\n`);
      box.commit(header);
    }
    assert.deepEqual(box.lint(["--from", "v1.0.0"]).rules, []);
    assert.equal(box.run(["next"]).output, "1.1.0\n");
    assert.equal(box.run(["changelog"]).stdout.match(/^- \*\*api:\*\* add page/gm).length, prefixes.length);
  });
}

Deno.test("a prefix has its own span, and rules of its own", () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "extends: [ticket-first]\nrules: { prefix-pattern: '^SHOP-' }");
  const at = (message) => box.lint([message]).findings.map(({ rule, column }) => `${rule}:${column}`);
  assert.deepEqual(at("feat: add paging"), ["prefix-empty:1"]);
  assert.deepEqual(at("TILL-7 fet: add paging"), ["prefix-pattern:1", "type-enum:8"]);
  assert.deepEqual(box.lint(["SHOP-7: add paging"]).rules, ["header-syntax"]);
});

Deno.test("the error for text before the type names the key, and so does a bad pattern", () => {
  using box = new Sandbox();
  for (const prefix of ["SHOP-7", "[SHOP-7]", "✨", ":sparkles:"]) {
    assert.match(box.run(["lint", `${prefix} feat: add paging`]).stdout, /header\.prefix/, prefix);
  }
  box.write("commitwright.yaml", "header: { prefix: '(' }");
  assertRefused(box.run(["lint", "feat: add paging"]), 78, /commitwright\.yaml:1.*header\.prefix/);
});

Deno.test("the composer writes a prefix", () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "extends: [ticket-first]");
  const flags = ["commit", "--dry-run", "-t", "feat", "-m", "add paging"];
  assert.equal(box.run([...flags, "--prefix", "SHOP-7"]).stdout, "SHOP-7 feat: add paging\n");
  assert.equal(box.run(flags).code, 1);
});

for (const prefix of ["SHOP-N ", "[SHOP-N] ", "SHOP-N: ", "✨ ", ":bug: "]) {
  Deno.test(`config infer learns the prefix "${prefix}"`, () => {
    using box = new Sandbox();
    for (let n = 1; n <= 4; n++) box.commit(`${prefix.replace("N", n)}feat: add page ${n}`);
    assert.match(box.run(["config", "infer", "--write"]).stderr, /4 of 4 commits/);
    assert.deepEqual(box.lint(["--to", "HEAD"]).rules, []);
    assert.match(box.run(["changelog"]).stdout, /^- add page 4/m);
  });
}

Deno.test("a path may be the type", () => {
  using box = new Sandbox();
  const types = ["net/http", "cmd/go/internal/work", "go.mod", ".github/workflows"];
  const sections = types.map((type) => `"${type}": "${type}"`).join(", ");
  box.write("commitwright.yaml", `extends: [spec]\nchangelog: { sections: { ${sections} } }`);
  for (const type of types) box.commit(`${type}: count the last page`);
  assert.deepEqual(box.lint(["--to", "HEAD"]).rules, []);
  assert.deepEqual(box.run(["changelog"]).stdout.match(/(?<=^### ).*/gm), types);
  assert.deepEqual(box.lint(["https://example.com/page"]).rules, ["header-syntax"]);
});
