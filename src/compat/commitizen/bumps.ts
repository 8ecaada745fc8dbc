// What each commit raises under commitizen's own rules, or under those of `cz_customize`.
import { asText, type Options, optionsAt } from "../release_tools/options.ts";
import { candidateTypes, tryPattern } from "../release_tools/type_patterns.ts";

type Bumps = Record<string, string>;

const CONVENTIONAL: Bumps = { refactor: "patch", revert: "none" };
const OURS: Bumps = { feat: "minor", fix: "patch", perf: "patch" };

/** `bump_pattern` takes a keyword from a line, and the first key of `bump_map` that matches it gives the bump. */
async function customBumps(customize: Options): Promise<Bumps | undefined> {
  const source = asText(customize.bump_pattern);
  const map = Object.entries(optionsAt(customize.bump_map));
  if (source === undefined || map.length === 0) return undefined;
  const [select, ...keys] = await Promise.all([source, ...map.map(([key]) => `^(?:${key})`)].map(tryPattern));
  if (select === undefined || keys.includes(undefined) || !/(?<!\\)\((?!\?[:i])/.test(source)) {
    return undefined;
  }
  const bumpOf = (line: string): string => {
    const keyword = select.find(line, 1);
    const at = keyword ? keys.findIndex((key) => key!.test(line.slice(keyword.start, keyword.end))) : -1;
    return /^(?:major|minor|patch)$/.exec(String(map[at]?.[1]).toLowerCase())?.[0] ?? "none";
  };
  const types = candidateTypes([source, ...map.map(([key]) => key)]).filter((type) => type !== "breaking");
  const found = types.map((type) => [type, bumpOf(`${type}: x`)]);
  if (found.every(([, bump]) => bump === "none")) return undefined;
  return Object.fromEntries(
    found.filter(([type, bump]) => type === "revert" || bump !== (OURS[type] ?? "none")),
  );
}

export async function commitizenBumps(
  options: Options,
): Promise<{ bumps: Bumps; before1: Bumps; notFollowed: string[] }> {
  const name = asText(options.name) ?? "cz_conventional_commits";
  const customize = optionsAt(options.customize);
  const hasOwnMap = name === "cz_customize" && (customize.bump_pattern ?? customize.bump_map) !== undefined;
  const custom = hasOwnMap ? await customBumps(customize) : undefined;
  const bumps = custom ?? CONVENTIONAL;
  const highest = options.major_version_zero === true ? "minor" : "major";
  const majors = Object.keys(bumps).filter((type) => bumps[type] === "major");
  const before1 = {
    ...Object.fromEntries(["breaking", ...majors].map((type) => [type, highest])),
    ...!("feat" in bumps) && { feat: "minor" },
  };
  const notFollowed = [
    ...hasOwnMap && custom === undefined ? ["option bump_map"] : [],
    ...["cz_conventional_commits", "cz_customize"].includes(name) ? [] : [`plugin ${name}`],
  ];
  return { bumps, before1, notFollowed };
}
