// Sets of characters, as Rust's regex crate defines them.

/** Whether a code point is in the set. */
export type CharacterSet = (code: number) => boolean;

const ASCII_CLASSES: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\0-\\x7f",
  blank: "\\t ",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

/** \d, \s and \w: in ASCII, and in Unicode. */
const PERL_CLASSES: Readonly<Record<string, readonly [string, string]>> = {
  d: [ASCII_CLASSES.digit, "\\p{Nd}"],
  s: [ASCII_CLASSES.space, "\\p{White_Space}"],
  w: [ASCII_CLASSES.word, "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}"],
};

const PROPERTY_KEYS: Readonly<Record<string, string>> = {
  gc: "gc",
  generalcategory: "gc",
  sc: "sc",
  script: "sc",
  scx: "scx",
  scriptextensions: "scx",
};

/** Which letters also match in their other case. */
export type Folding = "none" | "ascii" | "unicode";

/** The set that JavaScript writes as `[members]`. Its engine sees one character, so it cannot backtrack. */
export function setOf(members: string, folding: Folding = "none"): CharacterSet {
  const pattern = new RegExp(`[${members}]`, folding === "unicode" ? "iu" : "u");
  const has: CharacterSet = (code) => pattern.test(String.fromCodePoint(code));
  if (folding !== "ascii") return has;
  return (code) => has(code) || ((code | 32) >= 97 && (code | 32) <= 122 && has(code ^ 32));
}

export function rangeSet(first: number, last: number, folding: Folding): CharacterSet {
  return setOf(`\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`, folding);
}

export function complement(set: CharacterSet): CharacterSet {
  return (code) => !set(code);
}

/** The same set, which works out each answer once. */
export function memoized(set: CharacterSet): CharacterSet {
  const ascii = new Int8Array(128);
  const others = new Map<number, boolean>();
  return (code) => {
    if (code < 128) return (ascii[code] ||= set(code) ? 1 : -1) > 0;
    if (!others.has(code)) others.set(code, set(code));
    return others.get(code)!;
  };
}

/** The set of \d, \s or \w, by its letter; a capital gives the complement. */
export function perlClass(letter: string, unicode: boolean): CharacterSet {
  const set = setOf(PERL_CLASSES[letter.toLowerCase()][Number(unicode)]);
  return letter in PERL_CLASSES ? set : complement(set);
}

/** The set of `[:name:]`, if there is one. */
export function asciiClass(name: string, folding: Folding): CharacterSet | undefined {
  return Object.hasOwn(ASCII_CLASSES, name) ? setOf(ASCII_CLASSES[name], folding) : undefined;
}

/** Rust ignores case, separators and a leading "is" in a name. JavaScript takes one spelling, so we try several. */
function spellings(name: string): string[] {
  return [name, name.replace(/^is[ _-]?/i, "")].flatMap((each) => {
    const words = each.trim().split(/[ _-]+|(?<=[a-z])(?=[A-Z])/);
    const titled = words.map((word) => word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase());
    return [words.join("_"), each, titled.join("_"), each.toUpperCase()];
  }).filter((each) => /^\w+$/.test(each));
}

/** The set of `\p{query}`, for a general category, a script or a binary property. */
export function unicodeClass(query: string, folding: Folding): CharacterSet | undefined {
  const [, key, operator, name] = /^(?:(.*?)(!=|[:=]))?(.*)$/s.exec(query)!;
  const prefixes = key === undefined
    ? ["", "sc="]
    : [`${PROPERTY_KEYS[key.toLowerCase().replace(/[ _-]/g, "")]}=`];
  for (const property of prefixes.flatMap((prefix) => spellings(name).map((each) => prefix + each))) {
    try {
      const set = setOf(`\\p{${property}}`, folding);
      return operator === "!=" ? complement(set) : set;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}
