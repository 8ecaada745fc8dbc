import { Failure, reasonOf } from "../failure.ts";
import type { Commit } from "../grammar/commit.ts";
import { parse } from "../grammar/parse.ts";
import { structureOf } from "../grammar/structure.ts";
import type { Advice, Finding, LintInput } from "./rule.ts";

function commitData(
  commit: Commit,
  { sha, author, branch, change }: LintInput,
  withFooters: boolean,
): Record<string, unknown> {
  return {
    ...structureOf(withFooters ? commit : { ...commit, footers: [] }),
    prefix: commit.prefix?.text ?? null,
    sha: sha ?? "",
    short: sha?.slice(0, 7) ?? "this commit",
    header: commit.header.text,
    message: commit.text,
    author: author ?? "",
    branch: branch ?? "",
    files: change?.files.map(({ path }) => path) ?? [],
    lines: change?.lines ?? 0,
  };
}

function findingData({ rule, level, severity, message, line, column }: Finding): Record<string, unknown> {
  return { rule, level, severity, message, line, column };
}

export function isTemplate(source: string): boolean {
  return /\{[{%#]/.test(source);
}

/** Compiles a hint or a banner, and tries it once, so that a mistake shows when the config is loaded. */
export async function compileAdvice(source: string, rule: string): Promise<Advice> {
  if (!isTemplate(source)) return () => source.trim();
  const { compileTemplate } = await import("../text/template.ts");
  const template = compileTemplate(source, ["commit", "finding", "findings"]);
  const render: Advice = (commit, input, finding, findings) =>
    template({
      commit: commitData(commit, input, source.includes("footers")),
      finding: findingData(finding),
      findings: findings.map(findingData),
    }).trim();

  const message = "feat(api): add paging\n\nPages hold fifty rows.\n\nRefs: #1";
  const change = { files: [{ path: "api.ts", status: "M" }], lines: 1, matched: new Set<never>(), patch: [] };
  const sample: Finding = {
    rule,
    level: "error",
    severity: 10,
    message: "sample",
    hint: "",
    line: 1,
    column: 1,
  };
  render(parse(message), { message, change }, sample, [sample]);

  return (...args) => {
    try {
      return render(...args);
    } catch (error) {
      throw new Failure("config", `rule ${rule}: ${reasonOf(error)}`);
    }
  };
}
