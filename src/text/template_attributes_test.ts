import assert from "node:assert/strict";
import { unknownAttributes } from "./template_attributes.ts";

const ENTRY = { type: {}, raw: { scope: {} } };
const DATA = { version: {}, entries: ENTRY, sections: { title: {}, entries: ENTRY } };

Deno.test("an unknown attribute is found however the data is reached, and nothing else is", () => {
  for (
    const [source, ...unknown] of [
      ["{% for e in entries %}{{ e.type.upper() }}{{ e.title }}{{ loop.index }}{% endfor %}", "e.title"],
      ['{% for e in entries | reverse if e.typ %}{{ e["raw"].scop }}{% endfor %}', "e.typ", "scop"],
      ["{{ sections[0].entries[0].sha }} {{ version.major }}", "sha", "version.major"],
      ['{{ entries | selectattr("kind") | map(attribute="raw.x") | join }}', "kind", "raw.x"],
      [
        "{% set e = entries | first %}{{ e.x }}{% macro m(a) %}{{ a.title }}{{ a.y }}{% endmacro %}",
        "e.x",
        "a.y",
      ],
      ['{% set n = namespace(a=1) %}{% set n.a = {"k": 2} %}{{ n.a.k }}{{ entries.length }}'],
      ["{{ entries[0].later is defined }}"],
    ]
  ) assert.deepEqual(unknownAttributes(source, DATA).map((line) => line.split('"')[1]), unknown, source);
});
