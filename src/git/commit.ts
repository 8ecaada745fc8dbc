// Hands the terminal to git: for a commit, or for its editor.
import { type Repository, tryGit } from "./git.ts";

/** Runs `git commit` with our own streams, hooks and all, on a message that is final. Returns its exit code. */
export async function commitFrom(
  repository: Repository,
  file: string,
  args: readonly string[],
): Promise<number> {
  return (await tryGit(repository, ["commit", "--file", file, ...args], { interactive: true })).code;
}

/** Git hands a hook ":" as the editor when the commit used none; the user's own lies behind that. */
const SCRIPT =
  '[ "$GIT_EDITOR" = : ] && unset GIT_EDITOR; editor=$(git var GIT_EDITOR) && eval "$editor" \'"$@"\'';

/** Opens a file, by its absolute path, in the editor that git would use. An alias runs in git's own shell. */
export async function openInEditor(repository: Repository, path: string): Promise<boolean> {
  const alias = `alias.commitwright-edit=!edit() { ${SCRIPT}; }; edit`;
  return (await tryGit(repository, ["-c", alias, "commitwright-edit", path], { interactive: true })).code ===
    0;
}
