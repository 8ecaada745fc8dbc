// Tables of repositories, with the packages and tags that are found in each.
import assert from "node:assert/strict";
import { filesAt } from "../../src/project/files.ts";
import { loadProject } from "../../src/project/project.ts";
import { HistoryBuilder } from "../support/history.ts";
import { Sandbox } from "../support/sandbox.ts";

/**
 * `tags` come oldest first, each on a commit of its own. "a+b" are two on one commit, "^a" is on another branch,
 * and "~a" is on a commit whose clock was a year behind. `before` are the files that were different at the tags.
 */
function writeHistory(box, files, tags, before) {
  const history = new HistoryBuilder(box);
  history.commit("start", { files: { ...files, ...before } });
  for (const word of tags.split(" ").filter(Boolean)) {
    const [, mark, names] = /^([~^]?)(.*)/.exec(word);
    const aside = mark === "^" ? { branch: "aside", parents: [history.tip()] } : {};
    const commit = history.commit(word, { ...aside, time: mark === "~" ? 1_670_000_000 : undefined });
    for (const name of names.split("+")) history.tag(name, commit);
  }
  const head = history.commit("today", { files });
  return history.write().sha(head);
}

function describeChoice({ release, packages }) {
  if (release) return `${release["tag-prefix"]}*`;
  return Object.values(packages).map((each) => each.path ? `${each["tag-prefix"]}*` : each).join("&");
}

/**
 * "name prefix* last-tag", then any of: its former prefixes "was", why it is skipped, "+member", its extra tags,
 * "-excluded-path", "!unreadable-tag", a changelog that is not its own CHANGELOG.md, and "?" with the prefixes
 * that the user must choose between.
 */
function describePackage(pkg) {
  const former = new Set(pkg.tags.map(({ prefix }) => prefix).filter((prefix) => prefix !== pkg.tagPrefix));
  const usualChangelog = pkg.path === "." ? "CHANGELOG.md" : `${pkg.path}/CHANGELOG.md`;
  return [
    pkg.name,
    `${pkg.tagPrefix}*${pkg.tagSuffix}`,
    pkg.tags.at(-1)?.name,
    ...[...former].map((prefix) => `was ${prefix}*`),
    pkg.skipped,
    ...pkg.members.map(({ name }) => `+${name}`),
    ...pkg.extraTags,
    ...pkg.policy.excludePaths.map((path) => `-${path}`),
    ...pkg.unreadableTags.map(({ name }) => `!${name}`),
    pkg.policy.firstPreNumber === 0 && "from 0",
    pkg.changelog !== usualChangelog && (pkg.changelog ?? "no changelog"),
    pkg.ambiguity && `? ${pkg.ambiguity.choices.map(describeChoice).join(" or ")}`,
  ].filter(Boolean).join(" ");
}

async function detect(files, tags, { before, ...data } = {}) {
  using box = new Sandbox();
  const repository = { path: box.path };
  const view = { files: await filesAt(repository, writeHistory(box, files, tags, before)) };
  const file = { name: "commitwright.yaml", data };
  const { packages, groups, release } = await loadProject(repository, { file, layers: [file] }, view);
  return [
    ...packages.map(describePackage),
    ...groups.map((group) => group.map(({ name }) => name).join("=")),
    ...release["exclude-files"].map((path) => `keeps ${path}`),
  ].join(", ");
}

/** Each row: the files, the tags, what is found or the pattern of an error, and a config. */
export function testDetection(area, rows) {
  for (const [name, [files, tags, expected, config]] of Object.entries(rows)) {
    Deno.test(`${area}: ${name}`, async () => {
      if (expected instanceof RegExp) await assert.rejects(detect(files, tags, config), expected);
      else assert.equal(await detect(files, tags, config), expected);
    });
  }
}
