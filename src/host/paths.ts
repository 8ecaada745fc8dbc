// Paths use forward slashes on every system, as git's own output does.
import { dirname as parentOf, resolve as resolveFrom } from "npm:pathe@2.0.3";
import { attempt } from "./errors.ts";
import { runtime } from "./runtime.ts";
import { isVolume, leadsToShare, pathBelow } from "./windows.ts";

export { basename, extname, isAbsolute, join, relative } from "npm:pathe@2.0.3";

/** The absolute path that the segments lead to from the current folder. */
export function resolve(...segments: string[]): string {
  const all = [attempt("find the current folder", runtime.cwd), ...segments];
  return (leadsToShare(runtime.os, all) ? "/" : "") + resolveFrom(...all);
}

export function homeFolder(): string | undefined {
  return runtime.env("HOME") ?? runtime.env("USERPROFILE");
}

/** The folder that holds a path. A root is its own. */
export function dirname(path: string): string {
  return isVolume(runtime.os, path) ? path : parentOf(path);
}

/** A path as the user would type it: without the current folder in front. */
export function displayPath(path: string): string {
  return pathBelow(runtime.os, resolve(), path) ?? path;
}
