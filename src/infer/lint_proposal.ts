// The rules for messages that a history suggests, and how that history fares under it.
import { configFrom } from "../config/config.ts";
import * as yaml from "../config/formats/yaml.ts";
import { compilePrefix } from "../config/parser.ts";
import { parseDocument } from "../config/read.ts";
import { inline } from "../config/write.ts";
import type { Repository } from "../git/git.ts";
import { readLog } from "../git/log.ts";
import { resolveCommit } from "../git/repository.ts";
import type { Commit, Syntax } from "../grammar/commit.ts";
import { generatedKind } from "../grammar/generated.ts";
import { parse } from "../grammar/parse.ts";
import { isReleaseHeader } from "../history/release_commit.ts";
import { lintMessage, type LintResult, passes } from "../rules/lint_message.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";
import { escapeRegExp } from "../text/regexp.ts";
import { inferPrefix } from "./prefix.ts";
import { inferRules } from "./rules.ts";

export interface LintProposal {
  /** As YAML, to follow `extends: [recommended]`. */
  readonly text: string;
  /** The part of `text` that says how headers are parsed, which releases need too. */
  readonly headerText: string;
  readonly checked: number;
  readonly passing: number;
  /** Most of the commits that people wrote would pass. */
  readonly fitsHistory: boolean;
  /** Where they would not: how many of the latest commits to learn from instead, if the team changed its style. */
  readonly recentThatFit: number | undefined;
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
async function configText(inputs: readonly LintInput[]): Promise<Pick<LintProposal, "text" | "headerText">> {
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
  const headerText = prefix === undefined ? "" : `\nheader:\n  prefix: '${prefix}'\n`;
  const text = `${headerText}${lines.length > 0 ? `\nrules:\n${lines.join("")}` : ""}` +
    (people.length < inputs.length ? `\nignore:\n  authors: ['${BOT.source}']\n` : "");
  return { text, headerText };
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

const isByPerson = ({ skipped, commit }: LintResult): boolean =>
  !skipped && !isReleaseHeader(commit.header.text);

/** How many more of people's commits pass than fail. */
function margin(results: readonly LintResult[]): number {
  return results.filter(isByPerson).reduce((sum, result) => sum + (passes(result) ? 1 : -1), 0);
}

/** The results come from loading the very text that is proposed. */
async function learn(inputs: readonly LintInput[]) {
  const { text: learned, headerText } = await configText(inputs);
  const text = learned + releaseOverride(await policyOf(learned), inputs);
  const policy = await policyOf(text);
  return { text, headerText, results: inputs.map((input) => lintMessage(policy, input)) };
}

/** The number of latest commits in which passes lead by most, if the rules learned from those alone fit them. */
async function findRecentThatFit(
  inputs: readonly LintInput[],
  results: readonly LintResult[],
): Promise<number | undefined> {
  let best = { count: 0, lead: 0 };
  let lead = 0;
  for (const [index, result] of results.entries()) {
    lead += margin([result]);
    if (lead > best.lead) best = { count: index + 1, lead };
  }
  if (best.count === 0) return undefined;
  return margin((await learn(inputs.slice(0, best.count))).results) > 0 ? best.count : undefined;
}

/** Learns from the last `most` commits. Undefined if no person wrote any of them. */
export async function proposeLintRules(
  repository: Repository,
  most: number | undefined,
): Promise<LintProposal | undefined> {
  const inputs = await recentMessages(repository, most);
  const { text, headerText, results } = await learn(inputs);
  if (!results.some(isByPerson)) return undefined;
  const checked = results.filter(({ skipped }) => !skipped);
  const failing = checked.filter((result) => !passes(result));
  const counts = new Map<string, number>();
  for (const { findings } of failing) {
    const rules = new Set(findings.filter(({ level }) => level === "error").map(({ rule }) => rule));
    for (const rule of rules) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  }
  const advice = failing.length === 0
    ? ""
    : `\n# To leave today's history unchecked, add under "ignore":\n#   before: "${inputs[0].sha}"\n`;
  const fitsHistory = margin(results) > 0;
  return {
    text: text + advice,
    headerText,
    checked: checked.length,
    passing: checked.length - failing.length,
    fitsHistory,
    recentThatFit: fitsHistory ? undefined : await findRecentThatFit(inputs, results),
    broken: [...counts].sort(([, a], [, b]) => b - a),
  };
}
