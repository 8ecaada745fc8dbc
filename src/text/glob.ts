import picomatch from "npm:picomatch@4.0.7/posix.js";

/** Tests a path from the repository's root against globs. Those that start with "!" take paths away. */
export function compileGlobs(globs: readonly string[]): (path: string) => boolean {
  const matcher = (list: readonly string[]): (path: string) => boolean => {
    // As in .gitignore, "/" in front names the root and "/" behind names a folder.
    const patterns = list.map((glob) => glob.replace(/^\.?\//, "").replace(/\/$/, "/**"));
    return picomatch(patterns, { dot: true, flags: "s", nonegate: true });
  };
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const included = wanted.length === 0 ? () => true : matcher(wanted);
  const excluded = matcher(globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)));
  return (path) => included(path) && !excluded(path);
}
