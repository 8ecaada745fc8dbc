// The text of --help, from the same declarations that drive parsing.
import { alternatives } from "../text/wording.ts";
import type { Command, Flag, Group, Operand } from "./command.ts";

const WIDTH = 100;
const WIDEST_LABEL = 28;

type HelpRow = readonly [label: string, text: string];

function wrap(text: string, width: number): string[] {
  return text.split("\n").flatMap((line) =>
    line.length <= width ? line : line.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, "g"))!
  );
}

/** Two columns. A label too wide for its column gets a line of its own. */
function columns(rows: readonly HelpRow[]): string {
  const width = Math.max(
    0,
    ...rows.map(([label]) => label.length).filter((length) => length <= WIDEST_LABEL),
  );
  const margin = `\n${" ".repeat(width + 4)}`;
  return rows.map(([label, text]) => {
    const start = label.length > width ? label + margin : label.padEnd(width + 2);
    return `  ${start}${wrap(text, WIDTH - width - 4).join(margin)}\n`;
  }).join("");
}

function page(sections: Readonly<Record<string, string>>, introduction: string): string {
  const filled = Object.entries(sections).filter(([, text]) => text !== "");
  return [`${wrap(introduction, WIDTH).join("\n")}\n`, ...filled.map(([title, text]) => `${title}\n${text}`)]
    .join("\n");
}

function flagRow([name, { brief, short, placeholder, choices, fallback }]: [string, Flag]): HelpRow {
  const label = `${short ? `-${short},` : "   "} --${name}${placeholder ? ` ${placeholder}` : ""}`;
  const values = choices?.map((value) => value === fallback ? `${value} (the default)` : value);
  return [label, values ? `${brief}: ${alternatives(values)}` : brief];
}

function operandUsage({ placeholder, optional, many }: Operand): string {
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
    USAGE: `  ${usage.join(" ")}\n`,
    ARGUMENTS: columns(operands.map((operand) => [operand.placeholder, operand.brief])),
    FLAGS: columns([...Object.entries(flags).map(flagRow), ["-h, --help", "Show this help"]]),
    EXAMPLES: examples.map(([args, meaning]) => `  # ${meaning}\n  ${`${name} ${args}`.trim()}\n`).join("\n"),
  }, details ? `${brief}\n\n${details}` : brief);
}

export async function groupHelp(name: string, { brief, routes, fallback }: Group): Promise<string> {
  const width = Math.max(...Object.keys(routes).map((route) => route.length));
  const rows = await Promise.all(
    Object.entries(routes).map(async ([route, load]) =>
      `  ${route.padEnd(width)}  ${(await load()).default.brief}\n`
    ),
  );
  const assumed = fallback ? ` With no command, "${fallback}" runs.` : "";
  return `USAGE\n  ${name} COMMAND [ARGUMENTS]\n\n${brief}\n\nCOMMANDS\n${rows.join("")}\n` +
    `Run "${name} COMMAND --help" for its flags and examples.${assumed}\n`;
}
