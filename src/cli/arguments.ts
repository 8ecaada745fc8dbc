// Reads a command's arguments by its declaration. It is our own because it runs at every commit, and the
// lightest library took a third of the time that a whole check may take.
import { Failure } from "../failure.ts";
import { print } from "../host/terminal.ts";
import { didYouMean } from "../text/nearest.ts";
import { alternatives, quoted } from "../text/wording.ts";
import type { Command, ExitCode, Flag, Flags } from "./command.ts";
import { flagForOperand, flagMeant } from "./suggestions.ts";

interface Scanned {
  readonly given: Record<string, unknown>;
  readonly operands: string[];
  passed?: string[];
}

/** A word with a space after its dash, such as "- fix it", is a message and no flag. */
const FLAG = /^(--[^\s=]+|-[A-Za-z]+)(?:=(.*))?$/s;

function refusal(why: string): Failure {
  return new Failure("usage", why, { code: "bad-arguments" });
}

/** The long names in "--name", or in a run of letters such as "-Tf". */
function namesIn(written: string, { flags = {}, adviceFor }: Command): string[] {
  const known = Object.keys(flags);
  const long = written.startsWith("--");
  return (long ? [written.slice(2)] : [...written.slice(1)]).map((word) => {
    const found = known.find((name) => (long ? name : flags[name].short) === word);
    if (found !== undefined) return found;
    const near = flagMeant(written, flags) ?? adviceFor?.(written);
    throw refusal(`unknown flag ${quoted(written)}${near ? `; ${near}` : ""}`);
  });
}

/** Splits "-n5" or "-TfFILE" after the first letter that takes a value, as getopt does. */
function splitAttached(word: string, flags: Flags): [written: string, value: string] | undefined {
  if (!word.startsWith("-")) return undefined;
  // "-format" is a long flag that lost a dash, and not -f with the value "ormat".
  if (Object.hasOwn(flags, word.slice(1).split("=")[0])) return undefined;
  const byLetter = (letter: string): Flag | undefined =>
    Object.values(flags).find(({ short }) => short === letter);
  const isToggle = (letter: string): boolean => {
    const flag = byLetter(letter);
    return flag !== undefined && flag.placeholder === undefined;
  };
  for (let at = 1; at < word.length - 1; at++) {
    const flag = byLetter(word[at]);
    if (flag === undefined) return undefined;
    if (flag.placeholder === undefined) continue;
    const rest = word.slice(at + 1);
    // "-fT" is two flags in the wrong order.
    return [...rest].every(isToggle) ? undefined : [word.slice(0, at + 1), rest.replace(/^=/, "")];
  }
  return undefined;
}

function valueFor(name: string, { placeholder, choices }: Flag, text: string | undefined): unknown {
  if (placeholder === undefined) {
    if (text === undefined || text === "true" || text === "false") return text !== "false";
    throw refusal(`--${name} takes no value`);
  }
  if (text === undefined) throw refusal(`--${name} needs a value: --${name} ${placeholder}`);
  if (choices === undefined || choices.includes(text)) return text;
  const advice = didYouMean(text, choices) ?? `use ${alternatives(choices)}`;
  throw refusal(`${quoted(text)} is not valid for --${name}; ${advice}`);
}

function scan(command: Command, args: readonly string[]): Scanned {
  const { flags = {}, passesOn } = command;
  const scanned: Scanned = { given: {}, operands: [] };
  const { given, operands } = scanned;
  const words = [...args];
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--") {
      if (passesOn) scanned.passed = words;
      else operands.push(...words);
      break;
    }
    const [written, attached] = splitAttached(word, flags) ?? FLAG.exec(word)?.slice(1) ?? [];
    if (written === undefined) {
      operands.push(word);
      continue;
    }
    namesIn(written, command).forEach((name, index, names) => {
      const flag = flags[name];
      const last = index === names.length - 1;
      // A missing value must not swallow the next flag. One that looks like a flag is written --name=VALUE.
      const follows = flag.placeholder !== undefined && words[0] !== "--" && !FLAG.test(words[0] ?? "");
      const value = valueFor(
        name,
        flag,
        last ? attached ?? (follows ? words.shift() : undefined) : undefined,
      );
      if (flag.repeatable) given[name] = [...given[name] as unknown[] ?? [], value];
      else if (flag.placeholder === undefined || !(name in given)) given[name] = value;
      else throw refusal(`--${name} is given twice`);
    });
  }
  for (const [name, { placeholder, repeatable, fallback }] of Object.entries(flags)) {
    given[name] ??= repeatable ? [] : placeholder ? fallback : false;
  }
  return scanned;
}

function checkOperands(command: Command, operands: readonly string[]): void {
  const { operands: declared = [] } = command;
  const missing = declared[operands.length];
  if (missing && !missing.optional) throw refusal(`${missing.placeholder} is missing`);
  if (operands.length <= declared.length || declared[0]?.many) return;
  const extra = operands[declared.length];
  const advice = declared.length > 0
    ? "put quotes around an argument that contains spaces"
    : flagForOperand(extra, command) ?? command.adviceFor?.(extra);
  throw refusal(`unexpected argument ${quoted(extra)}${advice ? `; ${advice}` : ""}`);
}

/** Parses the arguments and runs the command, or prints its help. `name` is the whole of "commitwright lint". */
export async function runCommand(name: string, command: Command, args: readonly string[]): Promise<ExitCode> {
  if (command.raw) return await command.run({}, args, undefined);
  const first = args.find((word) => word === "--" || word === "--help" || word === "-h");
  if (first !== undefined && first !== "--") {
    return print((await import("./help.ts")).commandHelp(name, command));
  }
  let scanned: Scanned;
  try {
    checkOperands(command, (scanned = scan(command, args)).operands);
  } catch (error) {
    throw error instanceof Failure ? refusal(`${error.message} (see "${name} --help")`) : error;
  }
  return await command.run(scanned.given, scanned.operands, scanned.passed);
}
