// The text that git put into the editor for the user to fill in, which is no message yet.
import { type Cleanup, cleanUp } from "../git/cleanup.ts";
import type { Repository } from "../git/git.ts";
import { gitSettings } from "../git/repository.ts";
import { argumentsOf, parentGit } from "../host/ancestors.ts";
import { fileInfo } from "../host/files.ts";
import { expandHome } from "../host/home.ts";
import { resolve } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { piecesOf } from "../text/lines.ts";
import { readMessageText } from "./message.ts";

/** The option with its value, unless that is the next argument. */
const TEMPLATE_OPTION = /^(?:-[aeinopqsvz]*t|--te[a-z]*(?:=|$))(.*)/s;

/** The file of `git commit -t`, if that git started us. The path was typed in the folder GIT_PREFIX. */
async function fromCommandLine(root: string): Promise<string | undefined> {
  const git = await parentGit();
  const args = git ? await argumentsOf(git) : [];
  const at = args.findLastIndex((word) => TEMPLATE_OPTION.test(word));
  const typed = at < 0 ? undefined : TEMPLATE_OPTION.exec(args[at])![1] || args[at + 1];
  return typed && resolve(resolve(root, runtime.env("GIT_PREFIX") ?? "."), typed);
}

async function fromSettings(repository: Repository): Promise<string | undefined> {
  const [, named] = (await gitSettings(repository, "^commit\\.template$")).at(-1) ?? [];
  return named && resolve(repository.path ?? ".", expandHome(named));
}

/** The template as git would store it, if there is one. */
export async function readTemplate(repository: Repository, cleanup: Cleanup): Promise<string | undefined> {
  const path = await fromCommandLine(repository.path ?? ".") ?? await fromSettings(repository);
  return path && fileInfo(path)?.kind === "file"
    ? cleanUp(readMessageText(path, cleanup.encoding), cleanup).text
    : undefined;
}

/** As git does, this counts a message as unwritten if it is only sign-offs, or the template and sign-offs. */
export function isUntouched(message: string, template = ""): boolean {
  const rest = message.startsWith(template) ? message.slice(template.length) : message;
  for (const line of piecesOf(rest, "\n")) {
    if (line.trim() !== "" && !line.startsWith("Signed-off-by: ")) return false;
  }
  return true;
}
