// Updates a changelog's text with made-up releases, without git.
import assert from "node:assert/strict";
import { versionAsTagged } from "../../src/changelog/spelling.ts";
import { mergeChangelog } from "../../src/changelog/update/merge.ts";
import { forgeAt } from "../../src/forge/links.ts";

export const SITE = "https://github.example.invalid/team/soup";

export function releaseOf(version, previous, folded = []) {
  return { version, tag: version && `v${version}`, date: version && "2024-05-01", previous, folded };
}

export const UNRELEASED = releaseOf(null, "v1.0.0");
export const NEW = releaseOf("1.1.0", "v1.0.0");
export const OLD = releaseOf("1.0.0", null);

/** Also checks that a second run changes nothing. `notes` is each release's text, or gives it. */
export function merge(
  text,
  releases = [NEW, OLD],
  { notes = "- new", site, path = "CHANGELOG.md", ...more } = {},
) {
  const forge = site && forgeAt(site);
  const linked = releases.map((release) => (
    {
      ...release,
      compare: (release.previous && forge?.compare(release.previous, release.tag ?? "HEAD")) ?? null,
    }
  ));
  const render = ({ version, tag, date, compare }) => {
    const name = version ? versionAsTagged({ version, tag }) : "Unreleased";
    const body = typeof notes === "string" ? notes : notes(version);
    return `## ${compare ? `[${name}](${compare})` : name}${date ? ` (${date})` : ""}\n\n${body}\n`;
  };
  const options = { render, forge, hasCommit: () => false, ...more };
  const merged = mergeChangelog(text, path, linked, options);
  assert.equal(mergeChangelog(merged, path, linked, options), merged);
  return merged;
}
