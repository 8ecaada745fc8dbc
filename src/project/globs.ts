import picomatch from "npm:picomatch@4.0.7/posix.js";
import { pathFrom, type ProjectFiles } from "./files.ts";

export function isGlob(text: string): boolean {
  return /[*?[{]/.test(text);
}

/** The paths that globs name from the folder `base`, sorted. A glob that starts with "!" takes some away. */
export function matchPaths(paths: Iterable<string>, globs: readonly string[], base = "."): string[] {
  const all = [...paths];
  const found = new Set<string>();
  const prefix = base === "." ? "" : `${base.replace(/[*?[\]{}()!+|]/g, "\\$&")}/`;
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => matcher(glob.slice(1)));

  function matcher(glob: string): (path: string) => boolean {
    const plain = pathFrom(base, glob);
    if (!isGlob(glob)) return (path) => path === plain;
    const pattern = glob.startsWith("..") ? plain : prefix + pathFrom(".", glob).replace(/^\//, "");
    const matches = picomatch(pattern, { nonegate: true });
    return (path) => path !== base && matches(path);
  }

  for (const glob of globs) {
    if (!glob.startsWith("!")) all.filter(matcher(glob)).forEach((path) => found.add(path));
  }
  return [...found].filter((path) => !excluded.some((matches) => matches(path))).sort();
}

/** The folders that globs name and that hold a tracked file. Installed packages are never among them. */
export function expandFolders(files: ProjectFiles, globs: readonly string[], base = "."): string[] {
  return matchPaths(files.folders.keys(), globs, base).filter((path) =>
    !/(?:^|\/)node_modules(?:\/|$)/.test(path)
  );
}

const NON_PRODUCT_FOLDER = new RegExp(
  "(?:^|/)(?:[._][^/]*|(?:[^/]*\\.)?(?:example|sample|demo|template|fixture|test|spec|doc|script|tool|benchmark)s?|" +
    "bench(?:es)?|e2e|fuzz|testdata|playground|vendor|third.?party|external|deps|node_modules|(?:web)?site)(?:/|$)",
  "i",
);

/** Whether a folder is outside those that by custom hold tests, examples and other people's code. */
export function isProductPath(folder: string): boolean {
  return folder === "." || !NON_PRODUCT_FOLDER.test(folder);
}

export function isLockFileName(path: string): boolean {
  return /(?:\.lockb?|[.-]lock\.(?:json|ya?ml|toml|hcl)|shrinkwrap\.json|\.sum)$/i.test(path);
}

/** Whether a file is named as release notes are: CHANGES, HISTORY.rst, NEWS, RELEASES.md. */
export function isChangelogName(path: string): boolean {
  return /(?:^|\/)(?:change|history|news|release)[^/]*$/i.test(path);
}
