// Some forges put words of their own before the title of a pull request that they squash.
import { forgePatterns, joinPatterns } from "../forge/all.ts";

let wrapper: RegExp | undefined;

/** The length of the wrapper that a message starts with, or 0. */
export function wrapperLength(message: string): number {
  wrapper ??= new RegExp(joinPatterns(forgePatterns("squashWrappers")));
  return wrapper.exec(message)?.[0].length ?? 0;
}
