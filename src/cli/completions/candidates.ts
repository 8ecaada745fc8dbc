// What may come next on a command line, from the same declarations that drive parsing.
import { type Command, type Flag, type Group, isGroup } from "../command.ts";
import { type Candidate, type Completion, flagValues, operandValues } from "./values.ts";

const HELP: Candidate = ["--help", "Show help"];
const VERSION: Candidate = ["--version", "Show the version"];

function flagNamed({ flags = {} }: Command, word: string | undefined): [string, Flag] | undefined {
  return Object.entries(flags).find(([name, { short }]) =>
    word === `--${name}` || (short && word === `-${short}`)
  );
}

function takesValue(command: Command, word: string | undefined): boolean {
  return flagNamed(command, word)?.[1].placeholder !== undefined;
}

async function inCommand(
  name: string,
  command: Command,
  before: string[],
  word: string,
): Promise<Completion> {
  if (command.raw || before.includes("--")) return "files";
  if (takesValue(command, before.at(-1))) return await flagValues(...flagNamed(command, before.at(-1))!);

  const attached = /^(--[^=]+)=/.exec(word)?.[1];
  if (attached !== undefined) {
    const found = takesValue(command, attached) ? await flagValues(...flagNamed(command, attached)!) : [];
    return typeof found === "string" ? found : found.map(([text, about]) => [`${attached}=${text}`, about]);
  }

  const given = before.filter((each, at) => !each.startsWith("-") && !takesValue(command, before[at - 1]));
  const operands = command.operands ?? [];
  const operand = operands[operands[0]?.many ? 0 : given.length];
  if (operand && !word.startsWith("-")) return await operandValues(name, operand);
  const used = new Set(before.map((each) => flagNamed(command, each.split("=")[0])?.[0]));
  const open = Object.entries(command.flags ?? {}).filter(([flag, { repeatable }]) =>
    repeatable || !used.has(flag)
  );
  return [...open.map(([flag, { brief }]): Candidate => [`--${flag}`, brief]), HELP];
}

async function inGroup(group: Group, before: string[], word: string): Promise<Completion> {
  const first = before[0] ?? word;
  if (before[0] === "help") return await inGroup(group, before.slice(1), word);
  if (before.length === 0 && !word.startsWith("-")) {
    const routes = Object.entries(group.routes).filter(([route]) => route.startsWith(word));
    return await Promise.all(
      routes.map(async ([route, load]) => [route, (await load()).default.brief] as const),
    );
  }
  const named = !first.startsWith("-");
  const route = named ? first : group.fallback;
  if (route === undefined || !Object.hasOwn(group.routes, route)) return named ? [] : [HELP];
  const { default: target } = await group.routes[route]();
  const rest = named ? before.slice(1) : before;
  return await (isGroup(target) ? inGroup(target, rest, word) : inCommand(route, target, rest, word));
}

/** Completes the last of the words that follow "commitwright". */
export async function complete(root: Group, words: readonly string[]): Promise<Completion> {
  const word = words.at(-1)!;
  const found = await inGroup(root, words.slice(0, -1), word);
  if (typeof found === "string") return found;
  const all = words.length === 1 && word.startsWith("-") ? [...found, VERSION] : found;
  return all.filter(([text]) => text.startsWith(word));
}

/** Bash hands over "--format=json" as three words, and replaces only the last: it reads as "--format json". */
export function rejoin(words: readonly string[]): string[] {
  const joined: string[] = [];
  for (const [at, word] of words.entries()) {
    if (word === "=" && /^--[^=]+$/.test(words[at - 1] ?? "")) continue;
    if (word === "=" || (words[at - 1] === "=" && joined.at(-1)?.endsWith("="))) {
      joined.push((joined.pop() ?? "") + word);
    } else joined.push(word);
  }
  return words.at(-1) === "=" && !joined.at(-1)?.endsWith("=") ? [...joined, ""] : joined;
}
