// A config proposed from history, and how that history fares under it.
import { configFrom } from "../config/config.ts";
import * as yaml from "../config/formats/yaml.ts";
import { compilePrefix } from "../config/parser.ts";
import { parseDocument } from "../config/read.ts";
import { blockYaml, inline } from "../config/write.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { readLog } from "../git/log.ts";
import { resolveCommit } from "../git/repository.ts";
import type { Commit, Syntax } from "../grammar/commit.ts";
import { generatedKind } from "../grammar/generated.ts";
import { parse } from "../grammar/parse.ts";
import { projectAsConfig } from "../project/describe.ts";
import { loadProject } from "../project/project.ts";
import { lintMessage, passes } from "../rules/lint_message.ts";
import { compilePolicy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";
import { printable } from "../text/printable.ts";
import { inferPrefix } from "./prefix.ts";
import { inferRules } from "./rules.ts";

export interface Proposal {
  /** As YAML. */
  readonly text: string;
  readonly checked: number;
  readonly passing: number;
  /** The rules that the others break, the commonest first, with how many commits break each. */
  readonly broken: readonly (readonly [rule: string, commits: number])[];
}

const BOT = /\[bot\]/;

async function recentMessages(repository: Repository, most: number | undefined): Promise<LintInput[]> {
  const inputs: LintInput[] = [];
  const args = [
    ...most ? [`--max-count=${most}`] : [],
    "--no-merges",
    await resolveCommit(repository, "HEAD"),
    "--",
  ];
  await readLog(
    repository,
    { args, fields: ["%an <%ae>"] },
    ({ message, sha, parents, fields: [author], oversized }) => {
      inputs.push({ message, sha, parents: parents.length, author, oversized });
    },
  );
  return inputs;
}

/** Bots have habits of their own, so they are ignored and teach nothing. */
async function configText(inputs: readonly LintInput[]): Promise<string> {
  const people = inputs.filter(({ author }) => !BOT.test(author!));
  const read = (syntax: Syntax): Commit[] =>
    people.map(({ message, parents }) => parse(message, syntax, parents)).filter(({ header }) =>
      !generatedKind(header.text)
    );
  const plain = read({});
  const prefix = await inferPrefix(plain);
  const commits = (prefix === undefined ? plain : read({ prefix: await compilePrefix(prefix) }))
    .filter(({ faults }) => faults.length === 0);
  const lines = Object.entries(await inferRules(commits)).map(([rule, value]) =>
    `  ${rule}: ${inline(value)}\n`
  );
  const header = prefix === undefined ? "" : `\nheader:\n  prefix: '${prefix}'\n`;
  return `extends: [recommended]\n${header}${lines.length > 0 ? `\nrules:\n${lines.join("")}` : ""}` +
    (people.length < inputs.length ? `\nignore:\n  authors: ['${BOT.source}']\n` : "");
}

/** What the project's files and tags say of its packages and tags. A broken manifest must not cost the rules. */
async function projectText(repository: Repository): Promise<string> {
  try {
    const sections = projectAsConfig(await loadProject(repository, await configFrom(undefined)));
    return Object.entries(sections).map(([key, values]) =>
      `\n${key}:\n${blockYaml(values as object).replace(/^(?=.)/gm, "  ")}`
    )
      .filter((block) => !block.endsWith(":\n")).join("");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return `\n# The packages and tags could not be read: ${printable(error.message)}\n`;
  }
}

/** Learns from the last `most` commits. The share is measured by loading the very text that is proposed. */
export async function proposeConfig(repository: Repository, most: number | undefined): Promise<Proposal> {
  const inputs = await recentMessages(repository, most);
  const text = await configText(inputs) + await projectText(repository);
  const policy = await compilePolicy(await configFrom(parseDocument("-", text, yaml, "YAML")));
  const results = inputs.map((input) => lintMessage(policy, input)).filter(({ skipped }) => !skipped);
  if (results.length === 0) {
    throw new Failure("state", "history has no commit written by a person to learn from");
  }
  const failing = results.filter((result) => !passes(result));
  const counts = new Map<string, number>();
  for (const { findings } of failing) {
    const rules = new Set(findings.filter(({ level }) => level === "error").map(({ rule }) => rule));
    for (const rule of rules) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  }
  const advice = failing.length === 0
    ? ""
    : `\n# To leave today's history unchecked, add under "ignore":\n#   before: "${inputs[0].sha}"\n`;
  const broken = [...counts].sort(([, a], [, b]) => b - a);
  return { text: text + advice, checked: results.length, passing: results.length - failing.length, broken };
}
