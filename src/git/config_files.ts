// Starting git is the largest cost of checking one message, and nearly always tells us that nothing is set. Where
// we know every place that git would look (FILES and ENVIRONMENT in git-config(1)), a search of them says the same.
import { errorCode } from "../host/errors.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { runtime } from "../host/runtime.ts";
import type { Repository } from "./git.ts";

/** A git in one of these was built for /usr, and so reads /etc/gitconfig. Any other has a path of its own. */
const SYSTEM_FOLDERS = ["/usr/bin", "/bin", "/usr/lib/git-core", "/usr/libexec/git-core"];

/** Each of these leads git to more places. */
const LEADS_ON = /include|worktreeconfig/i;
const RARE_VARIABLES = ["GIT_CONFIG", "GIT_CONFIG_COUNT", "GIT_COMMON_DIR"];

const LARGEST_FILE = 1 << 20;

function readConfigFile(path: string): string {
  try {
    return new TextDecoder().decode(readBytes(path, LARGEST_FILE));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return "";
    throw error;
  }
}

function systemFile(): string | undefined {
  const folder = runtime.env("PATH")?.split(":").find((each) => fileInfo(`${each || "."}/git`));
  return SYSTEM_FOLDERS.includes(folder ?? "") ? "/etc/gitconfig" : undefined;
}

/** Known at the top of a working tree, where hooks run. In a linked worktree, git gives its hooks GIT_DIR. */
function localFile({ path = "." }: Repository): string | undefined {
  const given = runtime.env("GIT_DIR");
  const folder = given?.startsWith("/") ? given : `${path}/${given ?? ".git"}`;
  if (!fileInfo(`${folder}/HEAD`) || !fileInfo(`${folder}/${given ? "commondir" : "objects"}`)) {
    return undefined;
  }
  const common = given ? readConfigFile(`${folder}/commondir`).trimEnd() : ".";
  return `${common.startsWith("/") ? "" : `${folder}/`}${common}/config`;
}

/** An undefined one is a file whose place we do not know. */
function configFiles(repository: Repository): (string | undefined)[] {
  const { env } = runtime;
  const home = env("HOME");
  const system = env("GIT_CONFIG_SYSTEM");
  const global = env("GIT_CONFIG_GLOBAL");
  const outside = [
    system ?? systemFile(),
    ...global
      ? [global]
      : [home && `${home}/.gitconfig`, `${env("XDG_CONFIG_HOME") ?? `${home}/.config`}/git/config`],
  ];
  return [localFile(repository), ...outside.map((path) => path?.startsWith("/") ? path : undefined)];
}

/**
 * False only if no setting of git's has one of these words in its name; then git need not be asked. A name in a
 * config file cannot be escaped or split over lines, so it is enough to search the text.
 */
export function mayBeConfigured(repository: Repository, words: RegExp): boolean {
  if (runtime.os !== "linux" || RARE_VARIABLES.some(runtime.env)) return true;
  const mentions = (text: string): boolean => words.test(text) || LEADS_ON.test(text);
  try {
    return mentions(runtime.env("GIT_CONFIG_PARAMETERS") ?? "") ||
      configFiles(repository).some((path) =>
        path === undefined || (path !== "/dev/null" && mentions(readConfigFile(path)))
      );
  } catch {
    return true;
  }
}
