// What commitlint's standard packages hold, so that they work without being installed or run.
import { CUSTOMARY_TYPES } from "../../grammar/header.ts";

export const CONVENTIONAL = "@commitlint/config-conventional";

/** The options of conventional-commits-parser that decide how a message is read. */
export interface ParserOptions {
  readonly headerPattern?: RegExp | string | null;
  readonly breakingHeaderPattern?: RegExp | string | null;
  readonly headerCorrespondence?: readonly string[] | null;
  readonly noteKeywords?: readonly (string | RegExp)[] | null;
  readonly notesPattern?: (keywords: string) => RegExp;
  readonly issuePrefixes?: readonly (string | RegExp)[] | null;
  readonly issuePrefixesCaseSensitive?: boolean;
  readonly referenceActions?: readonly (string | RegExp)[] | null;
  readonly revertPattern?: RegExp | string | null;
  readonly revertCorrespondence?: readonly string[] | null;
  readonly commentChar?: string;
}

/** What applies with no parserPreset. It knows nothing of "!". */
export const ANGULAR_PARSER = {
  headerPattern: /^(\w*)(?:\((.*)\))?: (.*)$/,
  headerCorrespondence: ["type", "scope", "subject"],
  noteKeywords: ["BREAKING CHANGE"],
  issuePrefixes: ["#"],
  referenceActions: "close closes closed fix fixes fixed resolve resolves resolved".split(" "),
  revertPattern: /^(?:Revert|revert:)\s"?([^]+?)"?\s*This reverts commit (\w{7,40})\b/i,
  revertCorrespondence: ["header", "hash"],
} satisfies ParserOptions;

export const CONVENTIONAL_PARSER = {
  ...ANGULAR_PARSER,
  headerPattern: /^(\w*)(?:\((.*)\))?!?: (.*)$/,
  breakingHeaderPattern: /^(\w*)(?:\((.*)\))?!: (.*)$/,
  noteKeywords: ["BREAKING CHANGE", "BREAKING-CHANGE"],
} satisfies ParserOptions;

export const PARSER_PRESETS: ReadonlyMap<string, ParserOptions> = new Map([
  ["conventional-changelog-angular", ANGULAR_PARSER],
  ["conventional-changelog-conventionalcommits", CONVENTIONAL_PARSER],
]);

/** A new copy each time, since a user's config may import it and change it. */
export function conventionalConfig(): Record<string, unknown> {
  return {
    parserPreset: "conventional-changelog-conventionalcommits",
    rules: {
      "body-leading-blank": [1, "always"],
      "body-max-line-length": [2, "always", 100],
      "footer-leading-blank": [1, "always"],
      "footer-max-line-length": [2, "always", 100],
      "header-breaking-change": [2, "never"],
      "header-max-length": [2, "always", 100],
      "header-trim": [2, "always"],
      "subject-case": [2, "never", ["sentence-case", "start-case", "pascal-case", "upper-case"]],
      "subject-empty": [2, "never"],
      "subject-full-stop": [2, "never", "."],
      "type-case": [2, "always", "lower-case"],
      "type-empty": [2, "never"],
      "type-enum": [2, "always", [...CUSTOMARY_TYPES]],
    },
  };
}

/** The one value in @commitlint/types, which TypeScript configs import. */
export const TYPES_MODULE = {
  RuleConfigSeverity: { Disabled: 0, Warning: 1, Error: 2, 0: "Disabled", 1: "Warning", 2: "Error" },
};
