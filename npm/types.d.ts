/** What a function rejects with when the input, the config or the repository is at fault. */
export interface Failure extends Error {
  readonly name: "Failure";
  readonly kind: "usage" | "state" | "missing" | "bug" | "io" | "permission" | "config";
}

export interface Footer {
  readonly token: string;
  readonly separator: string;
  readonly value: string;
}

/** What is wrong, what to do about it, and where. Lines and columns count from 1. */
export interface Problem {
  readonly message: string;
  readonly hint: string;
  readonly line: number;
  readonly column: number;
}

export interface Commit {
  readonly type: string | null;
  readonly scope: string | null;
  readonly description: string | null;
  readonly body: string | null;
  readonly breaking: boolean;
  readonly bump: "major" | "minor" | "patch" | "none";
  readonly footers: readonly Footer[];
  /** Empty if the message follows the grammar. Otherwise the other fields are the best reading. */
  readonly faults: readonly (Problem & { readonly kind: string })[];
}

/** Reads a message, as `commitwright parse` does. */
export function parse(message: string): Commit;

export interface ConfigOptions {
  /** The repository, where the search for a config starts. The current folder by default. */
  readonly cwd?: string;
  /** Use this file, relative to the current folder, and do not search. */
  readonly file?: string;
  /** These replace the config's `extends`. */
  readonly presets?: readonly string[];
  /** Trust a repository that another user owns. */
  readonly trusted?: boolean;
}

/** A checked and compiled config, with its repository. Load it once, and pass it to each call. */
export interface Config {
  /** The config file, or null if only presets apply. */
  readonly file: string | null;
  /** The names of the active rules and assertions. */
  readonly rules: readonly string[];
}

/** Finds, reads and checks the config, as the command does. */
export function loadConfig(options?: ConfigOptions): Promise<Config>;

export interface Finding extends Problem {
  readonly rule: string;
  readonly level: "info" | "warning" | "error" | "fatal";
  readonly severity: number;
  /** The values that the rule would accept. */
  readonly allowed?: readonly string[];
}

export interface LintOptions {
  /** By default, what `loadConfig()` finds. */
  readonly config?: Config;
  /** Warnings fail too. */
  readonly strict?: boolean;
}

export interface LintResult {
  readonly ok: boolean;
  /** The config ignores the message, or git or a forge wrote it. */
  readonly skipped: boolean;
  readonly findings: readonly Finding[];
}

/** Checks one message. Assertions on diffs do not run, since a message alone has none. */
export function lint(message: string, options?: LintOptions): Promise<LintResult>;

export interface PackageOptions {
  /** By default, what `loadConfig()` finds. It also says which repository to read. */
  readonly config?: Config;
  /** Needed if the config has several packages. */
  readonly package?: string;
}

export interface NextVersionOptions extends PackageOptions {
  /** Asks for a pre-release with this name, such as "rc". */
  readonly pre?: string;
  /** Overrides what the commits call for. */
  readonly bump?: "major" | "minor" | "patch";
}

/** The next version, without a tag prefix; null if no release is due. */
export function nextVersion(options?: NextVersionOptions): Promise<string | null>;

export interface ChangelogOptions extends PackageOptions {
  /** A revision that is left out, with its ancestors. */
  readonly from?: string;
  /** HEAD by default. */
  readonly to?: string;
}

export interface Entry {
  readonly sha: string;
  readonly type: string;
  readonly scope: string | null;
  readonly description: string;
  readonly breaking: boolean;
}

/** The version, tag and date are null for what is not released yet. */
export interface Release {
  readonly version: string | null;
  readonly tag: string | null;
  readonly date: string | null;
  readonly entries: readonly Entry[];
}

export interface Changelog {
  /** Markdown, or what the config's template makes. */
  readonly text: string;
  /** Newest first. */
  readonly releases: readonly Release[];
}

/** Reads the changelog from history. Writes nothing. */
export function changelog(options?: ChangelogOptions): Promise<Changelog>;
