// Reads a pattern in the syntax of Rust's regex crate into a tree.
import { type CharacterSet, memoized, perlClass } from "./character_sets.ts";
import { NO_BACKTRACKING, PatternScanner, type RustCrate } from "./scanner.ts";

/** A test on a position, by the code points on its two sides. At an end of the text, that side is EDGE. */
export type Look = (before: number, after: number) => boolean;

export const EDGE = -1;

export type PatternNode =
  | { readonly kind: "set"; readonly set: CharacterSet }
  | { readonly kind: "look"; readonly look: Look }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly PatternNode[] }
  | { readonly kind: "group"; readonly item: PatternNode; readonly index: number }
  | {
    readonly kind: "repeat";
    readonly item: PatternNode;
    readonly least: number;
    readonly most: number;
    readonly greedy: boolean;
  };

export interface PatternTree {
  readonly root: PatternNode;
  /** The name of each group by its number. Group 0 is the whole match. */
  readonly groups: readonly (string | undefined)[];
}

const [LF, CR] = [10, 13];

export const TEXT_START: Look = (before) => before === EDGE;
const TEXT_END: Look = (_, after) => after === EDGE;

/** By whether the characters on the two sides are word characters. */
const WORD_LOOKS: Readonly<Record<string, (before: boolean, after: boolean) => boolean>> = {
  "b": (before, after) => before !== after,
  "B": (before, after) => before === after,
  "<": (before, after) => !before && after,
  ">": (before, after) => before && !after,
  "start": (before, after) => !before && after,
  "end": (before, after) => before && !after,
  "start-half": (before) => !before,
  "end-half": (_, after) => !after,
};

class PatternParser extends PatternScanner {
  readonly #groups: (string | undefined)[] = [undefined];

  tree(): PatternTree {
    const item = this.#choice();
    if (this.peek(/\)/y)) throw new SyntaxError('a ")" has no matching "("');
    return { root: { kind: "group", item, index: 0 }, groups: this.#groups };
  }

  /** choice = sequence, { "|", sequence } */
  #choice(): PatternNode {
    const items = [this.#sequence()];
    while (this.take(/\|/y)) items.push(this.#sequence());
    return { kind: "choice", items };
  }

  /** sequence = { "(?", flags, ")" | atom, { repetition } } */
  #sequence(): PatternNode {
    const items: PatternNode[] = [];
    while (!this.peek(/[|)]|$/y)) {
      const flags = this.take(/\(\?([a-zA-Z-]+)\)/y);
      if (flags) this.#setFlags(flags[1]);
      else items.push(this.#repeated(this.#atom()));
    }
    return { kind: "sequence", items };
  }

  #setFlags(written: string): void {
    const [, on, off = ""] = /^([imsUuxR]*)(?:-([imsUuxR]+))?$/.exec(written) ?? [];
    if (on === undefined || /(.).*\1/.test(written)) {
      throw new SyntaxError(`"${written}" are not valid flags`);
    }
    this.flags = [...this.flags + on].filter((flag) => !off.includes(flag)).join("");
  }

  #repeated(item: PatternNode): PatternNode {
    const [written, sign, from, comma, to, lazy] =
      this.take(/(?:([*+?])|\{\s*(\d+)\s*(?:(,)\s*(\d*)\s*)?\})(\?)?/y) ?? [];
    if (written === undefined) return item;
    const least = sign ? Number(sign === "+") : Number(from);
    const most = sign ? sign === "?" ? 1 : Infinity : comma ? Number(to || Infinity) : least;
    if (least > most) throw new SyntaxError(`in ${written}, the minimum is above the maximum`);
    const greedy = (lazy === undefined) !== this.flags.includes("U");
    return this.nested(() => this.#repeated({ kind: "repeat", item, least, most, greedy }));
  }

  #atom(): PatternNode {
    const stray = this.peek(/[*+?{]/y)?.[0];
    if (stray) {
      throw new SyntaxError(`"${stray}" has nothing to repeat; write "\\${stray}" to match the character`);
    }
    if (this.take(/\(/y)) return this.nested(() => this.#group());
    const look = this.#look();
    if (look) return { kind: "look", look };
    if (!this.take(/\./y)) return { kind: "set", set: memoized(this.characterSet()) };
    const [all, crlf] = [this.flags.includes("s"), this.flags.includes("R")];
    return { kind: "set", set: (code) => all || (code !== LF && !(crlf && code === CR)) };
  }

  #group(): PatternNode {
    if (this.peek(/\?(?:<?[=!]|P=)/y)) throw new SyntaxError(NO_BACKTRACKING);
    const outer = this.flags;
    const [, name, flags] = this.take(/\?(?:P?<([\p{L}_][\p{L}\p{N}_.[\]]*)>|([a-zA-Z-]*):)/uy) ?? [];
    if (name !== undefined && this.#groups.includes(name)) {
      throw new SyntaxError(`two groups are named ${name}`);
    }
    const index = flags === undefined ? this.#groups.push(name) - 1 : undefined;
    if (flags) this.#setFlags(flags);
    const item = this.#choice();
    if (!this.take(/\)/y)) throw new SyntaxError('a "(" is not closed');
    this.flags = outer;
    return index === undefined ? item : { kind: "group", item, index };
  }

  #look(): Look | undefined {
    const [, anchor, named, letter] =
      this.take(/([$^]|\\[Az])|\\b\{((?:start|end)(?:-half)?)\}|\\([bB<>])/y) ?? [];
    if (named ?? letter) {
      const [holds, word] = [WORD_LOOKS[named ?? letter], memoized(perlClass("w", this.unicode))];
      return (before, after) => holds(before !== EDGE && word(before), after !== EDGE && word(after));
    }
    if (anchor === undefined) return undefined;
    const starts = anchor === "^" || anchor === "\\A";
    if (anchor.length > 1 || !this.flags.includes("m")) return starts ? TEXT_START : TEXT_END;
    const crlf = this.flags.includes("R");
    return (before, after) => {
      const side = starts ? before : after;
      if (crlf && before === CR && after === LF) return false;
      return side === EDGE || side === LF || (crlf && side === CR);
    };
  }
}

/** Throws a SyntaxError that names what is wrong. */
export function parseRustPattern(source: string, crate: RustCrate): PatternTree {
  return new PatternParser(source, crate).tree();
}
