// The text of --help, from the same declarations that drive parsing.
import { terminalWidth } from "../host/terminal.ts";
import { alternatives } from "../text/wording.ts";
import { wrapBeside, wrapText } from "../text/wrap.ts";
import type { Command, Flag, Group, Operand } from "./command.ts";

/** Longer lines are hard to read, however wide the terminal is. */
const WIDEST = 100;
const WIDEST_LABEL = 28;

type HelpRow = readonly [label: string, text: string];

/** In "--help | less", only standard error is still the terminal. */
function helpWidth(): number {
  return Math.min(terminalWidth(1) ?? terminalWidth(2) ?? WIDEST, WIDEST);
}

function paragraph(text: string): string {
  return `${wrapText(text, helpWidth()).join("\n")}\n`;
}

/** Two columns. A label too wide for its column gets a line of its own. */
function columns(rows: readonly HelpRow[]): string {
  const total = helpWidth();
  const widest = Math.min(WIDEST_LABEL, total / 3);
  const width = Math.max(4, ...rows.map(([label]) => label.length).filter((length) => length <= widest));
  return rows.map(([label, text]) => {
    const ownLine = label.length > width;
    const start = `  ${(ownLine ? "" : label).padEnd(width + 2)}`;
    return `${ownLine ? `  ${label}\n` : ""}${wrapBeside(start, text, total)}\n`;
  }).join("");
}

function page(sections: Readonly<Record<string, string>>, introduction: string): string {
  const filled = Object.entries(sections).filter(([, text]) => text !== "");
  return [paragraph(introduction), ...filled.map(([title, text]) => `${title}\n${text}`)].join("\n");
}

/** The command stays on one line, so that it can be pasted. */
function example(command: string, meaning: string): string {
  const comment = wrapText(meaning, helpWidth() - 4).map((row) => `  # ${row}\n`);
  return `${comment.join("")}  ${command.trim()}\n`;
}

function flagRow([name, { brief, short, placeholder, choices, fallback }]: [string, Flag]): HelpRow {
  const label = `${short ? `-${short},` : "   "} --${name}${placeholder ? ` ${placeholder}` : ""}`;
  const values = choices?.map((value) => value === fallback ? `${value} (the default)` : value);
  return [label, values ? `${brief}: ${alternatives(values)}` : brief];
}

export function operandUsage({ placeholder, optional, many }: Operand): string {
  const word = placeholder + (many ? "..." : "");
  return optional ? `[${word}]` : word;
}

/** `name` is the whole of "commitwright lint". */
export function commandHelp(name: string, command: Command): string {
  const { brief, details, flags = {}, operands = [], examples = [], passesOn } = command;
  const usage = [
    name,
    ...Object.keys(flags).length > 0 ? ["[FLAGS]"] : [],
    ...operands.map(operandUsage),
    ...passesOn ? ["[-- ARGUMENTS]"] : [],
  ];
  return page({
    USAGE: paragraph(`  ${usage.join(" ")}`),
    ARGUMENTS: columns(operands.map((operand) => [operand.placeholder, operand.brief])),
    FLAGS: columns([...Object.entries(flags).map(flagRow), ["-h, --help", "Show this help"]]),
    EXAMPLES: examples.map(([args, meaning]) => example(`${name} ${args}`, meaning)).join("\n"),
  }, details ? `${brief}\n\n${details}` : brief);
}

export async function groupHelp(name: string, { brief, routes, fallback }: Group): Promise<string> {
  const rows = await Promise.all(
    Object.entries(routes).map(async (
      [route, load],
    ): Promise<HelpRow> => [route, (await load()).default.brief]),
  );
  const assumed = fallback ? ` With no command, "${fallback}" runs.` : "";
  return `USAGE\n  ${name} COMMAND [ARGUMENTS]\n\n${paragraph(brief)}\nCOMMANDS\n${columns(rows)}\n` +
    paragraph(`Run "${name} COMMAND --help" for its flags and examples.${assumed}`);
}
