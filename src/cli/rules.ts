import { Failure } from "../failure.ts";
import { print } from "../host/terminal.ts";
import { allRules, findRule, unknownRule } from "../rules/catalogue.ts";
import { factsOf } from "../rules/manual.ts";
import { defineCommand } from "./command.ts";

function listing(): string {
  const rules = allRules();
  const width = Math.max(...rules.map(({ name }) => name.length));
  const rows = rules.map(({ name, summary }) => `${name.padEnd(width)}  ${summary.replace(/\. .*/, ".")}\n`);
  return `${rows.join("")}\nEach check also works on one named footer, as in "footer(Refs)-pattern".\n`;
}

export default defineCommand({
  brief: "List the rules, or explain one",
  examples: [["", "List every rule"], ["type-enum", "Explain one rule"]],
  operands: [{ placeholder: "NAME", brief: "A rule's name", optional: true }],
  run(_, [name]) {
    if (name === undefined) return print(listing());
    const rule = findRule(name);
    if (rule === undefined) throw new Failure("usage", unknownRule(name));
    const facts = factsOf(rule).map(([label, text]) => `  ${`${label}:`.padEnd(12)}${text}\n`);
    print(`${name}\n  ${rule.summary}\n\n${facts.join("")}`);
  },
});
