// What there is to know about one forge. Each has a file beside this one, and all.ts lists them.

export type ForgeKind = "github" | "gitlab" | "bitbucket" | "gitea" | "azure";

/** A repository's place on the web. */
export interface Site {
  readonly host: string;
  /** The scheme, the host and any port. */
  readonly origin: string;
  readonly path: string;
}

/** Paths below a repository's page. */
interface ForgePages {
  readonly commit: string;
  /** What is between the repository's URL and a tag's name. */
  readonly tag: string;
  /** Absent where the site keeps no issues. */
  readonly issues?: string;
  readonly pullRequests: string;
  /** Two tags, or a tag and HEAD. Undefined where the site has no such page. */
  compare(from: string, to: string): string | undefined;
  /** The path that issues belong to, if that is not the repository's. */
  issueOwner?(site: Site): string;
  /** The site of a remote that spells it differently, as some SSH addresses do. */
  webSite?(remote: Site): Site | undefined;
}

/** What a forge writes into commit messages. Where nothing else is said, a pattern's first group is the result. */
export interface ForgeMessages {
  /** The headers of its merge commits, each matched whole. */
  readonly mergeHeaders?: readonly RegExp[];
  /** What it puts before the title of a pull request that it squashes. */
  readonly squashWrappers?: readonly RegExp[];
  /** Headers with the group `number`, and `title` unless the title is the next paragraph. */
  readonly pullRequestHeaders?: readonly RegExp[];
  /** A pull request's number at the end of a header. */
  readonly pullRequestSuffixes?: readonly RegExp[];
  /** A pull request's number on a line of the body. */
  readonly pullRequestTrailers?: readonly RegExp[];
  /** The headers that its revert button writes in place of git's, each matched whole. They are not linted. */
  readonly revertButtonHeaders?: readonly RegExp[];
  /** Its own headers for a revert, with the group `title` or `sha`. */
  readonly revertHeaders?: readonly RegExp[];
  /** The start of a line that names the reverted commit's hash. */
  readonly revertedCommits?: readonly RegExp[];
  /** The start of a line that names the reverted pull request's number. */
  readonly revertedPullRequests?: readonly RegExp[];
  /** The header of a merge whose branch is named after the pull request that it reverts. */
  readonly revertBranches?: readonly RegExp[];
  /** A line which shows that a revert's body repeats the reverted message. */
  readonly repeatedMessages?: readonly RegExp[];
}

export interface ForgeDefinition {
  readonly kind: ForgeKind;
  /** The host names by which this forge is recognised. */
  readonly hosts: RegExp;
  /** What is written before a pull request's number. With "#", issues and pull requests may share their numbers. */
  readonly pullRequestSign: "#" | "!";
  /** A number at the end of a header, as in "fix: salt (#4)", is that of a squashed pull request. */
  readonly numbersSquashes?: boolean;
  /** With more tags than this in one push, the forge starts no workflow for any of them. */
  readonly tagsPerPush?: number;
  readonly pages: ForgePages;
  readonly messages: ForgeMessages;
}
