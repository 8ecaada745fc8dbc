import { homeFolder, join } from "./paths.ts";

/** A path with the home folder in the place of a leading "~". */
export function expandHome(path: string): string {
  const home = homeFolder();
  return home !== undefined && /^~(?:\/|$)/.test(path) ? join(home, path.slice(1)) : path;
}
