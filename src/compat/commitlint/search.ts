import { listing } from "../../config/discover.ts";
import { dirname, homeFolder, join, resolve } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import { findForeign, type Foreign } from "../detect.ts";

/** The config that commitlint itself would find. It looks past the repository, up to the home folder. */
export function searchAsCommitlint(start: string): Foreign | undefined {
  const home = resolve(homeFolder() ?? "/");
  for (let folder = resolve(start);; folder = dirname(folder)) {
    const [found] = findForeign([listing(folder)], ["commitlint"]);
    if (found) return found;
    if (folder === home || dirname(folder) === folder) break;
  }
  const { folder, names } = listing(
    join(runtime.env("XDG_CONFIG_HOME") ?? join(home, ".config"), "commitlint"),
  );
  const name = names.find((each) => /^config(?:\.(?:json|ya?ml|[cm]?js|ts))?$/.test(each));
  return name === undefined ? undefined : { tool: "commitlint", path: join(folder, name) };
}
