// Runs the real commitlint beside ours, and compares the set of rules that each message breaks.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { installTools } from "../../scripts/tools.ts";
import { STYLES } from "../../src/compat/commitlint/letter_case.ts";
import { RULE_NAMES } from "../../src/compat/commitlint/settings.ts";
import { Sandbox } from "../support/sandbox.ts";
import { askCommitlint, askOurs, installCommitlint } from "./commitlint.ts";
import { messages } from "./messages.ts";

const RUNS = Number(Deno.env.get("FUZZ_RUNS") ?? 400);
const CONVENTIONAL = "conventional-changelog-conventionalcommits";

const VALUES = [
  [/^(?:type|scope)-m..-length/, [3, 4, 8]],
  [/-length$/, [10, 30, 100]],
  [/full-stop$/, [".", "!", undefined]],
  [/^scope-case$/, [...STYLES, { cases: ["lower-case", "kebab-case"], delimiters: ["+"] }]],
  [/-case$/, [...STYLES, ["lowercase", { when: "never", case: "sentence-case" }]]],
  [/^type-enum$/, [["feat", "fix", "修复"], ["Feat"]]],
  [/^scope-enum$/, [["api", "cli"], { scopes: ["api", "cli"], delimiters: ["+"] }, {
    scopes: ["api"],
    scopesByType: { fix: ["cli"] },
  }, []]],
  [/delimiter-style$/, [[","], ["/", "+"], undefined]],
  [/^signed-off-by$/, ["Signed-off-by:", "Refs", undefined]],
  [/^trailer-exists$/, ["Signed-off-by:", "Reviewed-by:"]],
  [/./, [undefined]],
];

/** Every rule at once, each with its next value. commitlint starts git for trailer-exists, so that is rarer. */
function everyRule(when, round) {
  const names = RULE_NAMES.filter((name) => round < 2 || name !== "trailer-exists");
  const rules = names.map((name) => {
    const [, values] = VALUES.find(([pattern]) => pattern.test(name));
    const value = values[round % values.length];
    return [name, [1 + round % 2, when, ...value === undefined ? [] : [value]]];
  });
  const parserPreset = [CONVENTIONAL, undefined, { parserOpts: { issuePrefixes: ["PAY-", "#"] } }][round % 3];
  return { rules: Object.fromEntries(rules), parserPreset, defaultIgnores: round % 4 !== 1 };
}

async function assertAgreement(box, jobs) {
  const theirs = askCommitlint(box, jobs);
  for (const [index, job] of jobs.entries()) {
    for (const [at, ours] of (await askOurs(job)).entries()) {
      assert.deepEqual(
        ours,
        theirs[index][at],
        `${job.file}: ${JSON.stringify(job.messages[at])}\n${
          ours.filter((entry) => !theirs[index][at].includes(entry))
        } only ours, ${theirs[index][at].filter((entry) => !ours.includes(entry))} only theirs`,
      );
    }
  }
  return theirs;
}

Deno.test("we know every rule that commitlint has", async () => {
  const index = pathToFileURL(`${installTools("commitlint")}/@commitlint/rules/lib/index.js`);
  const names = [...(await Deno.readTextFile(index)).matchAll(/^ +"([\w-]+)": /gm)].map((match) => match[1]);
  assert.deepEqual(RULE_NAMES.toSorted(), names.sort());
});

for (const when of ["always", "never"]) {
  Deno.test(`every rule agrees with commitlint under "${when}"`, async () => {
    using box = new Sandbox();
    installCommitlint(box);
    const seed = Number(Deno.env.get("FUZZ_SEED") ?? 1);
    const jobs = Array.from({ length: STYLES.length + 1 }, (_, round) => ({
      file: box.write(`${round}/.commitlintrc.json`, JSON.stringify(everyRule(when, round))),
      messages: messages(round < 2 ? RUNS / 2 : RUNS, { seed: seed * 100 + round }),
    }));
    const answers = (await assertAgreement(box, jobs)).flat().filter((broken) => broken.length > 0);
    for (const name of RULE_NAMES) {
      const failures = answers.filter((broken) => broken.some((entry) => entry.endsWith(` ${name}`))).length;
      assert.ok(
        failures > 0 && failures < answers.length,
        `${name} must both pass and fail, but failed ${failures} times`,
      );
    }
  });
}

const CODE = `
const digest = (parsed) => JSON.stringify([
  parsed.type, parsed.scope, parsed.subject, parsed.ticket, parsed.header, parsed.body || null, parsed.footer, parsed.raw,
  parsed.mentions, parsed.notes.map(({ title }) => title), [...new Set(parsed.references.map(({ issue }) => issue))],
]);
// A rule that passes or fails by a hash of what it is given agrees only if it is given the same.
const odd = (text, shift) => [...text].reduce((sum, c) => Math.imul(sum, 31) + c.codePointAt(0) | 0, 7) >> shift & 1;
export default {
  extends: ["@commitlint/config-conventional"],
  parserPreset: { parserOpts: {
    headerPattern: /^(?:\\[(\\w+-\\d+)\\] )?(\\w+)(?:\\((.*)\\))?!?: (.*)$/, breakingHeaderPattern: null,
    headerCorrespondence: ["ticket", "type", "scope", "subject"],
  } },
  ignores: [(message) => message.includes("PAY-31")],
  plugins: [{ rules: { now: (parsed) => [!odd(digest(parsed), 3)], later: async (parsed, when, shift) => [!odd(when + digest(parsed), shift)] } }],
  rules: { now: [1, "always"], later: [2, "never", 9], "scope-enum": async () => [2, "always", ["api"]], "type-case": [0] },
};`;

Deno.test("config-conventional, header patterns, plugins and ignores agree with commitlint", async () => {
  using box = new Sandbox();
  installCommitlint(box);
  const files = [
    box.write("plain/.commitlintrc.yml", "extends: '@commitlint/config-conventional'\n"),
    box.write("code/commitlint.config.mjs", CODE),
  ];
  await assertAgreement(box, files.map((file) => ({ file, messages: messages(RUNS * 3) })));
});
