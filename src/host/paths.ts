// Paths use forward slashes on every system, as git's own output does.
import { resolve as resolveFrom } from "npm:pathe@2.0.3";
import { attempt } from "./errors.ts";
import { runtime } from "./runtime.ts";

export { basename, dirname, extname, isAbsolute, join, relative } from "npm:pathe@2.0.3";

/** The absolute path that the segments lead to from the current folder. */
export function resolve(...segments: string[]): string {
  return resolveFrom(attempt("find the current folder", runtime.cwd), ...segments);
}

/** A path as the user would type it: without the current folder in front. */
export function displayPath(path: string): string {
  const here = `${resolve()}/`;
  return path.startsWith(here) ? path.slice(here.length) : path;
}
