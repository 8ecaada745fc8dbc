// Learns what a project puts before the type.
import { compilePrefix } from "../config/parser.ts";
import type { Commit } from "../grammar/commit.ts";
import { parse } from "../grammar/parse.ts";

const { raw } = String;
const TICKET = raw`[A-Z][A-Z0-9_]*-\d+`;
const EMOJI = raw`\p{So}\x{1F000}-\x{1FAFF}`;

/** The narrowest first. Two spaces are common after an emoji that terminals draw too narrow. */
const SHAPES: readonly string[] = [
  raw`:[\w+-]+: ?`,
  raw`[${EMOJI}][${EMOJI}\x{200D}\x{FE0F}]* {0,2}`,
  `${TICKET} `,
  `${TICKET}: `,
  raw`\[${TICKET}\] `,
  raw`\[${TICKET}\]:? ?`,
  raw`#\d+:? `,
  raw`\[[^\]]+\] ?`,
];

/** A shape that fewer of the messages have is a slip. */
const RARITY = 0.02;

/** A pattern for the shapes that regularly stand before a well-formed header; undefined if none does. */
export async function inferPrefix(commits: readonly Commit[]): Promise<string | undefined> {
  // "SHOP-7: feat: add paging" parses, with the ticket as its type.
  let headers = commits.filter(({ faults, type }) => faults.length > 0 || /-\d+$/.test(type!.text))
    .map(({ header }) => header.text);
  const least = Math.max(2, commits.length * RARITY);
  const found: string[] = [];
  for (const shape of SHAPES) {
    if (headers.length < least) break;
    const syntax = { prefix: await compilePrefix(shape) };
    const others = headers.filter((header) => {
      const { prefix, faults } = parse(header, syntax);
      return prefix === undefined || faults.length > 0;
    });
    if (headers.length - others.length < least) continue;
    found.push(shape);
    headers = others;
  }
  return found.length === 0 ? undefined : found.join("|");
}
