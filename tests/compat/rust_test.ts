// Our reading of Rust's patterns and of gitsnitch's banners, beside the real crates, built for WebAssembly.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as fc from "npm:fast-check@5.0.1";
import { installTools } from "../../scripts/tools.ts";
import { fromRust } from "../../src/compat/rust_patterns.ts";
import { compilePattern, compileRustPattern } from "../../src/text/pattern.ts";
import { compileTemplate } from "../../src/text/template.ts";
import { fuzz } from "../support/fuzz.ts";

const require = createRequire(`${installTools("rust")}/`);
const { RRegex } = require("rregex");
const { Environment } = require("minijinja-js");

const CHARACTERS = [..."abAB kKéÉſ_1٣-&]:.\n\r\v\u00a0漢😀\u0301"];
const ATOMS = String.raw`. \w \W \d \D \s \S \pL \p{Lu} \P{Letter} \p{Script=Han} \p{greek} \p{sc!=Latin}
  \p{uppercase_letter} \p{Emoji} \u00e9 \u{1F600} \x41 \n \v \- \. \/ \# \Q \1 \Z [ab] [^a] [a-k] []a] [^]a] [-a] [a-]
  [\w-] [\w-.] [^\W_] [[:alpha:]] [[:^upper:]1] [[:absent:]] [a[b]] [^a[^b]] [\w&&[^a]] [\pL--a] [a-k~~b-z] [a&b]
  [--a] [a--] [\s\d] [b-a] [\b] [.] [`.split(/\s+/);
const LOOKS = String.raw`^ $ \A \z \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half}`.split(" ");
const FLAGS = "(?i) (?-i) (?m) (?s) (?x) (?U) (?mR) (?R) (?u) (?ii) (?g) #".split(" ");
const REPEATS = [
  "",
  "",
  "",
  "",
  "",
  "",
  "*",
  "+",
  "?",
  "*?",
  "+?",
  "{2}",
  "{1,2}",
  "{02}",
  "{ 1 , 2 }",
  "{,2}",
  "++",
];

const { pattern: patterns } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: fc.constantFrom(...CHARACTERS, ...ATOMS) },
    fc.tuple(fc.constantFrom("(", "(?:", "(?i:", "(?<n>"), tie("pattern")).map((parts) =>
      `${parts.join("")})`
    ),
  ),
  piece: fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(tie("atom"), fc.constantFrom(...REPEATS)).map((parts) => parts.join("")),
    },
    fc.constantFrom(...LOOKS),
    fc.constantFrom(...FLAGS, "|", "|", "|"),
  ),
  pattern: fc.array(tie("piece"), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join("")),
}));
const texts = fc.array(fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 6 }), { minLength: 12 });

function unlessInvalid(compile) {
  try {
    return compile();
  } catch {
    return undefined;
  }
}

Deno.test("a pattern is refused, matched and located as by Rust's regex crate", async () => {
  await fc.assert(
    fc.property(patterns, texts, (source, samples) => {
      const real = unlessInvalid(() => new RRegex(source));
      const ours = unlessInvalid(() => compileRustPattern(source));
      assert.equal(ours !== undefined, real !== undefined);
      if (!real) return;
      const native = compilePattern(fromRust(source, "regex"));
      for (const text of samples) {
        assert.equal(native.test(text), real.isMatch(text), JSON.stringify(text));
        // Engines differ on how far a loop of loops goes when its turns may be empty.
        if (source.includes("++")) continue;
        const match = ours.find(text);
        assert.equal(
          match && text.slice(match.start, match.end),
          real.find(text)?.value,
          JSON.stringify(text),
        );
      }
      real.free();
    }),
    fuzz(300),
  );
});

Deno.test("a pattern of regex-lite means the same in a native config", async () => {
  await fc.assert(
    fc.property(patterns, texts, (source, samples) => {
      const exact = unlessInvalid(() => compileRustPattern(source, "regex-lite"));
      if (!exact) return;
      const native = compilePattern(fromRust(source, "regex-lite"));
      assert.deepEqual(samples.filter(native.test), samples.filter(exact.test));
    }),
    fuzz(300),
  );
});

const violation = (alias, severity, title) => ({ assertion_alias: alias, severity, commit_title: title });
const violations = [
  violation("ticket", 30, "stock: count  the shelves"),
  violation("no-wip", 5, "WIP é😀 <b>"),
  violation("ticket", 30, "fix: a: b"),
];
const DATA = { violation: violations[0], violations, numbers: [3, 1, 2, 3, 10] };

const EXPRESSIONS = String.raw`
  "=" * 20 ;; 3 * "ab" ;; "x" * 0 ;; ([1] * 3) | join ;; 2 * 3 ;; 1.5 * 2 ;; "a" < "b" ;; 2 >= 10 ;; absent ;; absent | default("-")
  "" | d("-", true) ;; absent | default ;; violation.absent | d(1) ;; absent | list | length
  violation.commit_title | split(":") | first ;; violation.commit_title | split | join("/") ;; "a:b:c" | split(":", 1) | last
  " a  b c " | split(none, 1) | last ;; "a\nb\r\n" | lines | join("/") ;; "é😀" | length ;; "é😀" | reverse ;; "ab" | first
  "--a-" | trim("-") ;; "--" | trim("-") ;; " a " | trim ;; violations[1].commit_title | e ;; "ab" | list | join(",")
  violations | map(attribute="severity") | max ;; numbers | min ;; [] | max ;; [] | first ;; numbers | sum ;; numbers | count
  violations | map(attribute="commit_title") | map("upper") | join(";") ;; ["a:b"] | map("replace", ":", "/") | join
  violations | map(attribute="absent", default="?") | join ;; violations | unique(attribute="severity") | length
  violations | selectattr("severity", "ge", 10) | list | length ;; violations | rejectattr("severity", ">", 10) | length
  violations | selectattr("assertion_alias", "in", ["ticket"]) | length ;; violations | selectattr("absent", "undefined") | length
  violations | selectattr("severity") | length ;; numbers | select("odd") | join ;; numbers | reject("lt", 3) | join ;; [0, 1] | select | join
  numbers | unique | sort | join(",") ;; numbers | batch(2) | map("join") | join("/") ;; numbers | batch(2, 0) | last | join
  numbers | slice(3) | map("join") | join("/") ;; numbers | slice(2, 0) | last | join ;; (10 / 3) | round(2) ;; 2.5 | round ;; 7 | round
  violation | attr("severity") ;; 0 | bool ;; violation.commit_title is startingwith("stock") ;; "ab" is not endingwith("b")
  30 is divisibleby(3) ;; 30 is ge 31 ;; 1 is in(numbers) ;; 1 is odd and 2 is not odd ;; absent is not defined ;; not 1 is none
  numbers | length is gt(2) ;; 1.5 is float ;; violation.commit_title[:5] | title
`.trim().split(/ ;; |\n */).map((expression) => `{{ ${expression} }}`);

const BLOCKS = [
  '{% for name, group in violations | groupby("assertion_alias") %}{{ name }}={{ group | length }} {% endfor %}',
  '{% for group in violations | groupby(attribute="severity") %}{{ group.grouper }}={{ group.list | length }} {% endfor %}',
  "a\n  {% if true %}\nb\n  {%- endif %}\n{# c #}\nd\n",
  '{% raw %}{{ "a\\" }}\n{% endraw %} {%- raw -%} {% b {%- endraw -%} c',
  '{% filter trim("-") %}-a-{% endfilter %}',
  "{% filter upper %}a{{ 1 }}{% endfilter %}",
];

Deno.test("a banner is rendered as by MiniJinja", () => {
  const real = new Environment();
  const outcome =
    (render) => (source) => [source, unlessInvalid(() => render(source)) ?? assert.fail(source)];
  const sources = [...EXPRESSIONS, ...BLOCKS];
  assert.deepEqual(
    sources.map(outcome((source) => compileTemplate(source, [], { plainJinja: true })(DATA))),
    sources.map(outcome((source) => real.renderStr(source, DATA))),
  );
});
