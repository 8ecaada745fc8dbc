/** What a CI service says about the run, in terms that they all share. */
export interface CiEvent {
  /** "GitHub push" */
  readonly name: string;
  /** Why there is nothing to check, if there is not. */
  readonly idle?: string;
  /** The last commit to check. */
  readonly head: string;
  /** The commit that the new ones were put on. */
  readonly base?: string;
  /** The push created the ref. */
  readonly created?: boolean;
  /** How many commits the service says were pushed. */
  readonly pushed?: number;
  readonly branch?: string;
  /** The branch that a pull request or a merge queue goes into. */
  readonly target?: string;
  readonly defaultBranch?: string;
  /** Present for a pull request. The suffix is what the service adds to the title in a squash commit. */
  readonly pullRequest?: { readonly title?: string; readonly suffix?: string };
}

/** The name of a branch without refs/heads/; undefined for a ref that is no branch. */
export function branchName(ref: string | undefined): string | undefined {
  return ref?.startsWith("refs/") ? /^refs\/heads\/(.+)/.exec(ref)?.[1] : ref;
}
