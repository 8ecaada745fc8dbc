// Writes a config as YAML.
import { printableJson } from "../text/printable.ts";
import { displayWidth } from "../text/width.ts";
import { isMapping } from "./document.ts";

/** YAML's one-line style, with quotes only where they are needed. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (isMapping(value)) {
    const pairs = Object.entries(value).filter(([, inner]) => inner !== undefined);
    return `{ ${pairs.map(([key, inner]) => `${inline(key)}: ${inline(inner)}`).join(", ")} }`;
  }
  const bare = typeof value === "string" && /^[a-z][\w()/-]*$/i.test(value) &&
    !/^(?:true|false|null)$/i.test(value);
  if (bare) return value;
  // Between single quotes, a pattern's backslashes need not be doubled.
  const isPattern = typeof value === "string" && value.includes("\\") && /^[ -~]*$/.test(value);
  return isPattern ? `'${value.replaceAll("'", "''")}'` : printableJson(value);
}

const WIDEST = 100;

type Comments = ReadonlyMap<string, string>;

function hasComment(value: unknown, comments: Comments): boolean {
  if (typeof value === "string") return comments.has(value);
  return typeof value === "object" && Object.values(value ?? {}).some((inner) => hasComment(inner, comments));
}

function blockLines(value: object, comments: Comments): string[] {
  const entries = Array.isArray(value) ? value.map((item) => [undefined, item]) : Object.entries(value);
  return entries.flatMap(([key, inner]) => {
    const label = key === undefined ? "-" : `${inline(key)}:`;
    const line = `${label} ${inline(inner)}`;
    if (typeof inner !== "object") {
      return [...comments.get(inner)?.split("\n").map((comment) => `# ${comment}`) ?? [], line];
    }
    if (line.length <= WIDEST && !hasComment(inner, comments)) return line;
    const [first, ...rest] = blockLines(inner, comments);
    const indented = (lines: string[]): string[] => lines.map((each) => `  ${each}`);
    return key === undefined ? [`- ${first}`, ...indented(rest)] : [label, ...indented([first, ...rest])];
  });
}

/** A mapping as a YAML file, in which whatever fits on one line is on one line. A comment goes above its string. */
export function blockYaml(data: object, comments: Comments = new Map()): string {
  return blockLines(data, comments).map((line) => `${line}\n`).join("");
}

function enclosed(opening: string, pieces: readonly string[], closing: string): string[] {
  return pieces.map((piece, at) =>
    (at === 0 ? opening : "") + piece + (at === pieces.length - 1 ? closing : "")
  );
}

/** The one-line form, cut where YAML reads a line break as a space. What fits in `room` stays whole. */
function piecesOf(value: unknown, room: number, key = ""): string[] {
  const whole = key + inline(value);
  if (displayWidth(whole) <= room) return [whole];
  if (typeof value === "string") return enclosed(key, inline(value).split(/(?<=[^\s\\]) (?=\S)/), "");
  const entries = Object.entries(Object(value)).filter(([, inner]) => inner !== undefined);
  if (entries.length === 0) return [whole];
  const isList = Array.isArray(value);
  // The brackets take room from the first and the last item.
  const items = entries.flatMap(([name, inner], at) =>
    enclosed(
      "",
      piecesOf(inner, room - 4, isList ? "" : `${inline(name)}: `),
      at < entries.length - 1 ? "," : "",
    )
  );
  return [...key ? [key.trimEnd()] : [], ...isList ? enclosed("[", items, "]") : enclosed("{ ", items, " }")];
}

/** The rows of the one-line form, wrapped at `width`. Indented below a key, they are the same value in YAML. */
export function wrapInline(value: unknown, width: number): string[] {
  const rows: string[] = [];
  for (const piece of piecesOf(value, width)) {
    const joined = `${rows.at(-1)} ${piece}`;
    if (rows.length > 0 && displayWidth(joined) <= width) rows[rows.length - 1] = joined;
    else rows.push(piece);
  }
  return rows;
}
