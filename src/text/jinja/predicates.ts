// The tests of Jinja that the library lacks, which are mostly those that take an argument.
import { Environment } from "npm:@huggingface/jinja@0.5.13";
import { compare, itemsOf, type JinjaValue, keyOf, numberOf, textOf } from "./values.ts";

type Test = (value: JinjaValue, other: JinjaValue) => boolean;

const ordered = (holds: (order: number) => boolean): Test => (a, b) => holds(compare(keyOf(a), keyOf(b)));

/** Each under all of its names. */
const TESTS: Readonly<Record<string, Test>> = {
  "== eq equalto sameas": (a, b) => keyOf(a) === keyOf(b),
  "!= ne": (a, b) => keyOf(a) !== keyOf(b),
  "< lt lessthan": ordered((order) => order < 0),
  "<= le": ordered((order) => order <= 0),
  "> gt greaterthan": ordered((order) => order > 0),
  ">= ge": ordered((order) => order >= 0),
  "in": (a, b) =>
    typeof b.value === "string"
      ? b.value.includes(textOf(a))
      : itemsOf(b).some((item) => keyOf(item) === keyOf(a)),
  "divisibleby": (a, b) => numberOf(a) % numberOf(b) === 0,
  "startingwith": (a, b) => textOf(a).startsWith(textOf(b)),
  "endingwith": (a, b) => textOf(a).endsWith(textOf(b)),
  "int": ({ type }) => type === "IntegerValue",
  "float": ({ type }) => type === "FloatValue",
};

const BY_NAME = new Map<string, Test>([
  ...new Environment().tests,
  ...Object.entries(TESTS).flatMap(([names, test]) => names.split(" ").map((name) => [name, test] as const)),
]);

export function passesTest(name: string, value: JinjaValue, other: JinjaValue | undefined): boolean {
  const test = BY_NAME.get(name);
  if (test === undefined) throw new Error(`there is no test "${name}"`);
  if (test.length > 1 && other === undefined) throw new Error(`the test "${name}" needs an argument`);
  return test(value, other!);
}
