import { type Repository, tryGit } from "./git.ts";

/** Git hands a hook ":" as the editor when the commit used none; the user's own lies behind that. */
const SCRIPT =
  '[ "$GIT_EDITOR" = : ] && unset GIT_EDITOR; editor=$(git var GIT_EDITOR) && eval "$editor" \'"$@"\'';

/** Opens a file, by its absolute path, in the editor that git would use. An alias runs in git's own shell. */
export async function openInEditor(repository: Repository, path: string): Promise<boolean> {
  const alias = `alias.commitwright-edit=!edit() { ${SCRIPT}; }; edit`;
  return (await tryGit(repository, ["-c", alias, "commitwright-edit", path], { interactive: true })).code ===
    0;
}
