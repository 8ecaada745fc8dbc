import type { Config } from "../config/config.ts";
import type { DeepenOptions } from "../git/shallow.ts";
import type { Commit } from "../grammar/commit.ts";
import type { MessageParser } from "../grammar/parse.ts";
import type { Bands } from "./levels.ts";
import type { Needs } from "./needs.ts";
import type { CommitTest, LintInput, Rule } from "./rule.ts";
import type { Setting } from "./settings.ts";

/** A config, compiled once for a run. It is plain data, so a variant is `{ ...policy, rules }`. */
export interface Policy {
  readonly parse: MessageParser;
  readonly rules: readonly Rule[];
  /** Listed for a header that has none. */
  readonly allowedTypes?: readonly string[];
  /** Takes the place of `allowedTypes` if overrides change them. */
  readonly allowedTypesFor?: (commit: Commit, input: LintInput) => readonly string[];
  /** Holds where `header-syntax` is off. A header without a type is then read as a description. */
  readonly allowsPlainHeader?: CommitTest;
  /** The settings of the rules for one commit. Absent if the config has no overrides. */
  readonly overriddenSettings?: (commit: Commit, input: LintInput) => Promise<Map<string, Setting>>;
  readonly scopeHistory?: Config["scopeHistory"];
  readonly bands: Bands;
  readonly needs: Needs;
  /** A commit for which any of these holds is skipped. */
  readonly ignores: readonly CommitTest[];
  /** Work that must be awaited just before a message is linted, such as the asynchronous rules of a plugin. */
  readonly prepare?: (input: LintInput) => Promise<void>;
  readonly skipsGenerated: boolean;
  /** The commits are bound for a shared branch, so fixup, squash and amend commits are refused. */
  readonly shared: boolean;
  /** `lint --ci` leaves out merge commits, as ccval's action does, though ccval itself would refuse them. */
  readonly skipsMergesInCi?: boolean;
  /** A revision that is left out of every range, with its ancestors. */
  readonly before: string | undefined;
  readonly deepening: DeepenOptions;
}
