import * as v from "npm:valibot@1.6.0";
import { isMapping } from "../document.ts";
import { mapping, oneOf, oneOrMore, type Schema, setting, text } from "../schema.ts";
import { defineSection } from "./section.ts";

/** A mapping whose keys the user chooses. */
function table<T>(key: Schema<string>, value: Schema<T>): Schema<Record<string, T>> {
  const notAList = v.custom<Record<string, unknown>>(isMapping, "expected a mapping");
  return v.pipe(notAList, v.record(key as v.GenericSchema<string>, value));
}

const matching = (shape: RegExp, message: string): Schema<string> =>
  v.pipe(v.string(), v.regex(shape, message));

const typeName = matching(/^[^A-Z\s]+$/, "write a type in lower case");
const hash = matching(/^[0-9a-f]{7,64}$/, "expected 7 or more digits of a commit's hash, in quotes");
const path = matching(/^(?![/\\]|\w:|(?:.*[/\\])?\.\.(?:[/\\]|$))./, "expected a path inside the repository");
const tagPrefix = matching(/^(?!-)[^\s~^:?*[\\]*$/, "a tag cannot start with this");
const changelogFile = v.union([v.literal(false), path]);

const versionFiles = oneOrMore(v.union([
  path,
  mapping({ path, pattern: setting("Its first group is the version.", text) }),
]));

export const changelog = defineSection(
  "changelog",
  "What the changelog lists, and how it looks.",
  mapping({
    file: setting("The file that is updated; false for none.", changelogFile, "CHANGELOG.md"),
    style: setting("The built-in layout.", oneOf(["conventional", "keep-a-changelog"]), "conventional"),
    template: setting("A Jinja file that renders one release, in place of the style.", text),
    sections: setting(
      "The heading for each type; false hides the type.",
      table(typeName, v.union([v.literal(false), text])),
      {},
    ),
    "split-squashes": setting("List each message inside a squash commit.", v.boolean(), false),
    "fold-prereleases": setting("List pre-releases' changes under the stable release.", v.boolean(), true),
    corrections: setting('By hash, the message a commit should have had, or "hide".', table(hash, text), {}),
    remote: setting("The remote that links lead to, by name or as a URL.", text),
    forge: setting(
      "The kind of site, where its host name does not tell; none turns links off.",
      oneOf(["github", "gitlab", "bitbucket", "gitea", "none"]),
    ),
  }),
);

export const release = defineSection(
  "release",
  "How versions are counted, and what a release changes.",
  mapping({
    "tag-prefix": setting("What stands before the version in a tag.", tagPrefix, "v"),
    "first-version": setting(
      "The version of the first release.",
      matching(/^(?:(?:0|[1-9]\d{0,14})\.){2}(?:0|[1-9]\d{0,14})$/, 'expected a version such as "1.0.0"'),
      "0.1.0",
    ),
    bumps: setting(
      'What each type, or "breaking", raises, where it differs from the convention.',
      table(typeName, oneOf(["major", "minor", "patch", "none"])),
      {},
    ),
    "detect-files": setting("Update the usual manifests and lock files.", v.boolean(), true),
    files: setting("More files that hold the version.", versionFiles, []),
    message: setting("The release commit's message, as a template with version, tag and tags.", text),
  }),
);

export const packages = defineSection(
  "packages",
  "The parts of a monorepo that have versions of their own, by name.",
  table(
    text,
    mapping({
      path,
      "tag-prefix": setting('What stands before the version in its tags; "NAME/v" if absent.', tagPrefix),
      changelog: setting("Its changelog, from its path; false for none.", changelogFile),
      files: setting("More files that hold its version, from its path.", versionFiles, []),
    }),
  ),
);
