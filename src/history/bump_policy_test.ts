import assert from "node:assert/strict";
import * as v from "npm:valibot@1.6.0";
import { changeKey } from "../config/sections/values.ts";
import { conventionalBump } from "../grammar/commit.ts";
import { parse } from "../grammar/parse.ts";
import { bumpPolicy } from "./bump_policy.ts";

function bumpOf(bumps, start) {
  const { type, scope, breaking } = parse(`${start}: x`);
  return bumpPolicy(bumps)({ type: type.text, scope: scope?.text ?? null, breaking });
}

Deno.test("with no keys, a change raises what the convention says", () => {
  for (const start of ["feat", "fix(a)", "perf", "chore", "docs!", "constructor"]) {
    assert.equal(bumpOf({}, start), conventionalBump(parse(`${start}: x`)), start);
  }
});

Deno.test("the more specific key wins, in whatever order the keys stand", () => {
  for (
    const [bumps, expected] of [
      [{ "chore(deps)": "patch" }, {
        "chore(deps)": "patch",
        "chore(Deps)": "patch",
        "chore(deps-dev)": "none",
        chore: "none",
      }],
      [{ "*(no-release)": "none", docs: "patch" }, {
        "feat(no-release)": "none",
        "docs(no-release)": "none",
        docs: "patch",
      }],
      [{ "*(ci)": "none", "fix(ci)": "patch" }, { "fix(ci)": "patch", "feat(ci)": "none" }],
      [
        { "build(deps*)": "patch", "*(deps-dev)": "none", "build(deps*web*x)": "minor" },
        {
          "build(deps)": "patch",
          "build(deps-dev)": "none",
          "build(deps-web-x)": "minor",
          "build(deps-x)": "patch",
          "build(x)": "none",
        },
      ],
      [{ "*": "patch", docs: "none" }, { chore: "patch", feat: "minor", docs: "none", "chore!": "major" }],
      // Of several scopes, the highest counts.
      [{ "*(docs)": "none", "chore(deps)": "patch" }, {
        "fix(docs, api)": "patch",
        "chore(ci,deps)": "patch",
      }],
      // Only a key for breaks, or for a scope that releases nothing, lowers a break.
      [{ "*(deps)": "patch", "chore(ci)": "none" }, { "fix(deps)!": "major", "chore(ci)!": "major" }],
      [{ "*(site)": "none", "breaking(beta)": "minor" }, { "feat(site)!": "none", "feat(beta)!": "minor" }],
      [{ "docs!": "patch", "chore(deps)!": "minor", "breaking(deps)": "none" }, {
        "docs!": "patch",
        docs: "none",
        "chore(deps)!": "minor",
        "fix(deps)!": "none",
        "chore!": "major",
      }],
      [{ "*(site)": "none", "breaking(site)": "major" }, { "feat(site)!": "major" }],
    ]
  ) {
    for (const table of [bumps, Object.fromEntries(Object.entries(bumps).reverse())]) {
      for (const [start, bump] of Object.entries(expected)) assert.equal(bumpOf(table, start), bump, start);
    }
  }
});

Deno.test("a key that no commit can match is refused, with the way to write it", () => {
  const complaint = (key) => v.safeParse(changeKey, key).issues?.[0].message;
  for (
    const key of ["chore", "*", "*(a b)", "chore(@shop/UI*)", "breaking(api)", "feat(api)!", ":bug:", "修复"]
  ) {
    assert.equal(complaint(key), undefined, key);
  }
  for (
    const [advice, keys] of [
      [/lower case/, ["Feat", "Chore(deps)"]],
      [/"breaking"/, ["*!", "breaking(api)!"]],
      [/separate key/, ["feat,fix", "feat|fix", "chore(a,b)"]],
      [/expected a key such as/, [
        "",
        "feat:",
        "fe*",
        "chore()",
        "chore(deps",
        "(deps)",
        "chore (deps)",
        "a(b)c",
        "a( b)",
      ]],
    ]
  ) for (const key of keys) assert.match(complaint(key) ?? "", advice, key);
});
