import { declaredFunction, isComment, LONGEST_LINE } from "./source.ts";

const WEAK = "result temp tmp data stuff thing value item obj res resp req".split(" ");
/** The verb must be a whole word of the name: "doWork", but not "download". */
const WEAK_VERB = /^(?:[Hh]andle|[Pp]rocess|[Dd]o|[Gg]et|[Ss]et|[Mm]anage|[Rr]un)(?!\p{Ll})/u;

const QUOTED_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\s#.*/g;
const NAME = String.raw`[\p{L}_$][\p{L}\d_$]*`;
const NAMES = `(${NAME}(?:, ?${NAME})*)`;
const BINDINGS = [
  String.raw`\b(?:var|let(?: mut)?|const|val|auto) ${NAMES}`,
  String.raw`\bfor ${NAMES} in\b`,
  String.raw`(?<![\p{L}\d_$.])${NAMES} ?:=`,
  String.raw`^(?:[\w<>,[\]:*&]+ )*?[*&]*${NAMES}(?:: [^=()]+)? ?=(?![=>])`,
  String.raw`^(?!return |throw |yield |delete |await )(?:[\w<>[\]:*&]+ )+[*&]*${NAMES};`,
].map((shape) => new RegExp(shape, "u"));

/** The weak names that lines give to variables and functions. Using a name that exists is not naming. */
export function weakNamesIn(lines: readonly string[], extra: readonly string[]): string[] {
  const weak = new Set([...WEAK, ...extra].map((name) => name.toLowerCase()));
  const found = new Set<string>();
  for (const line of lines) {
    if (line.length > LONGEST_LINE || isComment(line)) continue;
    const declared = declaredFunction(line);
    if (declared && (WEAK_VERB.test(declared) || weak.has(declared.toLowerCase()))) found.add(declared);
    const code = line.replace(QUOTED_OR_COMMENT, '""').trim().replace(/\s+/g, " ");
    const bound = BINDINGS.flatMap((shape) => shape.exec(code)?.[1].split(/, ?/) ?? []);
    for (const name of bound) if (weak.has(name.toLowerCase())) found.add(name);
  }
  return [...found];
}
