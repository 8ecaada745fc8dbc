// Which modules share a file. Each file costs start-up time, and so does each module that a run does not need.
import type { ChunkingContext, CodeSplittingGroup } from "npm:rolldown@1.5.1";

const START = ["npm/program.ts"];
/** All that the commit-msg hook loads on demand in the source. */
export const MESSAGE_HOOK = ["src/cli/hook/index.ts", "src/cli/hook/commit_msg.ts", "src/compat/detect.ts"];
const JOURNAL_HOOK = ["src/cli/hook/index.ts", "src/cli/hook/post_commit.ts"];
const COMMITLINT = [
  "src/setup/foreign.ts",
  "src/compat/commitlint/load.ts",
  "src/compat/commitlint/policy.ts",
  "src/host/user_code.ts",
];
const LINT_COMMAND = ["src/cli/lint/index.ts"];

/** Whether a module is among these paths and all that they import. */
type IsUsedBy = (paths: readonly string[]) => boolean;

/**
 * The npm package's files for the hooks of a commit: one that every run loads, and one for each kind of work.
 * A module goes into the first that uses it.
 */
export const HOT_CHUNKS: Readonly<Record<string, (isUsedBy: IsUsedBy) => boolean>> = {
  "program": (isUsedBy) => isUsedBy(START) || (isUsedBy(MESSAGE_HOOK) && isUsedBy(JOURNAL_HOOK)),
  "lint": (isUsedBy) => isUsedBy(MESSAGE_HOOK),
  "journal-hook": (isUsedBy) => isUsedBy(JOURNAL_HOOK),
  "commitlint": (isUsedBy) => isUsedBy(COMMITLINT),
  "lint-command": (isUsedBy) => isUsedBy(LINT_COMMAND),
};

/** `idOf` gives a path's module id. */
export function hotChunks(idOf: (path: string) => string): CodeSplittingGroup[] {
  const closures = new Map<readonly string[], Set<string>>();
  function isImportedBy(paths: readonly string[], id: string, context: ChunkingContext): boolean {
    const closure = closures.getOrInsertComputed(paths, () => {
      const found = new Set(paths.map(idOf));
      for (const each of found) context.getModuleInfo(each)?.importedIds.forEach((other) => found.add(other));
      return found;
    });
    return closure.has(id);
  }
  return Object.entries(HOT_CHUNKS).map(([name, isMember], index, all) => ({
    debugName: name,
    name: (id, context) => isMember((paths) => isImportedBy(paths, id, context)) ? name : null,
    priority: all.length - index,
  }));
}
