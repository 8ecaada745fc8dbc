// commitlint's flags. They follow the habits of yargs, which our own parser does not have: a value that may
// be left out, lists, camelCase names and "--flag=false".
import { isMapping } from "../../../config/document.ts";
import { Failure } from "../../../failure.ts";
import { didYouMean } from "../../../text/nearest.ts";
import { type Flag, type Parsed, toggle, value, values } from "../../command.ts";

export const FLAGS = {
  edit: value("FILE", "Check a message file; without FILE, git's COMMIT_EDITMSG", "e"),
  env: value("NAME", "Check the file whose path is in this environment variable", "E"),
  from: value("A", "Check the commits after A", "f"),
  to: value("B", "End at B instead of HEAD", "t"),
  last: toggle("Check the last commit", "l"),
  "from-last-tag": toggle("Check the commits after the last tag"),
  "git-log-args": value("ARGS", "More arguments for git log, separated by spaces"),
  path: values("PATH", "Check only commits that change these paths"),
  cwd: value("FOLDER", "Work in this folder", "d"),
  config: value("FILE", "Use this config", "g"),
  extends: values("NAME", "Extend these configs in place of the file's", "x"),
  "parser-preset": value("NAME", "Use this parser preset", "p"),
  "default-config": toggle("Use config-conventional if no rules are found"),
  "no-config-code": toggle("Refuse to run a JavaScript or TypeScript config"),
  "print-config": value("FORMAT", 'Print the resolved config; "json" puts it on one line'),
  strict: toggle("Exit 2 on warnings and 3 on errors", "s"),
  format: value("MODULE", "Print with this formatter", "o"),
  "help-url": value("URL", "Show this URL with the problems", "H"),
  quiet: toggle("Print nothing", "q"),
  verbose: toggle("Also report messages without problems", "V"),
  "legacy-output": toggle("Show the input on the report's first line"),
  color: toggle("Use colour on a terminal; --no-color does not", "c"),
  options: value("FILE", "Read more flags from a JSON file or a module"),
  version: toggle("Print the version", "v"),
};

export type CommitlintFlags = Partial<Parsed<typeof FLAGS>> & { readonly help?: boolean };

const ALL = new Map<string, Flag>(Object.entries({ ...FLAGS, help: toggle("", "h") }));

const SHORT = new Map([...ALL].map(([name, { short }]) => [short ?? name, name]));

function nameOf(written: string): string {
  const name = SHORT.get(written) ?? written.replace(/(?<=.)[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (ALL.has(name)) return name;
  throw new Failure(
    "usage",
    `unknown argument "${written}"; ${didYouMean(name, ALL.keys()) ?? "see --help"}`,
  );
}

/** "-qV" is "-q -V". */
function ungrouped(word: string): string[] {
  const [, letters, rest = ""] = /^-([A-Za-z]{2,})(=.*)?$/s.exec(word) ?? [];
  return letters === undefined
    ? [word]
    : [...letters].map((letter, at) => `-${letter}${at === letters.length - 1 ? rest : ""}`);
}

export function parseFlags(args: readonly string[]): CommitlintFlags {
  const flags: Record<string, unknown> = {};
  const words = args.filter((word) => word !== "--").flatMap(ungrouped);
  for (let word; (word = words.shift()) !== undefined;) {
    const [, negation, written, attached] = /^--?(no-(?!config-code))?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (written === undefined) {
      throw new Failure("usage", `unknown argument "${word}"; a message is read from standard input`);
    }
    const name = nameOf(written);
    const { placeholder, repeatable } = ALL.get(name)!;
    const next = (wanted: RegExp): string | undefined =>
      wanted.test(words[0] ?? "-") && words.length > 0 ? words.shift() : undefined;
    if (placeholder === undefined) {
      flags[name] = !negation && (attached ?? next(/^(?:true|false)$/)) !== "false";
    } else if (repeatable) {
      const list = (flags[name] ??= []) as string[];
      for (
        let item: string | undefined = attached ?? next(/^(?!-)/);
        item !== undefined;
        item = next(/^(?!-)/)
      ) list.push(item);
    } else {
      flags[name] = attached ?? next(name === "git-log-args" ? /^/ : /^(?!-)/) ?? "";
    }
  }
  return flags;
}

/** The flags in the file that --options names. */
export function flagsFrom(data: unknown): CommitlintFlags {
  if (!isMapping(data)) throw new Failure("usage", "--options: expected a mapping of flags to values");
  return parseFlags(
    Object.entries(data).flatMap(([name, given]) =>
      [given].flat().map((item) => item === true ? `--${name}` : `--${name}=${item}`)
    ),
  );
}
