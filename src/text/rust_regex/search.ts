// Matches a pattern's tree by following every path through it at once (a Pike VM), so in time linear in the
// text. RE2 cannot stand in: its \b knows only ASCII, and it has no way to say what Rust's does.
import { type CharacterSet, memoized } from "./character_sets.ts";
import { EDGE, type Look, type PatternNode, TEXT_START } from "./parse.ts";

/** The start and the end of group 0, then of group 1, and so on. */
export type GroupOffsets = readonly (number | undefined)[];

/** The first match at or after `from`. Without `offsets` it only tells whether there is one, which is quicker. */
export type Search = (text: string, from: number, offsets: boolean) => GroupOffsets | undefined;

/** A state reads a character, tests the position, notes the position in a slot, or forks. With no `next` it is a match. */
interface State {
  readonly set: CharacterSet | undefined;
  readonly look: Look | undefined;
  readonly slot: number | undefined;
  next: State | undefined;
  /** The second choice of a fork. */
  other: State | undefined;
  /** The last step in which some path reached it. */
  reached: number;
}

/** The paths that are alive, by priority: where each stands, and its offsets so far. */
interface Paths {
  readonly states: State[];
  readonly offsets: GroupOffsets[];
}

const MOST_STATES = 200_000;

function compile(root: PatternNode): State {
  let count = 0;
  function state({ set, look, slot, next, other }: Partial<State>): State {
    if (++count > MOST_STATES) throw new SyntaxError("its repetitions make it too large");
    return { set, look, slot, next, other, reached: 0 };
  }

  function repeat({ item, least, most, greedy }: PatternNode & { kind: "repeat" }, exit: State): State {
    const fork = (again: State | undefined): Partial<State> =>
      greedy ? { next: again, other: exit } : { next: exit, other: again };
    let start = exit;
    if (most === Infinity) {
      const loop = state({});
      const body = build(item, loop);
      Object.assign(loop, fork(body));
      start = least === 0 ? state(fork(body)) : body;
    } else for (let turn = least; turn < most; turn++) start = state(fork(build(item, start)));
    for (let turn = Number(most === Infinity); turn < least; turn++) {
      start = state({ next: build(item, start) });
    }
    return start;
  }

  /** The first state of a node that goes on to `next`. */
  function build(node: PatternNode, next: State): State {
    switch (node.kind) {
      case "set":
      case "look":
        return state({ ...node, next });
      case "sequence":
        return node.items.reduceRight((rest, item) => build(item, rest), next);
      case "choice":
        return node.items.map((item) => build(item, next))
          .reduceRight((other, first) => state({ next: first, other }));
      case "group":
        return state({
          slot: 2 * node.index,
          next: build(node.item, state({ slot: 2 * node.index + 1, next })),
        });
      case "repeat":
        return repeat(node, next);
    }
  }
  return build(root, state({}));
}

/** The characters that can open a match after the start of the text; undefined if an empty match might. */
function openers(start: State): CharacterSet[] | undefined {
  const reached = new Set([start]);
  for (const { set, look, next, other } of reached) {
    if (next === undefined) return undefined;
    if (set === undefined && look !== TEXT_START) reached.add(next).add(other ?? next);
  }
  return [...reached].flatMap(({ set }) => set ?? []);
}

function codeBefore(text: string, at: number): number {
  if (at === 0) return EDGE;
  const pair = at > 1 ? text.codePointAt(at - 2)! : 0;
  return pair > 0xffff ? pair : text.charCodeAt(at - 1);
}

/** Throws a SyntaxError if the pattern is too large. */
export function compileSearch(root: PatternNode): Search {
  const start = compile(root);
  const opening = openers(start);
  const opens = opening && memoized((code) => opening.some((set) => set(code)));
  const forks: Paths = { states: [], offsets: [] };
  let step = 0;

  return (text, from, wantsOffsets) => {
    /** Follows a path at one position, up to each state that reads a character or is a match. */
    function follow(into: Paths, first: State, sofar: GroupOffsets, at: number): void {
      for (
        let state: State | undefined = first;
        state;
        state = forks.states.pop(), sofar = forks.offsets.pop()!
      ) {
        while (state.reached !== step) {
          state.reached = step;
          if (state.set || !state.next) {
            into.states.push(state);
            into.offsets.push(sofar);
            break;
          }
          if (state.look && !state.look(codeBefore(text, at), text.codePointAt(at) ?? EDGE)) break;
          if (state.slot !== undefined && wantsOffsets) {
            sofar = Object.assign([...sofar], { [state.slot]: at });
          }
          if (state.other) {
            forks.states.push(state.other);
            forks.offsets.push(sofar);
          }
          state = state.next;
        }
      }
    }

    let paths: Paths = { states: [], offsets: [] };
    let found: GroupOffsets | undefined;
    for (let at = from; at <= text.length;) {
      if (paths.states.length === 0) {
        if (found || (at > 0 && opening?.length === 0)) break;
        for (let code; at > 0 && opens && at < text.length && !opens(code = text.codePointAt(at)!);) {
          at += code > 0xffff ? 2 : 1;
        }
        step++;
      }
      if (!found) follow(paths, start, [], at);
      const code = text.codePointAt(at) ?? EDGE;
      const { states, offsets } = paths;
      paths = { states: [], offsets: [] };
      at += code > 0xffff ? 2 : 1;
      step++;
      for (let index = 0; index < states.length; index++) {
        const { set, next } = states[index];
        if (next === undefined) {
          if (!wantsOffsets) return [];
          // The paths after it have a lower priority.
          found = offsets[index];
          break;
        }
        if (code !== EDGE && set!(code)) follow(paths, next, offsets[index], at);
      }
    }
    return found;
  };
}
