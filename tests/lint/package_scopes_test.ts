// `scope-enum: { from: packages }` while packages come and go.
import assert from "node:assert/strict";
import { must } from "../hooks/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const RULE = "rules: { scope-enum: { from: packages, value: [deps] } }\n";
const manifest = (folder, name = folder) => ({
  [`packages/${folder}/package.json`]: JSON.stringify({ name, version: "1.0.0" }),
});
const removed = (folder) => ({ [`packages/${folder}/package.json`]: null });
const failingHeaders = (box, from) =>
  box.lint(["--from", from]).results.map(({ header }) => header).reverse();

function workspace(box, config = RULE) {
  return box.commit("chore: start", {
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "commitwright.yaml": config,
    ...manifest("till"),
    ...manifest("legacy"),
    ...manifest("cart"),
  });
}

Deno.test("a commit is judged by the packages that it and its parent have", () => {
  using box = new Sandbox();
  const start = workspace(box);
  box.commit("fix(cart): count items");
  box.commit("fix(basket): come too early");
  box.commit("refactor(cart,basket): rename the folder", { ...removed("cart"), ...manifest("basket") });
  box.commit("refactor(till): change only the name", manifest("till", "register"));
  box.commit("fix(register): round");
  box.commit("refactor(register): change it back", manifest("till"));
  box.commit("chore(legacy): remove it", removed("legacy"));
  box.commit("fix(legacy): come too late");
  box.commit("fix(register): come too late");
  box.commit("fix(deps): raise one");
  box.commit("chore(release): till@1.0.1");
  assert.deepEqual(failingHeaders(box, start), [
    "fix(basket): come too early",
    "fix(legacy): come too late",
    "fix(register): come too late",
  ]);
});

Deno.test("the hook lets a commit name the package that it removes, also from the config's list", () => {
  const listing = (...names) =>
    `${RULE}packages: { ${names.map((name) => `${name}: { path: packages/${name} }`).join(", ")} }\n`;
  for (const [before, after] of [[RULE, RULE], [listing("till", "legacy"), listing("till")]]) {
    using box = new Sandbox();
    const start = workspace(box, before);
    must(box, ["init"]);
    box.git("rm", "--quiet", "-r", "packages/legacy");
    box.write("commitwright.yaml", after);
    const commit = (...args) => box.exec(["git", "commit", "--all", "--allow-empty", ...args]).code;
    assert.equal(commit("-m", "chore(legacy): remove it"), 0);
    assert.equal(commit("--amend", "-m", "chore(legacy): remove the package"), 0);
    assert.equal(commit("-m", "fix(legacy): come too late"), 1);
    assert.deepEqual(failingHeaders(box, start), []);
  }
});

Deno.test("a list of scopes that is cut shows the published packages", () => {
  using box = new Sandbox();
  const demos = Array.from({ length: 14 }, (_, n) => [
    `packages/a${n}/package.json`,
    JSON.stringify({ name: `a${n}`, private: true }),
  ]);
  workspace(box);
  box.commit("chore: add demos", Object.fromEntries(demos));
  assert.match(box.run(["lint", "fix(zz): a"]).stdout, /allowed: cart, legacy, till, /);
});
