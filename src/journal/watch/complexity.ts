import { declaredFunction, isComment } from "./source.ts";

const KEYWORDS = "if|elif|elsif|elseif|else|for|foreach|switch|case|select|catch|while|do";

/** A language's own words for the same branches. Elsewhere these are ordinary names. */
const OWN_KEYWORDS: ReadonlyMap<string, string> = new Map(Object.entries({
  python: "except|match(?= [^=]*:$)",
  ruby: "unless|until|when|rescue",
  perl: "unless|until",
  rust: "match|loop",
  kotlin: "when",
  swift: "guard",
  lua: "until",
  sh: "until",
}));

function branchPattern(language: string): RegExp {
  const own = OWN_KEYWORDS.has(language) ? `|(?<!\\.)(?:${OWN_KEYWORDS.get(language)})` : "";
  return new RegExp(String.raw`(?<![\p{L}\d_$])(?:${KEYWORDS}${own})(?![\p{L}\d_$])|&&|\|\|`, "gu");
}

export interface FunctionScore {
  readonly name: string;
  readonly line: number;
  score: number;
}

export interface Complexity {
  readonly score: number;
  /** The most complex first. */
  readonly functions: readonly FunctionScore[];
}

/** One, and one more for each branching keyword. A function reaches as far as its indentation does. */
export function complexityOf(lines: readonly string[], language = ""): Complexity {
  const branch = branchPattern(language);
  const functions: FunctionScore[] = [];
  const open: { indent: number; entry: FunctionScore }[] = [];
  let score = 1;
  for (const [index, text] of lines.entries()) {
    const indent = text.search(/\S/);
    if (indent < 0 || isComment(text)) continue;
    // A brace on its own line, or the end of a list of parameters, still belongs to the declaration.
    while (open.length > 0 && indent <= open.at(-1)!.indent && !"{)".includes(text[indent])) open.pop();
    const name = declaredFunction(text);
    if (name !== undefined) {
      functions.push({ name, line: index + 1, score: 1 });
      open.push({ indent, entry: functions.at(-1)! });
    }
    const branches = text.match(branch)?.length ?? 0;
    score += branches;
    if (open.length > 0) open.at(-1)!.entry.score += branches;
  }
  return { score, functions: functions.sort((a, b) => b.score - a.score) };
}
