// The messages that commitlint's flags choose.
import { Failure } from "../../failure.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf, safeRevision } from "../../git/repository.ts";
import { fileInfo } from "../../host/files.ts";
import { join, resolve } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import type { CommitSelection } from "../../lint/history.ts";
import { readMessageFile, readMessageText } from "../../lint/message.ts";
import type { LintInput } from "../../rules/rule.ts";

type BooleanFlag =
  | "last"
  | "from-last-tag"
  | "default-config"
  | "no-config-code"
  | "strict"
  | "quiet"
  | "verbose"
  | "legacy-output"
  | "color"
  | "version";
type StringFlag =
  | "edit"
  | "env"
  | "from"
  | "to"
  | "git-log-args"
  | "cwd"
  | "config"
  | "parser-preset"
  | "print-config"
  | "format"
  | "help-url";

/** Named as commitlint's flags. A flag that was given without its value holds "". */
export type CommitlintOptions = Readonly<
  Partial<
    Record<BooleanFlag, boolean> & Record<StringFlag, string> & Record<"path" | "extends", readonly string[]>
  >
>;

/** Old versions of husky pass the name of their variable, unexpanded. */
function editedPath({ edit, env }: CommitlintOptions): string | undefined {
  const variable = env || /^[$%]((?:HUSKY_)?GIT_PARAMS)%?$/.exec(edit ?? "")?.[1];
  if (!variable) return edit;
  const path = runtime.env(variable) ?? (env ? undefined : runtime.env("HUSKY_GIT_PARAMS"));
  if (path === undefined) throw new Failure("usage", `the variable ${variable} is not set`);
  return path;
}

/** A path starts from the repository's root, where hooks run. */
async function edited(path: string, repository: Repository): Promise<LintInput> {
  const [{ root, gitFolder }, cleanup] = await Promise.all([
    layoutOf(repository),
    cleanupSettings(repository),
  ]);
  const file = path === "" ? join(gitFolder, "COMMIT_EDITMSG") : resolve(root ?? gitFolder, path);
  if (path === "" && !fileInfo(file)) {
    throw new Failure("missing", `there is no ${file}; to check history, use --last or --from`);
  }
  return readMessageFile(file, cleanup);
}

async function selected(flags: CommitlintOptions, repository: Repository): Promise<CommitSelection> {
  const paths = ["--", ...(flags.path ?? []).filter(Boolean)];
  if (flags.last) return { logArguments: ["--max-count=1", "HEAD", ...paths] };
  const from = flags.from ||
    (flags["from-last-tag"] && await (await import("../../git/refs.ts")).lastTagOrHead(repository));
  const range = [safeRevision(flags.to || "HEAD"), ...from ? [`^${safeRevision(from)}`] : []];
  return { logArguments: [...(flags["git-log-args"] ?? "").split(" ").filter(Boolean), ...range, ...paths] };
}

export async function inputOf(
  flags: CommitlintOptions,
  repository: Repository,
): Promise<LintInput | CommitSelection> {
  const path = editedPath(flags);
  const ranged = flags.from !== undefined || flags.to !== undefined;
  if (flags.last && (ranged || path !== undefined)) {
    throw new Failure("usage", "--last cannot be used with --from, --to or --edit");
  }
  if (path !== undefined) return await edited(path, repository);
  if (ranged || flags.last || flags["from-last-tag"] || flags.path?.some(Boolean)) {
    return await selected(flags, repository);
  }
  const message = runtime.isTerminal(0) ? "" : readMessageText(0);
  if (message.trim() !== "") return { message };
  throw new Failure(
    "usage",
    "there is no input; use standard input, --edit, --env, --last, or --from and --to",
  );
}
