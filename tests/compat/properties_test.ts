import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { read } from "../../src/config/formats/yaml.ts";
import { FLAGS, parseFlags } from "../../src/cli/as/commitlint/flags.ts";
import { loadSetup } from "../../src/setup/setup.ts";
import { blockYaml, wrapInline } from "../../src/config/write.ts";
import { RULE_NAMES } from "../../src/compat/commitlint/settings.ts";
import { Failure } from "../../src/failure.ts";
import { lintMessage } from "../../src/rules/lint_message.ts";
import { fuzz } from "../support/fuzz.ts";
import { Sandbox } from "../support/sandbox.ts";

const PIECES = [
  "feat",
  "(",
  ")",
  "!",
  ":",
  ": ",
  " #",
  " ",
  "\n",
  "\n\n",
  "\r",
  "é",
  "🎉",
  "'",
  "`",
  "BREAKING CHANGE",
  "Refs",
  "1",
  "\ud800",
];
const message = fc.array(fc.constantFrom(...PIECES), { maxLength: 25 }).map((pieces) => pieces.join(""));

const CONFIGS = {
  ".commitlintrc.json": {
    rules: Object.fromEntries(
      RULE_NAMES.map((name) => [name, [2, "always", ...name.endsWith("-case") ? ["start-case"] : []]]),
    ),
  },
  "conventional-commits.json": {
    preset: "strict",
    body: { "max-length": 3 },
    footers: { Refs: { values: ["1"] } },
  },
};

for (const [name, config] of Object.entries(CONFIGS)) {
  Deno.test(`under ${name}, any text is linted, and findings point into it`, async () => {
    using box = new Sandbox({ git: false });
    const { policy } = await loadSetup({ config: box.write(name, JSON.stringify(config)) });
    await fc.assert(
      fc.property(fc.constantFrom("", "feat: "), message, (opening, rest) => {
        const { commit, findings } = lintMessage(policy, { message: opening + rest });
        return findings.every(({ span }) =>
          !span || (span.start >= 0 && span.start <= span.end && span.end <= commit.text.length)
        );
      }),
      fuzz(1000),
    );
  });
}

Deno.test("any value for a commitlint rule is used, or refused as a fault in the config", async () => {
  using box = new Sandbox({ git: false });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...RULE_NAMES),
      fc.constantFrom("always", "never"),
      fc.jsonValue({ maxDepth: 2 }),
      async (name, when, value) => {
        const config = box.write(
          ".commitlintrc.json",
          JSON.stringify({ rules: { [name]: [2, when, value] } }),
        );
        try {
          lintMessage((await loadSetup({ config })).policy, {
            message: "feat(api): add paging\n\nBody.\n\nRefs: #1\n",
          });
        } catch (error) {
          assert.ok(error instanceof Failure && error.kind === "config", error);
        }
      },
    ),
    fuzz(300),
  );
});

Deno.test("any command line for commitlint is parsed, or refused as usage", async () => {
  const word = fc.oneof(
    fc.constantFrom(...Object.keys(FLAGS).map((name) => `--${name}`), "-qV", "-e", "--no-color", "--", "-"),
    fc.string(),
  );
  await fc.assert(
    fc.property(fc.array(word), (args) => {
      try {
        return Object.keys(parseFlags(args)).every((name) => name in FLAGS || name === "help");
      } catch (error) {
        return error instanceof Failure && error.kind === "usage";
      }
    }),
    fuzz(500),
  );
});

Deno.test("the YAML that migrate writes reads back the same", async () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme", maxLength: 120, size: "max" }),
    fc.constantFrom("off", "null", "1", "a: b", "No"),
  );
  const item = fc.record({
    name: text,
    level: fc.nat(),
    require: fc.record({ any: fc.array(fc.record({ header: fc.array(text) })) }),
  });
  await fc.assert(
    fc.property(fc.record({ extends: fc.array(text), assertions: fc.array(item) }), (data) => {
      assert.equal(JSON.stringify(read(blockYaml(data))), JSON.stringify(data));
    }),
    fuzz(50),
  );
});

Deno.test("a value that config print wraps reads back the same", () => {
  const word = fc.constantFrom(
    "word",
    "",
    "#",
    "a:",
    "-",
    "\\",
    "'",
    '"',
    "\\d+",
    "---",
    "é",
    "\t",
    "\n",
    "[x],",
  );
  const text = fc.array(word, { maxLength: 30, size: "max" }).map((words) => words.join(" "));
  const value = fc.oneof(
    text,
    fc.array(text),
    fc.record({ "a b": text, c: fc.array(fc.record({ d: text })) }),
  );
  fc.assert(
    fc.property(value, fc.integer({ min: 20, max: 80 }), (data, width) => {
      const rows = wrapInline(data, width).map((row) => `    ${row}\n`).join("");
      assert.equal(JSON.stringify(read(`top:\n  key: # origin\n${rows}`).top.key), JSON.stringify(data));
    }),
    fuzz(300),
  );
});
