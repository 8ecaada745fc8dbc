import * as v from "npm:valibot@1.6.0";
import { mapping, oneOf, setting, text } from "../schema.ts";
import { defineSection } from "./section.ts";
import { changeKey, changelogFile, matching, table } from "./values.ts";

const hash = matching(/^[0-9a-f]{7,64}$/, "expected 7 or more digits of a commit's hash, in quotes");

export const changelog = defineSection(
  "changelog",
  "What the changelog lists, and how it looks.",
  mapping({
    file: setting("The file that is updated; false for none.", changelogFile, "CHANGELOG.md"),
    style: setting("The built-in layout.", oneOf(["conventional", "keep-a-changelog"]), "conventional"),
    template: setting("A Jinja file that renders one release, instead of the style.", text),
    sections: setting(
      'The heading for each type, "type(scope)" or "*(scope)"; false hides those changes.',
      table(changeKey, v.union([v.literal(false), text])),
      {},
    ),
    "split-squashes": setting("List each message inside a squash commit.", v.boolean(), false),
    "fold-prereleases": setting("List pre-releases' changes under the stable release.", v.boolean(), true),
    corrections: setting('Maps a commit hash to a corrected message, or to "hide".', table(hash, text), {}),
    links: setting(
      "Issue links, each a `pattern` and a `url`, in which $0 is the match and $1 its first group.",
      v.array(mapping({ pattern: text, url: text })),
      [],
    ),
    contributors: setting("List each release's authors and co-authors.", v.boolean(), false),
    remote: setting("The remote that links lead to, by name or as a URL.", text),
    forge: setting(
      "The hosting service, if not clear from the host name; none turns links off.",
      oneOf(["github", "gitlab", "bitbucket", "gitea", "azure", "none"]),
    ),
  }),
);
