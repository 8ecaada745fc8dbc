// Making a commit: whether it is a merge, and handing the terminal to git for it or for its editor.
import { fileInfo, remove } from "../host/files.ts";
import { type Repository, tryGit } from "./git.ts";
import { layoutOf } from "./repository.ts";

/** Whether the next commit concludes a merge. */
export async function isMerging(repository: Repository): Promise<boolean> {
  return fileInfo(`${(await layoutOf(repository)).gitFolder}/MERGE_HEAD`) !== undefined;
}

/** Runs `git commit` with our own streams, hooks and all, on a message that is final. Returns its exit code. */
export async function commitFrom(
  repository: Repository,
  file: string,
  args: readonly string[],
): Promise<number> {
  return (await tryGit(repository, ["commit", "--file", file, ...args], { interactive: true })).code;
}

/**
 * Some hook managers give a hook no standard input, and an editor needs the terminal. Git hands a hook ":" as the
 * editor when the commit used none; the user's own lies behind that.
 */
const SCRIPT = "[ -t 0 ] || { (: </dev/tty) 2>/dev/null && exec </dev/tty; }; " +
  '[ "$GIT_EDITOR" = : ] && unset GIT_EDITOR; editor=$(git var GIT_EDITOR) && eval "$editor" \'"$@"\'';

/**
 * Opens a file, by its absolute path, in the editor that git would use. An alias runs in git's own shell.
 *
 * An editor may survive Ctrl-C, as ed does. The git in between then waits for it, and dies of the signal whatever
 * the editor did, so success is also told by a file.
 */
export async function openInEditor(repository: Repository, path: string): Promise<boolean> {
  const alias = `alias.commitwright-edit=!edit() { trap : INT; ${SCRIPT} && : >"$1.saved"; }; edit`;
  const mark = `${path}.saved`;
  remove(mark);
  const { code } = await tryGit(repository, ["-c", alias, "commitwright-edit", path], { interactive: true });
  const saved = code === 0 || fileInfo(mark) !== undefined;
  remove(mark);
  return saved;
}
