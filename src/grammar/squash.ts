// Azure DevOps and Bitbucket put words of their own before the title of a pull request that they squash.

const WRAPPERS: readonly RegExp[] = [
  // Azure DevOps, and Bitbucket Data Center: the title follows on the same line.
  /^(?:Merged PR |Pull request #)\d+: +(?=\S)/,
  // Bitbucket Cloud: the title is the next paragraph, unless the list of commits or approvals is.
  /^Merged in \S+ \(pull request #\d+\)[ \t]*\r?\n\s*(?=\S)(?!\* |Approved-by: )/,
];

/** The length of the wrapper that a message starts with, or 0. */
export function wrapperLength(message: string): number {
  if (!message.startsWith("Merged ") && !message.startsWith("Pull ")) return 0;
  return WRAPPERS.reduce((length, wrapper) => length || (wrapper.exec(message)?.[0].length ?? 0), 0);
}

/**
 * A squash commit's message from its title on; any other message as it is. A true merge has the same wrapper,
 * but its changes are in the commits that it brings, so only a commit with one parent is read through.
 */
export function unwrapSquash(message: string, parents: number): string {
  return parents === 1 ? message.slice(wrapperLength(message)) : message;
}
