// The version decision as tables, without git: packages and flags in, versions or conflicts out.
import assert from "node:assert/strict";
import { PYTHON_SPELLING } from "../../project/ecosystems/python/pep440.ts";
import { bumpPolicy } from "../../history/bump_policy.ts";
import { parseVersion } from "../../project/version.ts";
import { decide } from "./decide.ts";

const named = (version) => ({ tag: version, name: version, version: parseVersion(version) });

/** A step is a header, or "as VERSION" for a Release-As footer. Steps come oldest first. */
function since(steps, policy, copies = []) {
  const entries = steps.map((step, at) => {
    const [, type, scope = null, mark] = /^(\w+)(?:\((.*)\))?(!)?/.exec(step);
    const entry = { sha: `${at}`, type, scope, breaking: mark !== undefined, description: step };
    return { ...entry, bump: bumpPolicy(policy.bumps)(entry) };
  });
  const footers = entries.flatMap(({ sha, type, description }, at) =>
    type === "as" ? { sha, value: description.slice(3), laterChanges: entries.slice(at + 1) } : []
  );
  return {
    changes: entries,
    copies: entries.filter(({ description }) => copies.includes(description)),
    hasCommits: steps.length > 0,
    footers: footers.reverse(),
  };
}

/**
 * `history` is the branch from its base on, as in "1.0.0, feat, 1.1.0-rc.1, fix". `elsewhere` are the tags of other
 * branches, `files` has a version for each kind of file, and `past` has rows such as "1.0.0, feat, 1.0.1".
 */
function stateOf(name, { history, elsewhere = [], files = {}, past = [], unreadable = [], ...more }) {
  const policy = {
    bumps: {},
    bumpsBefore1: {},
    firstVersion: parseVersion("0.1.0"),
    firstPreNumber: 1,
    origins: {},
    ...more.policy,
  };
  const steps = history.split(", ").filter(Boolean);
  const isTag = (step) => /^\d/.test(step);
  const after = (at) => since(steps.slice(at + 1).filter((step) => !isTag(step)), policy, more.copies);
  const hasBase = isTag(steps[0] ?? "") && (!steps[0].includes("-") || policy.versionSuffix);
  const tags = [...steps.filter(isTag), ...elsewhere].map(named).sort((a, b) => a.version.compare(b.version));
  const preReleases = steps.flatMap((step, at) =>
    isTag(step) && !(hasBase && at === 0) ? { ...named(step), since: after(at), ...more.preRelease } : []
  );
  return {
    pkg: { name, tagPrefix: "", tags, policy, ...more.pkg },
    base: hasBase ? named(steps[0]) : undefined,
    sinceBase: after(-1),
    preReleases: preReleases.sort((a, b) => a.version.compare(b.version)),
    fileVersions: Object.entries(files).map(([kind, text]) => ({ file: kind, kind, text, ...named(text) })),
    laterUnreadableTags: unreadable.map((tag) => ({
      tag,
      version: parseVersion(tag.split(".", 3).join(".")),
    })),
    pastReleases: past.map((row) => {
      const [previous, ...rest] = row.split(", ");
      const release = { ...named(rest.pop()), previous: parseVersion(previous) };
      return {
        ...release,
        changes: since(rest, policy).changes,
        hasUnparsedCommits: rest.includes("unparsed"),
      };
    }),
    hasTaggedSiblings: more.hasTaggedSiblings ?? false,
  };
}

/** For each package: its version, "-" for none, or its conflict and the version that this advises. */
function outcome(packages, { chosen, fixed, needs = [], project, ...flags } = {}) {
  const states = [packages].flat().map((each, at) =>
    stateOf("abc"[at], typeof each === "string" ? { history: each } : each)
  );
  const pkgOf = (name) => states.find(({ pkg }) => pkg.name === name).pkg;
  const dependencies = needs.map(([dependent, name, releasesDependent = () => true]) => (
    {
      dependent: pkgOf(dependent),
      dependency: pkgOf(name),
      name,
      releasesDependent,
      allows: () => !releasesDependent(),
    }
  ));
  const groups = fixed ? [[...fixed].map(pkgOf)] : [];
  const decisions = decide({ packages: states, groups, dependencies, channels: [], ...project }, {
    ...flags,
    chosen: chosen ? [pkgOf(chosen)] : states.map(({ pkg }) => pkg),
  });
  const text = decisions.map(({ conflict, version }) =>
    conflict ? `${conflict.kind} ${conflict.advised?.raw ?? ""}`.trim() : version?.raw ?? "-"
  ).join(" | ");
  return { text, reasons: decisions.map(({ reason }) => reason).join(" | ") };
}

/** A row: one package or a list, the outcome, the flags and project, and perhaps the reasons. */
function table(subject, rows) {
  Deno.test(`decide: ${subject}`, () => {
    const actual = rows.map(([packages, , options, reasons]) => {
      const result = outcome(packages, options);
      return [JSON.stringify([packages, options]), result.text, reasons && result.reasons].join(" → ");
    });
    const expected = rows.map(([packages, text, options, reasons]) =>
      [JSON.stringify([packages, options]), text, reasons].join(" → ")
    );
    assert.deepEqual(
      actual.filter((row, at) => row !== expected[at]),
      expected.filter((row, at) => row !== actual[at]),
    );
  });
}

const RC = { pre: "rc" };
const withPolicy = (history, policy) => ({ history, policy });
const withFiles = (history, files) => ({ history, files });
const beside = (history, ...elsewhere) => ({ history, elsewhere });
const onBranch = (branch) => ({ project: { branch } });

const firstVersionFrom = (document) => ({
  firstVersion: parseVersion("1.0.0"),
  origins: { "first-version": { document } },
});

table("the highest change decides", [
  ["1.2.3", "-", {}, "nothing-due"],
  ["1.2.3, docs, chore", "-"],
  ["1.2.3, docs, fix", "1.2.4", {}, "commits"],
  ["1.2.3, feat, fix", "1.3.0"],
  ["1.2.3, feat, chore!", "2.0.0"],
  [withPolicy("1.2.3, chore(deps)", { bumps: { "chore(deps)": "patch" } }), "1.2.4"],
  [{ history: "1.2.3, fix", copies: ["fix"] }, "-"],
  [{ history: "1.2.3, fix, perf", copies: ["fix"] }, "1.2.4"],
]);

table("before 1.0.0", [
  ["0.2.3, feat!", "0.3.0"],
  ["0.2.3, feat", "0.3.0"],
  ["0.2.3, feat!", "1.0.0", { bump: "major" }],
  [withPolicy("0.2.3, feat", { bumpsBefore1: { feat: "patch" } }), "0.2.4"],
  [withPolicy("0.2.3, feat!", { bumpsBefore1: { feat: "patch" } }), "0.3.0"],
  [withPolicy("0.2.3, feat!", { bumpsBefore1: { breaking: "major" } }), "1.0.0"],
  [withPolicy("0.2.3, feat", { bumpsBefore1: { feat: "none" } }), "-"],
  [withPolicy("1.2.3, feat", { bumpsBefore1: { feat: "patch" } }), "1.3.0"],
]);

table("the first release", [
  ["feat!", "0.1.0", {}, "first-release"],
  ["chore", "-"],
  ["fix", "1.0.0", { bump: "major" }],
  [withPolicy("fix", { firstVersion: parseVersion("1.0.0") }), "1.0.0"],
  [withFiles("fix", { manifest: "2.3.0" }), "2.3.0"],
  [withFiles("fix", { manifest: "0.0.1" }), "0.1.0"],
  [withFiles("fix", { manifest: "2.3.0" }), "2.4.0", { bump: "minor" }],
  ["0.0.4-alpha, fix", "0.0.4"],
  [withFiles("fix", { manifest: "1.0.0" }), "1.0.0", { bump: "major" }],
  [withFiles("fix", { manifest: "2.0.0-rc.3" }), "2.0.0-rc.3", RC],
  [withPolicy("0.0.4-alpha, fix", firstVersionFrom({})), "1.0.0"],
  [withPolicy("0.0.4-alpha, fix", firstVersionFrom({ tool: "semantic-release" })), "0.0.4"],
]);

const added = (files) => ({ history: "fix", files, hasTaggedSiblings: true });

table("a package that was added to a monorepo's version record", [
  [added({ record: "0.0.1" }), "0.0.2"],
  [{ history: "fix", files: { record: "0.0.1" }, pkg: { startAfter: "3f9c2ab" } }, "0.0.2"],
  [withFiles("fix", { record: "0.0.1" }), "files-ahead 0.1.0"],
  [added({ record: "0.0.1", changelog: "0.0.1" }), "files-ahead 0.1.0"],
  [added({ record: "0.0.1-rc.1" }), "files-ahead 0.1.0"],
  [{ ...added({ record: "0.0.1" }), elsewhere: ["0.0.1-rc.1"] }, "files-ahead 0.1.0"],
  [[added({ record: "0.0.1" }), ""], "files-ahead 0.1.0 | 0.1.0", { fixed: "ab" }],
]);

table("a version that another branch has is taken", [
  [beside("1.0.0, fix", "1.0.1", "1.0.2"), "1.0.3"],
  [beside("1.0.0, fix", "1.1.0", "2.0.0"), "1.0.1"],
  [beside("1.0.0, feat", "1.1.0", "1.1.1", "2.0.0"), "1.2.0"],
  [beside("1.0.0, feat", "1.1.0", "1.2.0"), "1.3.0"],
  [beside("1.0.0, feat", "1.1.1"), "1.2.0"],
  [beside("1.0.0, feat!", "2.0.0", "3.1.0"), "4.0.0"],
  [beside("1.0.0, feat", "1.1.0-rc.1"), "1.1.0"],
  [beside("1.0.0, feat", "1.1.0-rc.1"), "1.1.0-rc.2", RC],
  [beside("1.0.0, feat, 1.1.0-rc.1, fix", "1.1.0"), "1.2.0-rc.1", RC],
]);

table("pre-releases", [
  ["1.0.0, feat", "1.1.0-rc.1", RC],
  ["1.0.0, docs", "-", RC],
  ["1.0.0, feat, 1.1.0-rc.1", "-", RC],
  ["1.0.0, feat, 1.1.0-rc.9, fix", "1.1.0-rc.10", RC],
  ["1.0.0, feat, 1.1.0-rc, fix", "1.1.0-rc.1", RC],
  ["1.0.0, feat, 1.1.0-next2.1, fix", "1.1.0-next2.2", { pre: "next2" }],
  ["1.0.0, feat, 1.1.0-rc1, fix", "1.1.0-rc2", RC],
  ["1.0.0, feat, 1.1.0-rc.1, fix!", "2.0.0-rc.1", RC],
  ["1.0.0, feat, 1.1.0-beta.2", "1.1.0-rc.1", RC, "promotion"],
  ["1.0.0, feat, 1.1.0-rc.1", "1.1.0", {}, "promotion"],
  ["1.0.0, fix, 2.0.0-rc.1", "2.0.0"],
  [withPolicy("1.0.0, feat", { firstPreNumber: 0 }), "1.1.0-rc.0", RC],
  [withPolicy("1.0.0, feat", { pre: "beta" }), "1.1.0-beta.1"],
  [withPolicy("1.0.0, feat, 1.1.0-beta.1", { pre: "beta" }), "-"],
  [withPolicy("1.0.0, feat, 1.1.0-beta.1, fix", { pre: "beta" }), "1.1.0-beta.2"],
  [withPolicy("1.0.0, feat", { pre: "beta" }), "1.1.0-rc.1", RC],
  [{ history: "1.0.0, feat, 1.1.0-alpha.1, fix", pkg: { spelling: PYTHON_SPELLING } }, "1.1.0-alpha.2", {
    pre: "a",
  }],
  ["1.0.0, feat", "1.1.0-beta.1", onBranch({ pre: "beta" })],
  ["1.0.0, feat, 1.1.0-beta.1, fix, 1.1.0-rc.1", "1.1.0-beta.2", onBranch({ pre: "beta" })],
]);

const ALPHA = { versionSuffix: "alpha" };

table("version-suffix", [
  [withPolicy("0.0.4-alpha, fix", ALPHA), "0.0.5-alpha"],
  [withPolicy("0.1.0-alpha, feat", ALPHA), "0.2.0-alpha"],
  [withPolicy("0.0.4-alpha, docs", ALPHA), "-"],
  [withPolicy("feat", ALPHA), "0.1.0-alpha"],
  [{ history: "feat", policy: ALPHA, files: { manifest: "0.3.0-alpha" } }, "0.3.0-alpha"],
  [{ history: "0.0.4-alpha, fix", policy: ALPHA, elsewhere: ["0.0.5-alpha"] }, "0.0.6-alpha"],
]);

const AS_3 = { releaseAs: parseVersion("3.0.0") };

table("a flag wins over a footer, and that over release-as", [
  ["1.0.0", "1.1.0", { bump: "minor" }, "requested"],
  ["1.0.0, feat!", "1.0.1", { bump: "patch" }],
  ["1.0.0", "2.0.0", { as: "v2.0.0" }, "requested"],
  ["1.0.0", "2.0.0-rc.1", { as: "2.0.0", ...RC }],
  ["1.0.0, as 2.0.0, fix", "2.0.0"],
  ["1.0.0, as 2.0.0, as 1.5.0", "1.5.0"],
  ["1.0.0, feat!, as 1.0.1", "1.0.1"],
  ["1.0.0, as 2.0.0", "1.2.0", { as: "1.2.0" }],
  ["1.0.0, as 2.0.0", "1.0.1", { bump: "patch" }],
  [beside("1.0.0, as 2.0.0, fix", "2.0.0"), "1.0.1"],
  [withPolicy("1.0.0, fix", AS_3), "3.0.0"],
  [withPolicy("1.0.0, as 2.0.0", AS_3), "2.0.0"],
  [withPolicy("3.0.0, fix", AS_3), "3.0.1"],
  [withPolicy("3.1.0, fix", AS_3), "3.1.1"],
  [withPolicy("fix", AS_3), "3.0.0"],
  ["fix", "2.0.0", { as: "2.0.0" }],
  ["1.0.0", "2.0.0-rc.7", { as: "2.0.0-rc.7" }],
  ["1.0.0", "2.0.0-rc.7", { as: "2.0.0-rc.7", ...RC }],
  [withPolicy("3.0.0", AS_3), "-"],
  [{ history: "1.0.0, fix", policy: AS_3, elsewhere: ["3.0.0"] }, "1.0.1"],
  [withPolicy("1.0.0, fix", AS_3), "3.0.0-rc.1", RC],
  [withPolicy("1.0.0, fix, 3.0.0-rc.1", AS_3), "-", RC],
  [withPolicy("1.0.0, fix, 3.0.0-rc.1, fix", AS_3), "3.0.0-rc.2", RC],
  [withPolicy("1.0.0, fix, 3.0.0-rc.1", AS_3), "3.0.0"],
  [withPolicy("1.0.0, as 2.0.0", { pre: "beta" }), "2.0.0"],
  ["1.0.0, as 2.0.0, 2.0.0-rc.1", "-", RC],
  [withPolicy("1.0.0, fix", { pre: "beta" }), "2.0.0", { as: "2.0.0" }],
]);

table("each kind of conflict", [
  [{ history: "1.0.0, fix", pkg: { ambiguity: {} } }, "ambiguous"],
  ["1.0.0, as soon", "request-invalid"],
  ["1.0.0", "request-too-low", { as: "1.0.0" }],
  ["1.0.0", "request-outside-channel", { as: "2.0.0-beta.1", ...RC }],
  [withFiles("1.0.0, fix", { manifest: "3.0.0" }), "files-ahead 3.0.0"],
  [withFiles("1.0.0, feat", { manifest: "1.0.1" }), "1.1.0"],
  [withFiles("1.0.0", { manifest: "1.0.1" }), "-"],
  [withFiles("1.0.0, feat", { snapshot: "1.1.0" }), "1.1.0-rc.1", RC],
  [withFiles("1.0.0, feat", { changelog: "1.0.1" }), "files-ahead 1.1.0"],
  [{ ...beside("1.0.0, fix", "1.1.0"), files: { changelog: "1.1.0" } }, "1.0.1"],
  [withFiles("1.0.0, fix", { manifest: "1.2.0-rc.1" }), "files-ahead 1.2.0-rc.1"],
  [{ ...beside("1.0.0, fix", "1.2.0-rc.1"), files: { manifest: "1.2.0-rc.1" } }, "files-ahead 1.2.0"],
  [beside("feat", "1.4.0"), "no-release-on-branch 1.5.0"],
  [beside("feat", "1.4.0"), "2.0.0", { as: "2.0.0" }],
  ["2024.11.5, feat", "base-is-date 2024.12.0"],
  ["2024.11.5, fix", "2024.11.6"],
  [{ history: "1.0.0, fix", unreadable: ["2024.2.1", "2024.1.1"] }, "dates-after-versions 2024.2.2"],
  [{ history: "1.0.0, fix", unreadable: ["1.3.0.2", "1.2.0.1"] }, "not-semver 1.3.1"],
  [{ history: "1.0.0, fix", unreadable: ["1.3.0.2"] }, "1.0.1"],
  ["1.0.0, feat!, 1.1.0-rc.1", "promotion-too-low 2.0.0"],
  ["1.0.0, feat!, 1.1.0-rc.1, fix", "1.1.0-rc.2", RC],
  ["1.0.0, as 1.0.1, feat", "footer-too-low 1.1.0"],
  [beside("1.0.0, as 1.0.1, feat!", "2.0.0"), "footer-too-low 3.0.0"],
  ["1.4.0, feat", "outside-range", onBranch({ range: "1.4.x" })],
  ["1.4.0, feat", "1.5.0", onBranch({ range: "1.x" })],
  [beside("1.0.0, feat", "1.1.0"), "version-taken 1.2.0", { as: "1.1.0" }],
  [beside("1.0.0, feat", "1.1.0"), "version-taken 1.2.0", { as: "1.1.0", ...RC }],
  ["1.0.0, feat, 1.1.0-rc.1, fix", "pre-release-sorts-lower", { pre: "beta" }],
  [{ history: "1.0.0, feat, 1.1.0-rc.1, fix", preRelease: { isMerged: true } }, "1.1.0-beta.1", {
    pre: "beta",
  }],
]);

table("with no release due, a file may hold only the version that is being worked on", [
  [withFiles("1.0.0", { manifest: "3.0.0" }), "files-ahead 3.0.0"],
  [withFiles("1.0.0", { manifest: "3.0.0-rc.1" }), "-"],
  [withFiles("1.0.0", { snapshot: "3.0.0" }), "-"],
  [withFiles("1.0.0", { changelog: "1.0.1" }), "files-ahead 1.0.2"],
  [withFiles("chore", { manifest: "3.0.0" }), "-"],
]);

table("the version that is advised past a file", [
  [withFiles("1.0.0, fix", { changelog: "1.1.0" }), "1.2.0", { as: "1.2.0" }],
  [withFiles("1.0.0, fix", { changelog: "1.2.0-rc.1" }), "files-ahead 1.2.0"],
  [withFiles("1.0.0, fix", { manifest: "3.0.0", changelog: "2.0.0" }), "files-ahead 3.0.0"],
  [withFiles("1.0.0, fix", { manifest: "3.0.0" }), "files-ahead 3.0.1", RC],
  [withFiles("1.0.0, fix", { snapshot: "3.0.0" }), "files-ahead 3.0.0", RC],
  [withFiles("1.0.0, fix", { snapshot: "3.0.0-rc.1" }), "files-ahead 3.0.0-rc.1", RC],
  [withFiles("1.0.0, fix", { snapshot: "3.0.0-beta.1" }), "files-ahead 3.0.0", RC],
]);

table("tags that may be dates, or are not SemVer", [
  [{ history: "2024.11.5, feat", pkg: { tagPrefix: "v" } }, "2024.12.0"],
  ["2024.11.5, feat", "2024.12.0", { bump: "minor" }],
  [{ history: "1.4.0, fix", unreadable: ["1.3.0.2", "1.2.0.1"] }, "1.4.1"],
  [{ history: "1.0.0, fix", unreadable: ["1.3.0.2", "1.2.0.1"] }, "1.1.0", { as: "1.1.0" }],
  [{ history: "1.0.0, fix", unreadable: ["2024.2.1.7", "2024.1.1.3"] }, "not-semver 2024.2.2"],
  [{ history: "fix", unreadable: ["2024.2.1"] }, "not-semver 2024.2.2"],
]);

table("a pre-release that sorts below the last one", [
  ["1.0.0, feat, 1.1.0-beta.1, fix, 1.1.0-rc.1, fix", "1.1.0-beta.2", { pre: "beta" }],
  ["1.0.0, fix, 1.0.1-beta.1, feat, 1.1.0-rc.1, fix", "pre-release-sorts-lower", { pre: "beta" }],
  ["1.0.0, feat, 1.1.0-alpha.1, fix, 1.1.0-rc.1, fix", "pre-release-sorts-lower", { pre: "beta" }],
  ["1.0.0, feat, 1.1.0-rc9, fix", "pre-release-sorts-lower", RC],
  ["1.0.0, feat, 1.1.0-rc.1, fix", "1.1.0-beta.1", onBranch({ pre: "beta" })],
  [withPolicy("1.0.0, feat, 1.1.0-rc.1, fix", { pre: "beta" }), "1.1.0-beta.1"],
]);

table("a group shares one version", [
  [["1.0.0, feat", "2.1.0"], "2.2.0 | 2.2.0", { fixed: "ab" }, "commits | fixed"],
  [["1.0.0, fix", "1.0.0, feat!", "1.0.0"], "2.0.0 | 2.0.0 | -", { fixed: "ab" }],
  [["1.0.0", "1.0.0, fix"], "1.0.1 | 1.0.1", { fixed: "ab", chosen: "a" }],
  [["1.0.0", "1.0.0"], "- | -", { fixed: "ab" }],
  [["1.0.0, fix", ""], "1.0.1 | 1.0.1", { fixed: "ab" }],
  [["1.0.0, fix", beside("1.0.0", "1.0.1")], "1.0.2 | 1.0.2", { fixed: "ab" }],
  [["1.0.0, as 1.0.1", "1.0.0, as 1.0.1, feat!"], "1.0.1 | footer-too-low 2.0.0", { fixed: "ab" }],
]);

table("dependents get a patch", [
  [["1.0.0, feat!", "3.0.0"], "2.0.0 | 3.0.1", { needs: [["b", "a"]] }, "commits | requirement"],
  [["1.0.0, fix", "3.0.0, feat"], "1.0.1 | 3.1.0", { needs: [["b", "a"]] }],
  [["1.0.0, fix", "3.0.0"], "1.0.1 | -", { needs: [["b", "a", () => false]] }],
  [["1.0.0", "2.0.0", "3.0.0, fix"], "1.0.1 | 2.0.1 | 3.0.1", { needs: [["a", "b"], ["b", "c"]] }],
  [["1.0.0, fix", "2.0.0"], "1.0.1 | 2.0.1", { needs: [["a", "b"], ["b", "a"]] }],
  [["1.0.0, fix", "2.0.0", "2.0.0"], "1.0.1 | 2.0.1 | 2.0.1", { needs: [["b", "a"]], fixed: "bc" }],
  [["1.0.0", "3.0.0"], "2.0.0 | 3.0.1", { needs: [["b", "a"]], chosen: "a", bump: "major" }],
  [["1.0.0, fix", "3.0.0"], "1.0.1-rc.1 | 3.0.1-rc.1", { needs: [["b", "a"]], ...RC }],
  [["1.0.0, chore", "3.0.0"], "1.1.0 | -", { bump: "minor" }],
]);

const BETA = "1.0.0, feat!, 2.0.0-beta.1";
const FOLLOWER = "1.0.0, 1.0.1-beta.1";
const overtaken = (history) => ({ history, preRelease: { isOvertaken: true } });

table("a sibling's release ends no pre-release", [
  [[BETA, "1.0.0, fix"], "- | 1.0.1"],
  [[BETA, "1.0.0, fix"], "2.0.0-beta.2 | 1.0.1", { needs: [["a", "b"]] }],
  [[BETA, "1.0.0"], "2.0.0 | -"],
  [[BETA, "1.0.0, as 1.5.0"], "- | 1.5.0"],
  [[BETA, "1.0.0, chore"], "- | 1.1.0", { bump: "minor" }],
  [[FOLLOWER, BETA, FOLLOWER], "1.0.1 | 2.0.0 | 1.0.1", { needs: [["a", "b"], ["c", "b"]] }],
  [[BETA, FOLLOWER], "2.0.0 | 1.0.1-beta.2", { needs: [["b", "a"]], chosen: "a" }],
  [[BETA, `${FOLLOWER}, fix`], "- | needs-pre-release", { needs: [["b", "a"]] }],
  [[BETA, `${FOLLOWER}, fix`], "- | 1.0.1", { needs: [["b", "a", () => false]] }],
  [[BETA, `${FOLLOWER}, fix`], "1.0.1", { needs: [["b", "a"]], chosen: "b" }],
  [[withPolicy(BETA, { pre: "beta" }), `${FOLLOWER}, fix`], "- | 1.0.1", { needs: [["b", "a"]] }],
  [[BETA, "1.0.0, fix"], "- | 1.0.1", { needs: [["b", "a"]] }],
  [[`${BETA}, fix`, "1.0.0, fix"], "2.0.0 | 1.0.1"],
  [[BETA, "1.0.0, fix"], "2.0.0 | 1.0.1", { project: { channels: ["beta"] } }],
  [[overtaken(BETA), "1.0.0"], "- | -"],
  [[overtaken(BETA), "1.0.0"], "2.0.0", { chosen: "a" }],
  [[overtaken(`${BETA}, fix`), "1.0.0"], "2.0.0-beta.2 | -"],
  [[overtaken(`${BETA}, fix`), "1.0.0"], "2.0.0 | -", { project: { listsPackages: true } }],
]);

const PATCHES = ["1.0.1, feat, 1.0.2", "1.0.0, feat, 1.0.1"];
const FEATURES = ["1.1.0, feat, 1.2.0", "1.0.0, feat, 1.1.0"];
const MINORS = ["1.1.0, fix, 1.2.0", "1.0.0, fix, 1.1.0"];

table("earlier releases that went by another rule", [
  [{ history: "1.0.2, feat", past: PATCHES }, "contrary-habit"],
  [{ history: "1.0.2, feat", past: PATCHES.slice(0, 1) }, "1.1.0"],
  [{ history: "0.4.1, feat", past: ["0.4.0, feat, 0.4.1"] }, "contrary-habit"],
  [{ history: "1.0.2, feat", past: [...PATCHES, "0.9.0, feat, 0.10.0"] }, "contrary-habit"],
  [{ history: "1.1.0, feat", past: ["1.0.2, feat, 1.1.0", ...PATCHES] }, "1.2.0"],
  [{ history: "1.2.0, feat", past: [...PATCHES, "0.9.0, feat, 1.0.0", ...FEATURES] }, "1.3.0"],
  [{ history: "1.2.0, feat", past: [...PATCHES, FEATURES[0]] }, "contrary-habit"],
  [{ history: "1.0.2, feat", past: ["1.0.1, feat, 1.0.5", "1.0.0, feat, 1.0.1"] }, "1.1.0"],
  [{ history: "1.0.2, feat", past: ["0.4.1, feat, 0.4.2", "0.4.0, feat, 0.4.1"] }, "1.1.0"],
  [{ history: "0.4.1, fix", past: ["0.3.0, fix, 0.4.0"] }, "0.4.2"],
  [{ history: "0.4.1, feat", past: ["0.4.0, feat, 1.0.0"] }, "0.5.0"],
  [{ history: "1.0.2, feat, 1.1.0-rc.1, feat", past: PATCHES }, "1.1.0-rc.2", RC],
  [{ history: "1.2.0, feat", past: FEATURES }, "1.3.0"],
  [{ history: "3.0.0, feat", past: ["2.0.0, feat, 3.0.0", "1.0.0, feat, 2.0.0"] }, "contrary-habit"],
  [
    { history: "1.0.2, feat", past: PATCHES.map((row) => row.replace("feat", "feat, unparsed")) },
    "contrary-habit",
  ],
  [{ history: "1.0.2, feat", past: PATCHES.map((row) => row.replace("feat", "fix")) }, "1.1.0"],
  [[{ history: "1.0.2, feat", past: PATCHES }, "1.0.2"], "contrary-habit | 1.1.0", { fixed: "ab" }],
  [[{ history: "1.2.0, fix", past: MINORS }, "1.2.0, feat"], "1.3.0 | 1.3.0", { fixed: "ab" }],
  [
    { history: "0.4.1, feat", past: ["0.4.0, feat, 0.4.1"], policy: { bumpsBefore1: { feat: "minor" } } },
    "0.5.0",
  ],
  [{ history: "1.0.2, feat", past: PATCHES, policy: { bumpsBefore1: { feat: "minor" } } }, "contrary-habit"],
  [{ history: "1.0.2, fix", past: PATCHES }, "1.0.3"],
  [{ history: "1.0.2, feat", past: PATCHES, policy: { bumps: { feat: "minor" } } }, "1.1.0"],
  [{ history: "1.0.2, feat", past: PATCHES }, "1.1.0", { project: { hasStatedRules: true } }],
  [{ history: "1.0.2, feat", past: PATCHES }, "1.1.0", { bump: "minor" }],
  [{ history: "1.2.0, fix", past: MINORS }, "contrary-habit"],
  [{ history: "1.2.0, fix", past: MINORS.map((row) => row.replace("fix", "fix, unparsed")) }, "1.2.1"],
  [[{ history: "1.2.0, fix", past: MINORS }, "1.2.0"], "1.2.1 | 1.2.1", { fixed: "ab" }],
]);
