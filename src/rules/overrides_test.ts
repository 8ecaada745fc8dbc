import assert from "node:assert/strict";
import { configFrom } from "../config/config.ts";
import { read } from "../config/formats/yaml.ts";
import { PRESETS } from "../config/presets.ts";
import { lintMessage } from "./lint_message.ts";
import { compilePolicy, ruleNames } from "./policy.ts";

const policyOf = async (yaml) => await compilePolicy(await configFrom({ name: "test", data: read(yaml) }));

function verdict(policy, message, facts = {}) {
  const { skipped, findings } = lintMessage(policy, { message, ...facts });
  return skipped ? "skipped" : findings.map(({ level, rule }) => `${level} ${rule}`).join(", ");
}

Deno.test("overrides apply in order, and each inherits what it leaves out", async () => {
  const policy = await policyOf(`
assertions: [{ name: explained, when: { scope: db }, require: { body: . } }]
overrides:
  - { when: { type: docs }, rules: { header-max-length: 14, explained: off } }
  - { when: { scope: web }, rules: { header-max-length: warning } }
  - { when: { header: long }, rules: { header-max-length: off } }
  - { when: { type: feat }, rules: { scope-empty: never, explained: warning } }
  - { when: { author: bot }, skip: true }
  - { when: { breaking: true }, skip: false }
  - { when: { not: { files: "src/**" } }, skip: true }`);
  const rows = [
    ["fix: count all the pages", ""],
    ["docs: count all the pages", "error header-max-length"],
    ["docs(web): count all the pages", "warning header-max-length"],
    ["fix(web): count all the pages", ""],
    ["docs(web): count the long pages", ""],
    ["feat: add paging", "error scope-empty"],
    ["fix(db): a", "error explained"],
    ["feat(db): a", "warning explained"],
    ["docs(db): a", ""],
    ["oops", "skipped", { author: "bot <b@example.com>" }],
    ["oops!: a", "error type-enum", { author: "bot <b@example.com>" }],
    ["oops", "skipped", { change: { files: [{ path: "README" }] } }],
    // A message alone has no diff, so the override by path does not apply.
    ["oops", "error header-syntax"],
  ];
  for (const [message, wanted, facts] of rows) assert.equal(verdict(policy, message, facts), wanted, message);
  assert.equal(ruleNames(policy).filter((name) => name === "header-max-length").length, 1);
});

Deno.test("the types that are listed and offered are those in force for the commit", async () => {
  const policy = await policyOf("overrides: [{ when: { branch: notes }, rules: { type-enum: [note] } }]");
  const input = { message: "some thoughts", branch: "notes" };
  const { commit, findings } = lintMessage(policy, input);
  assert.deepEqual(findings[0].allowed, ["note"]);
  assert.deepEqual((await policy.overriddenSettings(commit, input)).get("type-enum").value, ["note"]);
});

Deno.test("an override that cannot work is refused", async () => {
  const rows = [
    ["{ when: { type: fix } }", /needs "rules" or "skip"/],
    ["{ skip: true }", /"when" is missing/],
    ["{ when: { autor: a }, skip: true }", /did you mean "author"/],
    ["{ when: { author: '[bot' }, skip: true }", /not a valid pattern/],
    ["{ when: { type: fix }, skip: true, rules: { type-enum: off } }", /leave "rules" out/],
    ["{ when: { type: fix }, rules: { scope-enum: warning } }", /rule scope-enum: it needs a value/],
    ["{ when: { type: fix }, rules: { header-max-length: long } }", /rule header-max-length/],
  ];
  for (const [override, error] of rows) await assert.rejects(policyOf(`overrides: [${override}]`), error);
});

Deno.test("the preset bots skips dependency updates and placeholders, and nobody else", async () => {
  const policy = await policyOf("extends: [recommended, bots]");
  const copilot = "copilot-swe-agent[bot] <198982749+Copilot@users.noreply.github.com>";
  const rows = [
    ["Bump a from 1 to 2", "dependabot[bot] <49699333+dependabot[bot]@users.noreply.github.com>", true],
    ["Update dependency a", "renovate[bot] <29139614+renovate[bot]@users.noreply.github.com>", true],
    ["Update dependency a", "Renovate Bot <renovate@example.com>", true],
    ["Initial plan", copilot, true],
    ["Initial plan", "Copilot <198982749+Copilot@users.noreply.github.com>", true],
    ["Some work", copilot, false],
    ["Initial plan", "Dev <dev@example.com>", false],
    ["Bump a from 1 to 2", "Dev <dependabot-fan@example.com>", false],
  ];
  for (const [message, author, skipped] of rows) {
    assert.equal(verdict(policy, message, { author }), skipped ? "skipped" : "error header-syntax", author);
  }
});

Deno.test("our release commit passes under every preset", async () => {
  const long = "@a-rather-long-organisation/with-a-long-package@10.20.30-beta.1";
  const messages = [
    "v1.2.3",
    "Shop@1.0.0",
    "v1.2.3 (#8)",
    "a-v1.0.0, b-v2.0.0",
    long,
    `2 packages\n\n${long}${long}\nb@1.0.0`,
  ];
  for (const preset of PRESETS.keys()) {
    const policy = await policyOf(`extends: [${preset}]`);
    for (const text of messages) assert.equal(verdict(policy, `chore(release): ${text}`), "", preset);
  }
  const tickets = await policyOf("extends: [ticket-first]");
  assert.equal(verdict(tickets, "chore(release): change the script"), "error prefix-empty");
});

Deno.test("with header-syntax off, a plain header is judged from its first word", async () => {
  const rules = "description-case: sentence-case, description-imperative: true, description-full-stop: never";
  const configs = [
    `{ extends: [], rules: { header-syntax: off, ${rules} } }`,
    `{ extends: [], rules: { ${rules} }, overrides: [{ when: { header: . }, rules: { header-syntax: off } }] }`,
  ];
  const rows = [
    ["Fix the crash", ""],
    ["Fix missing import", ""],
    ["Test(s) run twice", ""],
    ["fix the crash", "error description-case"],
    ["update the docs", "error description-case"],
    ["Updated the docs", "error description-imperative"],
    ["Update the docs.", "error description-full-stop"],
    ["parser: Fix the crash", ""],
    ["parser: fix the crash", "error description-case"],
  ];
  for (const config of configs) {
    const policy = await policyOf(config);
    for (const [message, wanted] of rows) assert.equal(verdict(policy, message), wanted, message);
  }
});

Deno.test("the preset bots alone keeps the rules of recommended", async () => {
  const byFlag = (file) => configFrom(file, ["bots"]).then(compilePolicy);
  const policies = [policyOf("extends: [bots]"), byFlag(), byFlag({ name: "test", data: {} })];
  for (const policy of await Promise.all(policies)) {
    assert.equal(verdict(policy, "oops: a"), "error type-enum");
    assert.equal(verdict(policy, "oops: a", { author: "renovate[bot] <a@example.com>" }), "skipped");
  }
  assert.equal(verdict(await policyOf("extends: [spec, bots]"), "oops: a"), "");
});

Deno.test("only-files does not select an empty commit, and does not refuse one", async () => {
  const docs = "{ only-files: docs/ }";
  const rows = [
    [`overrides: [{ when: ${docs}, rules: { type-enum: [docs] } }]`, "", "error type-enum"],
    [`overrides: [{ when: { any: [${docs}] }, rules: { scope-empty: never } }]`, "", "error scope-empty"],
    [`overrides: [{ when: ${docs}, skip: true }]`, "", "skipped"],
    [`assertions: [{ name: a, when: ${docs}, require: { type: docs } }]`, "", "error a"],
    [`assertions: [{ name: a, unless: ${docs}, require: { type: fix } }]`, "", ""],
    [`assertions: [{ name: a, when: { not: ${docs} }, require: { type: fix } }]`, "", ""],
    [`assertions: [{ name: a, require: { all: [${docs}] } }]`, "", ""],
    [`assertions: [{ name: a, require: { not: ${docs} } }]`, "", "error a"],
  ];
  for (const [config, ...wanted] of rows) {
    const policy = await policyOf(config);
    const found = [[], [{ path: "docs/a" }]].map((files) => verdict(policy, "ci: a", { change: { files } }));
    assert.deepEqual(found, wanted, config);
  }
});

Deno.test("a finding names the override that changed its rule", async () => {
  const policy = await policyOf("overrides: [{ when: { scope: web }, rules: { type-enum: [note] } }]");
  const said = (message) => lintMessage(policy, { message }).findings[0].message;
  assert.match(said("fix(web): a"), /not an allowed type \(under the override at test/);
  assert.match(said("oops: a"), /not an allowed type$/);
});
