import type { Config } from "../config/config.ts";
import { Failure } from "../failure.ts";
import { print, printError, terminalWidth } from "../host/terminal.ts";
import { allRules, findRule, unknownRule } from "../rules/catalogue.ts";
import { factsOf, presetSummaries } from "../rules/manual.ts";
import { declarations } from "../rules/policy.ts";
import type { RuleDefinition } from "../rules/rule.ts";
import type { Setting } from "../rules/settings.ts";
import { loadSetup } from "../setup/setup.ts";
import { printable } from "../text/printable.ts";
import { wrapBeside } from "../text/wrap.ts";
import { defineCommand, toggle } from "./command.ts";

type Row = readonly [name: string, text: string];

const row = (label: string, text: string): string =>
  `${wrapBeside(label, text, terminalWidth(1) ?? Infinity)}\n`;

function table(rows: readonly Row[], width = Math.max(...rows.map(([name]) => name.length))): string {
  return rows.map(([name, text]) => row(printable(name).padEnd(width + 2), printable(text))).join("");
}

function briefOf({ summary, never, usuallyNever }: RuleDefinition, negated = usuallyNever): string {
  const first = summary.replace(/\. .*/, ".");
  return negated && never ? `${first} With never: ${never.replace(/\. .*/, ".")}` : first;
}

/** "error: 72", or "warning: never". */
function describeSetting({ level = "error", negated, value, from }: Setting): string {
  const values = from ? "the packages' names" : [value ?? []].flat().join(", ");
  return [level, [negated && "never", values].filter(Boolean).join(" ")].filter(Boolean).join(": ");
}

async function rulesInForce(config: Config): Promise<Row[]> {
  const { settings, assertions } = await declarations(config);
  const rules = [...settings].flatMap(([name, setting]): Row[] => {
    const rule = setting.off ? undefined : findRule(name);
    return rule ? [[name, `${briefOf(rule, setting.negated ?? false)} (${describeSetting(setting)})`]] : [];
  });
  const own = assertions.filter(({ name }) => !settings.get(name)?.off).map(({ name, description }): Row => [
    name,
    description ? `Reports: ${description}` : "An assertion of the config.",
  ]);
  return [...rules, ...own];
}

/** The list of rules must work beside a broken config, and never runs one that is code. */
async function loadRulesInForce(): Promise<{ source: string; rows: Row[] } | undefined> {
  try {
    const { config } = await loadSetup({ "no-config-code": true }, { quiet: true });
    return { source: config.layers.at(-1)!.name, rows: await rulesInForce(config) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return undefined;
  }
}

/** The rules in force come last, where a terminal shows them. */
async function printListing(): Promise<void> {
  const inForce = await loadRulesInForce();
  const rules = allRules();
  const width = Math.max(...rules.map(({ name }) => name.length));
  const others = rules.filter(({ name }) => !inForce?.rows.some(([used]) => used === name));
  print(`${table(others.map((rule) => [rule.name, briefOf(rule)]), width)}\n`);
  print(row("", 'Each check also works on one named footer, as in "footer(Refs)-pattern".'));
  if (inForce === undefined) {
    return printError('note: to see which rules are in force here, run "commitwright config print"\n');
  }
  print(`\n${row("", `In force here, from ${printable(inForce.source)}:`)}${table(inForce.rows, width)}`);
}

const PRESET_ADVICE =
  'Choose them with "extends" in the config, or with -p. Any but bots replaces recommended, ' +
  'so to add a check, name both: "extends: [recommended, forbid-wip]".';

export default defineCommand({
  brief: "List the rules or presets, or explain a rule",
  examples: [["", "List every rule, and last those in force"], ["type-enum", "Explain one rule"]],
  operands: [{ placeholder: "NAME", brief: "A rule's name", optional: true }],
  flags: { presets: toggle("List the presets") },
  run({ presets }, [name]) {
    if (presets && name !== undefined) throw new Failure("usage", "--presets takes no name");
    if (presets) {
      const entries = presetSummaries().map(([preset, summary]) => `${preset}\n${row("  ", summary)}`);
      return print(`${entries.join("")}\n${row("", PRESET_ADVICE)}`);
    }
    if (name === undefined) return printListing();
    const rule = findRule(name);
    if (rule === undefined) throw new Failure("usage", unknownRule(name));
    const facts = factsOf(rule).map(([label, text]) => row(`  ${label}:`.padEnd(14), text));
    print(`${name}\n${row("  ", rule.summary)}\n${facts.join("")}`);
  },
});
