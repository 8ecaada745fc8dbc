// The parts of JSONPath and XPath that people use to point at a version.
import type { Located } from "./located.ts";

type Step = (value: Located) => Located[];

const listIn = ({ content }: Located): Located[] => Array.isArray(content) ? content : [];
const childrenOf = (value: Located): Located[] => [...listIn(value), ...value.values];

function withDescendants(value: Located): Located[] {
  return [value, ...childrenOf(value).flatMap(withDescendants)];
}

/** Each kind of step that a query may have: its pattern, and what it selects. The first match counts. */
type Syntax = readonly (readonly [pattern: RegExp, step: (...groups: string[]) => Step])[];

/** Undefined if the query has syntax that is not supported. */
function runQuery(syntax: Syntax, query: string, root: Located): Located[] | undefined {
  let found = [root];
  while (query !== "") {
    const [pattern, makeStep] = syntax.find(([pattern]) => pattern.test(query)) ?? [];
    const match = pattern?.exec(query);
    if (!match || !makeStep) return undefined;
    found = found.flatMap(makeStep(...match.slice(1))).filter(({ exists }) => exists);
    query = query.slice(match[0].length);
  }
  return found;
}

/** Configs written for a parser that wraps TOML's values say "@.name.value" where they mean "@.name". */
function filterStep(path: string, operator: string, _quote: string, wanted: string): Step {
  const keys = path.split(".").slice(1);
  return (value) =>
    childrenOf(value).filter((child) => {
      const found = child.get(...keys).text ??
        (keys.at(-1) === "value" ? child.get(...keys.slice(0, -1)).text : undefined);
      return (found === wanted) === operator.startsWith("=");
    });
}

const JSON_PATH: Syntax = [
  [/^\.(?=\.)/, () => withDescendants],
  [/^(?:\.?\[\*\]|\.\*)/, () => childrenOf],
  [/^\.?\[(-?\d+)\]/, (index) => (value) => listIn(value).at(Number(index))?.items ?? []],
  [/^\.?\[\s*(["'])(.*?)\1\s*\]/, (_, key) => (value) => [value.get(key)]],
  [/^\.?\[\?\(?\s*@((?:\.[\w-]+)*)\s*([=!]==?)\s*(["'])([^"']*)\3\s*\)?\]/, filterStep],
  [/^\.([^.[\]()*]+)/, (key) => (value) => [listIn(value)[Number(key)] ?? value.get(key)]],
];

export function selectJsonPath(root: Located, query: string): Located[] | undefined {
  return runQuery(JSON_PATH, query.startsWith("$") ? query.slice(1) : `.${query}`, root);
}

function elementStep(name: string, position?: string): Step {
  return (value) => {
    const all = value.entries.flatMap(([key, child]) =>
      name === "*" || key.split(":").at(-1) === name ? child.items : []
    );
    return position === undefined ? all : all.slice(Number(position) - 1, Number(position));
  };
}

const X_PATH: Syntax = [
  [/^\/(?=\/)/, () => (value) => withDescendants(value).filter(({ content }) => !Array.isArray(content))],
  [/^\/text\(\)/, () => (value) => [value]],
  [/^\/@([\w:.-]+)/, (name) => (value) => value.attributes?.get(name)?.items ?? []],
  [/^\/\*\[(?:local-)?name\(\)\s*=\s*["']([\w.-]+)["']\](?:\[(\d+)\])?/, elementStep],
  [/^\/(?:[\w-]+:)?([\w.-]+|\*)(?:\[(\d+)\])?/, elementStep],
  [
    /^\[(@?)([\w:.-]+)\s*=\s*["']([^"']*)["']\]/,
    (at, name, wanted) => (value) =>
      (at ? value.attributes?.get(name) : value.get(name))?.text === wanted ? [value] : [],
  ],
];

export function selectXPath(root: Located, query: string): Located[] | undefined {
  return runQuery(X_PATH, query.startsWith("/") ? query : `/${query}`, root);
}
