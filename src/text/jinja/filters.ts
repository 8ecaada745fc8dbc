// The filters of Jinja that the library lacks, or has for only some values. They follow MiniJinja.
import { passesTest } from "./predicates.ts";
import {
  attributeOf,
  bounded,
  compare,
  isTruthy,
  itemsOf,
  type JinjaValue,
  keyOf,
  numberOf,
  textOf,
  toValue,
} from "./values.ts";

export interface FilterCall {
  readonly args: readonly JinjaValue[];
  readonly named: Readonly<Partial<Record<string, JinjaValue>>>;
  /** Applies any filter, ours or the library's. */
  apply(name: string, value: JinjaValue, args: readonly JinjaValue[]): JinjaValue;
}

/** Returns a value, or plain data. */
type Filter = (value: JinjaValue, call: FilterCall) => unknown;

const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };

function selecting(wanted: boolean, byAttribute: boolean): Filter {
  return (value, { args }) => {
    const [path, test, other] = byAttribute ? args : [undefined, ...args];
    return itemsOf(value).filter((item) => {
      const subject = attributeOf(item, path);
      return (test ? passesTest(textOf(test), subject, other) : isTruthy(subject)) === wanted;
    });
  };
}

function extreme(sign: number): Filter {
  return (value, { named: { attribute } }) => {
    const key = (item: JinjaValue): string | number => keyOf(attributeOf(item, attribute));
    const [first, ...rest] = itemsOf(value);
    return rest.reduce((best, item) => compare(key(item), key(best)) === sign ? item : best, first);
  };
}

/** The items by their key, in the order in which the keys first come. */
function grouped(items: readonly JinjaValue[], key: (item: JinjaValue) => string | number) {
  const groups = new Map<string | number, JinjaValue[]>();
  for (const item of items) groups.get(key(item))?.push(item) ?? groups.set(key(item), [item]);
  return groups;
}

function orDefault(value: JinjaValue, fallback: JinjaValue | undefined): JinjaValue {
  return value.value === undefined ? fallback ?? value : value;
}

/** Each group is a pair, whose halves also go by the names `grouper` and `list`. */
const groupby: Filter = (value, { args, named }) => {
  const grouper = (item: JinjaValue): JinjaValue =>
    orDefault(attributeOf(item, args[0] ?? named.attribute), named.default);
  const groups = grouped(itemsOf(value), (item) => keyOf(grouper(item), !isTruthy(named.case_sensitive)));
  return [...groups].sort(([a], [b]) => compare(a, b)).map(([, items]) => {
    const halves = new Map([["grouper", grouper(items[0])], ["list", toValue(items)]]);
    return Object.defineProperty(toValue([...halves.values()]), "builtins", { value: halves });
  });
};

const split: Filter = (value, { args: [separator, most] }) => {
  const text = textOf(value);
  const limit = most === undefined || numberOf(most) < 0 ? Infinity : numberOf(most);
  if (typeof separator?.value === "string") {
    const parts = text.split(separator.value);
    return parts.length > limit
      ? [...parts.slice(0, limit), parts.slice(limit).join(separator.value)]
      : parts;
  }
  return [...text.matchAll(/\S+/g)].slice(0, limit + 1)
    .map(({ 0: word, index }, count) => count === limit ? text.slice(index) : word);
};

const batch: Filter = (value, { args: [count, filler] }) => {
  const [items, size] = [itemsOf(value), bounded(numberOf(count))];
  return Array.from({ length: bounded(Math.ceil(items.length / size)) }, (_, index) => {
    const row = items.slice(index * size, (index + 1) * size);
    return filler ? row.concat(Array(size - row.length).fill(filler)) : row;
  });
};

const slice: Filter = (value, { args: [count, filler] }) => {
  const [items, columns] = [itemsOf(value), bounded(numberOf(count))];
  const [size, longer] = [Math.floor(items.length / columns), items.length % columns];
  const start = (index: number): number => index * size + Math.min(index, longer);
  return Array.from(
    { length: columns },
    (_, index) => items.slice(start(index), start(index + 1)).concat(filler && index >= longer ? filler : []),
  );
};

/** printf's %s, %d and %f, with a width and a precision. */
const format: Filter = (value, { args }) => {
  let used = 0;
  return textOf(value).replace(/%([-0]*)(\d*)(?:\.(\d+))?(.?)/g, (all, flags, width, precision, kind) => {
    if (kind === "%") return "%";
    if (!/[sdif]/.test(kind) || used === args.length) throw new Error(`format cannot fill "${all}"`);
    const text = kind === "s"
      ? [...textOf(args[used++])].slice(0, precision).join("")
      : numberOf(args[used++]).toFixed(kind === "f" ? precision ?? 6 : 0);
    const missing = bounded(Number(width) - [...text].length);
    if (flags.includes("-")) return text + " ".repeat(missing);
    return flags === "" || kind === "s"
      ? " ".repeat(missing) + text
      : text.replace(/^-?/, (sign) => sign + "0".repeat(missing));
  });
};

/** Each under all of its names. */
const FILTERS: Readonly<Record<string, Filter>> = {
  "attr": (value, { args }) => attributeOf(value, args[0]),
  batch,
  "bool": isTruthy,
  "chain": (value, { args }) => [value, ...args].flatMap(itemsOf),
  "default d": (value, { args, named }) =>
    value.value === undefined || (isTruthy(args[1] ?? named.boolean) && !isTruthy(value))
      ? args[0] ?? ""
      : value,
  "escape e": (value) =>
    textOf(value).replace(
      /[&<>"'/]/g,
      (sign) => `&${ENTITIES[sign] ?? `#x${sign.charCodeAt(0).toString(16)}`};`,
    ),
  "first": (value) => itemsOf(value)[0],
  format,
  groupby,
  "last": (value) => itemsOf(value).at(-1),
  "length count": (value) =>
    typeof value.value === "string" ? [...value.value].length : itemsOf(value).length,
  "lines": (value) => textOf(value).match(/.*\r?\n|.+/g)?.map((line) => line.replace(/\r?\n$/, "")) ?? [],
  "list": itemsOf,
  "map": (value, { args: [name, ...args], named, apply }) =>
    itemsOf(value).map((item) =>
      name ? apply(textOf(name), item, args) : orDefault(attributeOf(item, named.attribute), named.default)
    ),
  "max": extreme(1),
  "min": extreme(-1),
  "reject": selecting(false, false),
  "rejectattr": selecting(false, true),
  "reverse": (value) =>
    typeof value.value === "string" ? [...value.value].reverse().join("") : itemsOf(value).toReversed(),
  "round": (value, { args: [digits], apply }) => {
    const [number, scale] = [numberOf(value), 10 ** (digits ? numberOf(digits) : 0)];
    const rounded = toValue(Math.sign(number) * Math.round(Math.abs(number) * scale) / scale);
    return value.type === "IntegerValue" ? value : apply("float", rounded, []);
  },
  "select": selecting(true, false),
  "selectattr": selecting(true, true),
  slice,
  split,
  "sum": (value, { named }) =>
    itemsOf(value).reduce((sum, item) => sum + numberOf(attributeOf(item, named.attribute)), 0),
  "trim": (value, { args: [signs] }) => {
    if (signs === undefined) return textOf(value).trim();
    const characters = [...textOf(value)];
    const kept = characters.map((character) => !textOf(signs).includes(character));
    return characters.slice(kept.indexOf(true), kept.lastIndexOf(true) + 1).join("");
  },
  // Unlike Jinja's, it tells letter cases apart unless told not to.
  "unique": (value, { named: { attribute, case_sensitive: exact } }) => {
    const key = (item: JinjaValue): string | number =>
      keyOf(attributeOf(item, attribute), exact !== undefined && !isTruthy(exact));
    return [...grouped(itemsOf(value), key).values()].map(([first]) => first);
  },
  "zip": (value, { args }) => {
    const lists = [value, ...args].map(itemsOf);
    const length = Math.min(...lists.map((list) => list.length));
    return Array.from({ length }, (_, index) => lists.map((list) => list[index]));
  },
};

export const OWN_FILTERS: ReadonlyMap<string, Filter> = new Map(
  Object.entries(FILTERS).flatMap(([names, filter]) =>
    names.split(" ").map((name) => [name, filter] as const)
  ),
);
