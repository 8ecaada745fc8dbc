// The parts of a Rust pattern that stand for one character: literals, escapes and classes.
import {
  asciiClass,
  type CharacterSet,
  complement,
  type Folding,
  perlClass,
  rangeSet,
  unicodeClass,
} from "./character_sets.ts";

/** The crate that reads a pattern. regex-lite knows only ASCII classes, and no operations on them. */
export type RustCrate = "regex" | "regex-lite";

export const NO_BACKTRACKING =
  "look-around and back-references are not supported, as they can take exponential time";

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };
const DEEPEST = 250;

const OPERATIONS: Readonly<Record<string, (left: boolean, right: boolean) => boolean>> = {
  "&&": (left, right) => left && right,
  "--": (left, right) => left && !right,
  "~~": (left, right) => left !== right,
};

/** Every method throws a SyntaxError that names what it cannot read. */
export class PatternScanner {
  protected at = 0;
  /** The letters of the flags that are on. */
  protected flags = "u";
  #depth = 0;

  constructor(private readonly source: string, private readonly crate: RustCrate) {}

  protected get unicode(): boolean {
    return this.crate === "regex" && this.flags.includes("u");
  }

  get #folding(): Folding {
    return !this.flags.includes("i") ? "none" : this.unicode ? "unicode" : "ascii";
  }

  /** What a sticky expression matches here. Under (?x), whitespace and comments before it are passed over. */
  protected peek(expression: RegExp): RegExpExecArray | null {
    const space = /(?:\p{White_Space}|#[^\n]*)*/uy;
    space.lastIndex = this.at;
    if (this.flags.includes("x")) this.at += space.exec(this.source)![0].length;
    expression.lastIndex = this.at;
    return expression.exec(this.source);
  }

  protected take(expression: RegExp): RegExpExecArray | null {
    const match = this.peek(expression);
    if (match) this.at += match[0].length;
    return match;
  }

  protected nested<T>(read: () => T): T {
    if (++this.#depth > DEEPEST) throw new SyntaxError("it is nested too deeply");
    const result = read();
    this.#depth--;
    return result;
  }

  #requireFullCrate(what: string): void {
    if (this.crate === "regex-lite") throw new SyntaxError(`regex-lite does not support ${what}`);
  }

  /** A literal, an escape or a class in brackets. */
  protected characterSet(): CharacterSet {
    if (this.take(/\[/y)) return this.#bracketed();
    const item = this.#primitive();
    return typeof item === "number" ? rangeSet(item, item, this.#folding) : item;
  }

  /** One code point, or the set of an escape such as \d. */
  #primitive(): number | CharacterSet {
    const hex = this.take(/\\(?:[xuU]\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y);
    if (hex) {
      const code = parseInt(hex.slice(1).join(""), 16);
      if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return code;
      throw new SyntaxError(`${hex[0]} is not a Unicode character`);
    }
    const property = this.take(/\\([pP])(?:\{([^}]*)\}|([^{]))/uy);
    if (property) {
      this.#requireFullCrate(`Unicode classes such as ${property[0]}`);
      const set = unicodeClass(property[2] ?? property[3], this.#folding);
      if (set) return property[1] === "P" ? complement(set) : set;
      throw new SyntaxError(
        `${
          property[0]
        } is not supported; name a general category, a script or a binary property, as Unicode spells it`,
      );
    }
    const [written, escaped] = this.take(/\\(.?)|./suy) ?? [];
    if (written === undefined) throw new SyntaxError('a "[" is not closed');
    if (escaped === undefined) return written.codePointAt(0)!;
    if (/[dswDSW]/.test(escaped)) return perlClass(escaped, this.unicode);
    if (escaped in CONTROLS) return CONTROLS[escaped];
    if (/[^\dA-Za-z<>\x80-\u{10ffff}]/u.test(escaped)) return escaped.charCodeAt(0);
    throw new SyntaxError(/\d/.test(escaped) ? NO_BACKTRACKING : `${written} is not a valid escape here`);
  }

  /** class = "[", [ "^" ], union, { ( "&&" | "--" | "~~" ), union }, "]" */
  #bracketed(): CharacterSet {
    const negated = this.take(/\^/y);
    const opening: CharacterSet[] = [];
    while (this.take(/-/y)) opening.push((code) => code === 45);
    if (opening.length === 0 && this.take(/\]/y)) opening.push((code) => code === 93);
    let set = this.#union(opening);
    for (let operator; (operator = this.take(/&&|--|~~/y)?.[0]);) {
      this.#requireFullCrate(`"${operator}" in a class`);
      const [left, right, operation] = [set, this.#union([]), OPERATIONS[operator]];
      set = (code) => operation(left(code), right(code));
    }
    this.take(/\]/y);
    return negated ? complement(set) : set;
  }

  #union(members: CharacterSet[]): CharacterSet {
    while (!this.peek(/\]|&&|--|~~/y)) members.push(this.#member());
    return (code) => members.some((member) => member(code));
  }

  #member(): CharacterSet {
    const [written = "", negated, name] = this.peek(/\[:(\^?)([a-z]+):\]/y) ?? [];
    const named = asciiClass(name, this.#folding);
    if (named) {
      this.at += written.length;
      return negated ? complement(named) : named;
    }
    if (this.take(/\[/y)) {
      this.#requireFullCrate('character classes cannot be nested; write "\\[" for a bracket');
      return this.nested(() => this.#bracketed());
    }
    const first = this.#primitive();
    const dash = this.at;
    if (!this.take(/-/y) || this.peek(/[\]-]/y)) {
      this.at = dash;
      return typeof first === "number" ? rangeSet(first, first, this.#folding) : first;
    }
    const last = this.#primitive();
    if (typeof first === "number" && typeof last === "number" && first <= last) {
      return rangeSet(first, last, this.#folding);
    }
    throw new SyntaxError('a range must go from one character up to another; write "\\-" for a hyphen');
  }
}
