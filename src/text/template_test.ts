import assert from "node:assert/strict";
import { compileTemplate } from "./template.ts";

const DATA = { tag: null, types: ["feat", "fix"], commit: { type: "fix" } };

for (
  const [source, expected] of [
    ['{{ tag or "none" }} {{ not tag and 1 }}', "none 1"],
    ['{{ commit.type in types }} {{ "ci" not in types }}', "true true"],
    ['{{ "%-5s|%03d|%.1f%%" | format(commit.type, -7, 2.25 * 2) }}', "fix  |-07|4.5%"],
    ["{% for a, b in types | zip([1, 2, 3]) %}{{ a ~ b }}{% endfor %}", "feat1fix2"],
    ['{{ types | chain(["ci"]) | last }} {{ commit.type is in(types) }}', "ci true"],
    ['{{ "a" if tag is none else "b" }}', "a"],
    ['{% for type in types if type != "feat" %}{{ loop.index }}{{ type | upper }}{% endfor %}', "1FIX"],
    [
      "{% set all = namespace(n=0) %}{% for _ in types %}{% set all.n = all.n + 1 %}{% endfor %}{{ all.n }}",
      "2",
    ],
    [
      '{% macro wrap(text, mark="*") %}{{ mark ~ text }}{% endmacro %}{{ wrap(types | join(", ")) }}',
      "*feat, fix",
    ],
  ]
) {
  Deno.test(`Jinja's own words are no unknown variables: ${source}`, () => {
    assert.equal(compileTemplate(source, Object.keys(DATA))(DATA), expected);
  });
}

Deno.test("an unknown variable is found on either side of an operator", () => {
  for (const source of ["{{ tga or 1 }}", "{{ 1 and tga }}", "{{ not tga }}"]) {
    assert.throws(() => compileTemplate(source, ["tag"]), /"tga" is unknown; did you mean "tag"/);
  }
});

Deno.test("repetition and our own filters are bounded like the rest", () => {
  for (
    const source of [
      '{{ "=" * 10 ** 9 }}',
      "{{ [1] * 10 ** 9 }}",
      "{{ [1] | slice(10 ** 9) }}",
      '{{ "%999999999s" | format(1) }}',
    ]
  ) {
    assert.throws(() => compileTemplate(source, [])({}), /too much work/, source);
  }
});
