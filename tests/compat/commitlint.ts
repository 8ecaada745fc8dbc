// The real commitlint and our reading of its configs, asked the same questions.
import assert from "node:assert/strict";
import fs from "node:fs";
import { ROOT } from "../../scripts/process.ts";
import { installTools } from "../../scripts/tools.ts";
import { loadSetup } from "../../src/setup/setup.ts";
import { lintMessage } from "../../src/rules/lint_message.ts";

const node22 = () => `${installTools("node22")}/node/bin/node`;

export const realCommitlint = () => [node22(), `${installTools("commitlint")}/@commitlint/cli/cli.js`];

/** Installs commitlint and config-conventional in a sandbox, above its repository. */
export function installCommitlint(box) {
  fs.symlinkSync(installTools("commitlint"), box.file("../node_modules"), "junction");
}

/** For each `{ file, messages }`, and each of its messages, the sorted "level name" of every broken rule. */
export function askCommitlint(box, jobs) {
  const files = [box.write("../jobs.json", JSON.stringify(jobs)), box.file("../answers.json")];
  const result = box.exec([
    node22(),
    `${ROOT}/tests/compat/oracle.mjs`,
    installTools("commitlint"),
    ...files,
  ]);
  assert.equal(result.code, 0, result.output);
  return JSON.parse(box.read("../answers.json"));
}

/** The same answer for one job, from our engine. The config may be of any tool. */
export async function askOurs({ file, messages }) {
  const { policy } = await loadSetup({ config: file });
  const answers = [];
  for (const message of messages) {
    await policy.prepare?.({ message });
    const { findings } = lintMessage(policy, { message });
    answers.push([...new Set(findings.map(({ level, rule }) => `${level} ${rule}`))].sort());
  }
  return answers;
}

export const passes = (broken) => !broken.some((entry) => /^(?:error|fatal) /.test(entry));
