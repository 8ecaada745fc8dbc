// The rules for messages that a history suggests, and how that history fares under it.
import { configFrom } from "../config/config.ts";
import * as yaml from "../config/formats/yaml.ts";
import { compilePrefix } from "../config/parser.ts";
import { parseDocument } from "../config/read.ts";
import { inline } from "../config/write.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { readLog } from "../git/log.ts";
import { resolveCommit } from "../git/repository.ts";
import type { Commit, Syntax } from "../grammar/commit.ts";
import { generatedKind } from "../grammar/generated.ts";
import { parse } from "../grammar/parse.ts";
import { isReleaseHeader } from "../history/release_commit.ts";
import { lintMessage, passes } from "../rules/lint_message.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";
import { escapeRegExp } from "../text/regexp.ts";
import { inferPrefix } from "./prefix.ts";
import { inferRules } from "./rules.ts";

export interface LintProposal {
  /** As YAML, to follow `extends: [recommended]`. */
  readonly text: string;
  readonly checked: number;
  readonly passing: number;
  /** Most of the commits that people wrote would pass. */
  readonly fitsHistory: boolean;
  /** The rules that the others break, the commonest first, with how many commits break each. */
  readonly broken: readonly (readonly [rule: string, commits: number])[];
}

const BOT = /\[bot\]/;
const OUR_RELEASE_MESSAGE = "chore(release): v1.0.0";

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

/** Bots and release commits have habits of their own, so they teach nothing. */
async function configText(inputs: readonly LintInput[]): Promise<string> {
  const people = inputs.filter(({ author }) => !BOT.test(author!));
  const read = (syntax: Syntax): Commit[] =>
    people.map(({ message, parents }) => parse(message, syntax, parents)).filter(({ header }) =>
      !generatedKind(header.text) && !isReleaseHeader(header.text)
    );
  const plain = read({});
  const prefix = await inferPrefix(plain);
  const commits = (prefix === undefined ? plain : read({ prefix: await compilePrefix(prefix) }))
    .filter(({ faults }) => faults.length === 0);
  const lines = Object.entries(await inferRules(commits)).map(([rule, value]) =>
    `  ${rule}: ${inline(value)}\n`
  );
  const header = prefix === undefined ? "" : `\nheader:\n  prefix: '${prefix}'\n`;
  return `${header}${lines.length > 0 ? `\nrules:\n${lines.join("")}` : ""}` +
    (people.length < inputs.length ? `\nignore:\n  authors: ['${BOT.source}']\n` : "");
}

async function policyOf(text: string): Promise<Policy> {
  return await compilePolicy(
    await configFrom(parseDocument("-", `extends: [recommended]\n${text}`, yaml, "YAML")),
  );
}

/** A pattern for the release commits that read like this one, whatever their versions. */
function releasePattern(header: string): string {
  const version = header.search(/\S*\d/);
  if (version < 0) return `^${escapeRegExp(header)}$`;
  return `^${escapeRegExp(header.slice(0, version))}\\S*\\d`;
}

/** Release commits teach nothing, so the learned rules may refuse them. Then they are skipped, ours included. */
function releaseOverride(policy: Policy, inputs: readonly LintInput[]): string {
  const headerOf = ({ message }: LintInput): string => message.slice(0, 200).split("\n", 1)[0];
  const releases = [
    { message: OUR_RELEASE_MESSAGE },
    ...inputs.filter((input) => isReleaseHeader(headerOf(input))),
  ];
  const refused = releases.filter((input) => !passes(lintMessage(policy, input)));
  const patterns = [...new Set(refused.map((input) => releasePattern(headerOf(input))))];
  if (patterns.length === 0) return "";
  return "\n# Release commits follow their own form, so they are not checked.\n" +
    `overrides:\n  - ${inline({ when: { header: patterns }, skip: true })}\n`;
}

/** Learns from the last `most` commits. The share is measured by loading the very text that is proposed. */
export async function proposeLintRules(
  repository: Repository,
  most: number | undefined,
): Promise<LintProposal> {
  const inputs = await recentMessages(repository, most);
  const learned = await configText(inputs);
  const text = learned + releaseOverride(await policyOf(learned), inputs);
  const policy = await policyOf(text);
  const results = inputs.map((input) => lintMessage(policy, input)).filter(({ skipped }) => !skipped);
  const byPeople = results.filter(({ commit }) => !isReleaseHeader(commit.header.text));
  if (byPeople.length === 0) {
    throw new Failure(
      "state",
      "there is nothing to learn from: every commit is a release, or was written by a bot, git or a service such as GitHub",
    );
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
  const fitsHistory = 2 * byPeople.filter((result) => passes(result)).length > byPeople.length;
  const passing = results.length - failing.length;
  return { text: text + advice, checked: results.length, passing, fitsHistory, broken };
}
