import { type Command, type Flag, type Group, isGroup } from "../../src/cli/command.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { operandUsage } from "../../src/cli/help.ts";
import { code, codeList, list, page, plainText } from "./markdown.ts";

/** A flag that more top-level commands than this have is described at the top of the page. */
const MOST_WITH_OWN_COPY = 3;

interface FlagEntry {
  /** "--config" */
  readonly name: string;
  /** The list item. Flags with the same item are the same flag. */
  readonly item: string;
}

interface CommandEntry {
  /** "journal log" */
  readonly name: string;
  readonly command: Command;
  readonly flags: readonly FlagEntry[];
}

function flagEntry([key, { brief, short, placeholder, choices, fallback }]: [string, Flag]): FlagEntry {
  const name = `--${key}`;
  const values = choices && [...choices].sort((a, b) => Number(b === fallback) - Number(a === fallback));
  const usage = code(
    [short && `-${short},`, name, values?.join("|") ?? placeholder].filter(Boolean).join(" "),
  );
  // The formats' names say it all.
  return { name, item: key === "format" ? usage : `${usage}: ${plainText(brief)}` };
}

async function commandsIn(group: Group, prefix: string): Promise<CommandEntry[]> {
  const found: CommandEntry[] = [];
  for (const [route, load] of Object.entries(group.routes)) {
    const { default: target } = await load();
    if (isGroup(target)) found.push(...await commandsIn(target, `${prefix}${route} `));
    else {
      // These take another tool's command line, which that tool's manual describes.
      const flags = prefix === "as " ? [] : Object.entries(target.flags ?? {}).map(flagEntry);
      found.push({ name: prefix + route, command: target, flags });
    }
  }
  return found;
}

const topLevelName = ({ name }: CommandEntry): string => name.split(" ")[0];

function commandsWith({ item }: FlagEntry, all: readonly CommandEntry[]): CommandEntry[] {
  return all.filter(({ flags }) => flags.some((flag) => flag.item === item));
}

function isCommon(flag: FlagEntry, all: readonly CommandEntry[]): boolean {
  return flag.name !== "--format" &&
    new Set(commandsWith(flag, all).map(topLevelName)).size > MOST_WITH_OWN_COPY;
}

/** The names of some commands. A group's name stands for all of its commands. */
function namesOf(some: readonly CommandEntry[], all: readonly CommandEntry[]): string {
  const isWhole = (group: string): boolean =>
    all.every((each) => topLevelName(each) !== group || some.includes(each));
  return codeList([
    ...new Set(some.map((each) => isWhole(topLevelName(each)) ? topLevelName(each) : each.name)),
  ]);
}

function commonFlags(all: readonly CommandEntry[]): string[] {
  const common = all.flatMap(({ flags }) => flags).filter((flag) => isCommon(flag, all));
  const byCommands = Map.groupBy(common, (flag) => {
    const takers = commandsWith(flag, all);
    const others = all.filter((each) => !takers.includes(each));
    return takers.length > others.length
      ? `For all commands except ${namesOf(others, all)}:`
      : `For ${namesOf(takers, all)}:`;
  });
  return [...byCommands].reverse().flatMap(([commands, flags]) => [
    commands,
    ...list([...new Set(flags.map(({ item }) => item))]),
  ]);
}

/** A flag is described under the first command that has it, and later ones refer to that. */
function section(entry: CommandEntry, all: readonly CommandEntry[]): string[] {
  const { name, command, flags } = entry;
  const describedBy = Map.groupBy(
    flags.filter((flag) => !isCommon(flag, all)),
    (flag) => flag.name === "--format" ? entry : commandsWith(flag, all)[0],
  );
  const own = (describedBy.get(entry) ?? []).map(({ item }) => item);
  const borrowed = [...describedBy].filter(([other]) => other !== entry)
    .map(([other, same]) => `${codeList(same.map((flag) => flag.name))}: As for ${code(other.name)}`);
  return [
    `## ${code([name, ...(command.operands ?? []).map(operandUsage)].join(" "))}`,
    `${plainText(command.brief)}.`,
    ...list([...own, ...borrowed]),
  ];
}

/** The commands for the shells differ only in name, so they share a section. */
function completionsEntry(shells: readonly CommandEntry[]): CommandEntry {
  const [first] = shells;
  const name = `completions ${shells.map((each) => each.name.split(" ")[1]).join("|")}`;
  return { ...first, name, command: { ...first.command, brief: "Print a shell's completion script" } };
}

/** The text of docs/commands.md. */
export async function commandsPage(): Promise<string> {
  const found = await commandsIn(COMMANDS, "");
  const shells = found.filter((each) => topLevelName(each) === "completions");
  const all = [...found.filter((each) => !shells.includes(each)), completionsEntry(shells)];
  return page("src/cli/", [
    "# Commands",
    "`commitwright COMMAND --help` adds details and examples. With no command, `lint` runs. " +
    "The first `--format` listed is the default.",
    "## Common flags",
    ...commonFlags(all),
    ...all.flatMap((entry) => section(entry, all)),
  ]);
}
