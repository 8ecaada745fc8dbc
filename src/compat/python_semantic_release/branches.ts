// python-semantic-release's groups of branches, whose names are regular expressions, as `release.branches`.
import { PRE_RELEASE_NAME } from "../../config/sections/values.ts";
import { asText, type Options, optionsAt } from "../release_tools/options.ts";

const MOST_GLOBS = 32;
const DEFAULT_MATCH = "(main|master)";

/** "(a|b)/c" as "a/c" and "b/c". */
function expandAlternatives(source: string): string[] {
  let texts = [`(${source})`];
  for (let isDone = false; !isDone && texts.length <= MOST_GLOBS;) {
    isDone = true;
    texts = texts.flatMap((text) => {
      const group = /\((?:\?:)?([^()]*)\)(?![*+?{])/.exec(text);
      if (group === null) return text;
      isDone = false;
      const [before, after] = [text.slice(0, group.index), text.slice(group.index + group[0].length)];
      return group[1].split("|").map((each) => before + each + after);
    });
  }
  return [...new Set(texts)];
}

/** Undefined if globs cannot say the same. A "*" stops at a slash, so what ends in one gets a second glob. */
export function branchGlobs(source: string): string[] | undefined {
  // The usual way to say "every other branch". Ours are tried in order, so the others come first anyway.
  const rest = source.replace(/^\^?\(\?![\w|()$^:?/-]+\)(?:\.[*+])?\$?$/, ".*");
  const globs = expandAlternatives(rest).map((text) =>
    text.replace(/^\^|\$$/g, "").replace(/(?:\.|\\[dwS]|\[[^\]]+\])[*+]|\\d/g, "\0").replace(
      /\\([./-])/g,
      "$1",
    )
  );
  if (!globs.every((glob) => /^[\w./\0-]+$/.test(glob))) return undefined;
  return globs.map((glob) => glob.replace(/\0+/g, "*")).flatMap((glob) => {
    if (glob === "*" || glob.endsWith("/*")) return `${glob}*`;
    return glob.endsWith("*") ? [glob, `${glob}/**`] : glob;
  });
}

/** A group that cannot be translated is left out, so that its branches are refused. */
export function releaseBranches(
  options: Options,
  isOld: boolean,
): { branches: unknown[]; notFollowed: string[] } {
  if (isOld) {
    return { branches: asText(options.branch) ? [options.branch] : ["master", "main"], notFollowed: [] };
  }
  const branches: unknown[] = [];
  const notFollowed: string[] = [];
  for (const [name, value] of Object.entries(optionsAt(options.branches))) {
    const { match = DEFAULT_MATCH, prerelease, prerelease_token: token = "rc" } = optionsAt(value);
    const globs = branchGlobs(String(match));
    if (globs === undefined || (prerelease === true && !PRE_RELEASE_NAME.test(String(token)))) {
      notFollowed.push(`group of branches "${name}"`);
    } else branches.push(...globs.map((glob) => prerelease === true ? { name: glob, pre: token } : glob));
  }
  return { branches: branches.length > 0 ? branches : ["main", "master"], notFollowed };
}
