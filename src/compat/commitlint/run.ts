// `as commitlint`
import { CONVENTIONAL } from "./conventional.ts";
import { type CommitlintConfig, loadCommitlint, loadFormatter } from "./load.ts";
import { translateCommitlint } from "./policy.ts";
import {
  type CommitlintReport,
  type CommitlintResult,
  commitlintResultOf,
  formatReport,
  reportOf,
} from "./report.ts";
import { searchAsCommitlint } from "./search.ts";
import { Failure } from "../../failure.ts";
import { fileInfo } from "../../host/files.ts";
import { resolve } from "../../host/paths.ts";
import { print, wantsColour } from "../../host/terminal.ts";
import { printableJson } from "../../text/printable.ts";
import { VERSION } from "../../version.ts";
import type { Policy } from "../../rules/policy.ts";
import type { Foreign } from "../detect.ts";
import { findOwnPolicy, type OwnConfigLoader } from "../own_config.ts";
import { lintAll } from "../run.ts";
import { applyForeignConfig, printNote } from "../translation.ts";
import { type CommitlintOptions, inputOf } from "./input.ts";

export const COMMITLINT_FAILED = 1;

const EXIT = { strictWarning: 2, strictError: 3, invalidArgument: 9 };

const NO_RULES: CommitlintResult = {
  valid: false,
  errors: [{
    level: 2,
    valid: false,
    name: "empty-rules",
    message: "there are no rules; add a config, or pass --default-config",
  }],
  warnings: [],
  input: "",
};

async function findCommitlintConfig(
  flags: CommitlintOptions,
  folder: string,
  file: Foreign | undefined,
): Promise<CommitlintConfig> {
  const options = {
    folder,
    refusesCode: flags["no-config-code"],
    extends: flags.extends,
    parserPreset: flags["parser-preset"],
  };
  const config = await loadCommitlint(file, options);
  if (config.rules.size > 0 || !flags["default-config"]) return config;
  return await loadCommitlint(file, { ...options, extends: [CONVENTIONAL, ...flags.extends ?? []] });
}

/** `own` is set if commitwright's config applies. `config` then has no rules. */
async function loadRules(
  flags: CommitlintOptions,
  folder: string,
  loadOwn: OwnConfigLoader,
): Promise<{ config: CommitlintConfig; own?: Policy }> {
  const given = flags.config ? resolve(folder, flags.config) : undefined;
  const file = given ? { tool: "commitlint", path: given } as const : searchAsCommitlint(folder);
  const rulesFlag = flags.extends?.length ? "--extends" : flags["parser-preset"] && "--parser-preset";
  const own = await findOwnPolicy({ folder, given, found: file?.path, rulesFlag }, loadOwn);
  return {
    own,
    config: own
      ? await loadCommitlint(undefined, { folder })
      : await findCommitlintConfig(flags, folder, file),
  };
}

function printConfig(config: CommitlintConfig, format: string): void {
  if (!["", "text", "json"].includes(format)) {
    throw new Failure("usage", `--print-config takes text or json, not "${format}"`);
  }
  const shown = (value: unknown): unknown =>
    value instanceof RegExp || typeof value === "function" ? String(value) : value;
  const resolved = {
    extends: config.extends,
    formatter: config.formatter?.name ?? "@commitlint/format",
    parserPreset: {
      parserOpts: Object.fromEntries(
        Object.entries(config.parser).map(([key, value]) => [key, shown(value)]),
      ),
    },
    ignores: config.ignores.map(shown),
    defaultIgnores: config.defaultIgnores,
    plugins: config.plugins.size === 0 ? {} : {
      local: { rules: Object.fromEntries([...config.plugins.keys()].map((name) => [name, "function"])) },
    },
    rules: Object.fromEntries([...config.rules].map(([name, { written }]) => [name, written])),
    helpUrl: config.helpUrl,
  };
  print(`${printableJson(resolved, format === "json" ? 0 : 2)}\n`);
}

async function printReport(
  report: CommitlintReport,
  flags: CommitlintOptions,
  config: CommitlintConfig,
  folder: string,
): Promise<void> {
  const formatter = flags.format ? { name: flags.format, folder } : config.formatter;
  const format = formatter === undefined || formatter.name === "@commitlint/format"
    ? formatReport
    : await loadFormatter(formatter.name, formatter.folder, flags["no-config-code"] ?? false);
  const output = await format(report, {
    color: flags.color !== false && wantsColour(1),
    verbose: flags.verbose ?? false,
    legacyOutput: flags["legacy-output"] ?? false,
    helpUrl: flags["help-url"]?.trim() || config.helpUrl,
  });
  if (!flags.quiet && output !== "") print(`${output}\n`);
}

/** Checks what the flags choose, prints the report, and returns commitlint's exit code. */
export async function runCommitlint(
  flags: CommitlintOptions,
  loadOwn: OwnConfigLoader,
): Promise<number | void> {
  if (flags.version) return print(`commitwright@${VERSION}, as commitlint 21\n`);
  const folder = flags.cwd || ".";
  if (fileInfo(folder)?.kind !== "folder") {
    throw new Failure("missing", `--cwd: there is no folder ${folder}`);
  }
  if (flags["print-config"] !== undefined) {
    const { config, own } = await loadRules(flags, folder, loadOwn);
    if (own) printNote(`commitwright's own config applies here; "commitwright config print" shows its rules`);
    return printConfig(config, flags["print-config"]);
  }
  if (flags.from !== undefined && flags.from === flags.to) {
    printNote(`--from and --to are the same commit; to check it, use --from ${flags.from}^`);
    return EXIT.invalidArgument;
  }
  const repository = { path: flags.cwd || undefined };
  const [input, { config, own }] = await Promise.all([
    inputOf(flags, repository),
    loadRules(flags, folder, loadOwn),
  ]);
  const policy = own ?? (await applyForeignConfig(translateCommitlint(config))).policy;
  const hasNoRules = own === undefined && config.rules.size === 0;
  const results: CommitlintResult[] = [];
  await lintAll(input, policy, repository, (result) => results.push(commitlintResultOf(result)));

  const report = reportOf(
    hasNoRules ? [{ ...NO_RULES, input: results[0]?.input ?? "" }] : results,
  );
  await printReport(report, flags, config, folder);
  if (flags.strict) {
    return report.errorCount > 0 ? EXIT.strictError : report.warningCount > 0 ? EXIT.strictWarning : 0;
  }
  return hasNoRules ? EXIT.invalidArgument : report.valid ? 0 : COMMITLINT_FAILED;
}
