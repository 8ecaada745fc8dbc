// Releases without git: the engine's own code from the history on, over a history and files that are in memory.
// It stands in for what asks git: reading the log, finding untagged release commits, and making commits and tags.
import { createHash } from "node:crypto";
import { notesInFile } from "../../../src/changelog/notes.ts";
import { updateChangelog } from "../../../src/changelog/file.ts";
import { Failure } from "../../../src/failure.ts";
import { Graph } from "../../../src/git/graph.ts";
import { findCherryPicks } from "../../../src/history/cherry_picks.ts";
import { createCommitReader } from "../../../src/history/commit.ts";
import { packageHistory } from "../../../src/history/history.ts";
import { ProjectFiles } from "../../../src/project/files.ts";
import { familyOf } from "../../../src/project/tags.ts";
import { parseVersion } from "../../../src/project/version.ts";
import { channelNames, findBranchRule } from "../../../src/release/branches.ts";
import { decide } from "../../../src/release/decide/decide.ts";
import { checkMissedChanges } from "../../../src/release/job/tagged_changes.ts";
import { tagsWithComing } from "../../../src/release/plan/changelogs.ts";
import { refuseConflicts } from "../../../src/release/plan/plan.ts";
import { versionWarnings } from "../../../src/release/plan/version_warnings.ts";
import { loadReleaseSettings } from "../../../src/release/settings.ts";
import { connectedPackages } from "../../../src/release/state/dependencies.ts";
import { withPastReleases } from "../../../src/release/state/past_releases.ts";
import { readPackageStates } from "../../../src/release/state/read_packages.ts";
import { untaggedReleases } from "../../../src/release/state/untagged.ts";
import { compareVersions, isStable, versionsIn } from "./repository.ts";

const loaded = new Map();

async function load(data, packages) {
  const tracked = new Map(packages.map(({ folder }) => [`${folder}package.json`, { kind: "file" }]));
  const read = (path) => JSON.stringify({ name: path.split("/")[0], version: "1.0.0" });
  const files = new ProjectFiles({ tracked, read, search: () => [] });
  const file = { name: "commitwright.json", data };
  const settings = await loadReleaseSettings({}, { file, layers: [file] }, {
    files,
    past: { head: "", tags: [] },
  });
  return { settings, read: await createCommitReader(settings) };
}

export async function memoryDriver({ repository, config, hasDependent, packages: modelled }) {
  const key = JSON.stringify(config);
  if (!loaded.has(key)) loaded.set(key, await load(config, modelled));
  const { settings: untaggedSettings, read } = loaded.get(key);
  const commitOf = (sha) => repository.commits.find((commit) => commit.sha === sha);
  const hash = (message) => createHash("sha1").update(`${repository.time}${message}`).digest("hex");
  const manifestOf = (pkg) => pkg.changelog.replace("CHANGELOG.md", "package.json");
  const versionAt = ({ files }, pkg) => JSON.parse(files[manifestOf(pkg)]).version;

  function historyAt(tip, settings, untagged) {
    const [graph, parsed, changedPackages] = [new Graph(), [], new Map()];
    for (const commit of repository.commits.filter((each) => tip.reach.has(each)).reverse()) {
      const { sha, parents, message, files } = commit;
      const number = graph.add(sha, parents.map((parent) => parent.sha));
      parsed[number] = commit.parsed ??= read(sha, message, parents.length);
      if (modelled.length === 1) continue;
      const before = parents[0]?.files ?? {};
      commit.folders ??= Object.keys({ ...before, ...files }).filter((path) => before[path] !== files[path])
        .map((path) => path.split("/")[0]);
      changedPackages.set(
        number,
        new Set(settings.packages.filter(({ path }) => commit.folders.includes(path))),
      );
    }
    const [reachable, cherryPicks] = [graph.reach(0), findCherryPicks(graph, parsed)];
    return { settings, graph, tip: 0, parsed, read, reachable, untagged, changedPackages, cherryPicks };
  }

  /** The changelog's sections that no tag on the branch has, each with the commit that brought it. */
  function untaggedVersions(tip, pkg) {
    const here = pkg.tags.filter(({ sha }) => tip.reach.has(commitOf(sha))).map(({ version }) => version.raw);
    const has = (commit, version) => versionsIn(commit.files[pkg.changelog]).includes(version);
    return versionsIn(tip.files[pkg.changelog]).reverse().flatMap((version) => {
      const isCopy = pkg.tags.some((tag) => tag.version.raw === version);
      const base = isCopy ? here.at(-1) : here.findLast(isStable);
      if (compareVersions(version, base) <= 0) return [];
      const commit = repository.commits.findLast((each) =>
        tip.reach.has(each) && has(each, version) && !each.parents.some((parent) => has(parent, version))
      );
      return {
        pkg,
        version: parseVersion(version),
        tag: pkg.tagPrefix + version,
        commit,
        isReleaseCommit: true,
        isCopy,
      };
    });
  }

  function tagOnly(tip, settings, waiting, edits) {
    const history = historyAt(tip, settings, waiting);
    const warnings = waiting.flatMap((each) =>
      checkMissedChanges(packageHistory(history, each.pkg), edits, each)
    );
    const releases = waiting.map((each) => ({
      ...each,
      version: each.version.raw,
      notes: notesInFile(edits, each.pkg, each.version.raw),
    }));
    return { releases, warnings: warnings.join("\n") };
  }

  async function release(branch, { mode, package: name, ...flags }) {
    const tip = repository.branches.get(branch);
    const tags = repository.tags.map(({ name, commit: { sha, time } }) => ({ name, sha, time }));
    const packages = untaggedSettings.packages.map((pkg) => ({
      ...pkg,
      tags: familyOf(pkg.tagPrefix, tags).tags,
    }));
    const files = { ...tip.files };
    const edits = {
      read: (path) => files[path] ?? "",
      update: (path, edit) => files[path] = edit(files[path] ?? ""),
    };
    const untagged = packages.flatMap((pkg) => untaggedVersions(tip, pkg));
    const waiting = untaggedReleases(untagged);
    const chosen = packages.filter((pkg) => name === undefined || pkg.name === name);
    const groups = config.release.fixed ? [packages] : [];
    const [dependency, dependent] = packages;
    const dependencies = hasDependent
      ? [{ dependent, dependency, name: "core", releasesDependent: () => true, allows: () => false }]
      : [];
    const connected = connectedPackages(chosen, groups, dependencies, "downstream");
    const involved = packages.filter((pkg) => connected.has(pkg));
    const settings = { ...untaggedSettings, packages, project: { ...untaggedSettings.project, groups } };
    if (mode === "tag-only") return tagOnly(tip, settings, waiting, edits);

    const packageFiles = involved.map((pkg) => {
      const text = versionAt(tip, pkg);
      const versions = [{ file: manifestOf(pkg), text, version: parseVersion(text), kind: "manifest" }];
      return { versions, changelogText: edits.read(pkg.changelog) };
    });
    const findFork = ({ graph }, tag) => graph.find(repository.mergeBase(tip, commitOf(tag.sha)).sha);
    const own = historyAt(tip, settings, waiting);
    const context = { untagged, branch: findBranchRule(settings.release, branch), findFork };
    const read = await readPackageStates(own, involved, packageFiles, context);
    const state = {
      settings,
      packages: await withPastReleases(read, true),
      groups,
      dependencies,
      branch: context.branch,
      channels: channelNames(settings.release),
      listsPackages: packages.length > 1,
      stableTagsElsewhere: new Map(packages.map((pkg) => [pkg, []])),
    };
    const decisions = decide(state, { ...flags, chosen });
    const warnings = [
      ...refuseConflicts(state, decisions, { ...flags, chosen }),
      ...versionWarnings(state, decisions),
    ];
    const due = decisions.filter(({ version }) => version);
    if (mode === undefined && due.length === 0) return tagOnly(tip, settings, waiting, edits);
    if (mode === undefined && waiting.some(({ pkg }) => involved.includes(pkg))) {
      return { refusal: 'run "commitwright release --tag-only"' };
    }

    const releases = [];
    for (const decision of due) {
      const [{ pkg }, version] = [decision.state, decision.version.raw];
      const [tag, history] = [pkg.tagPrefix + version, read.histories.get(pkg)];
      await updateChangelog(
        edits,
        history,
        pkg,
        tagsWithComing(history, { pkg, tag, version: decision.version }, repository.time),
        decision.causes,
      );
      edits.update(manifestOf(pkg), (text) => JSON.stringify({ ...JSON.parse(text), version }));
      releases.push({ tag, version, notes: notesInFile(edits, pkg, version) });
    }
    const message = `chore(release): ${releases.map(({ tag }) => tag).join(", ")}`;
    const sha = hash(message);
    return {
      releases: releases.map((each) => ({ ...each, sha })),
      commit: due.length > 0 && { sha, message, files },
      warnings: warnings.join("\n"),
    };
  }

  return {
    commit: ({ message }) => hash(message),
    release: (branch, flags) =>
      release(branch, flags).catch((error) => {
        if (error instanceof Failure && error.kind === "state") return { refusal: error.message };
        throw error;
      }),
    [Symbol.dispose]() {},
  };
}
